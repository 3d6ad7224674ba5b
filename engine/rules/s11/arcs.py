"""Arcs and free edges, for which UR S11.5 has no formulas: UR S11A's, on S11's stresses and scantlings."""

from functools import partial
from itertools import product

import numpy as np

from engine.loads.envelope import SIGNS
from engine.rules.buckling.lips import free_edges_of
from engine.rules.buckling.panel_working import opening_steps
from engine.rules.buckling.plate_working import Factors, plate_mode, plate_steps
from engine.rules.buckling.scope import opening_factor
from engine.rules.buckling.tables import WIDEST_BILGE
from engine.rules.check import Check, Kind, Place
from engine.rules.hull_girder import HullGirder
from engine.rules.s11.buckling_working import panel_scantlings
from engine.rules.s11.scantlings import Scantlings
from engine.rules.s11.scope import NAME
from engine.rules.s11.stresses import Stresses
from engine.rules.working import Working
from engine.section.elements.division import PanelKind
from engine.strength.buckling import STRESS_COMBINATIONS, PlateLoads, Plates, plate_buckling
from engine.units import Array

CASES = tuple(product(SIGNS, STRESS_COMBINATIONS))


class ArcsAndFreeEdges:
    """By member of the plating. `utilisation` is the `flat` one of S11.5, but where this one `governs`.

    It does so for a free edge that is worse off than a held one, and for an arc that is better off than flat.
    """

    def __init__(self, girder: HullGirder, scantlings: Scantlings, stresses: Stresses, flat: Array) -> None:
        self.scantlings = scantlings
        self.stresses = stresses
        panels, of_member, fields = girder.members.panels, girder.members.panel, scantlings.fields
        free = free_edges_of(girder.capacity.elements).edges[of_member]
        is_bilge = (panels.kind == PanelKind.BILGE) & (panels.width <= WIDEST_BILGE * panels.radius)
        self.plates = Plates(
            width=fields.width,
            span=fields.span,
            thickness=fields.thickness,
            yield_stress=scantlings.yield_stress,
            modulus=fields.modulus,
            free_edge=np.asarray(free.any(axis=1)),
            radius=panels.radius[of_member],
            bilge=is_bilge[of_member],
            opening_factor=opening_factor(panels)[of_member],
        )
        edges = np.array(
            [stresses.compression(panels.edges[of_member, each], fields.modulus) for each in (0, 1)]
        )
        self.turned = free[:, 0]
        edges = np.where(self.turned, edges[::-1], edges)
        for member in np.flatnonzero(panels.radius[of_member]).tolist():
            peak = stresses.compression(panels.bends[of_member[member]], fields.modulus[member]).max(axis=1)
            edges[edges[:, :, member].argmax(axis=0), [0, 1], member] = peak
        # As in S11.5, the stress is at least 30/k, and tension gives no relief.
        self.is_greater = edges == edges.max(axis=0)
        edges = np.maximum(edges, self.is_greater * stresses.least(scantlings.yield_stress))
        bending, shear = np.array([shares for _, shares in CASES]).T[:, :, None]
        first, second = np.repeat(edges, len(STRESS_COMBINATIONS), axis=1) * bending
        shear = shear * stresses.shear[of_member]
        self.case = plate_buckling(self.plates, PlateLoads(first, second, shear), "S11A").utilisation.argmax(
            axis=0
        )
        worst = self.case, np.arange(len(of_member))
        self.result = plate_buckling(
            self.plates, PlateLoads(first[worst], second[worst], shear[worst]), "S11A"
        )
        own = self.result.utilisation
        self.governs = np.where(self.plates.free_edge, own > flat, self.result.curved & (own < flat))
        self.utilisation = np.where(self.governs, own, flat)

    def _steps(self, member: int, w: Working) -> None:
        direction, (bending, shear) = CASES[self.case[member]]
        panels, panel = self.scantlings.members.panels, self.scantlings.members.panel[member]
        panel_scantlings(w, self.scantlings, member)
        ends = panels.edges[panel, ::-1] if self.turned[member] else panels.edges[panel]
        first, second = self.stresses.edges(
            direction, ends, panels.bends[panel] if panels.radius[panel] else None
        )
        self.stresses.compression_steps(w, direction, {"a1": first, "a2": second}, w["E"])
        self.stresses.least_steps(w, w["R_eH"])
        source = "The worse of UR S11A's two stress combinations"
        w.given("f_sigma", "Share of the bending stress", bending, "", source)
        w.given("f_tau", "Share of the shear stress", shear, "", source)
        for edge, is_greater in enumerate(self.is_greater[:, list(SIGNS).index(direction), member], 1):
            formula = f"f_sigma * max(sigma_a{edge}, {'sigma_min' if is_greater else 0})"
            with w.under("S11.5.4.1, with S11A.4.4.1"):
                w.let(f"sigma_{edge}", f"Design compression at edge {edge}", formula, "MPa")
        self.stresses.shear_steps(w, panel, "f_tau * ")
        opening = partial(opening_steps, self.scantlings.section, self.scantlings.members, panel)
        plate_steps(w, self.plates, self.result, member, "S11A", Factors(opening))
        w.utilisation("eta_c")

    def check(self, name: str, member: int, place: Place) -> Check:
        direction, (bending, _) = CASES[self.case[member]]
        mode = plate_mode(self.plates, self.result, member)
        return Check(
            name=name,
            direction=direction,
            condition="σ with 0.7 τ" if bending == 1 else "0.7 σ with τ",
            demand=float(self.utilisation[member]),
            capacity=1.0,
            work=partial(self._steps, member),
            rule=NAME,
            clause="S11.5.1, by UR S11A Annex 2, 2",
            kind=Kind.BUCKLING,
            basis=f"gross stress; capacity less the standard deduction; {mode}",
            unit="",
            place=place,
            position=self.stresses.position(direction),
        )
