"""Buckling of every panel and longitudinal by UR S11.5. Stresses are those of the gross section."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.keeping import kept
from engine.loads.envelope import SIGNS
from engine.open_items import OpenItem
from engine.rules.buckling.panel_working import opening_steps
from engine.rules.buckling.scope import longitudinals_in_scope, opening_factor, plating_in_scope
from engine.rules.check import Check, Kind, Part, Place
from engine.rules.common import inputs
from engine.rules.common.elastic import ElasticFactors
from engine.rules.common.iacs import SteelFactors
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, MemberResults, Reads, Requirement, always
from engine.rules.s11 import buckling_working as steps
from engine.rules.s11.arcs import ArcsAndFreeEdges
from engine.rules.s11.critical import critical_stress
from engine.rules.s11.scantlings import Scantlings
from engine.rules.s11.scope import NAME
from engine.rules.s11.stresses import Stresses
from engine.rules.working import Working
from engine.section.compartments import sides_of
from engine.section.members import MemberType
from engine.units import Array

COLUMN_MARGIN = 1.1  # β of longitudinals (S11.5.5.1)
UNCONFIRMED = (
    "In UR S11.5, surfaces that its table of deductions does not list take the first row, a panel partly in "
    "tension takes ψ = 0, and a column the weaker of its two steels",
    "UR S11.5 has no formulas for arcs, free edges and openings. They take those of UR S11A Annex 2, with "
    "UR S11's stresses and scantlings. A sniped longitudinal is checked as if it were continuous",
)


class BucklingMode(NamedTuple):
    """One way of buckling, by member: `margin` times the stress must stay under the critical stress.

    `work` writes one member's steps up to its elastic buckling stress.
    """

    name: str
    direction: NDArray[np.str_]
    stress: Array
    elastic: Array
    yield_stress: Array
    work: Callable[[Working, int], None]
    margin: float = 1.0

    @property
    def utilisation(self) -> Array:
        return self.margin * self.stress / critical_stress(self.elastic, self.yield_stress)


def _in_compression(scantlings: Scantlings, stresses: Stresses, ends: Array) -> tuple[Array, Array]:
    """The stress and the elastic buckling stress in both directions, of plating that runs between `ends`."""
    fields, panels = scantlings.fields, scantlings.members.panels
    low, high = np.sort([stresses.compression(ends[:, each], fields.modulus) for each in (0, 1)], axis=0)
    for member in np.flatnonzero(panels.radius[scantlings.members.panel]).tolist():
        across = stresses.compression(panels.bends[scantlings.members.panel[member]], fields.modulus[member])
        high[:, member] = across.max(axis=1)
    psi = np.maximum(np.divide(low, high, out=np.ones_like(low), where=high > 0), 0.0)
    return np.maximum(high, stresses.least(scantlings.yield_stress)), fields.in_compression(psi)


def _thin_bands(scantlings: Scantlings) -> Array:
    """Each member's panel; if that is framed, only as far as it has plating that is no thicker."""
    members, panels = scantlings.members, scantlings.members.panels
    ends = panels.edges[members.panel]
    for member in np.flatnonzero(scantlings.is_framed).tolist():
        is_as_thin = scantlings.stretch_thickness <= scantlings.fields.thickness[member]
        points = panels.stretch_points[is_as_thin & (panels.stretch_panel == members.panel[member])]
        ends[member] = points[0, 0], points[-1, 1]
    return ends


def _plate_modes(scantlings: Scantlings, stresses: Stresses) -> list[BucklingMode]:
    """By member: in hogging, in sagging, and then in shear."""
    members, steel = scantlings.members, scantlings.yield_stress
    whole = _in_compression(scantlings, stresses, members.panels.edges[members.panel])
    bands = _thin_bands(scantlings)
    band = _in_compression(scantlings, stresses, bands)
    # A thin band is no worse off than the whole panel would be at its thickness.
    is_eased = band[0] / critical_stress(band[1], steel) < whole[0] / critical_stress(whole[1], steel)
    stress, elastic = np.where(is_eased, band, whole)
    openings = opening_factor(members.panels)[members.panel]

    def compression_steps(row: int, w: Working, member: int) -> None:
        panels, panel, direction = members.panels, members.panel[member], list(SIGNS)[row]
        steps.panel_scantlings(w, scantlings, member)
        ends = bands[member] if is_eased[row, member] else panels.edges[panel]
        first, second = stresses.edges(direction, ends, panels.bends[panel] if panels.radius[panel] else None)
        stresses.compression_steps(w, direction, {"1": first, "2": second}, w["E"])
        stresses.least_steps(w, steel[member])
        steps.plate_in_compression(w, np.take(scantlings.fields.frame_factor, member))

    def shear_steps(w: Working, member: int) -> None:
        steps.panel_scantlings(w, scantlings, member)
        stresses.shear_steps(w, members.panel[member])
        opening = partial(opening_steps, scantlings.section, members, members.panel[member])
        steps.plate_in_shear(w, opening if openings[member] != 1 else None)

    modes = [
        BucklingMode(
            "In compression",
            np.full(len(steel), each),
            stress[row],
            elastic[row],
            steel,
            partial(compression_steps, row),
        )
        for row, each in enumerate(SIGNS)
    ]
    in_shear = scantlings.fields.in_shear() * openings
    both, shear = np.full(len(steel), "both"), stresses.shear[members.panel]
    return [*modes, BucklingMode("In shear", both, shear, in_shear, steel / math.sqrt(3), shear_steps)]


def _longitudinal_modes(scantlings: Scantlings, stresses: Stresses) -> list[BucklingMode]:
    feet, bars = scantlings.members.feet, scantlings.bars()
    compression = stresses.compression(feet.point, bars.modulus)
    direction = np.array(list(SIGNS))[compression.argmax(axis=0)]
    steel = np.array([each.stiffener_material.yield_stress for each in scantlings.strakes])[feet.strake]
    stress = np.maximum(compression.max(axis=0), stresses.least(steel))
    by_panel = scantlings.members.least_by_panel
    plate_elastic = by_panel(scantlings.fields.in_compression(psi=1.0))[feet.panels].min(axis=1)
    weaker = np.minimum(steel, by_panel(scantlings.yield_stress)[feet.panels].min(axis=1))

    def start(w: Working, bar: int) -> None:
        steps.bar_scantlings(w, scantlings, bar)
        stresses.compression_steps(w, str(direction[bar]), {"x": ("the foot", feet.point[bar])}, w["E"])
        stresses.least_steps(w, steel[bar])
        w.clause = "S11.5.4.1"
        w.let("sigma_a", "Design compression", "max(sigma_x, sigma_min)", "MPa")

    def own_steel(w: Working, bar: int) -> None:
        source = inputs.steel(scantlings.section, feet.strake[bar], of_profile=True)
        w.given("R_eH", "Yield stress", steel[bar], "MPa", source)

    def column_steps(w: Working, bar: int) -> None:
        start(w, bar)
        w.given("R_eH", "Yield stress", weaker[bar], "MPa", "The weaker of the profile and its plating")
        steps.as_column(w)

    def torsion_steps(w: Working, bar: int) -> None:
        start(w, bar)
        own_steel(w, bar)
        steps.in_torsion(w, str(bars.kind[bar]), plate_elastic[bar])

    def web_steps(w: Working, bar: int) -> None:
        start(w, bar)
        own_steel(w, bar)
        steps.in_web(w)

    in_torsion = bars.in_torsion(stress, plate_elastic)
    return [
        BucklingMode("As a column", direction, stress, bars.as_column(), weaker, column_steps, COLUMN_MARGIN),
        BucklingMode("In torsion", direction, stress, in_torsion, steel, torsion_steps, COLUMN_MARGIN),
        BucklingMode("In its web", direction, stress, bars.in_web(), steel, web_steps),
    ]


def _worst(modes: Sequence[BucklingMode]) -> Array:
    return np.asarray(np.max([mode.utilisation for mode in modes], axis=0))


def _check(name: str, modes: Sequence[BucklingMode], stresses: Stresses, index: int, place: Place) -> Check:
    mode = max(modes, key=lambda each: each.utilisation[index])
    critical = float(critical_stress(mode.elastic[index], mode.yield_stress[index]))

    def work(w: Working) -> None:
        mode.work(w, index)
        steps.against_critical(w, mode.margin)

    return Check(
        name=name,
        direction=str(mode.direction[index]),
        condition=mode.name,
        demand=float(mode.margin * mode.stress[index]),
        capacity=critical,
        work=work,
        rule=NAME,
        clause="S11.5.5",
        kind=Kind.BUCKLING,
        basis="gross stress; capacity less the standard deduction",
        unit="MPa",
        place=place,
        position=stresses.position(str(mode.direction[index])),
    )


class _Study:
    """All modes of all members, on one reading of the unnamed spaces."""

    def __init__(self, girder: HullGirder, stresses: Stresses, *, unnamed_is_wet: bool) -> None:
        self.scantlings = scantlings = Scantlings(girder, unnamed_is_wet=unnamed_is_wet)
        self.stresses = stresses
        self.plate_modes = _plate_modes(scantlings, stresses)
        self.annex = ArcsAndFreeEdges(girder, scantlings, stresses, flat=_worst(self.plate_modes))
        self.bar_modes = _longitudinal_modes(scantlings, stresses)
        self.open_items = list(stresses.open_items)

    def failing_strakes(self) -> set[int]:
        rows = (
            self.scantlings.strake[self.annex.utilisation > 1],
            self.scantlings.members.feet.strake[_worst(self.bar_modes) > 1],
        )
        return set(np.concatenate(rows).tolist())


@kept
def _study(girder: HullGirder, factors: SteelFactors) -> _Study:
    """Unnamed spaces are first taken as tanks: a pass then settles it, and otherwise they are asked for."""
    stresses = Stresses(girder, factors)
    study = _Study(girder, stresses, unnamed_is_wet=True)
    sides = sides_of(girder.section.arrangement, girder.ship.draught)
    rows = sorted(row for row in study.failing_strakes() if not sides[row].are_known)
    if rows and not girder.on_safe_side:
        study = _Study(girder, stresses, unnamed_is_wet=False)
        text = f"Buckling of {girder.section.labels(rows)} depends on what lies on each side of the plating."
        study.open_items.append(OpenItem(text, "corrosion", tuple(rows)))
    return study


def _study_of(girder: HullGirder, factors: ElasticFactors) -> _Study:
    return _study(girder, SteelFactors(fatigue_assessed=factors.fatigue_assessed))


def _plates(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    study, members, section = _study_of(girder, factors), girder.members, girder.section
    rows = study.scantlings.strake

    def check_at(member: int) -> Check:
        place = Place.on(section, rows[member], members.point[member], Part.PANEL)
        if study.annex.governs[member]:
            return study.annex.check(PLATES.title, member, place)
        return _check(PLATES.title, study.plate_modes, study.stresses, member, place)

    yield from study.open_items
    utilisation = study.annex.utilisation.copy()
    results = MemberResults(
        PLATES.title, Kind.BUCKLING, members, members.plating, utilisation, check_at, listed_under=rows
    )
    yield from plating_in_scope(girder, results, {})


def _longitudinals(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    study, members = _study_of(girder, factors), girder.members

    def check_at(bar: int) -> Check:
        place = Place.on(girder.section, members.feet.strake[bar], members.feet.point[bar], Part.LONGITUDINAL)
        return _check(LONGITUDINALS.title, study.bar_modes, study.stresses, bar, place)

    results = MemberResults(
        LONGITUDINALS.title, Kind.BUCKLING, members, members.longitudinals, _worst(study.bar_modes), check_at
    )
    return longitudinals_in_scope(girder, results, {})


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
