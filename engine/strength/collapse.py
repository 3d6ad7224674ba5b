"""Moment against curvature by progressive collapse (the Smith method)."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from engine.errors import require, require_between, require_choice
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.strength.collapse_codes import CENTRE_Y, CENTRE_Z, CURVATURE, MOMENT
from engine.strength.curves import YIELD, PanelStrengths, curve_recipe, curve_tables
from engine.units import Array, Curvature, Degrees, Indices, Metres, Moment

DIRECTIONS = {"hogging": 0.0, "sagging": 180.0}
AXES = ("free", "level")
PEAK_SEARCH_STEPS = 30
_STATUS = {
    c.PEAK: "converged",
    c.PLATEAU: "converged",
    c.NO_PEAK: "no peak",
    c.NO_EQUILIBRIUM: "no equilibrium",
}
STEPS_AT_ONCE = 32


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """A collapse curve with its refined peak among the points. Without a peak, `ultimate` is None.

    Curvature and moment are magnitudes in the direction `angle`. The neutral axis lies
    `axis_offset` from the elastic centroid towards the compressed side, with slope `axis_tilt`.
    `residual` is the net force over the squash load.
    """

    angle: Degrees
    status: str
    ultimate: Moment | None
    ultimate_curvature: Curvature | None
    curvature: Annotated[Array, "1/m"]
    moment: Annotated[Array, "MNm"]
    axis_offset: Annotated[Array, "m"]
    axis_tilt: Array
    residual: Array
    centroid_y: Metres
    centroid_z: Metres

    @property
    def peak_step(self) -> int:
        return int(self.moment.argmax())

    @property
    def axis_points(self) -> tuple[Array, Array]:
        """The y and z of a point on the neutral axis at each step."""
        angle = math.radians(self.angle)
        offset = self.axis_offset
        return self.centroid_y - offset * math.sin(angle), self.centroid_z - offset * math.cos(angle)

    @property
    def neutral_axis(self) -> Array:
        """The height of the neutral axis above the baseline, at the centroid."""
        return self.axis_points[1]

    @property
    def axis_angle(self) -> Array:
        """The neutral axis's angle from the y axis, anticlockwise, in degrees."""
        return (90 - self.angle - np.degrees(np.arctan(-self.axis_tilt))) % 180 - 90

    def strain_ratios(self, elements: Elements, step: int | slice = slice(None)) -> Array:
        """Shortening over yield strain of each element, at one step or (in rows) at several."""
        sin, cos = math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
        y, z = elements.y - self.centroid_y, elements.z - self.centroid_z
        curvature, tilt, offset = (
            np.asarray(values[step])[..., None]
            for values in (self.curvature, self.axis_tilt, self.axis_offset)
        )
        return curvature * (tilt * (y * cos - z * sin) - (y * sin + z * cos) - offset) / elements.yield_strain


@dataclass(frozen=True, eq=False)
class FailureOrder:
    """The elements that fail along a curve, earliest first, with the step and the mode of each."""

    element: Indices
    step: Indices
    mode: Indices
    stretched: Indices

    def first_to_buckle(self, elements: Elements) -> int:
        """The element that fails first in compression, a stiffener if any does."""
        shortened = self.element[self.stretched == 0]
        return int([*shortened[elements.model[shortened] == c.STIFFENER][:1], *shortened[:1], 0][0])


def direction_angle(direction: str | float) -> float:
    if isinstance(direction, str):
        require_choice(direction.lower(), DIRECTIONS, "direction")
        return DIRECTIONS[direction.lower()]
    require(math.isfinite(direction), "The angle must be a finite number of degrees.", "angle")
    return float(direction) % 360


def moment_curvature(
    elements: Elements,
    direction: str | float,
    steps: int = 300,
    *,
    axis: str = "free",
    max_curvature: float | None = None,
    curves: str = "rule",
) -> MomentCurvature:
    """Bend a section to collapse: "hogging", "sagging", or the applied moment's angle in degrees.

    0 is hogging, 90 stretches the starboard side, 180 is sagging. A "free" axis turns until the
    moment points the way it is applied; a "level" one stays square to it. The steps reach three
    times the first-yield curvature, and go on if no peak has come, unless `max_curvature` ends them.
    """
    from engine.strength.bending_kernel import bend, room_for

    require(isinstance(elements, Elements), "Divide the section first: pass discretise(section).")
    angle = direction_angle(direction)
    require_choice(axis, AXES, "axis")
    require_between(steps, 10, 100_000, "number_of_steps")
    require_between(max_curvature, 1e-12, 1e3, "greatest_curvature", "1/m")
    room = room_for(len(elements), int(steps))
    bending = math.radians(angle), axis == "free", float(max_curvature or 0.0), False
    ending, last, peak = bend(
        elements.fibres, elements.panel_index, curve_tables(elements, curves), bending, room
    )
    rows, sums, *_ = room
    curve = rows[: last + 1]
    require(ending != c.NO_DEPTH, "The section has no depth in this direction, so it carries no moment.")
    place = int(curve[:, CURVATURE].searchsorted(peak[CURVATURE]))
    if place == len(curve) or curve[place, CURVATURE] != peak[CURVATURE]:
        curve = np.concatenate([curve[:place], [peak], curve[place:]])
    valid = _STATUS[ending] == "converged"
    ultimate, at = (float(peak[MOMENT]), float(peak[CURVATURE])) if valid else (None, None)
    curvature, moment, offset, tilt, residual = curve.T
    return MomentCurvature(
        angle,
        _STATUS[ending],
        ultimate,
        at,
        curvature,
        moment,
        offset,
        tilt,
        residual,
        float(sums[CENTRE_Y]),
        float(sums[CENTRE_Z]),
    )


def ultimate_moments(
    elements: Elements, direction: str | float, scantlings: Array, *, axis: str = "free", curves: str = "rule"
) -> Array:
    """The ultimate moment for each of a stack of scantling tables; NaN where there is no peak."""
    from engine.strength.samples_kernel import peak_moments

    return peak_moments(
        elements.layout,
        elements.pieces,
        np.ascontiguousarray(scantlings),
        curve_recipe(elements, curves),
        bending=(math.radians(direction_angle(direction)), axis == "free", 0.0, True),
        steps=PEAK_SEARCH_STEPS,
    )


def ultimate_moment(elements: Elements, direction: str | float, *, axis: str = "free") -> float:
    """The peak alone, for searches that need many."""
    moment = float(ultimate_moments(elements, direction, elements.scantlings[None], axis=axis)[0])
    require(math.isfinite(moment), "The collapse analysis found no peak for this section.")
    return moment


def failure_order(elements: Elements, curve: MomentCurvature, strengths: PanelStrengths) -> FailureOrder:
    """An element fails when it passes the peak of its curve, or yields in tension."""
    first_step = np.full(len(strengths.strain), -1)
    ratio_then, utilisation_then = np.zeros((2, len(first_step)))
    # A few steps at a time, or the largest section would take hundreds of megabytes.
    for start in range(0, len(curve.moment), STEPS_AT_ONCE):
        ratios = curve.strain_ratios(elements, slice(start, start + STEPS_AT_ONCE))
        # The refined peak sits a hair to either side of the failure that causes it.
        utilisation = np.maximum(ratios / strengths.strain, -ratios) * (1 + 1e-4)
        new = np.flatnonzero((first_step < 0) & (utilisation.max(axis=0) >= 1))
        row = (utilisation[:, new] >= 1).argmax(axis=0)
        first_step[new] = start + row
        ratio_then[new], utilisation_then[new] = ratios[row, new], utilisation[row, new]
    failed = np.flatnonzero(first_step >= 0)
    failed = failed[np.lexsort((-utilisation_then[failed].round(9), first_step[failed]))]
    step = first_step[failed]
    stretched = ratio_then[failed] < 0
    return FailureOrder(
        failed, step, np.where(stretched, YIELD, strengths.mode[failed]), stretched.astype(np.int64)
    )
