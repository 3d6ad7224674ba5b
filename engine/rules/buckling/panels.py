"""Buckling of every panel and longitudinal of a section, in the form that UR S11A and the CSR share."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from engine.open_items import OpenItem
from engine.rules.buckling.longitudinal_working import longitudinal_mode, longitudinal_steps
from engine.rules.buckling.member_working import MemberWorking
from engine.rules.buckling.plate_working import plate_mode, plate_steps
from engine.rules.buckling.scope import longitudinals_in_scope, plating_in_scope
from engine.rules.buckling.stresses import (
    CaseTable,
    can_govern_plate,
    edge_stresses,
    is_running_maximum,
    loading_of,
    unit_shear_stresses,
)
from engine.rules.buckling.tables import LongitudinalTable, longitudinal_table, plate_table
from engine.rules.check import Check, Kind, Part, Place
from engine.rules.common.shear import no_shear_flow
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, MemberResults
from engine.rules.working import Work, Working
from engine.section.shear.flow import LooseSection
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
NO_PRESSURE = (
    "Where a strake has no static pressure, its longitudinals are checked for buckling without any. "
    "Type 0 where there is none."
)
OUTRIGHT = [each for each in Reason if each.fails]
Scantlings = TypeVar("Scantlings", Plates, Longitudinals)
PAIRS_AT_ONCE = 200_000  # bounds the memory that the largest section takes


class BucklingRule(NamedTuple):
    """A `screening` lacks the rule's pressures, and gives longitudinals their least effective plating."""

    name: str
    edition: str
    plate_clause: str
    longitudinal_clause: str
    screening: bool = False


class BucklingStudy:
    """The formulas run on pairs of a stress combination and a member, listed member by member.

    Each member's worst combination is found for some members at a time, and only that one is kept.
    `single_side` marks members of the plating, and `safety_factor` is by longitudinal.
    `prune` skips a screening's cases that cannot govern.
    """

    def __init__(
        self,
        girder: HullGirder,
        rule: BucklingRule,
        cases: CaseTable,
        *,
        single_side: Mask | bool = False,
        safety_factor: Array | float = 1.0,
        prune: bool = True,
    ) -> None:
        self.girder = girder
        self.members = girder.members
        self.rule = rule
        self.prune = prune and rule.screening
        self.loading = loading_of(girder, cases)
        self.table = plate_table(girder.capacity.elements)
        self.safety_factor = safety_factor
        # A single side's frames run from tank to tank, whatever the framing of the strakes at its edges.
        panels, of_member = self.members.panels, self.members.panel
        self.plates = replace(
            self.table.plates,
            width=np.where(single_side, panels.width[of_member], self.table.plates.width),
            span=np.where(single_side, panels.span[of_member], self.table.plates.span),
            single_side=single_side,
        )
        self.open_items: list[OpenItem] = []
        try:
            self.plate_shear, self.foot_shear = unit_shear_stresses(girder.capacity.elements)
        except LooseSection as error:
            self.open_items.append(no_shear_flow(girder, error))
            self.plate_shear = np.zeros(len(self.members.plating))
            self.foot_shear = np.zeros(len(self.members.longitudinals))

    def _edge_stresses(self, plating: Indices, cases: Indices) -> tuple[Array, Array]:
        first, second = edge_stresses(self.members.panels, self.loading, self.members.panel[plating], cases)
        if (turned := self.table.turned[plating]).any():
            first[:, turned], second[:, turned] = second[:, turned], first[:, turned]
        return first * self.table.stiffness[plating], second * self.table.stiffness[plating]

    def _worst_cases(
        self, is_regular: Mask, worst_of: Callable[[Indices, Indices, bool], tuple[Indices, Array]]
    ) -> tuple[Indices, Array]:
        """Each member's worst combination, and its stresses under that. Regular ones need only some cases."""
        is_regular = is_regular & self.prune
        members, cases, stresses = [], [], []
        for prune, tried in ((True, self.loading.outermost), (False, self.loading.every)):
            chosen = np.flatnonzero(is_regular == prune)
            for block in np.array_split(chosen, 1 + len(chosen) * len(tried) // PAIRS_AT_ONCE):
                if len(block):
                    worst, stress = worst_of(block, tried, prune)
                    members.append(block)
                    cases.append(tried[worst])
                    stresses.append(stress)
        order = np.concatenate(members).argsort()
        return np.concatenate(cases)[order], np.concatenate(stresses)[order]

    def _worst_of_plates(self, plating: Indices, cases: Indices, prune: bool) -> tuple[Indices, Array]:
        allowable = self.loading.allowable[cases]
        first, second = self._edge_stresses(plating, cases)
        wanted = np.ones(first.shape, dtype=bool)
        if prune:
            wanted = can_govern_plate(first / allowable[:, None], second / allowable[:, None])
        column, case = np.nonzero(wanted.T)
        member = plating[column]
        shear = self.loading.shear_force[cases[case]] * self.plate_shear[member]
        loads = PlateLoads(first[case, column], second[case, column], shear)
        result = plate_buckling(_taken(self.plates, member), loads, self.rule.edition)
        worst = _worst_pairs(result.utilisation / allowable[case], column)
        return case[worst], np.column_stack([loads.first_edge[worst], loads.second_edge[worst]])

    def _regular_plates(self) -> Mask:
        """The factors of transverse panels and free edges jump; across an axis a stress changes sign."""
        sides = np.sign(self.members.panels.edges[self.members.panel] - self.loading.centroid)
        crosses_axis = (sides[:, 0] * sides[:, 1] < 0).any(axis=1)
        return np.asarray(~((self.plates.width > self.plates.span) | self.plates.free_edge | crosses_axis))

    def plate_findings(self) -> Findings:
        table = self.table
        case, edges = self._worst_cases(self._regular_plates(), self._worst_of_plates)
        first, second = edges.T
        allowable = self.loading.allowable[case]
        loads = PlateLoads(first, second, self.loading.shear_force[case] * self.plate_shear)
        result = plate_buckling(self.plates, loads, self.rule.edition)
        utilisation = np.where(table.wasted, OUTRIGHT_FAILURE, result.utilisation / allowable)

        def check_at(index: int) -> Check:
            def work(w: Working) -> None:
                start = MemberWorking(w, self.girder, self.loading, int(case[index]), self.rule.edition)
                start.plate(self.plates, index, (first[index], second[index]), self.plate_shear[index])
                plate_steps(w, self.plates, result, index, self.rule.edition, start.factors(index))

            return self._check(
                member=index,
                case=int(case[index]),
                utilisation=float(utilisation[index]),
                mode=plate_mode(self.plates, result, index),
                work=work,
                failure=WASTED if table.wasted[index] else "",
            )

        results = MemberResults(
            PLATES, Kind.BUCKLING, self.members, self.members.plating, utilisation, check_at
        )
        yield from self.open_items
        yield from plating_in_scope(self.girder, results, _refusals(utilisation, result.reason))

    def longitudinal_findings(self) -> Findings:
        table = longitudinal_table(self.girder.capacity.elements)
        scantlings = replace(table.bars, safety_factor=self.safety_factor)
        feet = self.members.feet
        pressure = np.array([strake.pressure or 0.0 for strake in self.girder.section.strakes])[feet.strake]
        shares = self._effective_shares(table)
        shape = len(self.loading.rows), len(pressure)
        widths = np.broadcast_to((shares * table.widths).mean(axis=2), shape)

        def under(bar: Indices, case: Indices, stress: Array) -> LongitudinalBuckling:
            loads = LongitudinalLoads(
                stress=stress,
                shear=self.loading.shear_force[case] * self.foot_shear[bar],
                effective_width=widths[case, bar],
                pressure=pressure[bar],
            )
            return longitudinal_buckling(_taken(scantlings, bar), loads, self.rule.edition)

        def worst_of(bars: Indices, cases: Indices, prune: bool) -> tuple[Indices, Array]:
            allowed = self.loading.allowable[cases]
            stress = self.loading.stress_at(feet.point[bars], cases) * table.stiffness[bars]
            wanted = is_running_maximum(stress / allowed[:, None]) if prune else np.ones(stress.shape, bool)
            column, case = np.nonzero(wanted.T)
            found = under(bars[column], cases[case], stress[case, column])
            usage = np.where(np.isin(found.reason, OUTRIGHT), np.inf, found.utilisation / allowed[case])
            worst = _worst_pairs(usage, column)
            return case[worst], stress[case, column][worst]

        def solved() -> tuple[Indices, LongitudinalBuckling, Array]:
            # A longitudinal that is sniped or under pressure may be worse off under less compression.
            case, stress = self._worst_cases(~feet.sniped & (pressure == 0), worst_of)
            result = under(np.arange(len(case)), case, stress)
            fails = table.wasted | np.isin(result.reason, OUTRIGHT)
            usage = result.utilisation / self.loading.allowable[case]
            return case, result, np.where(fails, OUTRIGHT_FAILURE, usage)

        case, result, utilisation = solved()
        if (typed := pressure).any():
            # A strake's one pressure need not reach each of its longitudinals, so it may never relieve one.
            pressure = np.zeros_like(typed)
            pressure = np.where(solved()[2] > utilisation, 0.0, typed)
            case, result, utilisation = solved()
        indices = self.members.longitudinals

        def check_at(index: int) -> Check:
            mode = longitudinal_mode(result, index)

            def work(w: Working) -> None:
                start = MemberWorking(w, self.girder, self.loading, int(case[index]), self.rule.edition)
                start.longitudinal(
                    table,
                    index,
                    self.foot_shear[index],
                    partial(self._share_steps, start),
                    pressure=pressure[index],
                )
                if (safety := np.broadcast_to(self.safety_factor, len(indices))[index]) != 1:
                    w.given(
                        "S",
                        "Partial safety factor",
                        safety,
                        "",
                        "Round a bulk carrier's hold, and on its coamings",
                    )
                kind, sniped = table.bars.kind[index], bool(feet.sniped[index])
                longitudinal_steps(
                    w, mode, result.utilisation[index], kind=kind, sniped=sniped, edition=self.rule.edition
                )

            return self._check(
                member=int(indices[index]),
                case=int(case[index]),
                utilisation=float(utilisation[index]),
                mode=mode,
                work=work,
                failure=WASTED if table.wasted[index] else Reason(result.reason[index]).text,
            )

        results = MemberResults(LONGITUDINALS, Kind.BUCKLING, self.members, indices, utilisation, check_at)
        yield from self.open_items
        yield from longitudinals_in_scope(self.girder, results, _refusals(utilisation, result.reason))

    def _effective_shares(self, table: LongitudinalTable) -> Array:
        """C by combination, longitudinal and side; in a screening, one row for all combinations."""
        if self.rule.screening:
            first = second = np.ones((1, len(self.members.plating)))
        else:
            first, second = self._edge_stresses(self.members.plating, self.loading.every)
        loads = PlateLoads(first, second, np.zeros_like(first))
        shares = plate_buckling(self.plates, loads, self.rule.edition).effective_share
        return shares[:, table.beside]

    def _share_steps(self, working: MemberWorking, member: int) -> None:
        first, second = self._edge_stresses(np.array([member]), np.array([working.case]))
        working.effective_share(
            self.plates, member, None if self.rule.screening else (first.item(), second.item())
        )

    def _check(
        self, *, member: int, case: int, utilisation: float, mode: str, work: Work, failure: str
    ) -> Check:
        """`work` ends on the step eta_c. `failure` says why the member fails at any stress, if it does."""
        combination = self.loading.table.combinations[self.loading.rows[case]]
        allowable = combination.case.allowable
        section = self.girder.section
        row = int(self.members.strake[member])
        name, clause, part = PLATES, self.rule.plate_clause, Part.PLATE
        if self.members.is_longitudinal(member):
            name, clause, part = LONGITUDINALS, self.rule.longitudinal_clause, Part.LONGITUDINAL
        notes = [LOPSIDED_NOTE] if self.loading.lopsided else []
        if failure:
            mode = f"fails outright: {failure}"
            notes.append(
                f"{name} fails outright on {section.label(row)}: {failure}. "
                f"Its utilisation is shown as {OUTRIGHT_FAILURE:g}."
            )
        if part == Part.LONGITUDINAL and section.strakes[row].pressure is None and not self.rule.screening:
            notes.append(NO_PRESSURE)

        def whole_working(w: Working) -> None:
            if failure:
                w.given("eta", "Utilisation", utilisation, "", f"It {mode}")
                return
            work(w)
            w.given("eta_all", "Allowable utilisation", allowable, "", "The rule's, for this load case")
            w.utilisation("eta_c / eta_all")

        return Check(
            name=name,
            direction=combination.direction,
            condition=combination.condition,
            demand=utilisation * allowable,
            capacity=allowable,
            work=whole_working,
            rule=self.rule.name,
            clause=clause,
            kind=Kind.BUCKLING,
            basis=f"net; {mode}",
            unit="",
            notes=tuple(notes),
            place=Place.on(section, row, self.members.point[member], part),
            screening=self.rule.screening,
            position=combination.case.position,
        )


def _refusals(utilisation: Array, reasons: Indices) -> dict[str, Mask]:
    is_refused = np.isnan(utilisation)
    return {Reason(each).text: is_refused & (reasons == each) for each in set(reasons[is_refused].tolist())}


def _taken(members: Scantlings, indices: Indices) -> Scantlings:
    """The members at these indices, which may repeat."""
    columns: dict[str, Any] = {}
    for name, values in vars(members).items():
        if isinstance(values, tuple):
            columns[name] = tuple(np.array(values, dtype=object)[indices])
        else:
            columns[name] = values[indices] if np.ndim(values) else values
    return type(members)(**columns)


def _worst_pairs(usage: Array, member: Indices) -> Indices:
    """Each member's first pair of greatest usage. One without a result outranks all but a failure."""
    usage = np.where(np.isnan(usage), 1.0, usage)
    starts = np.flatnonzero(np.diff(member, prepend=-1))
    greatest = np.flatnonzero(usage == np.maximum.reduceat(usage, starts)[member])
    return greatest[np.searchsorted(greatest, starts)]
