"""Arcs and free edges, for which UR S11.5 has no formulas: UR S11A's, on S11's stresses and scantlings."""

from itertools import product

import numpy as np

from engine.loads.envelope import SIGNS
from engine.rules.buckling.formulas import plate_formula
from engine.rules.buckling.lips import free_edges_of
from engine.rules.buckling.scope import opening_factor
from engine.rules.buckling.tables import WIDEST_BILGE
from engine.rules.check import Check, Kind, Place
from engine.rules.hull_girder import HullGirder
from engine.rules.s11.scantlings import Scantlings
from engine.rules.s11.scope import NAME
from engine.rules.s11.stresses import Stresses
from engine.section.elements.division import PanelKind
from engine.strength.buckling import STRESS_COMBINATIONS, PlateLoads, Plates, plate_buckling
from engine.units import Array

CASES = tuple(product(SIGNS, STRESS_COMBINATIONS))


class ArcsAndFreeEdges:
    """By member of the plating. `utilisation` is the `flat` one of S11.5, but where this one `governs`.

    It does so for a free edge that is worse off than a held one, and for an arc that is better off than flat.
    """

    def __init__(self, girder: HullGirder, scantlings: Scantlings, stresses: Stresses, flat: Array) -> None:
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
        edges = np.where(free[:, 0], edges[::-1], edges)
        for member in np.flatnonzero(panels.radius[of_member]).tolist():
            peak = stresses.compression(panels.bends[of_member[member]], fields.modulus[member]).max(axis=1)
            edges[edges[:, :, member].argmax(axis=0), [0, 1], member] = peak
        # As in S11.5, the stress is at least 30/k, and tension gives no relief.
        is_greater = edges == edges.max(axis=0)
        edges = np.maximum(edges, is_greater * stresses.least(scantlings.yield_stress))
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

    def check(self, name: str, member: int, place: Place) -> Check:
        direction, (bending, _) = CASES[self.case[member]]
        written = plate_formula(self.plates, self.result, member, allowable=1.0)
        return Check(
            name=name,
            direction=direction,
            condition="σ with 0.7 τ" if bending == 1 else "0.7 σ with τ",
            demand=float(self.utilisation[member]),
            capacity=1.0,
            formula=written.formula,
            terms=written.terms,
            rule=NAME,
            clause="S11.5.1, by UR S11A Annex 2, 2",
            kind=Kind.BUCKLING,
            basis=f"gross stress; capacity less the standard deduction; {written.mode}",
            unit="",
            sides=written.sides,
            place=place,
            position=self.stresses.position(direction),
        )
