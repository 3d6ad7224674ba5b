"""A figure is read back as a reader would: each point against the numbers along the axes."""

import io
import math
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pytest import approx

from projects.report.figures.axes import GRID_PEN
from projects.report.figures.rendering import FIGURE_PPI, PAGE_WIDTH, figure_bytes, figure_svg
from projects.report.figures.scales import Scale
from projects.units import LENGTH
from projects.views.blocks import SERIES_COLOURS, Axis, Chart, Drawing, Series, bar_chart
from tests.sections import box_girder

FOOT = 0.3048
STYLES = ("line", "thin", "bold", "dashed", "points", "marked", "steps", "band")


def parsed(block, system="SI"):
    return ElementTree.fromstring(figure_svg(block, system).encode())


def lines_of(svg, attribute, colour):
    paths = "".join(each.get("d") for each in svg.iterfind(f".//{{*}}path[@{attribute}='{colour}']"))
    return [np.array(line.strip("Z").split(), dtype=float).reshape(-1, 2) for line in paths.split("M")[1:]]


def numbers_along(svg, anchor):
    texts = svg.findall(f"{{*}}text[@text-anchor='{anchor}']")
    return [each for each in texts if each.text and each.text[-1].isdigit()]


def read_off(svg, points, y_as=float):
    grid = lines_of(svg, "stroke", GRID_PEN.colour)
    upright = [line[0, 0] for line in grid if line[0, 0] == line[1, 0]]
    level = [line[0, 1] for line in grid if line[0, 1] == line[1, 1]]
    x = np.polyfit(upright, [float(each.text) for each in numbers_along(svg, "middle")], 1)
    if not level:
        return np.polyval(x, points[:, 0])
    y = np.polyfit(level, [y_as(float(each.text)) for each in numbers_along(svg, "end")], 1)
    return np.column_stack([np.polyval(x, points[:, 0]), np.polyval(y, points[:, 1])])


@pytest.mark.parametrize(("system", "unit"), [("SI", 1), ("US", FOOT)])
def test_a_curve_reads_true_against_its_axes_and_breaks_at_a_missing_value(system, unit):
    series = Series("", [0, 1, 2, 3, 4], [-2, 5, math.nan, 7, 1.5])
    svg = parsed(Chart("", Axis("x", LENGTH), Axis("y", LENGTH), [series]), system)
    first, second = lines_of(svg, "stroke", series.hex_colour)
    assert unit * read_off(svg, first) == approx(np.array([(0, -2), (1, 5)]), abs=0.002)
    assert unit * read_off(svg, second) == approx(np.array([(3, 7), (4, 1.5)]), abs=0.002)


@pytest.mark.parametrize("values", [(1e-9, 3e-4, 0.5), (2e-5, 3e-5, 7e-5)])
def test_a_logarithmic_axis_reads_true_and_has_no_place_for_zero(values):
    series = Series("", [0, 1, 2, 3], [0, *values])
    svg = parsed(Chart("", Axis("x"), Axis("y", log=True), [series]))
    (line,) = lines_of(svg, "stroke", series.hex_colour)
    assert 10 ** read_off(svg, line, math.log10)[:, 1] == approx(values, rel=0.005)


def test_bars_start_at_zero_and_stand_beside_their_names():
    svg = parsed(bar_chart("", Axis("x"), [("Deck", 30), ("Keel", -12)]))
    bars = lines_of(svg, "fill", SERIES_COLOURS[0])
    names = svg.findall("{*}text[@text-anchor='end']")
    for bar, name, (text, length) in zip(bars, names, [("Deck", 30), ("Keel", -12)], strict=True):
        assert read_off(svg, bar)[:2] == approx([0, length], abs=0.01)
        assert name.text == text and bar[:, 1].min() < float(name.get("y")) < bar[:, 1].max()


@pytest.mark.parametrize(("system", "unit"), [("SI", 1), ("US", FOOT)])
def test_a_section_is_drawn_to_one_scale(system, unit):
    section = box_girder()
    svg = parsed(Drawing("", section), system)
    width, height = np.ptp(np.concatenate(lines_of(svg, "stroke-width", 1.3)), axis=0)
    first, second, *_ = numbers_along(svg, "middle")
    per_point = (float(second.text) - float(first.text)) / (float(second.get("x")) - float(first.get("x")))
    breadth = 2 * max(strake.y2 for strake in section.strakes)
    depth = max(strake.z2 for strake in section.strakes)
    assert unit * per_point * np.array([width, height]) == approx([breadth, depth], rel=0.001)


@given(st.lists(st.floats(-1e15, 1e15), max_size=4), st.booleans(), st.integers(5, 9))
def test_an_axis_has_distinct_numbers_that_say_where_they_stand(values, log, intervals):
    scale = Scale.around(values, log)
    ticks = scale.ticks(intervals)
    assert 2 <= len({tick.label for tick in ticks}) == len(ticks) <= intervals + 1
    places = scale.shares([tick.value for tick in ticks])
    assert scale.shares([float(tick.label) for tick in ticks]) == approx(places, abs=1e-3)
    assert places.min() > -1e-3 and places.max() < 1.001


@pytest.mark.parametrize("values", [[], [3.0], [0.0, 0.0], [math.nan, math.inf]])
def test_a_chart_with_nothing_to_span_is_still_drawn(values):
    series = [Series(style, values, values, style, upper=values) for style in STYLES]
    svg = figure_svg(Chart("", Axis("x"), Axis("y", log=True), series), "SI")
    assert "nan" not in svg and "inf" not in svg


def test_a_name_stays_text_in_both_formats():
    name = '<b>&amp; "$x$" #h'
    chart = Chart("", Axis("x"), Axis("y"), [Series(f"{name}\x00\ud800", [0, 1], [0, 1])])
    assert name in [each.text.strip() for each in parsed(chart).iterfind("{*}text")]
    picture = Image.open(io.BytesIO(figure_bytes(chart, "SI", "png")))
    assert picture.width == approx(PAGE_WIDTH * FIGURE_PPI, abs=1)
