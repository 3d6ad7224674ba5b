"""Ships that once had the wrong verdict under UR S11 or S11A.

Plain figures are those of a separate calculation from the UR texts, and hold to their last digit. Bars drawn
as lines, slivers and a longitudinal on a girder are in tests/engine/section/test_idealising.py.
"""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import Criteria, EnvelopePoint, LoadingCondition, Opening, Ship
from engine.loads.still_water import BonjeanPoint, Weight
from engine.section.profiles import profile_mm
from projects import Project, accept
from projects.tasks.acceptances import with_acceptance
from tests.engine.rules.variants import (
    PERMISSIBLE,
    all_changed,
    at,
    box,
    changed,
    named,
    permissible,
    plating,
    swapped,
    with_loads,
    with_ship,
    worst,
)
from tests.girders import verdict_of, with_condition, with_section
from tests.sections import plate, section

E, AH32 = 206_000, 315


def as_container_ship(project):
    ship = with_ship(project, kind="container", waterplane_coefficient=0.9, bow_flare=1.5)
    return all_changed(ship, lambda _: {"pressure": 0.0})


both_rules = pytest.mark.parametrize(
    "under", [lambda project: project, as_container_ship], ids=["S11", "S11A"]
)


def all_accepted(project):
    for item in verdict_of(project).open_items:
        project = with_acceptance(project, item.key, "Letter of 3 May")
    return project


def cambered(deck, radius):
    return box(deck, z2=13.84, radius=radius, profile=profile_mm("HP", 340, 14), first=0.4)


def test_a_round_camber_buckles_as_a_straight_one():
    for radius in (0.0, 300.12):
        assert worst(at(cambered(12, radius)), "buckling").utilisation == approx(1.17, abs=0.01)


@pytest.mark.slow
def test_a_round_camber_permits_the_moment_of_a_straight_one():
    """The arc lies a little higher and has 0.5 % more inertia, so it is held to the 1 % of a redrawing."""
    straight, round_ = (
        permissible(at(cambered(13, radius))).limits["seagoing"]["sagging"].value for radius in (0.0, 300.12)
    )
    assert straight == approx(587, abs=1) and round_ == approx(straight, rel=0.01)


@both_rules
def test_a_flat_side_gains_nothing_from_the_bilge_that_it_runs_into(under):
    def side(*lowest):
        positions = (*lowest, *(2.4 + 0.8 * each for each in range(12)))
        strakes = (
            plating("Bottom", 0, 0, 10.8, 0, 18, count=14, first=0.4),
            plate(10.8, 0, 12, 1.2, 15, name="Bilge", radius=1.2, span=3.2, left_space="void", mirror=True),
            plating("Side", 12, 1.2, 12, 13.6, 15, count=0, positions=positions),
            named(box(17), "Deck"),
        )
        project = at(under(with_section(box(), strakes=strakes)))
        return worst(project, "buckling", name="Plate buckling", on="Side").utilisation

    held_at_the_bilge = side(0.0)
    assert held_at_the_bilge > 1 and side() >= 0.99 * held_at_the_bilge


def coaming(height=1.5, t=28, **more):
    return plate(6.4, 13.6, 6.4, 13.6 + height, t, name="Coaming", span=3.2, mirror=True, **more)


def with_coaming(*strakes):
    project = changed(
        box(20), "Deck", count=0, positions=tuple(0.8 * each for each in range(1, 16) if each != 7)
    )
    outdoors = (replace(each, left_space="air", right_space="air") for each in strakes)
    return at(with_section(project, strakes=(*project.sections[0].strakes, *outdoors)))


def lip_as_strake(breadth, t):
    return coaming(), plate(6.4, 15.1, 6.4 + breadth / 1000, 15.1, t, name="Lip", span=3.2, mirror=True)


def lip_as_profile(breadth, t):
    return (coaming(profile=profile_mm("FB", breadth, t), positions=(1.5,)),)


def face_plate(breadth, t):
    half = breadth / 2000
    return coaming(), plate(6.4 - half, 15.1, 6.4 + half, 15.1, t, name="Lip", span=3.2, mirror=True)


@both_rules
@pytest.mark.parametrize("lipped", [lip_as_strake, lip_as_profile, face_plate])
def test_only_a_stiff_lip_holds_a_coamings_edge(under, lipped):
    def utilisation(*strakes):
        return worst(under(with_coaming(*strakes)), "buckling", name="Plate", on="Coaming").utilisation

    bare = utilisation(coaming())
    assert bare > 1 and utilisation(*lipped(30, 10)) == approx(bare, rel=0.01)
    assert utilisation(*lipped(400, 28)) < 1


def test_a_stocky_plate_with_a_free_edge_has_a_utilisation_and_its_working():
    project = with_coaming(coaming(0.6, 34.5))
    check = worst(project, "buckling", on="Coaming")
    assert verdict_of(project).outcome == "pass"
    assert 0 < check.utilisation < 1 and check.working["eta"] == approx(check.utilisation)
    assert worst(with_coaming(coaming(0.6, 25)), "buckling", on="Coaming").utilisation > check.utilisation


def test_sniping_does_not_save_a_longitudinal():
    def bars(height, t, sniped=()):
        project = at(box(20, profile=profile_mm("FB", height, t), sniped=sniped))
        return worst(project, "buckling", name="Longitudinal", on="Deck").utilisation

    every = tuple(range(1, 16))
    assert bars(100, 12) == approx(2.80, abs=0.01)
    assert bars(40, 4, every) > bars(100, 12, every) >= bars(100, 12)


@pytest.mark.parametrize("space", ["", "ballast"])
def test_the_permissible_moment_takes_an_unnamed_space_for_a_tank(space):
    project = at(all_changed(box(14), lambda _: {"left_space": space}))
    assert permissible(project).limits["seagoing"]["sagging"].value == approx(501, abs=1)


def test_a_section_is_checked_where_the_envelope_peaks():
    sagging = {0.0: 0, 0.3: 400, 0.42: 900, 0.5: 400, 0.7: 400, 1.0: 0}
    rows = tuple(
        EnvelopePoint(x, 650, each, shear_positive=15, shear_negative=15) for x, each in sagging.items()
    )
    project = with_loads(box(), conditions=(LoadingCondition(),), envelope=rows)
    assert worst(at(project), "buckling").utilisation == approx(0.91, abs=0.01)
    check = worst(project, "buckling")
    assert (check.utilisation, check.position) == (approx(1.29, abs=0.01), 0.42)


def test_the_only_section_stands_for_the_whole_midship_part():
    check = worst(with_section(box(), position=0.3), "buckling")
    assert check.utilisation == approx(1.026, abs=0.001) and 0.4 <= check.position <= 0.65

    own_place = verdict_of(at(box(), 0.3))
    assert own_place.governing.utilisation == approx(0.875, abs=0.001)
    assert any("no section stands" in text for text in own_place.not_checked)


SLIPS = {
    "breadth": lambda: with_ship(box(), breadth=19.3),
    "thickness": lambda: box(150),
    "span": lambda: box(14, span=0.32),
    "tiny span": lambda: box(14, span=0.032),
    "moments": lambda: with_condition(box(), still_water_hogging=0.65, still_water_sagging=0.55),
    "base line": lambda: all_changed(box(14), lambda each: {"z1": each.z1 - 0.5, "z2": each.z2 - 0.5}),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_a_value_that_no_ship_has_holds_back_a_pass_until_it_is_confirmed(slip):
    project = at(SLIPS[slip]())
    verdict = verdict_of(project)
    assert verdict.outcome == "incomplete" and all(item.is_question for item in verdict.open_items)
    assert verdict_of(all_accepted(project)).outcome == "pass"


def test_a_moment_typed_beside_a_weight_table_holds_if_it_is_greater():
    bonjean = tuple(BonjeanPoint(x, draught, 24 * draught) for x in (0, 75, 150) for draught in (0, 13.6))
    weights = (Weight("Hull", 20_000, 0, 150), Weight("Cargo", 6_500, 10, 140))
    both = replace(PERMISSIBLE, still_water_sagging=1500, weights=weights)
    verdict = verdict_of(at(with_loads(box(), conditions=(both,), bonjean=bonjean)), "buckling")
    assert verdict.governing.utilisation == approx(1.75, abs=0.01)
    assert any("The greater is taken: user input" in text for text in verdict.sections[0].warnings)


def test_a_container_ship_never_passes_by_s11():
    project = at(as_container_ship(box(14)))
    by_s11 = all_accepted(replace(project, criteria=Criteria(rule_set="S11")))
    verdict = verdict_of(by_s11)
    assert verdict.outcome == "incomplete" and "S11.1" in verdict.open_items[0].text
    assert verdict_of(project).outcome == "fail"


def test_a_blank_moment_invents_no_load():
    ballast = replace(PERMISSIBLE, name="Ballast", still_water_sagging=None)
    laden = replace(PERMISSIBLE, name="Laden", still_water_hogging=None, still_water_sagging=250)
    verdict = verdict_of(at(with_loads(box(), conditions=(ballast, laden))))
    assert (verdict.outcome, verdict.governing.utilisation) == ("pass", approx(0.82, abs=0.01))


def test_a_thin_strake_of_a_framed_side_takes_its_own_greatest_stress():
    """By beam theory."""
    framed = {"framing": "transverse", "span": 0.7, "left_space": "void", "mirror": True}
    bands = {"Lower": (0, 3, 20), "Thin": (3, 10, 13), "Upper": (10, 13.6, 20)}
    side = [plate(12, low, 12, high, t, name=name, **framed) for name, (low, high, t) in bands.items()]
    project = with_condition(at(swapped(box(17), "Side", *side)), still_water_shear=1.0)
    girder = project.girder(project.sections[0])
    gross = girder.capacity.gross
    top = (550 + girder.loads("sagging").wave) * (10 - gross.neutral_axis)
    foot = (650 + girder.loads("hogging").wave) * (gross.neutral_axis - 3)
    own = max(top, foot) / gross.inertia
    check = worst(project, "buckling", on="Thin")
    assert check.demand == approx(own) and check.passed


def with_girder(t, *openings):
    """A centreline bulkhead, whose panels are 800 mm by 3.2 m."""
    wall = plating("Girder", 0, 0, 0, 13.6, t, count=16, right_space="void", mirror=False, openings=openings)
    project = changed(changed(box(17, wall), "Deck", count=14), "Bottom", count=14, first=0.8)
    return at(project)


MANHOLE, DRAIN_HOLE = Opening(6.6, 7.0, 0.6), Opening(0.1, 0.15)


@both_rules
@pytest.mark.parametrize("opening", [MANHOLE, DRAIN_HOLE], ids=["manhole", "drain hole"])
def test_a_small_opening_leaves_nothing_open_and_hides_no_failure(under, opening):
    verdict = verdict_of(under(with_girder(16, opening)))
    assert verdict.governing.passed and {item.field for item in verdict.open_items} <= {"pressure"}
    whole, holed = (worst(under(with_girder(6, *each)), "buckling", on="Girder") for each in ((), [opening]))
    assert holed.utilisation >= 0.999 * whole.utilisation > 1


def test_shear_buckling_at_a_manhole_by_hand():
    """S11.5.2.1.2 on 10 mm less 0.5, times the r of UR S11A Annex 2, Table 2, case 17."""
    project = with_condition(with_girder(10, MANHOLE), still_water_shear=40.0)
    elastic = 0.9 * (5.34 + 4 * (0.8 / 3.2) ** 2) * E * (9.5 / 800) ** 2 * (1 - 0.6 / 3.2) * (1 - 0.4 / 0.8)
    check = worst(project, "buckling", name="Plate", on="Girder")
    assert elastic < AH32 / math.sqrt(3) / 2
    assert (check.condition, check.capacity) == ("In shear", approx(elastic))


def scaled(length, breadth, depth, deck=14):
    """A box of other dimensions, lightly loaded."""
    half, across = breadth / 2, round(breadth / 1.6)
    strakes = (
        plating("Bottom", 0, 0, half, 0, 18, count=across, first=0.0),
        plating("Side", half, 0, half, depth, 15, count=round(depth / 0.8) - 1),
        plating("Deck", half, depth, 0, depth, deck, count=across),
    )
    project = Project(Ship("", "other", length, breadth, depth, 0.6 * depth, 0.8), (section(*strakes),))
    return with_loads(project, conditions=(LoadingCondition("Own", 30, 30, still_water_shear=2),))


def fore_hold():
    project = as_container_ship(box(20))
    rows = tuple(EnvelopePoint(x, 400, 300, shear_positive=10, shear_negative=10) for x in (0.0, 1.0))
    fore = replace(project.sections[0], name="Fore hold", position=0.85)
    return replace(with_loads(project, envelope=rows), sections=(*project.sections, fore))


LEFT_TO_CLASS = {
    "barge": lambda: scaled(100, 28.8, 6.4, deck=20),
    "ferry": lambda: with_ship(box(17), block_coefficient=0.58),
    "fore hold": fore_hold,
    "coaster": lambda: scaled(60, 11.2, 4.8),
}


@pytest.mark.parametrize("name", LEFT_TO_CLASS)
def test_what_class_has_accepted_no_longer_holds_back_a_pass(name):
    project = LEFT_TO_CLASS[name]()
    verdict = verdict_of(project)
    assert verdict.outcome == "incomplete"
    for key in dict.fromkeys(item.key for item in verdict.open_items):
        project = accept(project, key, "Letter of 3 May")
    accepted = verdict_of(project)
    assert accepted.outcome == "pass" and len(accepted.accepted) == len(verdict.open_items)


@pytest.mark.parametrize("name", [*LEFT_TO_CLASS, "large opening"])
def test_an_acceptance_never_hides_a_failure(name):
    project = LEFT_TO_CLASS.get(name, lambda: box(17, openings=(Opening(1.0, 1.4, 2.8),)))()
    project = changed(project, "Deck", thickness=0.006) if len(project.sections) == 1 else project
    project = with_condition(project, still_water_sagging=3000)
    before, after = verdict_of(project), verdict_of(all_accepted(project))
    assert before.outcome == after.outcome == "fail"
    assert [check.utilisation for check in after.deciding] == [check.utilisation for check in before.deciding]


def test_a_coaster_is_told_that_s11_does_not_apply_and_shown_its_failures():
    (item,) = verdict_of(scaled(60, 11.2, 4.8)).open_items
    assert "does not apply" in item.text and "specially" not in item.text
    assert verdict_of(scaled(60, 11.2, 4.8, deck=5)).outcome == "fail"
