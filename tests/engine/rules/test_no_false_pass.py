"""Drawings and loads that are near one another, and must not get different verdicts."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import EnvelopePoint, LoadingCondition, Opening
from engine.section.problems import geometry_faults
from engine.section.profiles import profile_mm
from projects import example_project
from tests.engine.rules.test_faults_s11 import all_accepted, coaming, with_coaming
from tests.engine.rules.variants import at, box, changed, plating, swapped, with_loads, with_ship, worst
from tests.girders import verdict_of, with_condition, with_section
from tests.sections import plate


def open_texts(project, *sets):
    return " ".join(item.text for item in verdict_of(project, *sets).open_items)


def test_shear_passes_an_opening_through_the_side_alone_and_not_round_the_bilge():
    """By statics the stress rises as the side's height over what the openings leave of it."""
    side = plating("Side", 12, 1.6, 12, 13.6, 15, count=14)
    bilge = plate(10.4, 0, 12, 1.6, 18, name="Bilge", radius=1.6, span=3.2, mirror=True)
    whole = at(swapped(changed(box(20), "Bottom", y2=10.4, count=13), "Side", bilge, side))
    holed = changed(whole, "Side", openings=(Opening(4.1, 4.7), Opening(4.9, 5.5)))
    ratio = worst(holed, "shear").utilisation / worst(whole, "shear").utilisation
    assert ratio == approx(12 / 10.8, rel=0.02)


def test_a_door_that_parts_the_section_is_left_to_class():
    project = at(changed(box(20), "Side", thickness=0.024, openings=(Opening(6.0, 8.0),)))
    assert "pieces" in open_texts(project)
    assert verdict_of(all_accepted(project)).outcome == "pass"


def test_a_door_that_parts_the_section_hides_no_failure_in_shear():
    loaded = at(with_condition(box(20), still_water_shear=45))
    small, large = (changed(loaded, "Side", openings=(Opening(6.0, each),)) for each in (7.2, 7.3))
    assert worst(large, "shear").utilisation == approx(worst(small, "shear").utilisation, rel=1e-3)
    assert verdict_of(all_accepted(large)).outcome == "fail"


def test_a_longitudinal_that_a_manhole_cuts_holds_no_panel():
    assert "an opening cuts" in open_texts(at(box(20, openings=(Opening(1.4, 1.8, 0.6),))), "buckling")


@pytest.mark.parametrize(
    "bar",
    [
        [plate(4.4, 13.6, 4.4, 13.52, 7, profile=profile_mm("FB", 50, 7), positions=(0.08,))],
        [plate(4.4, 13.6, 4.4, 13.3, 12, span=14.0, member="other")],
        [plate(4.3, 13.6, 4.3, 13.52, 6), plate(4.3, 13.52, 4.4, 13.52, 6), plate(4.4, 13.52, 4.4, 13.6, 6)],
    ],
    ids=["with a profile as its flange", "of a long span", "closed"],
)
def test_a_slight_bar_that_stays_plating_is_no_rigid_support(bar):
    project = at(box(20, *(replace(each, mirror=True) for each in bar)))
    assert "Plate buckling is outside the formulas" in open_texts(project, "buckling")


def test_one_row_of_an_envelope_in_the_wrong_unit_is_questioned():
    rows = tuple(EnvelopePoint(x, moment, 300) for x, moment in ((0.3, 300), (0.5, 0.65), (0.7, 300)))
    assert "row 2 of the seagoing envelope" in open_texts(with_loads(box(20), envelope=rows), "stress")


def level(moment, force):
    return tuple(EnvelopePoint(x, moment, moment, force, force) for x in (0.0, 0.5, 1.0))


TANKER_SLIPS = {
    "freeboard_length": lambda ship: with_ship(ship, freeboard_length=23.5),
    "cargo_tank_length": lambda ship: with_ship(ship, cargo_tank_length=2.8),
    "three_tanks_volume": lambda ship: with_ship(ship, three_tanks_volume=24),
    "block_coefficient": lambda ship: with_ship(ship, block_coefficient=0.61),
    "shear_deduction": lambda ship: changed(ship, "Centre bulkhead", shear_deduction=3e-6),
    "waterplane_coefficient": lambda ship: with_ship(ship, waterplane_coefficient=0.6),
    "openings": lambda ship: changed(ship, "Girder 1", openings=(Opening(0.2, 0.6, 0.0019),)),
    "corrosion": lambda ship: changed(ship, "Bilge", right_space="air"),
    "harbour_envelope": lambda ship: with_loads(ship, harbour_envelope=level(6, 0.04)),
    "envelope": lambda ship: with_loads(
        ship, envelope=(*level(2500, 75)[:2], EnvelopePoint(0.7, 2500, 2500, 0.07, 75))
    ),
}


@pytest.mark.parametrize("field", TANKER_SLIPS)
def test_a_slip_that_lowers_a_demand_is_questioned(field):
    items = verdict_of(TANKER_SLIPS[field](example_project("tanker")), "stress").open_items
    assert field in {item.field for item in items if item.is_question}


def test_a_pressure_never_props_up_a_longitudinal():
    ship = with_ship(box(20), kind="container", waterplane_coefficient=0.9, bow_flare=1.5)
    sides = (changed(ship, "Side", profile=profile_mm("FB", 160, 14), pressure=each) for each in (0.0, 0.02))
    dry, wet = (worst(at(each), "buckling", name="Longitudinal", on="Side").utilisation for each in sides)
    assert wet >= dry


def test_a_stubby_warship_is_questioned():
    assert "beside a rule length of 34" in open_texts(with_ship(example_project("frigate"), length=34.0))


def test_a_longer_opening_is_no_better():
    loaded = at(with_condition(box(20), still_water_shear=40))
    short, long = (changed(loaded, "Side", openings=(Opening(6.6, 7.0, each),)) for each in (2.4, 2.6))
    assert worst(long, "buckling").utilisation >= worst(short, "buckling").utilisation > 1


def test_an_opening_on_the_centreline_is_as_wide_as_both_its_halves():
    assert "large opening" in open_texts(at(box(20, openings=(Opening(11.05, 12.0, 2.0),))))


def test_the_deck_that_overhangs_a_hatch_is_a_narrow_outstand():
    drawn = box(30, coaming(0.6, 34.5), count=6)
    flush, overhanging = (at(changed(drawn, "Deck", openings=(Opening(each, 12.0),))) for each in (5.6, 5.65))
    assert worst(overhanging, "buckling").utilisation == approx(
        worst(flush, "buckling").utilisation, rel=0.01
    )


def test_a_slight_lip_gains_nothing_from_a_return_and_a_channel_has_no_gap():
    lip = plate(6.4, 15.1, 6.45, 15.1, 10, name="Lip", span=3.2, mirror=True)
    turned = plate(6.45, 15.1, 6.45, 15.06, 10, name="Return", span=3.2, mirror=True)
    project = with_coaming(coaming(), lip, turned)
    bare = worst(with_coaming(coaming()), "buckling", on="Coaming").utilisation
    assert worst(project, "buckling", on="Coaming").utilisation == approx(bare, rel=0.01)
    assert not geometry_faults(project.sections[0].arrangement)


def test_a_slight_bar_on_a_coaming_never_passes_as_a_support():
    profile = with_coaming(coaming(profile=profile_mm("FB", 70, 10), positions=(0.75,)))
    bar = plate(6.4, 14.35, 6.484, 14.35, 10, name="Bar", span=3.2, mirror=True)
    as_profile, as_line = (
        worst(each, "buckling", name="Longitudinal").utilisation
        for each in (profile, with_coaming(coaming(), bar))
    )
    assert as_profile > 1 and as_line == approx(as_profile, rel=0.01)
    assert "too slight" in open_texts(with_coaming(coaming(), replace(bar, member="other")))


def test_the_envelope_meets_the_greatest_wave_even_where_another_condition_reaches_it():
    envelope = tuple(EnvelopePoint(each, 650, 550) for each in (0.0, 1.0))
    stormy = LoadingCondition("Stormy", 100, 100, wave_hogging=1500)

    def stress(hogging):
        conditions = LoadingCondition("Calm", hogging, 100), stormy
        return worst(with_loads(box(), envelope=envelope, conditions=conditions), "stress").utilisation

    assert stress(650) == approx(stress(649))


def test_an_acceptance_holds_for_one_section_and_one_ship():
    project = all_accepted(box(150))
    assert verdict_of(project).outcome == "pass"
    (drawn,) = project.sections
    two = replace(project, sections=(drawn, replace(drawn, name="Forward", position=0.68)))
    assert [item.section for item in verdict_of(two).open_items] == [1]

    by_s11 = replace(box(20), criteria=replace(project.criteria, rule_set="S11"))
    bulk = all_accepted(with_ship(by_s11, kind="bulk"))
    assert "comes under" not in open_texts(bulk) and "comes under" in open_texts(
        with_ship(bulk, kind="tanker")
    )


def test_a_stretch_that_only_touches_the_midship_part_leaves_it_open():
    project = with_section(box(20), position=0.25, extent_aft=0.2, extent_forward=0.3)
    assert "No section stands for the midship part" in open_texts(project)


def test_a_weight_table_in_the_wrong_unit_is_questioned():
    tanker = example_project("tanker")
    first, full = tanker.loads.conditions
    light = replace(full, weights=tuple(replace(each, mass=each.mass / 1000) for each in full.weights))
    assert "weights add up" in open_texts(with_loads(tanker, conditions=(first, light)), "stress")


@pytest.mark.parametrize(
    "slip",
    [lambda ship: with_condition(ship, wave_hogging=1.0), lambda ship: with_loads(ship, whipping=0.05)],
)
def test_a_navy_ship_does_not_pass_on_next_to_no_wave(slip):
    verdict = verdict_of(slip(example_project("frigate")))
    assert verdict.outcome == "incomplete" and all(item.is_question for item in verdict.open_items)


def test_a_pressure_far_below_the_seas_is_questioned():
    project = changed(example_project("container"), "Bottom 1", pressure=0.0155)
    assert "under half of the sea's" in open_texts(project, "buckling")


def test_scenario_b_is_checked_wherever_the_full_load_is_known():
    conditions = LoadingCondition("Limit"), LoadingCondition("Full", None, 4700, full_load=True)
    tanker = with_loads(example_project("tanker"), conditions=conditions)
    amidships, beyond = (
        worst(with_section(tanker, extent_aft=aft), "csr", name="CSR ultimate, scenario B")
        for aft in (0.3, 0.29)
    )
    assert beyond.utilisation == approx(amidships.utilisation) and not beyond.passed


def test_a_single_side_is_framed_only_if_most_of_it_is_drawn_so():
    bulk = at(example_project("bulk"))
    framed = next(each for each in bulk.sections[0].strakes if each.framing == "transverse")
    bare = replace(framed, name="Bare", z1=6.3, framing="longitudinal", span=4.2)
    assert not worst(swapped(bulk, framed.name, replace(framed, z2=6.3), bare), "buckling").passed
