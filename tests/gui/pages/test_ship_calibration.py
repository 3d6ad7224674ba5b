from projects import example_project


def test_a_ships_own_factors_stand_beside_the_rules_and_reach_the_checks(user):
    user.document.open(example_project("frigate"))
    view = user.go_to("Calibration").ship
    shown = user.read(view.results)
    assert "Navy LRFD: factors for the lifetime index 4.5" in shown and "Target 3.09" in shown
    assert view.use_buttons["navy"].isVisible() and not view.use_buttons["tanker"].isVisible()
    user.click(view.use_buttons["navy"])
    criteria = user.document.project.criteria
    assert "own" in criteria.sets and criteria.own.source == "Navy LRFD, lifetime target 4.5"
