"""Expected values follow from the geometry."""

from hypothesis import given
from pytest import approx

from engine import discretise
from engine.section.panels import panel_layout
from tests.sections import hulls, plain_box


@given(hull=hulls())
def test_panels_cover_the_plating_and_each_longitudinal_lies_between_two(hull):
    layout = panel_layout(discretise(hull))
    girth = sum(plate.line.length for plate in layout.plates)
    assert sum(panel.width for panel in layout.panels) == approx(girth, abs=0.01)
    assert len(layout.longitudinals) == sum(len(plate.strake.stiffeners) for plate in layout.plates)
    for bar in layout.longitudinals:
        for index in bar.panels:
            assert (bar.plate, bar.at) in [edge.foot for edge in layout.panels[index].edges]


def test_an_unstiffened_box_has_four_panels_between_corners():
    panels = panel_layout(discretise(plain_box(8, 4))).panels
    assert sorted(panel.width for panel in panels) == approx([4, 4, 8, 8])
    assert {edge.kind for panel in panels for edge in panel.edges} == {"corner"}
