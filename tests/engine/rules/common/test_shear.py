"""Expected values follow by hand from each rule's formula, unless a test names another source."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Criteria, LoadingCondition, LoadSettings, Ship
from engine.loads.envelope import EnvelopePoint
from engine.rules.csr.loads.hull_girder import least_tanker_shear
from projects import Project, example_project
from tests.girders import checks_by_title, first_example, missing_fields, verdict_of, with_section
from tests.sections import bulk_carrier, plain_box, plate, section
from tests.validation.shear_check_cases import shear_capacity

RHO_G = 1.025 * 9.81e-3


def box_ship(kind, drawn=None, shear=3.0):
    loads = LoadSettings(conditions=(LoadingCondition("Own", 10, 10, still_water_shear=shear),))
    ship = Ship("", kind, 160.0, 8.0, 4.0, 3.0, 0.8)
    return Project(ship, (drawn or plain_box(8, 4, t=10),), loads=loads, criteria=Criteria())


def test_the_csrs_three_conditions_on_a_box():
    """The flow at mid-side of this box is 15/112 per metre (closed form)."""
    project = with_section(box_ship("bulk"), extent_aft=0.5, extent_forward=0.5)
    checks = checks_by_title(project, "shear")
    wave = project.ship_loads.rule.wave_shear(project.ship, "shear_negative", 0.5)
    for condition, force, stress in (
        ("seagoing", 3 + 1.05 * wave, 120),
        ("harbour", 3, 105),
        ("flooded", 3 + 0.8 * wave, 120),
    ):
        check = checks[f"Shear stress, {condition}, negative"]
        assert (check.demand, check.capacity) == approx((force * 15 / 112 / 0.010, stress / 0.78))
        assert check.demand_moment is None


@pytest.mark.parametrize(("rule", "capacity"), [("S11", 104.4), ("S11A", 113.9)])
def test_the_bulk_carriers_shear_capacity_against_a_separate_calculation(rule, capacity):
    assert shear_capacity(bulk_carrier(), rule) == approx(capacity, rel=0.005)


def test_without_a_still_water_force_there_is_no_pass():
    assert "conditions" in missing_fields(box_ship("other", shear=None), "shear")


def test_a_loose_strake_is_named_and_the_bending_checks_stay():
    verdict = verdict_of(box_ship("other", section(*plain_box().strakes, plate(-1, 2, 1, 2, name="Flat"))))
    assert any("no shear flow" in each.text and each.rows == (4,) for each in verdict.open_items)
    kinds = {check.kind for check in verdict.deciding}
    assert "bending stress" in kinds and "shear stress" not in kinds


def test_a_bulkhead_between_cargo_tanks_needs_its_deduction_and_loses_it():
    tanker = example_project("tanker")

    def with_deduction(value):
        strakes = tanker.sections[0].strakes
        changed = (replace(s, shear_deduction=value) if s.group == "Bulkhead" else s for s in strakes)
        return with_section(tanker, strakes=tuple(changed))

    assert "shear_deduction" in missing_fields(with_deduction(None), "shear")
    assert "shear_deduction" not in missing_fields(with_deduction(0.0), "shear")
    check = checks_by_title(with_deduction(0.010), "shear")["Shear stress, seagoing, positive"]
    bulkhead = tanker.sections[0].strakes[check.place.strake]
    assert bulkhead.group == "Bulkhead"
    assert check.working["t"] / 1000 == approx(bulkhead.thickness - bulkhead.corrosion / 2 - 0.010)


def test_a_tankers_least_shear_force():
    two = Ship("", "tanker", 232, 42, 21, 15, 0.83, cargo_tank_length=30)
    three = replace(two, three_tanks_volume=23_000)
    displaced = 42 * 30 * 15
    assert least_tanker_shear(two, "seagoing") == approx(0.4 * RHO_G * displaced)
    assert least_tanker_shear(two, "harbour") == approx(0.45 * RHO_G * displaced)
    assert least_tanker_shear(three, "seagoing") == approx(0.5 * RHO_G * (0.98 * 23_000 - 0.7 * displaced))
    assert least_tanker_shear(replace(three, three_tanks_volume=15_000), "harbour") == approx(
        0.275 * RHO_G * displaced
    )
    floor = Project(two).ship_loads.permissible("seagoing", "shear_negative", 0.5)
    assert floor.value == approx(0.4 * RHO_G * displaced)
    assert [gap.field for gap in floor.open_items] == ["envelope"], "a floor is not the ship's own force"


def test_a_tanker_without_spaces_is_asked_for_its_deduction():
    assert "shear_deduction" in missing_fields(first_example("tanker"), "shear")


def laden_ship(kind, *, rule="by type", shear=None, envelope=()):
    """The example tanker's weight table alone, which gives about 27 MN of negative shear at 0.3 L."""
    tanker = example_project("tanker")
    laden = replace(tanker.loads.conditions[1], still_water_shear=shear)
    loads = replace(tanker.loads, rule=rule, conditions=(laden,), envelope=envelope)
    return with_section(replace(tanker, ship=replace(tanker.ship, kind=kind), loads=loads), position=0.3)


def negative_shear(project):
    return project.ship_loads.in_condition(project.loads.conditions[0], "shear_negative", 0.3)


@pytest.mark.parametrize(("kind", "rule"), [("tanker", "CSR"), ("tanker", "S11"), ("container", "S11A")])
def test_without_a_correction_a_typed_force_never_hides_a_weight_tables(kind, rule):
    afloat = negative_shear(laden_ship(kind, rule=rule))
    assert afloat.value > 20
    assert negative_shear(laden_ship(kind, rule=rule, shear=7.0)) == afloat
    assert negative_shear(laden_ship(kind, rule=rule, shear=70.0)).value == 70


@pytest.mark.parametrize("rule", ["CSR", "S11"])
def test_a_bulk_carriers_corrected_force_replaces_its_weight_tables_and_says_so(rule):
    project = laden_ship("bulk", rule=rule, shear=7.0)
    assert negative_shear(project).value == 7
    assert "as the corrected force" in " ".join(project.ship_loads.warnings("shear_negative", 0.3))


@pytest.mark.parametrize(
    ("shear", "limit", "is_open"),
    [(None, None, True), (None, 10.0, True), (None, 50.0, False), (7.0, None, False)],
)
def test_a_bulk_carrier_cannot_pass_on_an_uncorrected_force(shear, limit, is_open):
    envelope = [EnvelopePoint(at, shear_positive=limit, shear_negative=limit) for at in (0, 1) if limit]
    verdict = verdict_of(laden_ship("bulk", shear=shear, envelope=tuple(envelope)), "shear")
    assert any("no corrected shear force" in each.text for each in verdict.open_items) == is_open


def test_harbour_and_flooded_forces_that_nobody_gave_are_named():
    not_checked = " ".join(verdict_of(box_ship("bulk"), "shear").not_checked)
    assert "minimum shear forces, taken for: harbour, flooded" in not_checked
