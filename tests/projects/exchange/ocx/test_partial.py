"""What a cut does not hold: the other side of the ship, and holes that it cannot deduct."""

import pytest

from projects.exchange.ocx.review import review_cut
from tests.ocx_files import BOX_AREA, Writer, tag
from tests.projects.exchange.ocx.saying import said

W = Writer()
MANHOLE = tag("Hole2D", W.shape("ParametricCircle", Diameter=0.1), id="h")


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("overhang", [0, 0.9])
def test_half_a_ship_is_questioned_and_can_be_mirrored(model_of, side, overhang):
    bulkhead = W.wall("centre", (0, 0), (0, 6))
    half = model_of(W.document(*W.half_box(side, overhang), bulkhead))
    assert said(review_cut(half, 4.5, None, None), "only one side") == ()
    found = review_cut(half, 4.5, None, None, mirror=True)
    whole = review_cut(model_of(W.document(*W.box(), bulkhead)), 4.5, None, None)
    # The bulkhead takes the place of the longitudinal on the centreline.
    assert found.properties.area == pytest.approx(BOX_AREA + 6 * 0.02 - (0.3 * 0.01 + 0.1 * 0.015))
    assert found.properties.inertia == pytest.approx(whole.properties.inertia, rel=1e-4)
    assert not [remark for remark in (*found.remarks, *whole.remarks) if "one side" in remark.text]


def test_inner_structure_on_one_side_only_is_questioned(cut):
    found = cut(W.document(*W.box(), W.wall("wing", (4, 0), (4, 6))))
    assert said(found, "0.63 m to port") == () and not found.is_half  # 6 x 4 / 38


def test_holes_that_are_not_deducted_are_named(cut):
    def bar(name, y, x):
        hole = tag("CutBy", W.hole("h", (x, y, 0.15), secondary=(0, 0, 1)))
        return W.longitudinal(name, y, 0, (0, 0, 1), hole)

    bars = bar("holed here", 1, 4.52), bar("holed elsewhere", 2, 4.6)
    floor = W.wall("floor", (-3, 0), (3, 0), bars, [W.hole("h", (5.5, 0, 0))])
    found = cut(W.document(floor, catalogue=MANHOLE))
    assert said(found, "count whole") == ("holed here",)
    assert said(found, "the cut misses") == ("manhole",)


def test_particulars_that_do_not_fit_the_cut_are_questioned(model_of):
    def doubts(**sizes):
        model = model_of(W.document(W.particulars(RuleLength=100, **sizes), *W.box(48, 54)))
        return [each.text for each in review_cut(model, 50, None, None).remarks if "partial" in each.text]

    assert not doubts(MouldedBreadth=10, MouldedDepth=6, ScantlingDraught=4)
    draught, breadth = doubts(MouldedBreadth=16, ScantlingDraught=25)
    assert "draught is 25 m" in draught and "10 m wide" in breadth
