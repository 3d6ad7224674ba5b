import math

import pytest
from pytest import approx

from engine import discretise
from engine.section.shear.flow import shear_flow
from projects import Project, save_project
from projects.report.figures.rendering import figure_bytes
from projects.tasks.shear import shear_task
from projects.views.blocks import Drawing, adverse_notes
from projects.views.section.drawing import RAMP
from projects.views.section.shear import _spans, flow_diagram, shear_blocks
from tests.sections import BOX_GIRDER, box_girder, plate
from tests.walls import box, open_box


def shear_of(hull):
    return shear_task(Project(sections=(hull,)), hull).run()


def test_segments_too_short_to_see_share_a_strip_and_none_is_lost():
    solved = shear_flow(discretise(box_girder()))
    for shortest, is_merged in ((0.01, False), (2.0, True)):
        spans = _spans(solved, shortest)
        assert sum(length for _, length in spans) == approx(solved.walls.length.sum())
        assert (len(spans) < len(solved.walls.length)) == is_merged


def test_the_strength_command_gives_the_shear_properties(midship):
    """The values are those of the validation case."""
    expected = {
        "centre_y_m": 0,
        "centre_z_m": 2.672,
        "area_vertical_m2": 0.1167,
        "area_horizontal_m2": 0.1772,
        "torsion_constant_m4": 4.506,
        "greatest_stress_MPa_per_MN": 7.243,
    }
    assert midship("strength", BOX_GIRDER)["shear"] == approx(expected, rel=1e-3, abs=1e-9)


def test_a_section_in_pieces_keeps_its_bending_results(midship, tmp_path):
    save_project(Project(sections=(box(plate(-1, 2, 1, 2, name="Platform")),)), tmp_path / "loose.h5")
    result = midship("strength", tmp_path / "loose.h5")
    assert result["shear"] is None
    assert any("no shear flow" in text and "row 5 (Platform)" in text for text in result["warnings"])
    assert result["sagging"]["ultimate_MNm"] > 0


def test_the_diagram_shows_direction_peak_and_shear_centre():
    shear = shear_of(box())
    diagram = flow_diagram(shear, shear.net, "vertical", "SI")
    on_sides = [math.sin(arrow.heading) for arrow in diagram.arrows if abs(arrow.point[0]) == 4]
    assert len(on_sides) > 4 and on_sides == approx([1] * len(on_sides))
    assert diagram.ramp_top == approx(15 / 112 / 0.01)
    assert RAMP[-1].lower() in {strip.colour for strip in diagram.strips}
    # 1000 long tons are 9.964 MN, and 1 ksi is 6.895 MPa.
    in_us_units = flow_diagram(shear, shear.net, "vertical", "US").ramp_top
    assert in_us_units == approx(diagram.ramp_top * 9.964 / 6.895, rel=1e-4)
    channel = shear_of(open_box())
    assert flow_diagram(channel, channel.net, "horizontal", "SI").bounds[1] < -1.5


@pytest.mark.parametrize("system", ["SI", "US"])
def test_the_report_draws_both_flows(system):
    drawings = [block for block in shear_blocks(shear_of(box()), system) if isinstance(block, Drawing)]
    assert len(drawings) == 2
    for drawing in drawings:
        assert RAMP[-1].lower().encode() in figure_bytes(drawing, system, "svg", 3.35)


def test_the_report_warns_of_loose_strakes():
    (warning,) = adverse_notes(shear_blocks(shear_of(box(plate(-1, 2, 1, 2, name="Platform"))), "SI"))
    assert "row 5 (Platform)" in warning.text
