from PySide6.QtCore import Qt
from pytest import approx

from projects import load_project
from tests.gui.pages.test_ship_assessment import figure


def test_combined_bending_follows_the_angle(user):
    view = user.open_tab(user.go_to("Strength"), "Combined bending")
    assert "Fitted" in user.read(view.diagram) and "LRFD interaction" in user.read(view.diagram)
    user.type(view.form.editors["angle"], "180")
    assert figure(user, "sagging").replace("\u00a0", " ") in user.read(view.inclined)


def test_damage_is_drawn_as_a_box_and_as_a_polygon(user):
    view = user.open_tab(user.go_to("Strength"), "Damage")
    assert "CSR residual, collision" in user.read(view.result)
    view.adders["box"].trigger()
    user.drag(view.canvas, (4, 8), (12, 14))
    assert "misses the section" in user.read(view.result)
    view.adders["polygon"].trigger()
    for point in ((10, 24), (24, 24), (24, 10), (10, 24)):
        user.click_at(view.canvas, point)
    assert "Residual strength: damage 4" in user.read(view.result) and len(view.damage.corners) == 3


def test_service_life_with_a_renewal_is_computed_and_saved(user, tmp_path):
    user.document.set_value("ageing.years", 4, "edit")
    page = user.go_to("Service life")
    user.type_in_cell(page.groups, 0, "renewed_at", "3")
    assert "Sagging, not renewed" in user.read(page.result)
    user.will_pick(tmp_path / "aged.h5")
    user.press(Qt.Key.Key_S)
    user.press(Qt.Key.Key_O)
    assert (
        page.result.watch.fresh is not None
        and load_project(tmp_path / "aged.h5").ageing.groups[0].renewed_at == 3
    )
    user.type_in_cell(page.groups, 1, "coating_life", "0")
    user.type_in_cell(page.groups, 1, "rate", "9")
    assert "corroded through" in user.read(page.result)


def test_sizing_is_shown_first_and_applied_as_one_step(user):
    user.document.set_value("criteria.sets", ("modulus", "stress", "csr"), "choose checks")
    view = user.open_tab(user.go_to("Checks"), "Sizing")
    assert "Deck inner" in user.read(view.gains)
    user.document.select([16, 17])
    user.click(view.add_selected)
    user.type(view.form.editors["utilisation"], "0.85")
    drawn = user.document.project
    user.click(view.result.start_button)
    assert "fatigue rules are not checked" in user.read(view.result) and user.document.project == drawn
    assert "verdict is incomplete" in user.read(view.result)
    user.click(view.apply)
    assert 0.83 < float(figure(user, "checks").split()[-1]) <= 0.85
    user.press(Qt.Key.Key_Z)
    assert user.document.project == drawn


def test_the_inspector_overrules_the_member(user):
    inspector = user.go_to("Section").inspector
    user.document.select([11])
    user.choose(inspector.editor("member"), "platform")
    user.type(inspector.editor("pressure"), "120")
    user.type(inspector.editor("shear_deduction"), "1.5")
    strake = user.document.strakes[11]
    assert strake.member == "platform" and (strake.pressure, strake.shear_deduction) == approx((0.12, 0.0015))
