"""The permissible still-water loads: by section, and along the ship round the loading conditions."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.loads.ship_loads import ShipLoads
from engine.rules.extents import Extent
from engine.studies.permissible import Limit, PermissibleLoads
from projects.model.project import Project
from projects.units import FORCE, MOMENT, NUMBER
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Note,
    Series,
    Table,
    Value,
    warning_notes,
)
from projects.views.loads.envelopes import still_water_series
from projects.views.strength.collapse import MOMENT_AXIS

SENSE_LABELS = {
    "hogging": "Hogging",
    "sagging": "Sagging",
    "shear_positive": "Shear\u00a0+",
    "shear_negative": "Shear\u00a0−",
}
DIGITS = 4
BAR_REACH = 0.01  # of the length, to each side of a section that stands for its own place only
METHOD = (
    "Each moment is found with the shear forces held as they are, or lower if the section cannot carry them. "
    "Each shear force is then found with those moments acting, so all may be entered together. Values are "
    "rounded down. Each holds over its section's whole stretch, and for the checks that Midship makes."
)

Stretches = Mapping[tuple[str, float], Extent]  # by a section's name and position


def limit_value(limit: Limit, sense: str, system: str) -> Cell:
    """Rounded down in the units on show, so that a figure copied from here still passes."""
    if limit.value is None:
        return "none"
    quantity = MOMENT if sense in SIGNS else FORCE
    size = abs(limit.value) / quantity.scale(system)
    decimals = max(DIGITS - 1 - math.floor(math.log10(size)), 0) if size else 0
    step = quantity.scale(system) / 10**decimals
    return Value(math.floor(limit.value / step + 1e-9) * step, quantity, DIGITS)


def limiting_check(limit: Limit, system: str) -> str:
    remarks = [limit.check.title]
    if limit.check.screening:
        remarks.append("a screening")
    if limit.value is None:
        remarks.append("which fails even at the least such load that the rule allows")
    if limit.at_present_moments and limit.at_present_moments > 1.01 * (limit.value or 0):
        remarks.append(f"about {FORCE.text(limit.at_present_moments, system, 3)} at the present moments")
    return ", ".join(remarks)


def _table(loads: PermissibleLoads, system: str) -> Table:
    rows: list[list[Cell]] = [
        [
            condition.capitalize(),
            SENSE_LABELS[sense],
            limit_value(limit, sense, system),
            limiting_check(limit, system),
            limit.check.location,
        ]
        for condition, limits in loads.limits.items()
        for sense, limit in limits.items()
    ]
    columns = (
        Column("Service"),
        Column("Load"),
        Column("Permissible", NUMBER),
        Column("Limited by"),
        Column("At"),
    )
    return Table(
        f"Permissible still-water loads of {loads.section}, at x/L = {loads.position:g}", columns, rows
    )


def _cautions(loads: PermissibleLoads) -> list[Block]:
    if loads.error:
        return [Note(f"{loads.section} has no permissible loads. {loads.error}", "error")]
    blocks: list[Block] = []
    if loads.failing:
        worst = max(loads.failing, key=lambda check: check.utilisation)
        text = (
            f"{loads.section} fails whatever its loads, first in '{worst.title}'. No load is permissible yet."
        )
        blocks.append(Note(text, "error"))
    blocks += warning_notes(
        [f"The permissible loads are provisional. {item.text}" for item in loads.open_items]
    )
    sagging = loads.limits.get(Condition.SEAGOING, {}).get("sagging")
    if sagging and (sagging.value or 0) < 0:
        blocks.append(
            Note("A sagging moment below zero is the minimum hogging moment that the ship must keep.")
        )
    return blocks


def stretches_of(project: Project) -> Stretches:
    return {(each.name, each.position): project.extent(each) for each in project.sections}


def _bar(loads: PermissibleLoads, stretches: Stretches) -> tuple[float, float]:
    stretch = stretches.get((loads.section, loads.position))
    if stretch and stretch.aft < stretch.forward:
        return stretch.aft, stretch.forward
    return loads.position - BAR_REACH, loads.position + BAR_REACH


def _allowed(sections: Sequence[PermissibleLoads], stretches: Stretches, signs: dict[str, int]) -> Series:
    """A bar over each stretch. Of several sections that stand for one, the weakest."""
    x: list[float] = []
    y: list[float] = []
    for sense, sign in signs.items():
        by_stretch: dict[tuple[float, float], list[float]] = {}
        for loads in sections:
            if limit := loads.limits.get(Condition.SEAGOING, {}).get(sense):
                value = np.nan if limit.value is None else limit.value
                by_stretch.setdefault(_bar(loads, stretches), []).append(value)
        for stretch, values in by_stretch.items():
            x += [*stretch, np.nan]
            y += [sign * float(np.min(values)), sign * float(np.min(values)), np.nan]
    return Series("Permissible over a section's stretch", x, y, "bold", 6)


def _charts(sections: Sequence[PermissibleLoads], ship_loads: ShipLoads, stretches: Stretches) -> list[Block]:
    charts: list[Block] = []
    for name, signs, axis in (
        ("moment, hogging positive", SIGNS, MOMENT_AXIS),
        ("shear force", SHEAR_SIGNS, Axis("Shear force", FORCE)),
    ):
        allowed = _allowed(sections, stretches, signs)
        if np.isfinite(allowed.y).any():
            series = [
                Series("", [0, 1], [0, 0], "thin", GREY),
                *still_water_series(ship_loads, Condition.SEAGOING, signs),
                allowed,
            ]
            charts.append(Chart(f"Seagoing still-water {name}", Axis("x/L"), axis, series))
    return charts


def permissible_blocks(
    sections: Sequence[PermissibleLoads],
    ship_loads: ShipLoads,
    system: str,
    stretches: Stretches | None = None,
) -> list[Block]:
    blocks = _charts(sections, ship_loads, stretches or {})
    for loads in sections:
        blocks += _cautions(loads)
        if any(loads.limits.values()):
            blocks.append(_table(loads, system))
    return [*blocks, Note(METHOD)]
