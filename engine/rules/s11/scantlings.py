"""The scantlings of a section's members under UR S11.5: gross less its standard deduction."""

import math

import numpy as np

from engine.rules.hull_girder import HullGirder
from engine.rules.s11.critical import FRAME_FACTORS, STEEP, Bar, PlateField, standard_deduction
from engine.section.compartments import sides_of
from engine.section.profiles import WebAndFlange
from engine.section.strakes import Space, Strake
from engine.units import MM, Array

WET_SPACES = frozenset({Space.BALLAST, Space.CARGO_OIL})
LEAST_THICKNESS = 0.05 * MM  # of a plate that the deduction would use up


class Scantlings:
    """`fields` are by member of the plating. Across a seam, the weakest steel stands for the whole panel.

    So does the thinnest plate, unless the panel is framed: each strake of that is taken with its own.

    With `unnamed_is_wet`, a space without a name counts as a tank.
    """

    def __init__(self, girder: HullGirder, *, unnamed_is_wet: bool) -> None:
        self.section = girder.section
        self.strakes = girder.section.strakes
        self.members = girder.members
        wet = WET_SPACES | {Space.UNNAMED} if unnamed_is_wet else WET_SPACES
        sides = sides_of(girder.section.arrangement, girder.ship.draught)
        self._wet_sides = [[not wet.isdisjoint(side) for side in each] for each in sides]

        panels = self.members.panels
        rows = panels.stretch_strake
        flat_and_steep = [
            [_less_deduction(strake.thickness, sum(wet_sides), is_steep) for is_steep in (False, True)]
            for strake, wet_sides in zip(self.strakes, self._wet_sides, strict=True)
        ]
        thickness = np.array(flat_and_steep)[rows, (_slope(panels.stretch_heading) > STEEP).astype(int)]
        moduli, yields, frames = np.array(
            [
                (each.material.modulus, each.material.yield_stress, _frame_factor(each))
                for each in self.strakes
            ]
        )[rows].T
        of_member = self.members.panel
        own = self.members.strake[self.members.plating]
        self.is_framed = ((panels.width > panels.span) & (panels.radius == 0))[of_member]
        self.stretch_thickness = thickness
        self.thinnest = panels.least(thickness)
        self.strake = np.where(self.is_framed, own, panels.strake_of_least(thickness)[of_member])
        own_thickness = np.full(len(own), np.inf)
        np.minimum.at(own_thickness, self.members.stretch_members(), thickness)
        self.fields = PlateField(
            *self.members.fields(),
            thickness=np.where(self.is_framed, own_thickness, self.thinnest[of_member]),
            modulus=panels.least(moduli)[of_member],
            frame_factor=panels.least(frames)[of_member],
        )
        self.yield_stress = panels.least(yields)[of_member]

    def _profile(self, row: int, is_web_steep: bool, is_flange_steep: bool) -> WebAndFlange:
        strake, profile = self.strakes[row], self.strakes[row].profile
        assert profile
        wet_sides = 2 * self._wet_sides[row][strake.side == "right"]
        web = _less_deduction(profile.web_thickness, wet_sides, is_web_steep)
        sizes = profile.rectangles(profile.web_thickness - web)
        if not profile.flange_thickness:
            return sizes
        return sizes._replace(
            flange_thickness=_less_deduction(profile.flange_thickness, wet_sides, is_flange_steep)
        )

    def bars(self) -> Bar:
        feet = self.members.feet
        slope = _slope(feet.heading)
        # The web stands square to its plate, and the flange runs along it.
        cases = np.column_stack([feet.strake, math.pi / 2 - slope > STEEP, slope > STEEP])
        distinct, which = np.unique(cases, axis=0, return_inverse=True)
        sizes = np.array([self._profile(*each) for each in distinct.tolist()]).reshape(-1, 4)[which.ravel()]
        widths = self.members.widths_beside()
        return Bar(
            kind=np.array([each.profile.kind if each.profile else "" for each in self.strakes])[feet.strake],
            profile=tuple(sizes.T),
            spacing=widths.mean(axis=1) * np.maximum(feet.sides, 1) / 2,
            thickness=self.thinnest[feet.panels].mean(axis=1),
            span=feet.span,
            modulus=np.array([each.stiffener_material.modulus for each in self.strakes])[feet.strake],
        )


def _slope(heading: Array) -> Array:
    return np.arcsin(abs(np.sin(heading)))


def _less_deduction(gross: float, wet_sides: int, is_steep: bool) -> float:
    return max(gross - standard_deduction(gross, wet_sides, is_steep), LEAST_THICKNESS)


def _frame_factor(strake: Strake) -> float:
    """A transversely framed strake's profile is that of its frames, unless longitudinals use it."""
    has_frames = strake.framing == "transverse" and not strake.stiffeners
    return FRAME_FACTORS[strake.profile.kind if strake.profile and has_frames else "FB"]
