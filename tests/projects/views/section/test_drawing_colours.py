from itertools import pairwise

import numpy as np
import pytest

from projects.units import NUMBER, SIZE
from projects.views.section.drawing import MOST_STEPS, RAMP, ColourBar, scaled_colours, stepped_colours


def lightness(colour):
    """CIE L* of an sRGB colour."""
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    return 116 * np.cbrt(linear @ (0.2126, 0.7152, 0.0722)) - 16


@pytest.mark.parametrize("count", range(2, MOST_STEPS + 1))
def test_neighbouring_thicknesses_differ_in_lightness_so_need_no_colour_vision(count):
    colours, legend = stepped_colours([0.010 + 0.0005 * step for step in range(count)], SIZE, "SI")
    assert len(set(colours)) == len(legend) == count
    assert min(abs(a - b) for a, b in pairwise(map(lightness, colours))) > 15


def test_a_continuous_value_is_coloured_in_proportion_under_a_bar():
    colours, legend = scaled_colours([0, 0.01, 10], NUMBER, "SI")
    assert colours == [RAMP[0].lower(), RAMP[0].lower(), RAMP[-1].lower()]
    assert isinstance(legend, ColourBar)
    assert [float(text) for _, text in legend] == [0, 2, 4, 6, 8, 10]
    assert not isinstance(scaled_colours([3, 3], NUMBER, "SI")[1], ColourBar)
