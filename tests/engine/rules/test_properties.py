"""What holds of the loads for any ordinary ship, under each rule set and over the default stretch."""

from dataclasses import replace

import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from engine import EnvelopePoint, LoadingCondition, LoadSettings, Ship
from engine.loads.envelope import ENVELOPE_FIELDS, SENSE_NAMES, SIGNS, Condition
from engine.rules.requirement import Reads
from engine.studies.permissible import permissible_loads
from engine.units import MM
from projects import Project
from tests.girders import verdict_of
from tests.ordinary_ships import FLEET, completed, from_template

pytestmark = pytest.mark.slow

# By rule set: the type of ship, its lengths in m, its block coefficients in per cent, and drawn ships.
FAMILIES = {
    "S11": ("other", (90, 180), (62, 90), ("ferry", "coaster", "reefer_with_round_camber_and_gunwale")),
    "S11A": ("container", (150, 360), (58, 72), ("feeder_with_fore_hold",)),
    "CSR tanker": ("tanker", (155, 320), (76, 86), ("chemical_tanker",)),
    "CSR bulk": ("bulk", (155, 290), (78, 88), ("single_side_bulk_carrier",)),
    "LRFD": ("naval", (85, 150), (46, 56), ("corvette",)),
}
STATIONS = (0.0, 0.25, 0.4, 0.55, 0.75, 1.0)
TYPED = ("still_water_hogging", "still_water_sagging", "still_water_shear", "wave_hogging", "wave_sagging")
# So many ships have their permissible loads searched for, which takes seconds under the CSR.
SEARCHED = {"S11": 3, "S11A": 1, "CSR tanker": 1, "CSR bulk": 1, "LRFD": 4}


def for_random_ships(counts):
    """Runs a test of a family and hypothesis's data on so many examples of each family."""

    def decorate(check):
        @pytest.mark.parametrize("family", counts)
        def test(family):
            @settings(max_examples=counts[family], phases=[Phase.generate])
            @given(st.data())
            def run(data):
                check(family, data)

            run()

        return test

    return decorate


def per_cent(least, most):
    return st.integers(least, most).map(lambda number: number / 100)


@st.composite
def ships(draw, family):
    """A template at any main dimensions or a drawn ship, with plates a little thinner or thicker."""
    kind, lengths, fullness, drawn = FAMILIES[family]
    if draw(st.integers(0, 2)):
        length = draw(st.integers(*lengths))
        breadth = round(length / draw(per_cent(750, 850) if kind == "naval" else per_cent(550, 700)), 1)
        depth = round(breadth * draw(per_cent(50, 62)), 1)
        draught = round(depth * (0.45 if kind == "naval" else draw(per_cent(60, 72))), 1)
        ship = Ship("Ship", kind, length, breadth, depth, draught, draw(per_cent(*fullness)), 0.92, 1.3)
        ship = replace(ship, double_side=kind in ("tanker", "container"))
        if kind == "tanker":
            ship = replace(ship, cargo_tank_length=round(0.11 * length), heated=draw(st.booleans()))
        if kind == "bulk":
            ship = replace(ship, notation=draw(st.sampled_from(["BC-A", "BC-B", "BC-C"])))
        section = completed(from_template(ship), ship)
    else:
        project = FLEET[draw(st.sampled_from(drawn))]()
        ship, section = project.ship, project.sections[0]
    changes = [draw(st.sampled_from([1, 0, 2, 3, -0.5, -2])) for _ in section.strakes]
    assume(len(set(changes)) > 2)  # spends none of the few examples on the simplest
    strakes = tuple(
        replace(each, thickness=each.thickness + change * MM)
        for each, change in zip(section.strakes, changes, strict=True)
    )
    position = draw(st.sampled_from([0.5, 0.42, 0.6]))
    return Project(ship, (replace(section, strakes=strakes, position=position),))


def usual_load(project, sense):
    """The rule's wave load, which goes with the ship's size."""
    rule, ship = project.ship_loads.rule, project.ship
    return rule.wave_moment(ship, sense) if sense in SIGNS else rule.wave_shear(ship, sense, 0.7)


def still_water(project, sense, most=130):
    return per_cent(15, most).map(lambda share: share * usual_load(project, sense))


@st.composite
def loaded_ships(draw, family, most=130):
    """With typed loads, an uneven envelope or both; and at times its own waves, or a full load."""
    project = draw(ships(family))

    def loads(*senses):
        return [draw(still_water(project, sense, most)) for sense in senses]

    condition, envelope = LoadingCondition(), ()
    way = draw(st.sampled_from(["typed", "envelope", "both"]))
    if way != "envelope":
        hogging, sagging, shear = loads(*SIGNS, "shear_positive")
        condition = LoadingCondition("Typed", hogging, sagging, still_water_shear=shear)
    if way != "typed":
        envelope = tuple(EnvelopePoint(position, *loads(*SENSE_NAMES)) for position in STATIONS)
    if draw(st.booleans()):
        hogging, sagging = (draw(per_cent(80, 125)) * usual_load(project, sense) for sense in SIGNS)
        condition = replace(condition, wave_hogging=hogging, wave_sagging=sagging)
    conditions = [condition]
    if draw(st.booleans()):
        conditions.append(LoadingCondition("Full load", 0.0, *loads("sagging"), full_load=True))
    return replace(project, loads=LoadSettings(conditions=tuple(conditions), envelope=envelope))


def utilisations(project):
    """The greatest of each demanded requirement that reads a load."""
    return {
        each.requirement.key: max(check.utilisation for check in each.checks)
        for each in verdict_of(project).sections[0].coverage
        if each.decides and each.checks and each.requirement.reads & Reads.LOADS
    }


def governing(project):
    return max(utilisations(project).values())


def permissible(project):
    return permissible_loads(project.girder(project.sections[0]), project.criteria).limits


def with_level_loads(project, by_condition):
    """As its only still-water loads, but for a full load's own moment where that is less. The waves stay."""
    envelopes = dict.fromkeys(ENVELOPE_FIELDS.values(), ())
    for condition, given_loads in by_condition.items():
        loads = dict(given_loads)
        if loads["sagging"] < 0:
            loads["least_hogging"] = -loads.pop("sagging")
        envelopes[ENVELOPE_FIELDS[condition]] = (EnvelopePoint(0, **loads), EnvelopePoint(1, **loads))
    sagging = by_condition[Condition.SEAGOING]["sagging"]
    conditions = tuple(
        each
        if each.full_load and each.still_water_sagging <= sagging
        else LoadingCondition(each.name, None, None, each.wave_hogging, each.wave_sagging, each.full_load)
        for each in project.loads.conditions
    )
    return replace(project, loads=replace(project.loads, conditions=conditions, **envelopes))


def raised(project, table, row, name, factor):
    rows = list(getattr(project.loads, table))
    rows[row] = replace(rows[row], **{name: factor * getattr(rows[row], name)})
    return replace(project, loads=replace(project.loads, **{table: tuple(rows)}))


@for_random_ships(dict.fromkeys(FAMILIES, 3))
def test_raising_a_load_never_turns_a_failure_into_a_pass(family, data):
    project = data.draw(loaded_ships(family, most=180))
    before = utilisations(project)
    for table, names in (("conditions", TYPED), ("envelope", SENSE_NAMES)):
        rows = getattr(project.loads, table)
        cells = [(row, name) for row, each in enumerate(rows) for name in names if getattr(each, name)]
        for row, name in data.draw(st.permutations(cells))[:2]:
            higher = raised(project, table, row, name, data.draw(per_cent(101, 200)))
            # No utilisation falls, so none that is above 1 comes below it.
            after = utilisations(higher)
            assert [key for key in before if key in after and after[key] < before[key] - 1e-9] == [], name
            # Scenario B is left open where it fails on a bound, and nothing may just vanish.
            assert before.keys() <= after.keys() or verdict_of(higher).sections[0].open_cells
            assert verdict_of(higher).outcome == "fail" or verdict_of(project).outcome != "fail"


@for_random_ships(SEARCHED)
def test_the_permissible_loads_bring_the_limiting_check_to_one(family, data):
    project = data.draw(loaded_ships(family))
    limits = permissible(project)
    values = {
        condition: {sense: limit.value for sense, limit in by_sense.items()}
        for condition, by_sense in limits.items()
    }
    if any(None in each.values() for each in values.values()):
        least = dict.fromkeys(SENSE_NAMES, 0.0)
        assert governing(with_level_loads(project, {Condition.SEAGOING: least})) > 1
    else:
        assert 1 - 2e-4 < governing(with_level_loads(project, values)) <= 1


@for_random_ships(SEARCHED)
def test_a_permissible_load_lies_between_those_that_pass_and_those_that_fail(family, data):
    project = data.draw(ships(family))
    present = {sense: data.draw(still_water(project, sense, most=80)) for sense in SENSE_NAMES}
    project = with_level_loads(project, {Condition.SEAGOING: present})
    limits = permissible(project)[Condition.SEAGOING]
    trials = [present] + [
        present | {sense: data.draw(per_cent(30, 250)) * present[sense]} for sense in limits
    ]
    for loads in trials:
        passes = governing(with_level_loads(project, {Condition.SEAGOING: loads})) <= 1
        beyond = [
            sense for sense, limit in limits.items() if limit.value is None or loads[sense] > limit.value
        ]
        assert passes or beyond
        for sense in beyond if passes else ():
            # Beyond the present force, buckling may allow more only because the moments are not used up.
            most = limits[sense].at_present_moments if loads[sense] > present[sense] else None
            assert loads[sense] <= (most or limits[sense].value or 0) * (1 + 1e-4), sense
