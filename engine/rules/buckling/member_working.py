"""The start of a buckling check's working: the member's net scantlings, and the stresses of its load case."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.rules.buckling.panel_working import opening_steps, restraint_steps
from engine.rules.buckling.plate_working import Factors, effective_share_steps
from engine.rules.buckling.stresses import LoadCases
from engine.rules.buckling.tables import LongitudinalTable, plate_table
from engine.rules.common import inputs
from engine.rules.hull_girder import HullGirder
from engine.rules.working import Working
from engine.section.profiles import WebAndFlange
from engine.strength.buckling import PlateLoads, Plates, plate_buckling
from engine.units import Array

NET = "less half the corrosion addition"
SHEAR_FLOW = f"Shear flow analysis, {NET}"


class Clauses(NamedTuple):
    net: str
    loads: str
    stresses: str
    restraint: str
    plate: str
    effective_width: str


# By the edition of the buckling formulas.
CLAUSES = {
    "S11A": Clauses("S11A.1.3.1", "S11A.2.4", "S11A.4.4", "Annex 2, 2.1.4", "Annex 2, 2.1", "Annex 2, 4.3.2"),
    "S35": Clauses("3/2", "8/3 [2.1]", "8/3 [2.1]", "8/5 [2.2]", "8/5 [2.2]", "8/5 [2.3]"),
}


class MemberWorking:
    """Under the combination with the index `case`. Compression is positive."""

    def __init__(self, w: Working, girder: HullGirder, loading: LoadCases, case: int, edition: str) -> None:
        self.w = w
        self.edition = edition
        self.clauses = CLAUSES[edition]
        self.girder = girder
        self.loading = loading
        self.case = case
        self.combination = loading.table.combinations[loading.rows[case]]

    def factors(self, member: int) -> Factors:
        girder, panel = self.girder, int(self.girder.members.panel[member])
        return Factors(
            partial(opening_steps, girder.section, girder.members, panel),
            partial(restraint_steps, girder.capacity.elements, panel, self.clauses.restraint),
        )

    def _panel(self, plates: Plates, member: int) -> None:
        w, section, members = self.w, self.girder.section, self.girder.members
        table = plate_table(self.girder.capacity.elements)
        panel, row = int(members.panel[member]), int(table.strake[member])
        w.given(
            "a", "Length of the panel along the ship", plates.span[member], "mm", "Spacing of its supports"
        )
        is_whole = plates.width[member] == members.panels.width[panel]
        source = "As drawn" if is_whole else "Across a seam or a change of framing, or beside an opening"
        w.given("b", "Width of the panel", plates.width[member], "mm", source)
        with w.under(self.clauses.net):
            inputs.net_plate(w, section, row, plates.thickness[member])
        steel = inputs.steel(section, row)
        if plates.yield_stress[member] != section.strakes[row].material.yield_stress:
            steel = "The weakest steel of the panel"
        w.given("R_eH", "Yield stress", plates.yield_stress[member], "MPa", steel)
        w.given("E", "Modulus of elasticity", plates.modulus[member], "MPa", steel)

    def _edges(self, member: int, edge_stresses: tuple[float, float]) -> None:
        members, table = self.girder.members, plate_table(self.girder.capacity.elements)
        panel = int(members.panel[member])
        ratio = inputs.stiffness(self.w, table.stiffness[member])
        for edge, stress in enumerate(edge_stresses):
            point, where = members.panels.edges[panel, edge ^ int(table.turned[member])], f"edge {edge + 1}"
            if panel in members.panels.bends:
                at_edge = (
                    self.loading.stress_at(point[None], np.array([self.case]))[0, 0] * table.stiffness[member]
                )
                if stress > at_edge + 1e-9:
                    bends = members.panels.bends[panel]
                    point = bends[self.loading.stress_at(bends, np.array([self.case])).argmax()]
                    where = "the peak between the edges"
            self._bending(str(edge + 1), where, point, ratio)

    def plate(
        self, plates: Plates, member: int, edge_stresses: tuple[float, float], unit_shear: float
    ) -> None:
        w = self.w
        self._panel(plates, member)
        self._loads()
        self._edges(member, edge_stresses)
        thickness = plate_table(self.girder.capacity.elements).stressed_thickness[member]
        w.given("q", "Shear flow of a unit force, mid-panel", unit_shear * thickness, "1/m", SHEAR_FLOW)
        w.given(
            "t_q",
            "Thickness that carries it",
            thickness,
            "mm",
            f"Gross, {NET}, any shear deduction and any openings",
        )
        self._stress("tau_a", "Shear stress", "1000 * f_tau * abs(Q) * q / t_q", "MPa")

    def effective_share(self, plates: Plates, member: int, edge_stresses: tuple[float, float] | None) -> None:
        """C of a panel beside a longitudinal. Without `edge_stresses`, under uniform compression."""
        self._panel(plates, member)
        if edge_stresses:
            self._edges(member, edge_stresses)
        else:
            self.w.given("psi", "Edge stress ratio", 1, "", "A screening takes uniform compression")
        first, second = np.array(edge_stresses or (1.0, 1.0))[:, None]
        results = plate_buckling(plates, PlateLoads(first, second, np.zeros(1)), self.edition)
        with self.w.under(self.clauses.plate):
            effective_share_steps(self.w, plates, results, member, self.edition, self.factors(member))

    def longitudinal(
        self,
        table: LongitudinalTable,
        bar: int,
        unit_shear: float,
        share: Callable[[int], None],
        *,
        pressure: float,
    ) -> None:
        """`share` writes the `effective_share` of a member of the plating."""
        w, section, bars = self.w, self.girder.section, table.bars
        feet = self.girder.members.feet
        row = int(feet.strake[bar])
        sizes = bars.web_height, bars.web_thickness, bars.flange_width, bars.flange_thickness
        with w.under(self.clauses.net):
            inputs.net_profile(w, section, row, WebAndFlange(*(each[bar] for each in sizes)))
        strake = section.strakes[row]
        if np.isclose(bars.thickness[bar], strake.thickness - strake.corrosion, rtol=1e-9, atol=0):
            with w.under(self.clauses.net):
                inputs.net_plate(w, section, row, bars.thickness[bar])
        else:
            source = "Mean of both sides, less the whole corrosion addition"
            w.given("t_p", "Net thickness of the plate", bars.thickness[bar], "mm", source)
        w.given(
            "l", "Span", bars.span[bar], "mm", "Sniped at both ends" if feet.sniped[bar] else "Continuous"
        )
        w.given("s", "Spacing", bars.spacing[bar], "mm", "Mean of both sides")
        steel = inputs.steel(section, row, of_profile=True)
        w.given("R_eH_S", "Yield stress of the profile", bars.profile_yield[bar], "MPa", steel)
        w.given(
            "R_eH_P", "Yield stress of the plate", bars.plate_yield[bar], "MPa", "The weaker of both sides"
        )
        w.given("E", "Modulus of elasticity", bars.modulus[bar], "MPa", steel)
        source = "None is given" if strake.pressure is None else "User input"
        if strake.pressure and not pressure:
            source = "The strake's pressure would relieve it, and is left out"
        w.given("P", "Static pressure, on the plate's bare side", pressure, "kPa", source)

        self._loads()
        self._bending("x", "the foot", feet.point[bar], inputs.stiffness(w, table.stiffness[bar]))
        w.given("q_t", "Shear stress of a unit force, on its worse side", unit_shear, "1/m2", SHEAR_FLOW)
        self._stress("tau_a", "Shear stress", "f_tau * abs(Q) * q_t", "MPa")
        if w["sigma_x"] <= 0:
            with w.under(self.clauses.effective_width):
                w.let("b_eff1", "Effective width, without compression", "s", "mm")
            return
        terms = []
        for side, (width, member) in enumerate(zip(table.widths[bar], table.beside[bar], strict=True), 1):
            if not width:
                continue
            with w.part(f"p{side}", f"Side {side}"):
                share(int(member))
            source = "As drawn, less any openings"
            w.given(f"b_{side}", f"Width of the plating on side {side}", width, "mm", source)
            terms.append(f"C_p{side} * b_{side}")
        with w.under(self.clauses.effective_width):
            w.let("b_eff1", "Effective width in compression", f"min(s, ({' + '.join(terms)}) / 2)", "mm")

    def _stress(self, name: str, meaning: str, formula: str, unit: str) -> None:
        with self.w.under(self.clauses.stresses):
            self.w.let(name, meaning, formula, unit)

    @property
    def _is_tilted(self) -> bool:
        net, case = self.girder.capacity.net, self.combination.case
        level = np.array([case.horizontal / net.horizontal_inertia, case.vertical / net.inertia])
        found = self.loading.gradient[self.case]
        return not np.allclose(found, -self.combination.bending_share * level, rtol=1e-12, atol=0)

    def _loads(self) -> None:
        w, case, net = self.w, self.combination.case, self.girder.capacity.net
        if case.work:
            with w.under(self.clauses.loads):
                case.work(w)
        else:
            w.given("M_V", "Vertical moment, positive in hogging", case.vertical, "MNm", case.condition)
            w.given("Q", "Shear force", case.shear, "MN", case.condition)
        if case.horizontal and "M_H" not in w:
            w.given("M_H", "Horizontal moment", case.horizontal, "MNm", case.condition)
        source = "The worse of the rule's two stress combinations"
        w.given("f_sigma", "Share of the bending stress", self.combination.bending_share, "", source)
        w.given("f_tau", "Share of the shear stress", self.combination.shear_share, "", source)
        inputs.section(w, net, NET, tilted=self._is_tilted)
        if self._is_tilted:
            sideways = ("", "") if not case.horizontal else (" - M_H * I_yz", " + M_H * I_y")
            self._stress(
                "g_z", "Stress gradient upward", f"(M_V * I_z{sideways[0]}) / (I_y * I_z - I_yz**2)", "MPa/m"
            )
            self._stress(
                "g_y",
                "Stress gradient across",
                f"(-M_V * I_yz{sideways[1]}) / (I_y * I_z - I_yz**2)",
                "MPa/m",
            )
        elif case.horizontal:
            inputs.sideways(w, net, NET)

    def _bending(self, mark: str, where: str, point: Array, ratio: str) -> None:
        w, y, z = self.w, f"y_{mark}", f"z_{mark}"
        if "y_n" in w:
            w.given(y, f"Offset of {where}", point[0], "m", "As drawn")
        w.given(z, f"Height of {where}", point[1], "m", "As drawn")
        if self._is_tilted:
            stress = f"(g_z * (z_n - {z}) + g_y * (y_n - {y}))"
        elif "y_n" in w:
            stress = f"(M_V * (z_n - {z}) / I_y + M_H * (y_n - {y}) / I_z)"
        else:
            stress = f"M_V * (z_n - {z}) / I_y"
        self._stress(f"sigma_{mark}", f"Compression at {where}", f"{ratio}f_sigma * {stress}", "MPa")
