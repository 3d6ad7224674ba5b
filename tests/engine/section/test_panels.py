"""Expected values follow from the geometry."""

from hypothesis import given
from pytest import approx

from engine import discretise
from engine.section.panels import panel_layout
from tests.sections import box_girder, hulls, plain_box, with_strake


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


def test_the_layout_outlives_an_edit_of_scantlings_but_not_one_of_supports():
    def layout(**changes):
        return panel_layout(discretise(with_strake(box_girder(), 0, **changes)))

    drawn, thicker = layout(), layout(thickness=0.033)
    assert thicker.panels is drawn.panels
    assert thicker.plates[0].strake.thickness == 0.033
    assert len(layout(count=1).panels) < len(drawn.panels)
    assert any(bar.sniped for bar in layout(sniped=(1,)).longitudinals)
