"""An ordinary ship with complete inputs reaches a pass or a failure, never a dead end."""

import pytest

from projects import accept
from tests.girders import verdict_of
from tests.ordinary_ships import FLEET

# By ship: its rule set, the fields of what class must accept, and a check that fails, if any does.
EXPECTED = {
    "barge": ("S11", {"breadth", "depth"}, ""),
    "barge_with_thin_deck": ("S11", {"breadth", "depth"}, "Section modulus, deck"),
    "ferry": ("S11", {"block_coefficient"}, ""),
    "coaster": ("S11", {"length"}, ""),
    "single_side_bulk_carrier": ("CSR", set(), ""),
    "bulk_carrier_with_thin_side": ("CSR", set(), "Shear stress, seagoing, positive"),
    "chemical_tanker": ("CSR", {"thickness"}, ""),
    "reefer_with_round_camber_and_gunwale": ("S11", set(), ""),
    "supply_vessel_with_bilge_keels_and_bulwarks": ("S11", {"breadth"}, ""),
    "feeder_with_fore_hold": ("S11A", {"position"}, ""),
    "corvette": ("LRFD", set(), ""),
    "corvette_with_light_deck": ("LRFD", set(), "LRFD Mu, WD, sagging"),
    "multipurpose_with_weight_tables": ("S11", set(), ""),
    "multipurpose_with_cargo_amidships": ("S11", set(), "Bending stress, sagging"),
    "bunker_tanker_with_trunk": ("S11", set(), ""),
    "car_carrier": ("S11", {"block_coefficient"}, ""),
    "suezmax": ("CSR", set(), ""),
    "capesize": ("CSR", set(), ""),
    "panamax_container_ship": ("S11A", set(), ""),
    "overloaded_container_ship": ("S11A", set(), "Bending stress, hogging"),
}


@pytest.mark.parametrize("name", FLEET)
def test_an_ordinary_ship_passes_or_fails_with_nothing_left_open(name):
    rule_set, left_to_class, failure = EXPECTED[name]
    project = FLEET[name]()
    assert project.rule_set.title.endswith(rule_set)
    items = verdict_of(project).open_items
    assert [item.text for item in items if not item.acceptable] == []
    assert {item.field for item in items} == left_to_class
    # A drawing cannot show whether a corrugation's thickness is the equivalent one, so that is always asked.
    assert [item.text for item in items if item.is_question and "corrugations" not in item.key] == []

    for key in dict.fromkeys(item.key for item in items):
        project = accept(project, key, "The society's letter")
    verdict = verdict_of(project)
    assert not verdict.open_items and not any(section.open_cells for section in verdict.sections)
    failed = {check.title for check in verdict.deciding if not check.passed}
    assert failure in failed if failure else not failed
    assert verdict.outcome == ("fail" if failure else "pass")
