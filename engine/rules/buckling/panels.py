"""Buckling of every panel and longitudinal of a section, in the form that UR S11A and the CSR share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from engine.open_items import OpenItem
from engine.rules.buckling.formulas import Written, bare, longitudinal_formula, plate_formula
from engine.rules.buckling.stresses import (
    GirderCase,
    Loading,
    can_govern_plate,
    edge_stresses,
    loading_of,
    sets_a_record,
    unit_shear_stresses,
)
from engine.rules.buckling.tables import LongitudinalTable, PlateTable, panel_tables
from engine.rules.check import Check, Place
from engine.rules.common.open_items import strakes_in_words
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.survey import Survey
from engine.section.shear.flow import LooseSection
from engine.section.strakes import Section
from engine.strength.buckling import (
    OUTRIGHT_FAILURE,
    LongitudinalBuckling,
    LongitudinalLoads,
    Longitudinals,
    PlateLoads,
    Plates,
    Reason,
    longitudinal_buckling,
    plate_buckling,
)
from engine.units import Array, Indices, Mask

PLATES = "Plate buckling"
LONGITUDINALS = "Longitudinal buckling"
WASTED = "the whole corrosion addition leaves no thickness"
LOPSIDED_NOTE = (
    "The section is not symmetric, so its neutral axis tilts. The buckling checks take the worse of the "
    "rule's stresses and those about the tilted axis."
)
UNCONFIRMED = (
    "In buckling, any junction of plates holds a stiffened panel's edge as a stiff girder does; the end of a "
    "bilge is a simple support; and a panel wider than its span is transversely framed",
    "A panel with a seam takes its least yield stress, and is never less slender than its thickest plate",
    "A curved panel takes its greatest compression, even between its edges; a longitudinal takes the greater "
    "shear stress of its two sides",
)
REASON_TEXTS = {each.value: each.text for each in Reason}
OUTRIGHT = [each for each in Reason if each.fails]
Members = TypeVar("Members", Plates, Longitudinals)
PANELS_AT_ONCE = 2000  # bounds the memory that the largest section takes


class BucklingRule(NamedTuple):
    """A `screening` takes no pressure, and gives longitudinals the plating of uniform compression."""

    name: str
    edition: str
    plate_clause: str
    longitudinal_clause: str
    screening: bool = False


def buckling_findings(
    girder: HullGirder,
    rule: BucklingRule,
    cases: Sequence[GirderCase],
    *,
    single_side: Mask | bool = False,
    prune: bool = True,
) -> Findings:
    """`single_side` marks rows of the plate table. `prune` skips a screening's cases that cannot govern."""
    elements = girder.capacity.elements
    plates, bars = panel_tables(elements)
    plates = replace(plates, members=replace(plates.members, single_side=single_side))
    try:
        plate_shear, foot_shear = unit_shear_stresses(elements, plates, bars)
    except LooseSection as error:
        yield OpenItem(f"Buckling is checked under bending alone. {error}", "strakes")
        plate_shear = np.zeros(len(plates.rows))
        foot_shear = np.zeros(len(bars.parts))
    loading = loading_of(girder, cases)
    study = _Study(girder, rule, loading, plates, prune=prune and rule.screening)
    yield from study.plate_findings(plate_shear)
    if bars.parts:
        yield from study.longitudinal_findings(bars, foot_shear)


@dataclass(frozen=True, eq=False)
class _Study:
    """The formulas run on pairs of a combination and a member, listed member by member.

    Each member's worst combination is found for some members at a time, and only that one is kept.
    """

    girder: HullGirder
    rule: BucklingRule
    loading: Loading
    plates: PlateTable
    prune: bool

    def _worst_of_plates(self, rows: Indices, unit_shear: Array) -> tuple[Indices, Array, Array]:
        """Each row's worst combination, and the stresses at both its edges under that."""
        members = self.plates.members
        allowable = self.loading.allowable
        first, second = edge_stresses(self.plates, self.loading, rows)
        wanted = np.ones(first.shape, dtype=bool)
        if self.prune:
            wanted = can_govern_plate(first / allowable[:, None], second / allowable[:, None])
            # The factors of transverse panels and of free edges jump, so those take every case.
            wanted[:, ((members.width > members.span) | members.free_edge)[rows]] = True
        column, case = np.nonzero(wanted.T)
        row = rows[column]
        shear = self.loading.shear_force[case] * unit_shear[row]
        loads = PlateLoads(first[case, column], second[case, column], shear)
        paired = _taken(members, row)
        result = plate_buckling(paired, loads, self.rule.edition)
        usage = result.utilisation / allowable[case]
        if (beyond := result.reason == Reason.FREE_EDGE_STRESS_RATIO).any():
            # Such a case leaves the panel uncovered, unless another is surely worse or fails anyway.
            bound = _bound_beyond_range(paired, loads, self.rule.edition) / allowable[case]
            usage = np.where(beyond, np.minimum(bound, 1.0), usage)
        worst = _worst_pairs(usage, column)
        return case[worst], loads.first_edge[worst], loads.second_edge[worst]

    def plate_findings(self, unit_shear: Array) -> Findings:
        table = self.plates
        found = [self._worst_of_plates(rows, unit_shear) for rows in _in_blocks(len(table.rows))]
        case, first, second = map(np.concatenate, zip(*found, strict=True))
        allowable = self.loading.allowable[case]
        members = _taken(table.members, np.arange(len(case)))
        loads = PlateLoads(first, second, self.loading.shear_force[case] * unit_shear)
        result = plate_buckling(members, loads, self.rule.edition)
        reasons = [REASON_TEXTS[each] for each in result.reason.tolist()]
        reasons = [each.uncovered or reason for each, reason in zip(table.rows, reasons, strict=True)]
        utilisation = result.utilisation / allowable
        utilisation[table.wasted] = OUTRIGHT_FAILURE
        utilisation[[bool(each.uncovered) for each in table.rows]] = np.nan

        def check_at(index: int) -> Check:
            part = table.rows[index].part
            widest = max(part.stretches, key=lambda stretch: stretch.length)
            line = self.girder.capacity.elements.plates[widest.plate].line
            return self._check(
                name=PLATES,
                place=Place(part.strake, *line.point((widest.start + widest.stop) / 2)),
                case=int(case[index]),
                utilisation=float(utilisation[index]),
                written=plate_formula(members, result, index, float(allowable[index])),
                failure=WASTED if table.wasted[index] else "",
            )

        parts = [each.part for each in table.rows]
        plates = self.girder.capacity.elements.plates
        survey = Survey(PLATES, "buckling", plates, parts, utilisation, check_at)
        yield from _reported(survey, reasons, self.girder.section)

    def longitudinal_findings(self, table: LongitudinalTable, unit_shear: Array) -> Findings:
        strakes = self.girder.section.strakes
        pressure = np.array([strakes[part.strake].pressure or 0.0 for part in table.parts])
        shape = len(self.loading.combinations), len(table.parts)
        sniped = np.broadcast_to(table.members.sniped, len(table.parts))
        widths = np.broadcast_to(self._effective_widths(table), shape)

        def under(bar: Indices, case: Indices, stress: Array) -> LongitudinalBuckling:
            loads = LongitudinalLoads(
                stress=stress,
                shear=self.loading.shear_force[case] * unit_shear[bar],
                effective_width=widths[case, bar],
                pressure=0.0 if self.rule.screening else pressure[bar],
            )
            return longitudinal_buckling(_taken(table.members, bar), loads, self.rule.edition)

        def worst_of(bars: Indices) -> tuple[Indices, Array]:
            """Each one's worst combination, and its stress under that."""
            allowed = self.loading.allowable
            stress = self.loading.stress_at(table.feet[bars]) * table.stiffness[bars]
            wanted = np.ones(stress.shape, dtype=bool)
            if self.prune:
                # A sniped longitudinal is eccentric, and so may be worse off under less compression.
                wanted = sets_a_record(stress / allowed[:, None]) | sniped[bars]
            column, cases = np.nonzero(wanted.T)
            found = under(bars[column], cases, stress[cases, column])
            usage = np.where(np.isin(found.reason, OUTRIGHT), np.inf, found.utilisation / allowed[cases])
            worst = _worst_pairs(usage, column)
            return cases[worst], stress[cases, column][worst]

        case, stress = map(np.concatenate, zip(*map(worst_of, _in_blocks(len(table.parts))), strict=True))
        allowable = self.loading.allowable[case]
        result = under(np.arange(len(case)), case, stress)
        reasons = [REASON_TEXTS[each] for each in result.reason.tolist()]
        reasons = [uncovered or reason for uncovered, reason in zip(table.uncovered, reasons, strict=True)]
        utilisation = result.utilisation / allowable
        utilisation[table.wasted | np.isin(result.reason, OUTRIGHT)] = OUTRIGHT_FAILURE
        utilisation[[bool(each) for each in table.uncovered]] = np.nan

        def check_at(index: int) -> Check:
            y, z = table.feet[index].tolist()
            return self._check(
                name=LONGITUDINALS,
                place=Place(table.parts[index].strake, y, z, "longitudinal"),
                case=int(case[index]),
                utilisation=float(utilisation[index]),
                written=longitudinal_formula(result, index, float(allowable[index])),
                failure=WASTED if table.wasted[index] else reasons[index],
            )

        plates = self.girder.capacity.elements.plates
        survey = Survey(LONGITUDINALS, "buckling", plates, table.parts, utilisation, check_at)
        yield from _reported(survey, reasons, self.girder.section)

    def _effective_widths(self, table: LongitudinalTable) -> Array:
        """b_eff1 by combination and longitudinal; in a screening, one row for all combinations."""
        if self.rule.screening:
            uniform = np.ones((1, len(self.plates.rows)))
            loads = PlateLoads(uniform, uniform, np.zeros_like(uniform))
        else:
            first, second = edge_stresses(self.plates, self.loading, np.arange(len(self.plates.rows)))
            loads = PlateLoads(first, second, np.zeros_like(first))
        shares = plate_buckling(self.plates.members, loads, self.rule.edition).effective_share
        return np.asarray((shares[:, table.beside] * table.widths).mean(axis=2))

    def _check(
        self, *, name: str, place: Place, case: int, utilisation: float, written: Written, failure: str
    ) -> Check:
        """`failure` says why the member fails whatever its stress, if it does."""
        combination = self.loading.combinations[case]
        allowable = combination.case.allowable
        section = self.girder.section
        notes = [LOPSIDED_NOTE] if self.loading.lopsided else []
        if failure:
            written = bare(f"fails outright: {failure}", utilisation * allowable, allowable)
            notes.append(
                f"{name} fails outright on {section.label(place.strake)}: {failure}. "
                f"Its utilisation is shown as {OUTRIGHT_FAILURE:g}."
            )
        return Check(
            name=name,
            direction=combination.direction,
            condition=combination.condition,
            demand=utilisation * allowable,
            capacity=allowable,
            formula=written.formula,
            terms=written.terms,
            rule=self.rule.name,
            clause=self.rule.plate_clause if name == PLATES else self.rule.longitudinal_clause,
            kind="buckling",
            basis=f"net; {written.mode}",
            unit="",
            notes=tuple(notes),
            sides=written.sides,
            place=place,
            location=place.describe(section),
            screening=self.rule.screening,
        )


def _in_blocks(count: int) -> list[Indices]:
    return np.array_split(np.arange(count), 1 + count // PANELS_AT_ONCE)


def _taken(members: Members, indices: Indices) -> Members:
    """The members at these indices, which may repeat."""
    columns: dict[str, Any] = {}
    for name, values in vars(members).items():
        if isinstance(values, tuple):
            columns[name] = tuple(np.array(values, dtype=object)[indices])
        else:
            columns[name] = values[indices] if np.ndim(values) else values
    return type(members)(**columns)


def _bound_beyond_range(plates: Plates, loads: PlateLoads, edition: str) -> Array:
    """No less than the utilisation at any edge stress ratio: tension past a ratio of -1 gives no help."""
    greater = np.maximum(loads.first_edge, loads.second_edge)
    clipped = PlateLoads(
        np.maximum(loads.first_edge, -greater), np.maximum(loads.second_edge, -greater), loads.shear
    )
    tension = np.minimum(loads.first_edge, loads.second_edge)
    yielding = np.sqrt(tension**2 + 3 * loads.shear**2) / plates.yield_stress
    return np.maximum(plate_buckling(plates, clipped, edition).utilisation, yielding)


def _worst_pairs(usage: Array, member: Indices) -> Indices:
    """Each member's first pair of greatest usage. One without a result outranks all but a failure."""
    usage = np.where(np.isnan(usage), 1.0, usage)
    starts = np.flatnonzero(np.diff(member, prepend=-1))
    greatest = np.flatnonzero(usage == np.maximum.reduceat(usage, starts)[member])
    return greatest[np.searchsorted(greatest, starts)]


def _reported(survey: Survey, reasons: Sequence[str], section: Section) -> Findings:
    yield from survey.by_strake()
    yield survey
    yield from _uncovered(survey, reasons, section)


def _uncovered(survey: Survey, reasons: Sequence[str], section: Section) -> Iterator[OpenItem]:
    by_reason: dict[str, set[int]] = {}
    for index in np.flatnonzero(np.isnan(survey.utilisation)).tolist():
        by_reason.setdefault(reasons[index], set()).add(survey.parts[index].strake)
    for reason, strakes in by_reason.items():
        rows = tuple(sorted(strakes))
        text = f"{survey.name} is not covered where {reason}: {strakes_in_words(section, rows)}."
        yield OpenItem(text, "strakes", rows)
