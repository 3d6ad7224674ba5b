"""The overview on the Ship page."""

import subprocess
import sys
from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from projects import Project, example_project
from tests.girders import with_condition
from tests.gui.driving import LEFT, PLAIN


def states(overview):
    return {line.reading.name: line.reading.state for line in overview.bars.lines}


def test_only_a_plain_pass_looks_like_one_and_stale_figures_are_grey(user):
    document = user.document
    overview = user.go_to("Ship").overview
    assert "screening" in overview.headline.text() and "✓" not in overview.headline.text()
    assert states(overview)["Buckling"] == "screening" and states(overview)["Ultimate"] == "pass"
    assert overview.bars.lines[0].reading.utilisation == document.verdict.fresh.governing.utilisation

    document.commit(with_condition(document.project, still_water_sagging=9000), "overload")
    for stale in (overview.verdict_card, overview.loads_card, overview.indices):
        assert stale.graphicsEffect() is not None
    assert not overview.permissible.waiting  # the strip comes first
    user.qtbot.waitUntil(lambda: document.verdict.fresh is not None, timeout=60_000)
    assert states(overview)["Ultimate"] == "fail" and overview.verdict_card.graphicsEffect() is None

    document.undo()
    document.set_value("sections.0.position", 0.1, "move the section")
    user.qtbot.waitUntil(lambda: document.verdict.fresh is not None, timeout=60_000)
    assert overview.to_do.links and "pass" not in states(overview).values()


def test_each_item_leads_to_its_page_by_mouse_and_keys(user):
    overview = user.go_to("Ship").overview
    for item, name, tab in (
        (overview.loads.lines[0], "Checks", "Permissible loads"),
        (overview.indices.lines[0], "Reliability", "This ship"),
        (overview.side_card.heading, "Loads", "Envelopes"),
        (overview.verdict_card.heading, "Checks", "Checks"),
    ):
        user.window.show_page("Ship")
        user.press(Qt.Key.Key_Return, PLAIN, on=item)
        assert user.page_in_view() == name
        page = user.window.show_page(name)
        assert page.tabText(page.currentIndex()) == tab
    user.go_to("Ship")
    user.click(next(line for line in overview.bars.lines if line.reading.name == "Ultimate"))
    assert {row.kind for row in user.window.show_page("Checks").explorer.rows} == {"ultimate"}
    user.go_to("Ship")
    user.click(overview.picture)
    assert user.page_in_view() == "Section"

    page, reached = user.go_to("Ship"), set()
    page.form.editors["name"].setFocus()
    for _ in range(80):
        QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
        reached.add(user.window.focusWidget())
    assert {
        overview.side_view,
        *overview.bars.lines,
        *overview.loads.lines,
        *overview.indices.lines,
    } <= reached


def test_the_side_view_picks_a_section(user):
    middle = example_project().sections[0]
    user.document.open(Project(sections=(middle, replace(middle, name="Aft", position=0.3))))
    overview = user.go_to("Ship").overview
    view = overview.side_view
    QTest.mouseClick(view, LEFT, pos=QPoint(round(view.x_of(0.3)), view.height() // 2))
    assert overview.picture.section.name == "Aft"
    QTest.keyClick(view, Qt.Key.Key_Right)
    assert user.document.section_index == 0
    QTest.keyClick(view, Qt.Key.Key_Return)
    assert user.page_in_view() == "Section"


def test_an_empty_project_lists_its_first_steps_and_a_rare_particular_is_marked(user):
    user.document.open(Project())
    page = user.go_to("Ship")
    assert len(page.overview.to_do.links) == 6 and page.overview.invitation.isVisible()
    link = page.overview.to_do.links[1]
    QTest.mouseClick(link, LEFT, pos=QPoint(12, 8))
    assert page.form.editors["breadth"].hasFocus()
    assert page.more_fold.mark.text() == "" and not page.more.isVisible()
    user.click(page.more_fold.heading)
    user.type(page.more.editors["frame_spacing"], "0.8")
    assert "1 changed" in page.more_fold.mark.text()


def test_the_page_does_without_the_plotting_library():
    script = "import sys, gui.window, gui.pages.ship; sys.exit('pyqtgraph' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
