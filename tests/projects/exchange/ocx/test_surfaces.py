"""Each curve and surface, against the closed form of its cut."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ellipe

from engine import discretise, section_properties
from projects.exchange.ocx.polylines import as_contour, crossings
from tests.ocx_files import BILGE_WEIGHTS, Writer, bilge_contour, bilge_net, bilge_point, tag
from tests.projects.exchange.ocx.saying import said
from tests.sections import DATA

W = Writer()
QUADRATIC, LINEAR = (2, [5, 5, 5, 9, 9, 9]), (1, [-3, -3, 7, 7])


def bilge_patch(fore_radius=2.0, writer=W, **more):
    points = [*bilge_net(0), *bilge_net(12, fore_radius)]
    return writer.nurbs_surface(points, BILGE_WEIGHTS * 2, LINEAR, QUADRATIC, **more)


def cylinder(axis=(1, 0, 0)):
    return tag("Cylinder3D", W.point("Origin", (0, 3, 2)), W.vector("Axis", axis), W.size("Radius", 2))


BASE = tag("BaseCurve", W.nurbs(bilge_net(0), BILGE_WEIGHTS, *QUADRATIC))
SURFACES = {
    "cylinder": cylinder(),
    "nurbs": bilge_patch(),
    "extruded": tag("ExtrudedSurface", BASE, tag("Sweep", W.vector("Vector3D", (-2, 0, 0)))),
    "swept": tag("ExtrudedSurface", BASE, tag("SweepCurve", W.line((0, 3, 0), (12, 3, 0)))),
    "by id": tag("SurfaceRef", localRef="hull"),
    "by guid": tag("SurfaceRef", localRef="gone", GUIDRef="AB-12"),
}


def shell(contour, surface, writer=W):
    known = tag("ReferenceSurfaces", bilge_patch(writer=writer, id="hull", GUIDRef="ab-12"))
    return writer.document(writer.panel("shell", [writer.plate("bilge", contour)], surface=surface), known)


def girth(cut):
    return sum(strake.line.length for strake in cut.section.strakes)


def is_exact(cut):
    return not any("blended" in remark.text for remark in cut.remarks)


@pytest.mark.parametrize("kind", SURFACES)
def test_a_bilge_is_one_arc_between_its_own_edges(cut, kind):
    found = cut(shell(bilge_contour(W, 10, 80), SURFACES[kind]))
    (strake,) = found.section.strakes
    _, y, z = bilge_point(0, 10)
    assert is_exact(found) and strake.start == pytest.approx((-y, z), abs=1e-4)
    assert (strake.radius, girth(found)) == pytest.approx((-2, 2 * math.radians(70)), rel=1e-3)


def test_nurbs_in_the_old_schema_in_millimetres(cut):
    old = Writer("2.8.2", 1000)
    found = cut(shell(bilge_contour(old), SURFACES["by id"], old))
    assert is_exact(found) and girth(found) == pytest.approx(math.pi, rel=1e-3)


CONE = tag(
    "Cone3D",
    W.point("Origin", (0, 3, 2)),
    W.point("Tip", (12, 3, 2)),
    W.size("BaseRadius", 2),
    W.size("TipRadius", 1),
)


@pytest.mark.parametrize("surface", [bilge_patch(1.0), CONE, tag("SurfaceRef", localRef="nowhere")])
def test_a_tapering_bilge_with_its_surface_or_blended(cut, surface):
    found = cut(shell(bilge_contour(W, fore_radius=1.0), surface), x=3)
    (strake,) = found.section.strakes
    assert strake.radius == pytest.approx(-1.75, rel=2e-3)
    assert is_exact(found) or said(found, "surface is missing") == ("bilge",)
    assert is_exact(found) == ("nowhere" not in surface)


@pytest.mark.parametrize("x", [0.5, 4.5, 9])
def test_a_doubly_curved_net_is_cut_in_the_circle_of_its_sphere(cut, x):
    """An eighth of a sphere of radius 10. Its pole is at the bottom, so the cut follows no row of the net."""
    quarter = [(10, 0), (10, 10), (0, 10)]
    points = [(out * a / 10, out * b / 10, 10 - down) for out, down in quarter for a, b in quarter]
    surface = W.nurbs_surface(points, np.outer(BILGE_WEIGHTS, BILGE_WEIGHTS).ravel(), QUADRATIC, QUADRATIC)
    rows = points[:3], points[::3], points[2::3]
    found = cut(shell("".join(W.nurbs(row, BILGE_WEIGHTS, *QUADRATIC) for row in rows), surface), x=x)
    (strake,) = found.section.strakes
    assert is_exact(found) and strake.radius == pytest.approx(-math.sqrt(100 - x**2), rel=1e-3)


def test_a_surface_that_misses_the_plate_is_not_believed(cut):
    assert said(cut(shell(bilge_contour(W), bilge_patch(1.0))), "does not pass") == ("bilge",)


@pytest.mark.parametrize(("low", "high"), [(-40, 230), (100, 140), (170, 300)])
def test_the_contour_says_which_way_round_a_cylinder_the_plate_goes(cut, low, high):
    found = cut(shell(bilge_contour(W, low, high), cylinder()))
    assert girth(found) == pytest.approx(2 * math.radians(high - low), rel=1e-3)


def test_a_slanting_cylinder_is_cut_in_an_ellipse(cut):
    slope = math.radians(30)
    axis, up = (
        np.array([math.cos(slope), 0, math.sin(slope)]),
        np.array([-math.sin(slope), 0, math.cos(slope)]),
    )
    directions = [-up, (-up + (0, 1, 0)) / math.sqrt(2), np.array([0, 1, 0])]
    aft, fore = ([(0, 3, 2) + 2 * each + along * axis for each in directions] for along in (0, 12))
    contour = W.arc(*aft) + W.arc(*fore) + W.line(aft[0], fore[0]) + W.line(aft[2], fore[2])
    found = cut(shell(contour, cylinder(axis)))
    assert is_exact(found)
    assert girth(found) == pytest.approx(2 / math.cos(slope) * ellipe(math.sin(slope) ** 2), rel=1e-3)


def test_a_collection_of_planes_and_nurbs_with_inner_edges(cut):
    def plane(start, end):
        return tag("Plane3D", tag("FaceBoundaryCurve", W.strip(start, end)))

    surface = tag("SurfaceCollection", plane((5, 2), (5, 6)), plane((0, 0), (3, 0)), bilge_patch())
    ends = "".join(
        W.line((x, 1, 0), (x, 3, 0))
        + W.nurbs(bilge_net(x), BILGE_WEIGHTS, *QUADRATIC)
        + W.line((x, 5, 2), (x, 5, 5))
        for x in (0, 12)
    )
    seams = [W.line((0, *point), (12, *point)) for point in ((1, 0), (5, 5), (3, 0), (5, 2))]
    for count in (2, 3, 4):
        found = cut(shell(ends + "".join(seams[:count]), surface))
        assert sorted(abs(each.radius) for each in found.section.strakes) == pytest.approx(
            [0, 0, 2], abs=0.005
        )
        assert is_exact(found) and girth(found) == pytest.approx(2 + math.pi + 3, rel=1e-3)
        assert count == 2 or said(found, "inner edges") == ("bilge",)


def test_a_scallop_parts_a_flat_plate(cut):
    outline = [(0, 0), (12, 0), (12, 1), (3, 1), (3, 1.5), (12, 1.5), (12, 4), (0, 4)]
    points = (W.point("Point3D", (x, y, 0)) for x, y in outline)
    found = cut(shell(tag("PolyLine3D", *points, isClosed="true"), ""))
    assert [(strake.y1, strake.y2) for strake in found.section.strakes] == [(-4, -1.5), (-1, 0)]
    assert found.plates == 1 and said(found, "scallop") == ("bilge",)


AXES = W.vector("MajorAxis", (1, 0, 0)) + W.vector("Normal", (0, 0, 1)) + W.point("Center", (4.2, 1, 0))
ON_CIRCLE = "".join(W.point("Point3D", point) for point in ((4.7, 1, 0), (4.2, 1.5, 0), (3.7, 1, 0)))
# Each is centred on x = 4.2, y = 1. Its width 0.3 m forward of that comes after it.
HOLES = [
    (W.shape("ParametricCircle", Diameter=1), 0.8),
    (W.shape("SymmetricalHole", Height=1.6, Width=1), 1.4),
    (W.shape("RectangularHole", Height=0.6, Width=1, FilletRadius=0), 0.6),
    (W.shape("RectangularHole", Height=0.6, Width=0.8, FilletRadius=0.25), 0.5),
    (W.shape("SuperElliptical", Height=0.5, Width=0.25), 0.4),
    (tag("Contour", W.loop((0, -0.5, 0), (0.6, 0, 0), (0, 0.5, 0))), 0.5),
    (tag("InnerContour", W.circle((4.2, 1, 0), (0, 0, 1), 1)), 0.8),
    (
        tag("InnerContour", W.circle((4.2, 1, 0), (0, 0, 1), 1).replace("Center", "Origin")),
        0.8,
    ),  # schema 2.8.1
    (tag("InnerContour", tag("CircumCircle3D", tag("Positions", ON_CIRCLE))), 0.8),
    (
        tag("InnerContour", tag("Ellipse3D", AXES, W.size("MajorDiameter", 1), W.size("MinorDiameter", 0.5))),
        0.4,
    ),
]


@pytest.mark.parametrize(("shape", "width"), HOLES, ids=range(len(HOLES)))
def test_a_hole_is_an_opening(model_of, cut, shape, width):
    is_inner = shape.startswith("<Inner")
    floor = W.wall("floor", (-5, 0), (5, 0), holes=[shape if is_inner else W.hole("h", (4.2, 1, 0))])
    text = W.document(floor, catalogue="" if is_inner else tag("Hole2D", shape, id="h"))
    (opening,) = cut(text).section.strakes[0].openings
    assert (opening.start, opening.stop) == pytest.approx((4 - width / 2, 4 + width / 2), abs=1e-3)
    assert not cut(text, x=6).section.strakes[0].openings


def test_a_hole_across_a_seam_opens_both_plates_and_a_missing_shape_is_named(cut):
    plates = [W.plate("a", W.strip((0, 0), (1, 0))), W.plate("b", W.strip((1, 0), (3, 0)))]
    panel = W.panel("floor", plates, holes=[W.hole("h", (4.5, 1, 0))])
    found = cut(W.document(panel, catalogue=tag("Hole2D", HOLES[0][0], id="h")))
    assert [(o.start, o.stop) for each in found.section.strakes for o in each.openings] == [
        (1.5, 2),
        (0, 0.5),
    ]
    assert said(cut(W.document(panel)), "shape is missing") == ("manhole",)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.randoms(use_true_random=False), st.sampled_from([-1e-5, 0, 1e-5, 0.3]))
def test_no_cut_slips_between_curves_whatever_their_order(random, x):
    corners = np.array([(-1, 0, 0), (0, 1, 0), (1, 0, 0), (0, -1, 0), (-1, 0, 0)], float)
    curves = [corners[i : i + 2] + np.array([random.uniform(-5e-5, 5e-5), 0, 0]) for i in range(4)]
    curves = [curve[:: random.choice([1, -1])] for curve in random.sample(curves, 4)]
    assert sorted(crossings(as_contour(curves), x)[:, 0]) == pytest.approx([x - 1, 1 - x], abs=1e-3)


@pytest.mark.parametrize("name", ["hole_in_ship_coordinates", "ellipse_axes"])
def test_an_opening_of_three_metres_in_a_box(cut, name):
    """The contour runs from z = 1 to 4. By the schema, the ellipse's Width of 1.5 lies along its y."""
    section = cut((DATA / "cases" / f"{name}.3docx").read_bytes(), x=4, span=2.0).section
    (opening,) = [opening for strake in section.strakes for opening in strake.openings]
    assert opening.stop - opening.start == pytest.approx(3.0, abs=1e-3)
    assert section_properties(discretise(section)).area == pytest.approx((26 + 5 - 3) * 0.012, rel=1e-3)


def test_a_hole_that_misses_its_panel_is_named(cut):
    floor = W.wall("floor", (-5, 0), (5, 0), holes=[W.hole("h", (40, 1, 0))])
    made = cut(W.document(floor, catalogue=tag("Hole2D", HOLES[0][0], id="h")))
    assert said(made, "off their panel") == ("manhole",)


def square(start, stop):
    return [(4, start, 0), (4, stop, 0), (5, stop, 0), (5, start, 0)]


@pytest.mark.parametrize(
    ("hole", "width", "words"),
    [
        (tag("InnerContour", W.lines(*square(1, 2))), 1, "closed by a straight line"),
        (tag("InnerContour", W.loop(*square(1, 2)), W.loop(*square(1.5, 3))), 2, "are openings"),
        (tag("InnerContour", 2 * W.loop(*square(1, 2))), 1, "are openings"),
        (W.hole("h", (4.5, 1, 0)).replace("Hole2DContour", "SlotContour"), 1, "are openings"),  # schema 2.8
        (W.hole("h", (4.5, 0, 0), secondary=(0, 0, 1)), 10, "edge-on"),
    ],
    ids=["open", "overlapping", "twice", "slot", "edge-on"],
)
def test_odd_holes_are_read_or_named(cut, hole, width, words):
    floor = W.wall("floor", (-5, 0), (5, 0), holes=[hole])
    made = cut(
        W.document(floor, W.wall("side", (5, 0), (5, 6)), catalogue=tag("Hole2D", HOLES[0][0], id="h"))
    )
    openings = [each.stop - each.start for strake in made.section.strakes for each in strake.openings]
    assert openings == pytest.approx([width]) and said(made, words)


def test_a_hole_that_misses_a_sloping_panel_is_named(cut):
    hopper = W.wall("hopper", (2, 0), (5, 3), holes=[W.hole("h", (4.5, 2.2, 2.8), secondary=(0, 1, 1))])
    assert said(cut(W.document(hopper, catalogue=tag("Hole2D", HOLES[0][0], id="h"))), "lie off")
