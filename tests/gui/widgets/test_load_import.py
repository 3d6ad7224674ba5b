import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from gui.theme import data_colour
from gui.widgets.load_import_dialog import LoadImportDialog
from gui.widgets.plot import Plot
from projects import Project
from projects.views.blocks import SERIES_COLOURS
from projects.views.blocks.text import as_text
from tests.gui.driving import pixels_of


@pytest.fixture(autouse=True)
def ship_alone(user):
    """Without a section, no collapse analysis is waited for."""
    user.document.open(Project(user.document.project.ship))


def paste(user, name, text):
    page = user.go_to("Loads")
    user.open_tab(page, "Long-term waves")
    QGuiApplication.clipboard().setText(text.replace(",", "\t"))
    user.press(Qt.Key.Key_V, on=getattr(page, name).view)
    return page, user.dialog(LoadImportDialog)


def test_an_unnamed_period_is_asked_for_and_the_table_plotted(user):
    page, dialog = paste(user, "scatter", "Hs/T,7,9,11\n2,30,25,8\n4,4,12,9\n8,0,2,4")
    assert "Which period" in dialog.verdict.text() and not dialog.accept_button.isEnabled()
    user.choose(dialog.choices["Period"], "Zero crossing")
    user.choose(dialog.choices["Period"], "Peak")
    user.wait()
    plots = [widget for widget in dialog.findings.shown if isinstance(widget, Plot)]
    assert [plot.chart.x.label for plot in plots] == ["Hs", "Tp"]
    assert pixels_of(plots[1].view, data_colour(SERIES_COLOURS[0])) > 50
    user.click(dialog.accept_button)
    waves = user.document.project.loads.waves
    assert (len(waves.scatter), waves.scatter_period) == (9, "Tp")

    page.scatter.copy_all()
    assert QGuiApplication.clipboard().text().startswith("Hs [m]\tTp [s]")
    _, dialog = paste(user, "scatter", "Hs,Tz,n\n3,8,1")
    user.click(dialog.append_button)
    assert "listed by Tz" in dialog.verdict.text() and user.document.project.loads.waves == waves
    dialog.reject()


def test_a_doubt_is_shown_before_the_import_and_stays_with_the_result(user):
    page, dialog = paste(user, "transfer", "Period [s],RAO [kNm/m]\n5,20\n12,400\n30,10")
    assert "times the rule's" in as_text(dialog.findings.blocks)
    user.click(dialog.accept_button)
    assert "times the rule's" in user.read(page.waves)
