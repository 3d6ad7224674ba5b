"""The Shear tab, on the box girder of the validation cases."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from projects.views.blocks import SERIES_COLOURS
from projects.views.section.drawing import RAMP
from tests.gui.driving import LEFT, pixels_of
from tests.sections import BOX_GIRDER, plate


def test_reading_the_flow_and_finding_a_loose_strake(user):
    user.will_pick(BOX_GIRDER)
    user.press(Qt.Key.Key_O)
    user.wait()
    view = user.open_tab(user.go_to("Strength"), "Shear")
    assert "stress 7.243 MPa per MN" in view.readout.text()
    assert pixels_of(view.canvas, RAMP[-1]) > 1000
    assert view.canvas.diagram.centre == approx((0, 2.672), abs=1e-3)

    user.choose(view.force, "Horizontal")
    user.click_at(view.canvas, (2, 0))
    assert view.readout.text().startswith("Bottom at y ")
    assert float(view.readout.text().split("flow ")[1].split()[0]) == approx(73.02, rel=0.01)

    user.choose(view.force, "Vertical")
    net_peak = view.canvas.diagram.ramp_top
    user.choose(view.scantlings, "Gross")
    assert view.canvas.diagram.ramp_top < net_peak
    table = view.stresses.view
    second = table.model().index(1, 1)
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(second).center())
    assert view.readout.text().startswith(f"{second.data().strip()} at y ")

    user.document.set_strakes((*user.document.strakes, plate(-2, 3, 2, 3, name="Platform")), "add a strake")
    user.wait()
    assert view.problem.isVisible() and "(Platform)" in view.problem.text()
    assert not view.properties.isVisible() and view.canvas.diagram is None
    assert pixels_of(view.canvas, SERIES_COLOURS[1]) > 200

    user.press(Qt.Key.Key_Z)
    user.wait()
    assert not view.problem.isVisible() and view.properties.isVisible()
