"""A section with the corrosion additions that the rule set in force gives its spaces."""

from collections.abc import Sequence
from dataclasses import replace

from engine.errors import InputError
from engine.keeping import kept
from engine.rules.common.exposure import CorrosionTable, Exposure, exposures
from engine.rules.criteria import Criteria
from engine.rules.registry import RULE_SETS
from engine.rules.s11a import corrosion
from engine.section.arrangement import Arrangement
from engine.section.idealising.section import idealised
from engine.section.strakes import Additions, Carrier, Section, Strake
from engine.ship import Ship

STAND_IN = corrosion.TABLE  # for a rule set that has no additions of its own
TABLES = {table.name.casefold(): table for each in RULE_SETS.values() for table in each.corrosion_tables}


def with_additions(section: Section, ship: Ship, criteria: Criteria) -> Section:
    """Typed additions stay in force. A strake with an unknown side gets none, and nothing is refused."""
    if not any(_has_to_do_with_spaces(strake) for strake in section.strakes):
        return section
    table = criteria.rule_set_for(ship).corrosion_table(ship)
    draught = ship.draught
    if table is None and ship == Ship():
        table, draught = _table_and_draught_of(section)
    table = table or STAND_IN
    draught = draught if table.depends_on_draught else None
    found = _by_exposure(idealised(section).arrangement, table, draught, ship.depth)
    strakes = tuple(map(_in_force, section.strakes, found))
    return section if strakes == section.strakes else replace(section, strakes=strakes)


def _has_to_do_with_spaces(strake: Strake) -> bool:
    is_derived = strake.corrosion_source == "rule"
    return bool(strake.left_space or strake.right_space or strake.rule_additions or is_derived)


def _table_and_draught_of(section: Section) -> tuple[CorrosionTable | None, float | None]:
    """Without a ship, a section keeps to those that it came with."""
    for strake in section.strakes:
        additions = strake.rule_additions
        if additions and additions.rule.casefold() in TABLES:
            return TABLES[additions.rule.casefold()], additions.draught
    return None, None


@kept
def _by_exposure(
    arrangement: Arrangement, table: CorrosionTable, draught: float | None, depth: float | None
) -> Sequence[Additions | None]:
    # The outside alone gives no addition, or the free plates of a section without spaces would get one.
    if not any(strake.left_space or strake.right_space for strake in arrangement.strakes):
        return [None] * len(arrangement.strakes)
    found = exposures(arrangement, draught, depth)
    additions = [_worst(table, exposure, draught) if exposure else None for exposure in found]
    for row, strake in enumerate(arrangement.strakes):
        # The plating of a bar that is drawn as lines is a longitudinal's web or flange.
        if isinstance(strake, Carrier) and (of_bar := additions[strake.web]):
            additions[row] = replace(of_bar, plate=of_bar.profile)
    return additions


def _worst(table: CorrosionTable, exposure: Exposure, draught: float | None) -> Additions:
    plate = max(table.plate(left, right) for left, right in exposure.plating)
    profile = max(map(table.longitudinal, exposure.feet), default=0.0)
    return Additions(table.name, plate / 1000, profile / 1000, draught)


def _in_force(strake: Strake, additions: Additions | None) -> Strake:
    if strake.rule_additions == additions and (additions is None or strake.corrosion_source):
        return strake
    try:
        changed = strake.with_rule_additions(additions)
    except InputError:  # they would leave no net thickness, so the strake goes on lacking an addition
        changed = strake.with_rule_additions(None)
    return strake if changed == strake else changed
