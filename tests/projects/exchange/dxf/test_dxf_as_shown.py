"""A drawing is read as CAD shows it. Lengths and areas are closed forms of the drawn geometry."""

import math

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Matrix44, closed_uniform_bspline
from ezdxf.xclip import XClip
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.special import ellipe

from engine import InputError
from engine.section.geometry.topology import extent
from projects import read_section, write_section
from projects.exchange.dxf.limits import require_within_limits, with_texts_joined
from projects.exchange.dxf.reading import read_drawing
from tests.sections import DATA, box_girder, plate

CASES = DATA / "cases"
FLAGS = ("--mirror", "--thickness", 10, "--steel", "A", "--span", 2400)
HALF_HULL = [(0, 0, 0), (4, 0, math.tan(math.pi / 8)), (5, 1, 0), (5, 6, 0), (0, 6, 0)]
HALF_GIRTH = 14 + math.pi / 2


@pytest.fixture
def document():
    return ezdxf.new(units=6)


@pytest.fixture
def read(document, tmp_path):
    def saved_and_read(layers=None, fmt="asc"):
        document.saveas(tmp_path / "a.dxf", fmt=fmt)
        drawing = read_drawing(tmp_path / "a.dxf")
        return drawing.read(layers or drawing.usual_layers, "m", (0, 0), plate(0, 0, 1, 0))

    return saved_and_read


def girth(drawn):
    return sum(strake.line.length for strake in drawn.strakes)


def hull_block(document):
    document.blocks.new("HULL").add_lwpolyline(HALF_HULL, "xyb")
    return document.modelspace().add_blockref("HULL", (0, 0))


@pytest.mark.parametrize(
    ("name", "area", "strakes", "words"),
    [
        ("block_on_frozen_layer", 0.3114, 4, "1 line on layers that are frozen or off ('OLD')"),
        ("clipped_block", 0.3114, 4, "1 line that a block's clipping hides"),
        ("spline_fit_polyline", 0.2786, 9, "became 8 strakes"),
        ("spline_bilge", 0.3114, 4, "became 1 strake, within 2 mm"),
        ("section_in_yz_plane", 0.3083, 4, "y across and z up. The section is 10 m wide and 6 m deep"),
        ("mm_drawing_marked_inches", 0.31142 * 25.4, 4, "in mm it would be 10 m by 6 m"),
    ],
)
@pytest.mark.filterwarnings("ignore:The section is 254 m wide")
def test_drawings_as_yards_keep_them(midship, tmp_path, name, area, strakes, words):
    said = midship("convert", CASES / f"{name}.dxf", tmp_path / "out.csv", *FLAGS)
    assert read_section(tmp_path / "out.csv").weight / 7.85 == approx(area, rel=2e-4)
    assert said["strakes"] == strakes
    assert words in " ".join(said["understood"] + said["warnings"])


def test_a_unit_that_gives_no_section_is_refused_with_one_that_does(midship, tmp_path):
    drawing = CASES / "spline_bilge.dxf"
    said = midship("convert", drawing, tmp_path / "out.csv", "--unit", "m", *FLAGS, status=2)
    assert "in mm it would be" in said["error"]


@pytest.mark.parametrize(
    ("outer", "inner", "shown"),
    [
        ("ON", "0", 1 + 2),
        ("off", "0", 2),
        ("off", "ON", 1 + 2),
        ("ON", "Off", 2),
        ("frozen", "ON", 0),
        ("ON", "Frozen", 0),
    ],
)
def test_layers_hide_nested_blocks_as_in_cad(document, read, outer, inner, shown):
    document.layers.add("OFF").off()
    document.layers.add("FROZEN").freeze()
    document.layers.get("0").freeze()  # it hides nothing inside a block
    lines = document.blocks.new("LINES")
    for length, layer in ((1, "0"), (2, "on"), (4, "oFF"), (8, "fROZEN")):
        lines.add_line((0, length), (length, length), {"layer": layer})
    document.blocks.new("OUTER").add_blockref("LINES", (0, 0), {"layer": inner})
    document.modelspace().add_blockref("OUTER", (0, 0), {"layer": outer})
    document.modelspace().add_line((0, 0), (16, 0), {"layer": "On"})
    assert girth(read()) == approx(16 + shown)
    assert girth(read(["on", "off", "frozen"])) == approx(31)


def test_a_drawing_that_shows_nothing_names_its_hidden_layers(document, read):
    hull_block(document)
    document.layers.get("0").off()
    with pytest.raises(InputError, match="frozen or off: '0'"):
        read()


def test_what_is_invisible_external_or_damaged_is_counted(document, read):
    hull_block(document)
    space = document.modelspace()
    document.blocks.get("HULL").add_line((0, 3), (5, 3), {"invisible": 1})
    space.add_blockref("HULL", (9, 0), {"invisible": 1})
    document.add_xref_def("deck.dwg", "DECK")
    space.add_blockref("DECK", (0, 0))
    space.add_blockref("GONE", (0, 0))
    document.paperspace().add_line((0, 0), (297, 0))
    for fmt in ("asc", "bin"):
        drawn = read(fmt=fmt)
        assert girth(drawn) == approx(HALF_GIRTH)
        for words in ("2 entities marked invisible", "not read: 'deck.dwg'", "1 entity with damage"):
            assert words in " ".join(drawn.notes)


def test_a_hidden_layer_in_our_own_drawing_is_not_plating(tmp_path):
    write_section(box_girder(), tmp_path / "box.dxf")
    document = ezdxf.readfile(tmp_path / "box.dxf")
    document.layers.add("OLD").freeze()
    document.modelspace().query("LINE")[0].dxf.layer = "OLD"
    document.save()
    with pytest.warns(UserWarning, match="frozen or off"):
        assert read_section(tmp_path / "box.dxf").strakes == box_girder().strakes[1:]


@pytest.mark.parametrize("state", ["on", "inverted", "off"])
def test_clipping_cuts_lines_and_arcs(document, read, state):
    insert = hull_block(document)
    insert.dxf.update({"insert": (3, 7), "rotation": 30, "xscale": -1})
    clip = XClip(insert)
    clip.set_block_clipping_path([(-1, -1), (4.5, -1), (4.5, 2), (7, 2), (7, 3), (-1, 3)])
    inside = 4 + math.pi / 6 + 1
    if state == "inverted":
        clip.invert_clipping_path([(-9, -9), (9, 9)], ignore_acad_compatibility=True)
    if state == "off":
        clip.disable_clipping()
    drawn = read()
    expected = {"on": inside, "inverted": HALF_GIRTH - inside, "off": HALF_GIRTH}
    assert girth(drawn) == approx(expected[state], abs=1e-4)
    assert [abs(strake.radius) for strake in drawn.strakes if strake.radius] == approx([1], abs=1e-3)


def test_a_rectangle_clips_a_turned_block_upright(document, read):
    document.blocks.new("BAR").add_line((0, 0), (10, 0))
    insert = document.modelspace().add_blockref("BAR", (0, 0), {"rotation": 60})
    clip = XClip(insert)
    clip.set_block_clipping_path([(-1, -1), (2, 9)])
    clip.get_spatial_filter().set_inverse_insert_matrix(Matrix44.z_rotate(math.radians(-60)))
    assert girth(read()) == approx(4)


def test_an_array_of_blocks(document, read):
    document.blocks.new("GIRDER", base_point=(1, 1)).add_line((1, 1), (1, 2))
    document.modelspace().add_blockref("GIRDER", (0, 0), {"yscale": 2}).grid((2, 3), (5, 4))
    assert {s.end for s in read().strakes} == {(y, z) for y in (0, 4, 8) for z in (2, 7)}


def test_an_unevenly_scaled_bilge_and_an_ellipse_are_the_same_curve(document, read):
    document.blocks.new("BILGE").add_arc((0, 0), 1, 270, 360)
    document.modelspace().add_blockref("BILGE", (0, 0), {"xscale": -3, "yscale": 2, "layer": "A"})
    document.modelspace().add_ellipse((0, 0), (3, 0), 2 / 3, math.pi, 1.5 * math.pi, {"layer": "B"})
    for layer in "AB":
        drawn = read([layer])
        assert len(drawn.strakes) <= 5 and extent(drawn.strakes) == approx((-3, -2, 0, 0), abs=2e-3)
        assert girth(drawn) == approx(3 * ellipe(5 / 9), rel=2e-4)


def test_a_turned_block_in_an_unevenly_scaled_one_is_sheared(document, read):
    document.blocks.new("L").add_lwpolyline([(1, 0), (0, 0), (0, 1)])
    document.blocks.new("TURNED").add_blockref("L", (0, 0), {"rotation": 45})
    document.modelspace().add_blockref("TURNED", (0, 0), {"xscale": 3})
    assert girth(read()) == approx(2 * math.sqrt(5))


def test_a_flipped_extrusion_mirrors(document, read):
    flipped = {"extrusion": (0, 0, -1)}
    document.modelspace().add_lwpolyline(HALF_HULL, "xyb", dxfattribs=flipped)
    bilge = read().strakes[1].line
    assert bilge.centre == approx((-4, 1)) and bilge.length == approx(math.pi / 2)


def test_a_curve_fit_polyline_keeps_its_arcs(document, read):
    bulge = math.tan(math.pi / 16)
    points = [(0, -2, bulge), (math.sqrt(2), -math.sqrt(2), bulge), (2, 0, 0)]
    polyline = document.modelspace().add_polyline2d(points, "xyb", dxfattribs={"flags": 2})
    polyline.vertices[1].dxf.flags = 1
    assert girth(read()) == approx(math.pi)


def test_a_periodic_spline_closes(document, read):
    """The uniform quadratic spline of a square is four parabolas, of length 1 + asinh(1) / √2 half-sides."""
    corners = [(-2, 0), (2, 0), (2, 4), (-2, 4)]
    document.modelspace().add_spline().apply_construction_tool(closed_uniform_bspline(corners, order=3))
    drawn = read()
    assert girth(drawn) == approx(8 * (1 + math.asinh(1) / math.sqrt(2)), rel=2e-4)
    assert drawn.strakes[0].start == approx(drawn.strakes[-1].end)


def test_a_spline_by_fit_points_passes_through_them(document, read):
    points = [(0, 0), (3, 0.3), (5.5, 2), (6.5, 5), (6.8, 9)]
    document.modelspace().add_spline(points)
    strakes = read().strakes
    assert len(strakes) <= 8
    assert all(min(strake.line.nearest(point)[1] for strake in strakes) <= 0.002 for point in points)


@pytest.mark.parametrize(("heading", "words"), [(0, "x across and z up"), (90, "y across"), (30, "oblique")])
def test_an_upright_section_at_any_heading(document, read, heading, words):
    upright = Matrix44.x_rotate(math.pi / 2) @ Matrix44.z_rotate(math.radians(heading))
    hull_block(document).transform(upright)
    document.modelspace().add_line((0, 0), (99, 50), {"layer": "Frame"})
    drawn = read(["0"])
    assert words in drawn.understood and "Not chosen: 'Frame'" in drawn.understood
    assert extent(drawn.strakes) == approx((0, 0, 5, 6), abs=1e-8)
    assert drawn.strakes[1].line.centre == approx((4, 1))
    with pytest.raises(InputError, match="do not lie in one plane"):
        read()


def test_lines_at_several_elevations_are_questioned(document, read):
    hull_block(document)
    document.modelspace().add_line((0, 3, 7), (5, 3, 7))
    drawn = read()
    assert girth(drawn) == approx(HALF_GIRTH + 5) and "elevations up to 7" in drawn.notes[0]


def test_too_many_entities_are_refused_before_loading():
    line = b"  0\r\nLINE\r\n  8\r\n0\r\n"
    start, end = b"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n", b"  0\r\nENDSEC\r\n  0\r\nEOF\r\n"
    require_within_limits(start + line * 50_000 + end)
    with pytest.raises(InputError, match="limit of 50,000"):
        require_within_limits(start + line * 50_001 + end)


@settings(max_examples=25, deadline=None)
@given(st.sampled_from(["clipped_block", "spline_bilge"]), st.integers(0, 2**32 - 1))
def test_a_damaged_drawing_is_read_or_refused(tmp_path_factory, name, seed):
    lines = (CASES / f"{name}.dxf").read_bytes().splitlines()
    first = lines.index(b"BLOCKS")
    random = np.random.default_rng(seed)
    for at in random.integers(first // 2, lines.index(b"OBJECTS") // 2, 4):
        lines[2 * at + 1] = random.choice([b"0", b"-1", b"nan", b"1e300", b"7", b"x"])
    path = tmp_path_factory.mktemp("dxf") / "a.dxf"
    path.write_bytes(b"\n".join(lines))
    try:
        drawing = read_drawing(path)
        drawn = drawing.read(drawing.layers, "mm", (0, 0), plate(0, 0, 1, 0))
    except InputError as error:
        assert str(error)
    else:
        assert math.isfinite(girth(drawn))


def test_a_centre_line_is_no_bulkhead(midship, tmp_path):
    flags = "--thickness", 12, "--steel", "A", "--span", 2400
    result = midship("convert", CASES / "centre_line_as_plate.dxf", tmp_path / "a.csv", *flags)
    assert read_section(tmp_path / "a.csv").weight / 7.85 == approx(50 * 0.012)
    assert "choose '0 dashed' too" in result["warnings"][0]


@pytest.mark.parametrize("how", ["own", "undefined", "by layer", "by block", "not plotted"])
def test_lines_that_are_no_plating_are_left_out_unless_chosen(document, read, how):
    document.linetypes.add("Axis", [2.0, 1.0, -0.5, 0.0, -0.5])
    document.layers.add(
        "Help", linetype="AXIS" if how == "by layer" else "Continuous", plot=how != "not plotted"
    )
    space = document.modelspace()
    space.add_lwpolyline([(-5, 0), (5, 0), (5, 6), (-5, 6)], close=True)
    if how == "by block":
        document.blocks.new("B").add_line((0, 0), (0, 6), {"linetype": "ByBlock"})
        space.add_blockref("B", (0, 0), {"layer": "Help", "linetype": "Axis"})
    else:
        linetype = {"own": "Axis", "undefined": "CENTER2"}.get(how, "ByLayer")
        space.add_line((0, 0), (0, 6), {"layer": "Help", "linetype": linetype})
    assert girth(read()) == approx(32) and "'Help'" in read().notes[-1]
    assert girth(read(["0", "Help"])) == approx(38)


@pytest.mark.parametrize(
    ("points", "layer", "words"),
    [
        ([(0, -0.5), (0, 6.5)], "0", "If it is a centre line"),
        ([(0, 0), (0, 6.5)], "0", "If it is a centre line"),
        ([(0, -0.5), (0, 3), (0, 7)], "0", "If it is a centre line"),
        ([(-6, 4), (6, 4)], "0", "or waterline"),
        ([(0, 0), (0, 6)], "Centreline", "If they are axes"),
        ([(-5, 6), (5, 6)], "0", "count twice"),
        ([(8, 0), (9, 0), (9, 1)], "0", "not joined"),
        ([(0, 0), (0, 6)], "0", ""),
        ([(3, 0), (3, 7)], "0", ""),  # a bulkhead that runs on as a coaming
    ],
)
def test_a_full_line_that_may_be_no_plating_is_questioned(document, read, points, layer, words):
    document.modelspace().add_lwpolyline([(-5, 0), (5, 0), (5, 6), (-5, 6)], close=True)
    document.modelspace().add_lwpolyline(points, dxfattribs={"layer": layer})
    warnings = read().warnings
    assert words in warnings[-1] if words else not warnings


def test_an_arc_of_no_length_is_no_circle(document, read):
    hull_block(document)
    document.modelspace().add_arc((2, 2), 1, 90, 90)
    assert girth(read()) == approx(HALF_GIRTH)


def test_lines_are_split_where_their_spaces_change(document, read):
    document.modelspace().add_lwpolyline([(-5, 0), (5, 0), (5, 6), (-5, 6)], close=True)
    document.modelspace().add_line((-5, 1), (5, 1))
    assert sorted(strake.line.length for strake in read().strakes) == approx([1, 1, 5, 5, 10, 10, 10])


@pytest.mark.parametrize("text", [b"NOTE ONE\n", b"NOTE ONE\r\nTWO\r\n\r\nTHREE"])
def test_a_line_break_in_a_text_spoils_nothing(tmp_path, text):
    content = (CASES / "text_with_line_break.dxf").read_bytes()
    (tmp_path / "broken.dxf").write_bytes(content.replace(b"NOTE ONE\n", text))
    (tmp_path / "whole.dxf").write_bytes(content.replace(b"NOTE ONE\n", b"NOTE ONE"))
    broken, whole = (read_drawing(tmp_path / f"{name}.dxf") for name in ("broken", "whole"))
    assert broken.layers == whole.layers and broken.bounds(["0"]) == whole.bounds(["0"])


def test_a_number_after_a_line_break_swallows_no_entity():
    out_of_step = b"0\nMTEXT\n1\nFRAME\n12\n71\n1\n0\nLINE\n"
    assert with_texts_joined(out_of_step) == out_of_step
