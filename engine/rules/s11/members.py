"""A section's panels and longitudinals on the scantlings of UR S11.5: gross less its standard deduction."""

import math
from typing import NamedTuple

from engine.rules.s11.critical import FRAME_FACTORS, STEEP, Bar, PlateField, standard_deduction
from engine.section.panels import Longitudinal, PanelLayout, PlatePanel
from engine.section.spaces import Sides
from engine.section.strakes import Strake
from engine.units import MM

WET_SPACES = ("ballast", "cargo oil")
LEAST_THICKNESS = 0.05 * MM  # of a plate that the deduction would use up


class Field(NamedTuple):
    """Across a seam, the thinnest plate and the weakest steel stand for the whole panel."""

    plate: PlateField
    yield_stress: float
    strake: int


class Members:
    """With `unknown_is_wet`, a space without a name counts as a tank."""

    def __init__(self, layout: PanelLayout, sides: tuple[Sides, ...], *, unknown_is_wet: bool) -> None:
        self.layout = layout
        self.sides = sides
        self.wet_names = {*WET_SPACES, ""} if unknown_is_wet else set(WET_SPACES)
        self.fields = [self._field(panel) for panel in layout.panels]

    def _is_wet(self, names: tuple[str, ...]) -> bool:
        return not self.wet_names.isdisjoint(names)

    def _slope(self, plate: int, at: float) -> float:
        return math.asin(abs(math.sin(self.layout.plates[plate].line.heading(at))))

    def _thickness(self, plate: int, at: float) -> float:
        row = self.layout.plates[plate].strake_index
        gross = self.layout.plates[plate].strake.thickness
        wet_sides = sum(map(self._is_wet, self.sides[row]))
        return max(
            gross - standard_deduction(gross, wet_sides, self._slope(plate, at) > STEEP), LEAST_THICKNESS
        )

    def _field(self, panel: PlatePanel) -> Field:
        plates = [self.layout.plates[stretch.plate] for stretch in panel.stretches]
        thicknesses = [self._thickness(each.plate, (each.start + each.stop) / 2) for each in panel.stretches]
        thinnest = plates[thicknesses.index(min(thicknesses))]
        strakes = [plate.strake for plate in plates]
        field = PlateField(
            width=panel.width,
            span=max(strake.span for strake in strakes),
            thickness=min(thicknesses),
            modulus=min(strake.material.modulus for strake in strakes),
            frame_factor=min(map(_frame_factor, strakes)),
        )
        return Field(field, min(strake.material.yield_stress for strake in strakes), thinnest.strake_index)

    def bar(self, longitudinal: Longitudinal) -> Bar:
        plate = self.layout.plates[longitudinal.plate]
        strake, profile = plate.strake, plate.strake.profile
        assert profile
        sides = self.sides[plate.strake_index]
        wet_sides = 2 if self._is_wet(sides.left if strake.side == "left" else sides.right) else 0
        slope = self._slope(longitudinal.plate, longitudinal.at)
        # The web stands square to its plate, and the flange runs along it.
        web_loss = standard_deduction(profile.web_thickness, wet_sides, math.pi / 2 - slope > STEEP)
        sizes = profile.rectangles(min(web_loss, profile.web_thickness - LEAST_THICKNESS))
        if profile.flange_thickness:
            loss = standard_deduction(profile.flange_thickness, wet_sides, slope > STEEP)
            sizes = sizes._replace(flange_thickness=max(profile.flange_thickness - loss, LEAST_THICKNESS))
        beside = [self.fields[index].plate for index in longitudinal.panels]
        return Bar(
            kind=profile.kind,
            profile=sizes,
            spacing=sum(field.width for field in beside) / 2,
            thickness=sum(field.thickness for field in beside) / len(beside),
            span=strake.span,
            modulus=strake.stiffener_material.modulus,
        )


def _frame_factor(strake: Strake) -> float:
    """A transversely framed strake's profile is that of its frames, unless longitudinals use it."""
    has_frames = strake.framing == "transverse" and not strake.stiffeners
    return FRAME_FACTORS[strake.profile.kind if strake.profile and has_frames else "FB"]
