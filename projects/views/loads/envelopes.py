"""The still-water loads along the ship, and those that the checks take at a section."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from engine.errors import Progress
from engine.loads.design import LoadingCondition
from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import MIDSHIP_PART, ShipLoads, StillWaterLoad
from projects.units import FORCE, MOMENT
from projects.views.blocks import GREY, Axis, Block, Cell, Chart, Column, Note, Series, Table, warning_notes
from projects.views.strength.collapse import MOMENT_AXIS

_ALONG = np.linspace(0, 1, 101)
_SENSE_COLUMNS = {
    "hogging": Column("Hogging", MOMENT),
    "sagging": Column("Sagging", MOMENT),
    "shear_positive": Column("Shear\u00a0+", FORCE),
    "shear_negative": Column("Shear\u00a0−", FORCE),
}
_CONDITION_COLOURS = (2, 3, 4, 5, 6)


def _loads_in(condition: Condition, ship_loads: ShipLoads, own_rule: LoadRule) -> ShipLoads:
    """In harbour and flooded, the floors are the rule set's own, whichever rule gives the waves."""
    return ship_loads if condition == Condition.SEAGOING else replace(ship_loads, rule=own_rule)


def _is_missing(load: StillWaterLoad) -> bool:
    return load.value == 0 and bool(load.open_items)


def _warnings_at(loads: ShipLoads, condition: Condition, position: float) -> list[str]:
    """A shear force that nobody has given is left to the table, since not every rule asks for one."""
    found: list[str] = []
    for sense in _SENSE_COLUMNS:
        load = loads.permissible(condition, sense, position)
        if sense in SIGNS or not _is_missing(load) or loads.envelopes[condition].filled_rows(sense):
            found += [item.text for item in load.open_items]
        found += loads.still_water_warnings(condition, sense, position)
    return found


def service_load_blocks(ship_loads: ShipLoads, own_rule: LoadRule, position: float) -> list[Block]:
    rows: list[list[Cell]] = []
    warnings: list[str] = []
    for condition in own_rule.service_conditions(ship_loads.ship):
        loads = _loads_in(condition, ship_loads, own_rule)
        warnings += _warnings_at(loads, condition, position)
        row: list[Cell] = [condition.capitalize()]
        for sense in _SENSE_COLUMNS:
            load = loads.permissible(condition, sense, position)
            row += [None, "not given"] if _is_missing(load) else [load.value, load.source]
        rows.append(row)
    columns = [Column("Service")]
    for column in _SENSE_COLUMNS.values():
        columns += [column, Column("Source")]
    title = f"Still-water loads that the checks take at x/L = {position:g}"
    blocks: list[Block] = [*warning_notes(warnings), Table(title, tuple(columns), rows)]
    if ship_loads.permissible(Condition.SEAGOING, "sagging", position).value < 0:
        blocks.append(
            Note("A sagging moment below zero is the minimum hogging moment, which relieves sagging.")
        )
    return blocks


def _both_senses(
    signs: dict[str, int], places: Sequence[float], load: Callable[[str, float], float | None]
) -> tuple[list[float], list[float]]:
    """One curve above the axis and one below, with a break between them and where there is no load."""
    x: list[float] = []
    y: list[float] = []
    for sense, sign in signs.items():
        values = [load(sense, place) for place in places]
        x += [*places, np.nan]
        y += [*(np.nan if value is None else sign * value for value in values), np.nan]
    return x, y


def _condition_curve(
    loads: ShipLoads, condition: LoadingCondition, signs: dict[str, int]
) -> tuple[Sequence[float], Sequence[float]]:
    if not condition.weights:
        return _both_senses(signs, MIDSHIP_PART, lambda sense, _: condition.typed(sense))
    signed = [
        sum(sign * loads.from_weights(condition, sense, place) for sense, sign in signs.items())
        for place in _ALONG
    ]
    return _ALONG.tolist(), signed


def still_water_series(
    loads: ShipLoads, condition: Condition, signs: dict[str, int], positions: Sequence[float] = ()
) -> list[Series]:
    def taken(sense: str, position: float) -> float | None:
        load = loads.permissible(condition, sense, position)
        return None if _is_missing(load) else load.value

    envelope = loads.envelopes[condition]
    floor = _both_senses(signs, _ALONG.tolist(), partial(loads.floor, condition))
    found = [
        Series("Envelope", *_both_senses(signs, envelope.positions.tolist(), envelope.load), "marked"),
        Series(f"{loads.rule.title} minimum", *floor, "dashed", 1),
    ]
    if condition == Condition.SEAGOING:
        for index, each in enumerate(loads.settings.conditions):
            colour = _CONDITION_COLOURS[index % len(_CONDITION_COLOURS)]
            found.append(Series(each.name, *_condition_curve(loads, each, signs), "line", colour))
    found = [series for series in found if np.isfinite(series.y).any()]
    if not found:
        return []
    reach = [min(0, *(np.nanmin(each.y) for each in found)), max(0, *(np.nanmax(each.y) for each in found))]
    found += [Series("", [position] * 2, reach, "thin", GREY) for position in positions]
    if positions:
        found.append(Series("Taken at the sections", *_both_senses(signs, positions, taken), "points", GREY))
    return found


def envelope_blocks(
    ship_loads: ShipLoads,
    own_rule: LoadRule,
    condition: Condition,
    positions: tuple[float, ...],
    progress: Progress,
) -> list[Block]:
    loads = _loads_in(condition, ship_loads, own_rule)
    warnings = [text for position in positions for text in _warnings_at(loads, condition, position)]
    if condition not in own_rule.service_conditions(loads.ship):
        warnings = [
            f"The rule set has no {condition} condition for this ship, so no check takes this envelope."
        ]
        positions = ()
    blocks = warning_notes(warnings)
    for name, signs, axis in (
        ("moment, hogging positive", SIGNS, MOMENT_AXIS),
        ("shear force", SHEAR_SIGNS, Axis("Shear force", FORCE)),
    ):
        if series := still_water_series(loads, condition, signs, positions):
            blocks.append(Chart(f"{condition.capitalize()} still-water {name}", Axis("x/L"), axis, series))
        else:
            blocks.append(Note(f"No {condition} still-water {name.split(',')[0]} is given."))
    return blocks


def wave_shear_chart(loads: ShipLoads) -> Chart:
    curves = _both_senses(SHEAR_SIGNS, _ALONG.tolist(), partial(loads.rule.wave_shear, loads.ship))
    title = f"Wave shear force by {loads.rule.title}"
    return Chart(title, Axis("x/L"), Axis("Shear force", FORCE), [Series("", *curves, "bold")])
