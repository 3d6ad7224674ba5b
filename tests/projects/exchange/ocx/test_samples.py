"""Exports from five programs, against values found with an independent cutter."""

import numpy as np
import pytest

from projects.exchange.ocx.places import places_in
from projects.exchange.ocx.reading import read_model
from projects.exchange.ocx.review import review_cut
from tests.ocx_files import sample
from tests.projects.exchange.ocx.saying import named, said

WALLS = [f"TR03_TC11_{program}" for program in ("ae3d", "ai3dx", "cadhu", "nast", "psav")]


def review_of(name, x):
    return review_cut(read_model(sample(name)), x, None, None)


def check(review, counts, values):
    found = review.properties
    assert (review.cut.plates, review.cut.bars) == counts
    assert (found.area, found.neutral_axis, found.inertia) == pytest.approx(values, rel=0.002)


def test_a_hold_whose_shell_surfaces_are_missing():
    model = read_model(sample("test2"))
    review = review_cut(model, 4.9, None, None)
    check(review, (29, 19), (1.3104, 3.970, 17.96))
    assert "P:P9/SHELL_P" in said(review, "surface is missing")
    assert {strake.span for strake in review.cut.section.strakes} == {0.75, 2.25}
    assert named(review.cut, "P:P2/SHELL_P")[0].framing == "transverse"
    assert places_in(model).first == 4.875


@pytest.mark.parametrize("name", ["NAPA-OCX_M8", "TR2-TC8"])
def test_a_box_with_framed_sides(name):
    review = review_of(name, 1.5)
    check(review, (4, 14), (0.22342, 2.700, 0.400))
    framings = {(strake.framing, strake.span) for strake in review.cut.section.strakes}
    assert framings == {("longitudinal", 1.2), ("transverse", 0.6)}


@pytest.mark.parametrize("name", WALLS)
def test_five_programs_give_the_same_walls(name):
    review = review_of(name, 50.6)
    check(review, (2, 0), (0.1, 0.5, 0.00833))
    walls = [(each.start, each.end, each.thickness, each.span) for each in review.cut.section.strakes]
    assert walls == [((y, 0), (y, 1), 0.05, 20) for y in (-1, 1)]


def test_three_programs_give_the_same_curved_panel():
    found = []
    for program in ("ae3d", "cadhu", "nast"):
        review = review_of(f"TR03_TC13_{program}", 1.0)  # through a hole
        strakes, values = review.cut.section.strakes, review.properties
        (bilge,) = [strake for strake in strakes if strake.radius]
        assert len(strakes) == 3 and len(bilge.openings) == 1
        whole = review_of(f"TR03_TC13_{program}", 0.3).properties
        found.append([bilge.radius, *bilge.end, bilge.y1, whole.area, whole.neutral_axis, whole.inertia])
        assert values.area < whole.area
    assert np.allclose(found, found[0], rtol=0.002)
