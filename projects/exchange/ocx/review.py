"""A cut with its gross properties and all that should be said of it, for the window and the command."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from engine.errors import InputError, Progress, no_progress
from engine.section.compartments import compartments_of
from engine.section.elements.discretisation import discretise
from engine.section.geometry.topology import extent
from engine.section.materials import Material
from engine.section.plausibility import doubts
from engine.section.properties import SectionProperties, section_properties
from engine.ship import Ship
from projects.exchange.ocx.compartments import cargo_tanks
from projects.exchange.ocx.cutting import Cut, cut_model
from projects.exchange.ocx.model import Model
from projects.exchange.ocx.remarks import ASSUMED, WARNING, Remark, Remarks
from projects.units import AREA, INERTIA, LENGTH
from projects.views.section.spaces import unnamed_places

_PROBLEMS = {
    "gap": "Plates that nearly meet, and are not joined.",
    "overlap": "Plates that overlap, and count twice.",
    "loose": "Plating that is not joined to the rest. The model may be partial.",
    "slender": "Wide plates without longitudinals or frames count as hard corners, which overrates them.",
}


@dataclass(frozen=True)
class Review:
    """A partial model may give a section without `properties`."""

    cut: Cut
    properties: SectionProperties | None
    remarks: tuple[Remark, ...]

    def described(self, system: str) -> tuple[str, ...]:
        cut, properties = self.cut, self.properties
        lines = [f"Plates: {cut.plates}, bars: {cut.bars}, strakes: {len(cut.section.strakes)}"]
        if cut.position is not None:
            lines.append(f"Position: {cut.position:.3f} L")
        if spaces := compartments_of(cut.section.arrangement):
            lines.append(f"Spaces: {len(spaces)}, of which {sum(bool(each.names) for each in spaces)} named")
        if properties:
            for name, value, quantity in (
                ("Gross area", properties.area, AREA),
                ("Neutral axis", properties.neutral_axis, LENGTH),
                ("Moment of inertia", properties.inertia, INERTIA),
            ):
                lines.append(f"{name}: {value / quantity.scale(system):,.5g} {quantity.unit(system)}")
        return tuple(lines)


def review_cut(
    model: Model,
    x: float,
    span: float | None,
    replacement: Material | None,
    mirror: bool = False,
    progress: Progress = no_progress,
) -> Review:
    cut = cut_model(model, x, span, replacement, mirror=mirror)
    progress(0.5)
    section, remarks, properties = cut.section, Remarks(cut.remarks), None
    for warning in doubts(section):
        remarks.add(WARNING, warning)
    for warning in model.particulars.misfits(extent(section.strakes), cut.position):
        remarks.add(WARNING, warning)
    if places := unnamed_places(section):
        remarks.add(ASSUMED, "Spaces that the model does not name, by a point (y, z) in each.", *places)
    try:
        elements = discretise(section, net=False)
        for problem in elements.problems:
            if problem.kind in _PROBLEMS:
                names = (section.strakes[index].name for index in problem.strakes)
                remarks.add(WARNING, _PROBLEMS[problem.kind], *names)
            elif problem.kind != "half" or not cut.is_half:
                remarks.add(WARNING, problem.message)
        properties = section_properties(elements)
    except InputError as error:
        remarks.add(WARNING, str(error))
    return Review(cut, properties, remarks.gathered())


def ship_particulars(model: Model, cuts: Sequence[Cut]) -> dict[str, Any]:
    """The fields of a `Ship` that the file gives, with those of the cargo tanks nearest amidships."""
    values = dict(model.particulars.values)
    if cuts:
        x = min(cuts, key=lambda cut: abs(cut.section.position - 0.5)).x
        tanks: dict[str, Any] = cargo_tanks(model, x)
        with suppress(InputError):
            Ship(**tanks)  # refuses sizes that no tank has
            values |= tanks
    return values
