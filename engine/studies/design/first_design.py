"""From a template to a section that passes: the inputs that the checks ask for, and then enough steel."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from engine.errors import Progress, no_progress
from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.loads.ship_loads import Source
from engine.rules.additions import with_additions
from engine.rules.checks import SectionChecks, check_section
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake
from engine.ship import Ship, ShipType
from engine.studies.design.strengthening import strengthened
from engine.units import MM, SEAWATER_DENSITY, TONNE_FORCE, Force, Metres

SEA_PRESSURE = SEAWATER_DENSITY * TONNE_FORCE  # MPa for each metre of depth
TYPICAL_SHEAR = 5.0  # the still-water shear force, over the moment divided by the length
TYPICAL_TANK_LENGTH = 0.12  # of the ship's
# Of a double-hull tanker with one bulkhead, such as the example: the bulkhead's share of the load on the
# double bottom beyond that of the shear flow, the tanks' breadth over the ship's, and AH32's limit in MPa.
BULKHEAD_SHARE = 0.07
TANK_BREADTH = 0.9
BULKHEAD_SHEAR_STRESS = 154.0


@dataclass(frozen=True)
class FirstDesign:
    """`summary` says what was done and how it ended. `estimates` names the strakes' estimated inputs."""

    section: Section
    summary: tuple[str, ...]
    estimates: tuple[str, ...]


def first_design(
    girder: HullGirder, criteria: Criteria, catalogue: Sequence[Profile], progress: Progress = no_progress
) -> FirstDesign:
    """Loads that are not given are assumed for the design only: the verdict still asks for them."""
    ship = girder.ship
    rule = criteria.rule_set_for(ship).title
    template = with_additions(girder.section, ship, criteria)
    girder, assumptions = _with_typical_loads(replace(girder, section=template))
    found = check_section(girder, criteria)
    section, estimates = _with_estimates(girder, found)
    section = strengthened(replace(girder, section=section), criteria, catalogue, progress)

    changed = sum(
        (old.thickness, old.profile) != (new.thickness, new.profile)
        for old, new in zip(template.strakes, section.strakes, strict=True)
    )
    if changed:
        done = (
            f"Strengthened {changed} of {len(section.strakes)} strakes for {rule}, with "
            f"{section.weight / template.weight - 1:.1%} more steel."
        )
    else:
        done = f"No strake was strengthened for {rule}."
    outcome = _outcome(check_section(replace(girder, section=section), criteria))
    return FirstDesign(section, (f"{done} {outcome}", *assumptions), estimates)


def _outcome(found: SectionChecks) -> str:
    governing = found.governing
    assert governing
    if not governing.passed:
        return f"It still fails: {governing.title}, at {governing.utilisation:.2f}."
    text = "The checks of the hull girder are met; local strength and fatigue are not checked."
    return f"{text} The Checks page lists what a verdict still needs." if found.open_items else text


def _tank_length(ship: Ship) -> Metres:
    return ship.cargo_tank_length or TYPICAL_TANK_LENGTH * ship.particular("length")


def typical_shear(girder: HullGirder) -> Force:
    """A still-water shear force in keeping with the still-water moments."""
    position = girder.section.position
    moment = max(girder.ship_loads.permissible(Condition.SEAGOING, sense, position).value for sense in SIGNS)
    return TYPICAL_SHEAR * moment / girder.ship.particular("length")


def _is_assumed(girder: HullGirder, senses: Collection[str]) -> bool:
    loads = (
        girder.ship_loads.permissible(Condition.SEAGOING, sense, girder.section.position) for sense in senses
    )
    return any(load.source == Source.ASSUMED for load in loads)


def _with_typical_loads(girder: HullGirder) -> tuple[HullGirder, list[str]]:
    assumptions = []
    if girder.ship.kind == ShipType.TANKER and girder.ship.cargo_tank_length is None:
        girder = replace(girder, ship=replace(girder.ship, cargo_tank_length=_tank_length(girder.ship)))
        assumptions.append(f"It allows for cargo tanks of {TYPICAL_TANK_LENGTH:g} L, as no length is given.")
    if _is_assumed(girder, SIGNS):
        assumptions.append("It allows for the CSR's minimum still-water moments where none is given.")
    if _is_assumed(girder, SHEAR_SIGNS):
        force = typical_shear(girder)
        conditions = tuple(replace(each, still_water_shear=force) for each in girder.settings.conditions)
        girder = replace(girder, settings=replace(girder.settings, conditions=conditions))
        assumptions.append(
            f"It allows for a still-water shear force of {force:.3g} MN. Enter the ship's own under Loads."
        )
    return girder, assumptions


def _rows_lacking(found: SectionChecks, field: str) -> Collection[int]:
    return {row for item in found.open_items if item.field == field for row in item.rows}


def _with_estimates(girder: HullGirder, found: SectionChecks) -> tuple[Section, tuple[str, ...]]:
    """Only what the rule set asks for is filled in."""
    strakes = list(girder.section.strakes)
    estimates = []
    if wetted := _rows_lacking(found, "pressure"):
        for row in wetted:
            strakes[row] = _with_sea_pressure(strakes[row], girder.ship)
        estimates.append("The template's static pressures are the sea's alone, at the ship's draught.")
    if bulkheads := _rows_lacking(found, "shear_deduction"):
        for row in bulkheads:
            strakes[row] = replace(strakes[row], shear_deduction=_shear_deduction(strakes[row], girder.ship))
        estimates.append(
            "The shear deduction of the template's bulkhead is an estimate: work it out for the real tanks."
        )
    return replace(girder.section, strakes=tuple(strakes)), tuple(estimates)


def _with_sea_pressure(strake: Strake, ship: Ship) -> Strake:
    """At the strake's lower edge, to the nearest kPa. A template's longitudinals stand inside the shell."""
    head = max(ship.particular("draught") - min(strake.z1, strake.z2), 0.0)
    return replace(strake, pressure=round(SEA_PRESSURE * head, 3))


def _shear_deduction(bulkhead: Strake, ship: Ship) -> Metres:
    """From the sea's load under empty tanks at 0.9 of the draught, to the nearest millimetre."""
    bottom = TANK_BREADTH * ship.particular("breadth") * _tank_length(ship)
    load = SEA_PRESSURE * 0.9 * ship.particular("draught") * bottom
    deduction = BULKHEAD_SHARE * load / (bulkhead.line.length * BULKHEAD_SHEAR_STRESS)
    return round(min(deduction, bulkhead.thickness / 2) / MM) * MM
