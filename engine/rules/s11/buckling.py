"""Buckling of every panel and longitudinal by UR S11.5. Stresses are those of the gross section."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.keeping import kept
from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Check, Kind, Part, Place, Term
from engine.rules.common.elastic import ElasticFactors
from engine.rules.common.equations import combined_loads
from engine.rules.common.iacs import SteelFactors
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, LeftOpen, MemberResults, Reads, Requirement, always
from engine.rules.s11.critical import critical_stress
from engine.rules.s11.scantlings import Scantlings
from engine.rules.s11.scope import NAME
from engine.section.compartments import sides_of
from engine.section.elements.division import PanelKind
from engine.section.members import MemberType
from engine.section.properties import reference_modulus
from engine.section.shear.flow import LooseSection, shear_flow
from engine.strength.buckling import plate_buckling
from engine.strength.buckling.records import PlateLoads, Plates
from engine.units import Array, Mask

LEAST_STRESS = 30.0  # MPa, for k = 1 (S11.5.4.1)
COLUMN_MARGIN = 1.1  # β of longitudinals (S11.5.5.1)
UNCONFIRMED = (
    "In UR S11.5, surfaces that its table of deductions does not list take the first row, a panel partly in "
    "tension takes ψ = 0, and a column the weaker of its two steels",
)


class BucklingMode(NamedTuple):
    """One way of buckling, by member: `margin` times the stress must stay under the critical stress."""

    name: str
    direction: NDArray[np.str_]
    stress: Array
    elastic: Array
    yield_stress: Array
    margin: float = 1.0
    symbol: str = "σ"

    @property
    def utilisation(self) -> Array:
        return self.margin * self.stress / critical_stress(self.elastic, self.yield_stress)


class _Stresses:
    """The hull girder's stresses, for the steel of the section's properties. `shear` is by panel."""

    def __init__(self, girder: HullGirder, factors: SteelFactors) -> None:
        self.factors = factors
        self.properties = girder.capacity.gross
        self.modulus = reference_modulus(girder.capacity.gross_elements)
        self.moments = [max(combined_loads(girder.loads(each).cases, {}).value, 0.0) for each in SIGNS]
        self.open_items: list[OpenItem] = []
        self.shear = np.zeros(len(girder.members.panels))
        try:
            self.shear = self._shear_force(girder) * self._flow_over_thickness(girder)
        except LooseSection as error:
            self.open_items.append(OpenItem(str(error), "strakes", error.rows))

    def _shear_force(self, girder: HullGirder) -> float:
        position = girder.section.position
        forces = []
        for sense in SHEAR_SIGNS:
            still_water = girder.ship_loads.permissible(Condition.SEAGOING, sense, position)
            self.open_items += still_water.open_items
            forces.append(still_water.value + girder.rule.wave_shear(girder.ship, sense, position))
        return max(forces)

    def _flow_over_thickness(self, girder: HullGirder) -> Array:
        """The greatest in each panel, from both ends and the middle of each of its plates."""
        panels = girder.members.panels
        start, stop = panels.stretch_ends.T
        flow = shear_flow(girder.capacity.gross_elements)
        flows = [
            flow.vertical_at(panels.stretch_plate, start + at * (stop - start)) for at in (0.001, 0.5, 0.999)
        ]
        thickness = np.array([strake.thickness for strake in girder.section.strakes])[panels.stretch_strake]
        return panels.greatest(np.max(flows, axis=0) / thickness)

    def compression(self, points: Array, modulus: Array) -> Array:
        """In hogging and in sagging: the greater of the rule's stress and that about a tilted axis."""
        p = self.properties
        tilt = p.product_of_inertia / p.horizontal_inertia
        height = points[:, 1] - p.neutral_axis
        tilted = (height - tilt * (points[:, 0] - p.centroid_y)) / (
            1 - tilt * p.product_of_inertia / p.inertia
        )
        moments = -np.array(list(SIGNS.values())) * self.moments
        per_height = moments[:, None] / p.inertia * modulus / self.modulus
        return np.maximum(per_height * height, per_height * tilted)

    def least(self, yield_stress: Array) -> Array:
        return LEAST_STRESS / np.array([self.factors.material_factor(each) for each in yield_stress.tolist()])


def _plate_modes(scantlings: Scantlings, stresses: _Stresses) -> list[BucklingMode]:
    """By panel: in hogging, in sagging, and then in shear."""
    fields, steel = scantlings.fields, scantlings.yield_stress
    edges = [
        stresses.compression(scantlings.members.panels.edges[:, each], fields.modulus) for each in (0, 1)
    ]
    low, high = np.sort(edges, axis=0)
    psi = np.maximum(np.divide(low, high, out=np.ones_like(low), where=high > 0), 0.0)
    stress = np.maximum(high, stresses.least(steel))
    modes = [
        BucklingMode(
            "In compression", np.full(len(steel), each), stress[row], fields.in_compression(psi[row]), steel
        )
        for row, each in enumerate(SIGNS)
    ]
    both = np.full(len(steel), "both")
    return [
        *modes,
        BucklingMode("In shear", both, stresses.shear, fields.in_shear(), steel / math.sqrt(3), symbol="τ"),
    ]


def _longitudinal_modes(scantlings: Scantlings, stresses: _Stresses) -> list[BucklingMode]:
    feet, bars = scantlings.members.feet, scantlings.bars()
    compression = stresses.compression(feet.point, bars.modulus)
    direction = np.array(list(SIGNS))[compression.argmax(axis=0)]
    steel = np.array([each.stiffener_material.yield_stress for each in scantlings.strakes])[feet.strake]
    stress = np.maximum(compression.max(axis=0), stresses.least(steel))
    plate_elastic = scantlings.fields.in_compression(psi=1.0)[feet.panels].min(axis=1)
    weaker = np.minimum(steel, scantlings.yield_stress[feet.panels].min(axis=1))
    return [
        BucklingMode("As a column", direction, stress, bars.as_column(), weaker, COLUMN_MARGIN),
        BucklingMode(
            "In torsion", direction, stress, bars.in_torsion(stress, plate_elastic), steel, COLUMN_MARGIN
        ),
        BucklingMode("In its web", direction, stress, bars.in_web(), steel),
    ]


def _worst(modes: Sequence[BucklingMode], is_covered: Mask) -> Array:
    return np.where(is_covered, np.max([mode.utilisation for mode in modes], axis=0), np.nan)


def _check(name: str, modes: Sequence[BucklingMode], index: int, place: Place) -> Check:
    mode = max(modes, key=lambda each: each.utilisation[index])
    symbol = mode.symbol
    critical = float(critical_stress(mode.elastic[index], mode.yield_stress[index]))
    terms = {
        "β": Term(mode.margin),
        f"{symbol}_a": Term(mode.stress[index], "MPa"),
        f"{symbol}_E": Term(mode.elastic[index], "MPa"),
    }
    limit = f"{symbol}_E"
    if critical < mode.elastic[index]:
        limit = f"{symbol}_F · (1 - {{{symbol}_F}}/{{4 · {symbol}_E}})"
        terms[f"{symbol}_F"] = Term(mode.yield_stress[index], "MPa")
    return Check(
        name=name,
        direction=str(mode.direction[index]),
        condition=mode.name,
        demand=float(mode.margin * mode.stress[index]),
        capacity=critical,
        formula=f"β · {symbol}_a ≤ {limit}",
        terms=terms,
        rule=NAME,
        clause="S11.5.5",
        kind=Kind.BUCKLING,
        basis="gross stress; capacity less the standard deduction",
        unit="MPa",
        place=place,
    )


class _Study:
    """All modes of all members, on one reading of the unnamed spaces."""

    def __init__(self, scantlings: Scantlings, stresses: _Stresses) -> None:
        self.scantlings = scantlings
        self.stresses = stresses
        panels, feet = scantlings.members.panels, scantlings.members.feet
        self.is_plane_and_held = ~panels.has_arc & (panels.free_edges == 0)
        self.plate_modes = _plate_modes(scantlings, stresses)
        self.panels = _worst(self.plate_modes, self.is_plane_and_held & ~panels.has_opening)
        self.bar_modes = _longitudinal_modes(scantlings, stresses)
        self.bars = _worst(self.bar_modes, feet.sides > 0)
        self.open_items = list(stresses.open_items)

    def failing_strakes(self) -> set[int]:
        rows = (
            self.scantlings.thinnest_strake[self.panels > 1],
            self.scantlings.members.feet.strake[self.bars > 1],
        )
        return set(np.concatenate(rows).tolist())

    def passes_annex_2(self) -> Mask:
        """By panel: UR S11A's formulas for arcs and free edges, on this rule's stresses and scantlings."""
        panels, fields = self.scantlings.members.panels, self.scantlings.fields
        plates = Plates(
            width=fields.width,
            span=fields.span,
            thickness=fields.thickness,
            yield_stress=self.scantlings.yield_stress,
            modulus=fields.modulus,
            free_edge=panels.free_edges > 0,
            radius=panels.radius,
            bilge=panels.kind == PanelKind.BILGE,
        )
        first, second = (self.stresses.compression(panels.edges[:, each], fields.modulus) for each in (0, 1))
        found = plate_buckling(plates, PlateLoads(first, second, self.stresses.shear), "S11A")
        return np.asarray((found.utilisation <= 1).all(axis=0) & (panels.free_edges < 2))


@kept
def _study(girder: HullGirder, factors: SteelFactors) -> _Study:
    """Unnamed spaces are first taken as tanks: a pass then settles it, and otherwise they are asked for."""
    stresses = _Stresses(girder, factors)
    study = _Study(Scantlings(girder, unnamed_is_wet=True), stresses)
    sides = sides_of(girder.section.arrangement, girder.ship.draught)
    if rows := sorted(row for row in study.failing_strakes() if not sides[row].are_known):
        study = _Study(Scantlings(girder, unnamed_is_wet=False), stresses)
        text = f"Buckling of {girder.section.labels(rows)} depends on what lies on each side of the plating."
        study.open_items.append(OpenItem(text, "corrosion", tuple(rows)))
    return study


def _study_of(girder: HullGirder, factors: ElasticFactors) -> _Study:
    return _study(girder, SteelFactors(fatigue_assessed=factors.fatigue_assessed))


def _plates(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    study, members, section = _study_of(girder, factors), girder.members, girder.section
    rows = study.scantlings.thinnest_strake[members.panel]

    def check_at(member: int) -> Check:
        place = Place.on(section, rows[member], members.point[member], Part.PANEL)
        return _check(PLATES.title, study.plate_modes, members.panel[member], place)

    def left_open(is_open: Mask, text: str) -> Findings:
        if is_open.any():
            strakes = tuple(np.unique(rows[is_open]).tolist())
            item = OpenItem(text.format(section.labels(strakes)), "strakes", strakes)
            yield LeftOpen(item, members.plating[is_open])

    yield from study.open_items
    utilisation = study.panels[members.panel]
    yield MemberResults(
        PLATES.title, Kind.BUCKLING, members, members.plating, utilisation, check_at, listed_under=rows
    )
    is_holed = members.panels.has_opening[members.panel]
    yield from left_open(is_holed, NAME + " does not cover buckling beside openings: {}.")
    # Every ship has a bilge, so an arc or a free edge is named beside the verdict if it looks sound.
    is_outside = ~study.is_plane_and_held[members.panel] & ~is_holed
    is_sound = is_outside & study.passes_annex_2()[members.panel]
    text = " does not cover the buckling of arcs and free edges, and those of {} fail UR S11A's formulas."
    yield from left_open(is_outside & ~is_sound, NAME + text)
    if is_sound.any():
        yield Exempt("Midship's reading: S11.5 has no formula for them", members.plating[is_sound])
        names = section.labels(set(rows[is_sound].tolist()), most=len(rows))
        yield NotChecked(
            f"Buckling of arcs and free edges, which S11.5 does not cover: {names}. "
            "UR S11A's formulas show no failure there"
        )


def _longitudinals(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    study, members = _study_of(girder, factors), girder.members

    def check_at(bar: int) -> Check:
        place = Place.on(girder.section, members.feet.strake[bar], members.feet.point[bar], Part.LONGITUDINAL)
        return _check(LONGITUDINALS.title, study.bar_modes, bar, place)

    yield MemberResults(
        LONGITUDINALS.title, Kind.BUCKLING, members, members.longitudinals, study.bars, check_at
    )


PLATES = Requirement(
    key="plate buckling",
    title="Plate buckling",
    clause="S11.5.5",
    kind=Kind.BUCKLING,
    members=MemberType.PLATING,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS,
    load_sets=always(None),
    evaluate=_plates,
)
LONGITUDINALS = Requirement(
    key="longitudinal buckling",
    title="Longitudinal buckling",
    clause="S11.5.5",
    kind=Kind.BUCKLING,
    members=MemberType.LONGITUDINAL,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS,
    load_sets=always(None),
    evaluate=_longitudinals,
)
