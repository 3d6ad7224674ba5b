"""Buckling of every panel and longitudinal by UR S11.5. Stresses are those of the gross section."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Check, Place, Term
from engine.rules.common.elastic import ElasticFactors
from engine.rules.common.equations import combined_loads
from engine.rules.common.open_items import strakes_in_words
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.s11.critical import critical_stress
from engine.rules.s11.members import Members
from engine.rules.s11.scope import NAME
from engine.rules.survey import Part, Survey
from engine.section.geometry.lines import Point
from engine.section.panels import Longitudinal, PanelLayout, PlatePanel, panel_layout
from engine.section.properties import reference_modulus
from engine.section.shear.flow import LooseSection, shear_flow
from engine.section.spaces import sides_of
from engine.strength.buckling import plate_buckling
from engine.strength.buckling.records import PlateLoads, Plates
from engine.units import Array

LEAST_STRESS = 30.0  # MPa, for k = 1 (S11.5.4.1)
COLUMN_MARGIN = 1.1  # β of longitudinals (S11.5.5.1)
WIDEST_FLANGE = 15  # over its thickness, as built (S11.5.2.2.3)
NOT_CHECKED: tuple[str, ...] = ()
UNCONFIRMED = (
    "In UR S11.5, surfaces that its table of deductions does not list take the first row, a panel partly in "
    "tension takes ψ = 0, and a column the weaker of its two steels",
)


class BucklingMode(NamedTuple):
    """One way of buckling: `margin` times the stress must stay under the critical stress."""

    name: str
    direction: str
    stress: float
    elastic: float
    yield_stress: float
    margin: float = 1.0

    @property
    def critical(self) -> float:
        return critical_stress(self.elastic, self.yield_stress)

    @property
    def utilisation(self) -> float:
        return self.margin * self.stress / self.critical


class _Stresses:
    """The hull girder's stresses at the panels, for the steel of the section's properties."""

    def __init__(self, girder: HullGirder, layout: PanelLayout, factors: ElasticFactors) -> None:
        elements = girder.capacity.gross_elements
        self.layout = layout
        self.factors = factors
        self.properties = girder.capacity.gross
        self.modulus = reference_modulus(elements)
        self.moments = {d: max(combined_loads(girder.loads(d).cases, {}).value, 0.0) for d in SIGNS}
        self.gaps: list[OpenItem] = []
        self.shear = np.zeros(len(layout.panels))
        try:
            self.shear = self._shear_force(girder) * self._flow_over_thickness(girder)
        except LooseSection as error:
            self.gaps.append(OpenItem(str(error), "strakes", error.rows))

    def _shear_force(self, girder: HullGirder) -> float:
        position = girder.section.position
        forces = []
        for sense in SHEAR_SIGNS:
            still_water = girder.ship_loads.permissible("seagoing", sense, position)
            self.gaps += still_water.gaps
            forces.append(still_water.value + girder.rule.wave_shear(girder.ship, sense, position))
        return max(forces)

    def _flow_over_thickness(self, girder: HullGirder) -> Array:
        """The greatest in each panel, from both ends and the middle of each of its plates."""
        rows = [
            (index, stretch.plate, stretch.start + share * (stretch.stop - stretch.start))
            for index, panel in enumerate(self.layout.panels)
            for stretch in panel.stretches
            for share in (0.001, 0.5, 0.999)
        ]
        panels, plates, distances = (np.array(column) for column in zip(*rows, strict=True))
        thickness = np.array([plate.strake.thickness for plate in self.layout.plates])[plates]
        greatest = np.zeros(len(self.layout.panels))
        flow = shear_flow(girder.capacity.gross_elements).vertical_at(plates, distances)
        np.maximum.at(greatest, panels, flow / thickness)
        return greatest

    def compression(self, point: Point, direction: str, modulus: float) -> float:
        """The greater of the rule's stress and that about the axis of a lopsided section."""
        p = self.properties
        tilt = p.product_of_inertia / p.horizontal_inertia
        height = point[1] - p.neutral_axis
        tilted = (height - tilt * (point[0] - p.centroid_y)) / (1 - tilt * p.product_of_inertia / p.inertia)
        per_height = -SIGNS[direction] * self.moments[direction] / p.inertia * modulus / self.modulus
        return max(per_height * height, per_height * tilted)

    def least(self, yield_stress: float) -> float:
        return LEAST_STRESS / self.factors.material_factor(yield_stress)


def _plate_modes(members: Members, stresses: _Stresses, index: int) -> list[BucklingMode]:
    """In hogging, in sagging, and then in shear."""
    plate, yield_stress, _ = members.fields[index]
    modes = []
    for direction in SIGNS:
        edges = members.layout.panels[index].edges
        low, high = sorted(stresses.compression(edge.point, direction, plate.modulus) for edge in edges)
        psi = max(low / high, 0.0) if high > 0 else 1.0
        stress = max(high, stresses.least(yield_stress))
        modes.append(
            BucklingMode("in compression", direction, stress, plate.in_compression(psi), yield_stress)
        )
    shear = float(stresses.shear[index])
    return [*modes, BucklingMode("in shear", "both", shear, plate.in_shear(), yield_stress / math.sqrt(3))]


def _longitudinal_mode(members: Members, stresses: _Stresses, longitudinal: Longitudinal) -> BucklingMode:
    plate = members.layout.plates[longitudinal.plate]
    bar = members.bar(longitudinal)
    foot = plate.line.point(longitudinal.at)
    direction = max(SIGNS, key=lambda each: stresses.compression(foot, each, bar.modulus))
    steel = plate.strake.stiffener_material.yield_stress
    stress = max(stresses.compression(foot, direction, bar.modulus), stresses.least(steel))
    beside = [members.fields[index] for index in longitudinal.panels]
    plate_elastic = min(field.plate.in_compression(psi=1.0) for field in beside)
    weaker = min(steel, *(field.yield_stress for field in beside))
    modes = (
        BucklingMode("as a column", direction, stress, bar.as_column(), weaker, COLUMN_MARGIN),
        BucklingMode(
            "in torsion", direction, stress, bar.in_torsion(stress, plate_elastic), steel, COLUMN_MARGIN
        ),
        BucklingMode("in its web", direction, stress, bar.in_web(), steel),
    )
    return max(modes, key=lambda mode: mode.utilisation)


def _check(girder: HullGirder, name: str, mode: BucklingMode, place: Place) -> Check:
    symbol = "τ" if mode.name == "in shear" else "σ"
    terms = {
        "β": Term(mode.margin),
        f"{symbol}_a": Term(mode.stress, "MPa"),
        f"{symbol}_E": Term(mode.elastic, "MPa"),
    }
    critical = f"{symbol}_E"
    if mode.critical < mode.elastic:
        critical = f"{symbol}_F · (1 - {{{symbol}_F}}/{{4 · {symbol}_E}})"
        terms[f"{symbol}_F"] = Term(mode.yield_stress, "MPa")
    return Check(
        name=name,
        direction=mode.direction,
        condition=mode.name.capitalize(),
        demand=mode.margin * mode.stress,
        capacity=mode.critical,
        formula=f"β · {symbol}_a ≤ {critical}",
        terms=terms,
        rule=NAME,
        clause="S11.5.5",
        kind="buckling",
        basis="gross stress; capacity less the standard deduction",
        unit="MPa",
        place=place,
        location=place.describe(girder.section),
    )


def _is_covered(layout: PanelLayout, panel: PlatePanel) -> bool:
    is_curved = any(layout.plates[stretch.plate].line.radius for stretch in panel.stretches)
    return not is_curved and not _has_free_edge(panel) and not _has_opening(layout, panel)


def _has_free_edge(panel: PlatePanel) -> bool:
    return any(edge.kind == "free" for edge in panel.edges)


def _has_opening(layout: PanelLayout, panel: PlatePanel) -> bool:
    return any(
        opening.start < max(stretch.start, stretch.stop) and opening.stop > min(stretch.start, stretch.stop)
        for stretch in panel.stretches
        for opening in layout.plates[stretch.plate].strake.openings
    )


def _survey(
    girder: HullGirder,
    layout: PanelLayout,
    name: str,
    parts: Sequence[Part],
    modes: Sequence[BucklingMode | None],
) -> Survey:
    def check_at(index: int) -> Check:
        mode = modes[index]
        assert mode
        return _check(girder, name, mode, _place(layout, parts[index]))

    utilisation = np.array([mode.utilisation if mode else np.nan for mode in modes])
    return Survey(name, "buckling", layout.plates, parts, utilisation, check_at)


def _place(layout: PanelLayout, part: Part) -> Place:
    if part.foot:
        return Place(part.strake, *layout.plates[part.foot[0]].line.point(part.foot[1]), "longitudinal")
    widest = max(part.stretches, key=lambda stretch: stretch.length)
    return Place(
        part.strake, *layout.plates[widest.plate].line.point((widest.start + widest.stop) / 2), "panel"
    )


def _surveys(girder: HullGirder, members: Members, stresses: _Stresses) -> tuple[Survey, Survey]:
    layout = members.layout
    panels = [
        Part(field.strake, panel.stretches)
        for field, panel in zip(members.fields, layout.panels, strict=True)
    ]
    panel_modes: list[BucklingMode | None] = []
    for index, panel in enumerate(layout.panels):
        modes = _plate_modes(members, stresses, index) if _is_covered(layout, panel) else []
        panel_modes.append(max(modes, key=lambda mode: mode.utilisation, default=None))
    # A sniped longitudinal carries none of the hull girder's stress.
    bars = [each for each in layout.longitudinals if each.panels and not each.sniped]
    feet = [Part(layout.plates[each.plate].strake_index, foot=(each.plate, each.at)) for each in bars]
    bar_modes = [_longitudinal_mode(members, stresses, each) for each in bars]
    return (
        _survey(girder, layout, "Plate buckling", panels, panel_modes),
        _survey(girder, layout, "Longitudinal buckling", feet, bar_modes),
    )


def _fails_by_annex_2(members: Members, stresses: _Stresses, index: int) -> bool:
    """UR S11A's formulas for arcs and free edges, on this rule's stresses and scantlings."""
    panel = members.layout.panels[index]
    plate, yield_stress, _ = members.fields[index]
    radii = [abs(members.layout.plates[stretch.plate].line.radius) for stretch in panel.stretches]
    is_free = _has_free_edge(panel)
    plates = Plates(
        width=np.array([plate.width]),
        span=np.array([plate.span]),
        thickness=np.array([plate.thickness]),
        yield_stress=np.array([yield_stress]),
        modulus=np.array([plate.modulus]),
        free_edge=is_free,
        radius=max(radii) if all(radii) else 0.0,
        bilge=panel.kind == "bilge",
    )
    first, second = (
        np.array([[stresses.compression(edge.point, direction, plate.modulus)] for direction in SIGNS])
        for edge in sorted(panel.edges, key=lambda edge: edge.kind == "free")
    )
    loads = PlateLoads(first, second, shear=np.full((len(SIGNS), 1), stresses.shear[index]))
    is_loose = all(edge.kind == "free" for edge in panel.edges)
    return is_loose or not (plate_buckling(plates, loads, "S11A").utilisation <= 1).all()


def _uncovered(girder: HullGirder, members: Members, stresses: _Stresses) -> Iterator[OpenItem | NotChecked]:
    """Every ship has a bilge, so an arc or a free edge is named beside the verdict if it looks sound."""
    layout = members.layout
    holed: set[int] = set()
    doubtful: set[int] = set()
    sound: set[int] = set()
    for index, panel in enumerate(layout.panels):
        row = members.fields[index].strake
        if _has_opening(layout, panel):
            holed.add(row)
        elif not _is_covered(layout, panel):
            (doubtful if _fails_by_annex_2(members, stresses, index) else sound).add(row)
    section = girder.section
    if holed:
        text = f"{NAME} does not cover buckling beside openings: {strakes_in_words(section, holed)}."
        yield OpenItem(text, "strakes", tuple(sorted(holed)))
    if doubtful:
        text = (
            f"{NAME} does not cover the buckling of arcs and free edges, and by UR S11A's formulas those of "
            f"{strakes_in_words(section, doubtful)} do not pass."
        )
        yield OpenItem(text, "strakes", tuple(sorted(doubtful)))
    if sound:
        names = ", ".join(section.label(row) for row in sorted(sound))
        yield NotChecked(
            f"Buckling of arcs and free edges, which S11.5 does not cover: {names}. "
            "UR S11A's formulas show no failure there"
        )


def _flange_checks(girder: HullGirder) -> Iterator[Check]:
    for row, strake in enumerate(girder.section.strakes):
        if not (strake.stiffeners and strake.profile and strake.profile.flange_width):
            continue
        outstand = strake.profile.flange_width / (2 if strake.profile.kind == "T" else 1)
        place = Place(row, *strake.line.point(strake.stiffeners[0]), "longitudinal")
        yield Check(
            name="Flange proportions",
            direction="both",
            condition="",
            demand=round(outstand / strake.profile.flange_thickness, 9),
            capacity=WIDEST_FLANGE,
            formula=f"{{b_f}}/{{t_f}} ≤ {WIDEST_FLANGE}",
            terms={"b_f": Term(outstand, "mm"), "t_f": Term(strake.profile.flange_thickness, "mm")},
            rule=NAME,
            clause="S11.5.2.2.3",
            kind="slenderness",
            basis="as built; half the width of a tee",
            unit="",
            place=place,
            location=place.describe(girder.section),
        )


def buckling_checks(girder: HullGirder, factors: ElasticFactors) -> Findings:
    """Unnamed spaces are first taken as tanks: a pass then settles it, and otherwise they are asked for."""
    layout = panel_layout(girder.capacity.gross_elements)
    sides = sides_of(girder.section, girder.ship.draught)
    stresses = _Stresses(girder, layout, factors)
    yield from stresses.gaps
    members = Members(layout, sides, unknown_is_wet=True)
    surveys = _surveys(girder, members, stresses)
    unknown = {row for row, each in enumerate(sides) if not each.are_known}
    failing = {
        part.strake
        for each in surveys
        for part, used in zip(each.parts, each.utilisation, strict=True)
        if used > 1
    }
    if rows := sorted(unknown & failing):
        strakes = strakes_in_words(girder.section, rows)
        text = f"Buckling of {strakes} depends on what lies on each side of the plating."
        yield OpenItem(text, "corrosion", tuple(rows))
        members = Members(layout, sides, unknown_is_wet=False)
        surveys = _surveys(girder, members, stresses)
    for survey in surveys:
        yield survey
        yield from survey.by_strake()
    yield from _uncovered(girder, members, stresses)
    yield from _flange_checks(girder)
