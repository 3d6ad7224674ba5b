"""Colours for a section's elements: by kind, by panel strength, and along a collapse curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.strength.curves import MODES, YIELD, element_stresses
from projects.tasks.strength import Strength
from projects.units import NUMBER
from projects.views.blocks import GREY, SERIES_COLOURS
from projects.views.section.drawing import DIVERGING, ColourBar, ramp_colour, scaled_colours

_KIND_COLOURS = {"stiffener": 0, "hard corner": 1, "plate": 2, "own curve": 3}
_STRESS_STEPS = [ramp_colour(step / 32, DIVERGING) for step in range(33)]


class ElementColouring(NamedTuple):
    colours: Sequence[str]
    title: str
    legend: Sequence[tuple[str, str]]


def _by_category(names: list[str], palette: dict[str, int], title: str) -> ElementColouring:
    legend = [(SERIES_COLOURS[colour], name) for name, colour in palette.items() if name in names]
    return ElementColouring([SERIES_COLOURS[palette[name]] for name in names], title, legend)


def by_kind(strength: Strength) -> ElementColouring:
    elements = strength.elements
    return _by_category([elements.kind(index) for index in range(len(elements))], _KIND_COLOURS, "Element")


def by_panel_strength(strength: Strength) -> ElementColouring:
    colours, legend = scaled_colours(strength.panels.stress, NUMBER, "SI")
    return ElementColouring(colours, "Peak stress / yield", legend)


def by_stress(strength: Strength, direction: str, step: int) -> ElementColouring:
    elements = strength.elements
    stress = element_stresses(elements, strength.record.curve(direction).strain_ratios(elements, step))
    legend = ColourBar(zip(DIVERGING, ("1 tension", "0.5", "0", "0.5", "1 compression"), strict=True))
    return ElementColouring(
        [_STRESS_STEPS[i] for i in np.rint(16 * (stress + 1)).astype(int)], "Stress / yield", legend
    )


def by_failure_mode(strength: Strength, direction: str, step: int) -> ElementColouring:
    order, names = strength.failures[direction], ["intact"] * len(strength.elements)
    for element, failed_at, mode, stretched in zip(
        order.element, order.step, order.mode, order.stretched, strict=True
    ):
        if failed_at <= step:
            names[element] = "yield in tension" if stretched else MODES[mode]
    modes = {name: 6 if mode == YIELD else mode for mode, name in enumerate(MODES)}
    return _by_category(names, {"intact": GREY, "yield in tension": 0, **modes}, "Failure")
