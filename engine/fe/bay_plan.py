"""What is settled before a bay is meshed: its length and frames, its compressed side, and its symmetry."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from engine.errors import require, require_choice
from engine.fe.settings import FeSettings
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.geometry.lines import Point
from engine.section.properties import section_properties
from engine.section.strakes import ROUNDING, Strake
from engine.strength.collapse import DIRECTIONS, moment_curvature
from engine.units import MM, Array

MOST_BRICKS = 250_000
MARGIN = 0.05  # of the depth: so far past the neutral axis, plating still counts as compressed
SAME_SPAN = 0.02


def require_size(bricks: float) -> None:
    require(
        bricks <= MOST_BRICKS,
        f"The model would have more than {MOST_BRICKS:,} bricks, which is the limit. "
        "Take fewer elements in a spacing, or check the spans and spacings.",
    )


class BayPlan:
    """The bay runs from x = 0 to `length`, and both ends lie midway between frames."""

    def __init__(self, elements: Elements, settings: FeSettings, direction: str, whole: bool) -> None:
        require_choice(direction, DIRECTIONS, "direction")
        self.elements = elements
        self.settings = settings
        self.direction = direction
        self.properties = section_properties(elements)
        self.smith = moment_curvature(elements, direction)
        require(
            self.smith.moment.max() > 0, "The section carries no moment, so its bending cannot be scaled."
        )
        self.stretched_side = 1 if direction == "hogging" else -1  # of z
        self.is_half = not whole and self._can_be_halved()
        self.length = self._governing_span()
        self.stations = self._stations()

    def is_compressed(self, point: Point) -> bool:
        """At the start of bending or at the Smith method's peak."""
        y = point[0] - self.smith.centroid_y
        z = point[1] - self.smith.centroid_z
        shortening = max(
            self.stretched_side * (self.smith.axis_tilt[step] * y - z) - self.smith.axis_offset[step]
            for step in (1, self.smith.peak_step)
        )
        return bool(shortening > -MARGIN * (self.properties.top - self.properties.bottom))

    @cached_property
    def _weights(self) -> Array:
        """How much each element matters in compression."""
        levers = self.stretched_side * (self.smith.centroid_z - self.elements.z)
        return self.elements.area * np.maximum(levers, 1e-9)

    def _governing_span(self) -> float:
        """That of most of the compressed longitudinals, or of the plating where there are none."""
        elements = self.elements
        weights = self._weights * np.where(elements.model == c.STIFFENER, 1, 1e-3)
        totals: dict[float, float] = {}
        for index, weight in enumerate(weights.tolist()):
            span = elements.strake(index).span
            totals[span] = totals.get(span, 0.0) + weight
        return max(totals, key=lambda span: totals[span])

    def bays(self, strake: Strake) -> int:
        """How many of the strake's own spans the model holds."""
        return max(round(self.length / strake.span), 1)

    def frames(self, strake: Strake) -> list[Fraction]:
        """As shares of the length."""
        count = self.bays(strake)
        return [Fraction(2 * frame + 1, 2 * count) for frame in range(count)]

    @cached_property
    def brick_length(self) -> float:
        """Bricks are about square in the usual compressed panel."""
        shortest = self.length / max(2, *map(self.bays, self.elements.section.strakes))
        widths = self.elements.layout[:, c.WIDTH]
        buckles = widths > 0
        if buckles.any():
            order = np.argsort(widths[buckles])
            running = np.cumsum(self._weights[buckles][order])
            shortest = min(shortest, widths[buckles][order][np.searchsorted(running, running[-1] / 2)])
        return float(shortest) / self.settings.fineness

    def _stations(self) -> list[Fraction]:
        """The bricks' ends, as shares of the length. Every frame is among them."""
        strakes = self.elements.section.strakes
        longitudinals = np.count_nonzero(self.elements.layout[:, c.SHAPE])
        fewest_across = len(strakes) / 2 + longitudinals
        require_size(fewest_across * self.length / self.brick_length)
        by_bays = {self.bays(strake): strake for strake in strakes}
        frames = {frame for strake in by_bays.values() for frame in self.frames(strake)}
        stations = [Fraction(0)]
        for aft, forward in pairwise([Fraction(0), *sorted(frames), Fraction(1)]):
            count = max(round((forward - aft) * self.length / self.brick_length), 1)
            stations += [aft + (forward - aft) * Fraction(step + 1, count) for step in range(count)]
        return stations

    def half_waves(self, strake: Strake, width: float) -> int:
        """Of a panel, over the bay: an odd number in each span, the easiest to buckle that bricks show."""
        span = self.length / self.bays(strake)
        aspect = min(span / width, span / (2 * self.brick_length))
        fewer = max(2 * math.floor((aspect - 1) / 2) + 1, 1)
        return self.bays(strake) * min((fewer, fewer + 2), key=lambda waves: waves / aspect + aspect / waves)

    def _can_be_halved(self) -> bool:
        """Symmetry would keep a plate in the centre plane from buckling, so such a section stays whole."""
        elements = self.elements
        for plate in elements.plates:
            y_min, _, y_max, _ = plate.line.bounds()
            if max(abs(y_min), abs(y_max)) <= elements.topology.tolerance:
                return False
        layout = elements.layout
        central = layout[(layout[:, c.SHAPE] != c.NO_PROFILE) & (abs(layout[:, c.FOOT_Y]) <= ROUNDING)]
        if (central[:, c.SHAPE] == c.ANGLE).any() or (abs(central[:, c.NORMAL_Y]) > 1e-9).any():
            return False
        gaps, twins = KDTree(np.column_stack([elements.y, elements.z])).query(
            np.column_stack([-elements.y, elements.z])
        )
        spans = [elements.strake(index).span for index in range(len(elements))]
        traits = np.column_stack(
            [elements.area, elements.yield_stress, spans, elements.panels[elements.panel_index]]
        )
        return bool(gaps.max() <= ROUNDING and np.allclose(traits, traits[twins], rtol=1e-3, atol=0))

    def assumptions(self) -> Iterator[str]:
        """Where the model departs from this section, or from the Smith method's view of it."""
        section = self.elements.section
        changed: Counter[tuple[float, float]] = Counter()
        for strake in section.strakes:
            modelled = self.length / self.bays(strake)
            if abs(modelled / strake.span - 1) > SAME_SPAN:
                changed[strake.span, modelled] += 1
        for (span, modelled), count in sorted(changed.items()):
            effect = "too strong" if modelled < span else "too weak"
            yield (
                f"The span of {span / MM:.0f} mm ({count} of the strakes) does not fit the bay of "
                f"{self.length / MM:.0f} mm. It is modelled as {modelled / MM:.0f} mm, which in compression "
                f"is {effect}."
            )
        if any(self.bays(strake) > 1 or strake.framing == "transverse" for strake in section.strakes):
            yield (
                "Strakes that are transversely framed or have a shorter span are held at frames of their "
                "own, evenly spaced in the bay."
            )
        if any(strake.openings for strake in section.strakes) or self.elements.omitted:
            yield "Openings and omitted elements run the whole length of the bay, and their edges are free."
        if any(strake.sniped for strake in section.strakes):
            yield "Sniped longitudinals are left out, and so is the support that they give their plating."
        if any(each.kind != "omit" for strake in section.strakes for each in strake.overrides):
            yield "Elements marked as hard corners or given their own curves are meshed as drawn."
        if any(strake.pressure for strake in section.strakes):
            yield "Lateral pressure is not applied."
        if self.is_half:
            yield (
                "The section is symmetric, so its starboard half is modelled. It collapses symmetrically, "
                "and a longitudinal on the centreline cannot trip."
            )
