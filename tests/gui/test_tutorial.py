"""The tutorial, step by step by mouse and keys. The window must show the figures that its text quotes."""

from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gui.new_project import NewProjectDialog
from gui.pages.section.dialogs import TemplateDialog
from projects.store.project_file import load_project
from tests.gui.driving import LEFT

TUTORIAL = " ".join((Path(__file__).parents[2] / "docs" / "tutorial.md").read_text("utf-8").split())
PARTICULARS = {
    "length": "200",
    "breadth": "32",
    "depth": "18",
    "draught": "12.5",
    "block_coefficient": "0.85",
}


def quoted(text):
    assert text in TUTORIAL
    return text


def strip(user, tile):
    user.wait()
    return user.window.strip.tiles[tile].figure.text()


def figures(lines):
    return {line.reading.name: line.reading.figure for line in lines.lines}


def deck_of(user):
    return next(strake for strake in user.document.strakes if strake.name == "Deck")


def start_from_a_template(user):
    user.press(Qt.Key.Key_N)
    dialog = user.dialog(NewProjectDialog)
    user.choose(dialog.form.editors["kind"], quoted("Bulk carrier"))
    user.choose(dialog.form.editors["notation"], quoted("BC-B"))
    quoted(" | ".join(PARTICULARS.values()))
    for key, text in PARTICULARS.items():
        user.type(dialog.form.editors[key], text)
    template = user.dialog(TemplateDialog)
    user.wait()
    QTest.keyClick(template.form.editors["template"], Qt.Key.Key_Return)
    user.wait()
    user.window.activateWindow()
    assert user.page_in_view() == "Ship"
    assert (strip(user, "hogging"), strip(user, "sagging")) == (quoted("6474 MNm"), quoted("5403 MNm"))


def complete_the_verdict(user):
    overview = user.go_to("Ship").overview
    assert overview.headline.text() == "⚠ " + quoted("Incomplete under CSR")
    assert quoted("0.3 L to 0.7 L") in overview.side_view.toolTip()
    (link,) = overview.to_do.links
    QTest.mouseClick(link, LEFT, pos=QPoint(12, 8))
    assert user.page_in_view() == "Loads"
    user.type_in_cell(user.go_to("Loads").conditions, 0, "still_water_shear", "30")
    user.go_to("Ship")
    assert overview.headline.text() == "⚠ " + quoted("Pass under CSR, with a screening")
    assert overview.bars.lines[0].reading[:2] == ("Thickness", quoted("0.964") + " ✓")
    assert figures(overview.bars)["Buckling"].endswith("screening")
    assert figures(overview.loads)["Sagging"] == quoted("1724 MNm") + " ⚠"
    assert figures(overview.indices) == {"Progressive collapse model": quoted("4.49") + " ✓"}


def thin_the_deck_and_undo(user):
    page = user.go_to("Section")
    deck = deck_of(user)
    assert f"{1000 * deck.thickness:g} mm" == quoted("25.5 mm")
    user.click_at(page.canvas, ((deck.y1 + deck.y2) / 2, (deck.z1 + deck.z2) / 2))
    user.type(page.inspector.editor("thickness"), quoted("0.75 in"))
    assert strip(user, "sagging") == quoted("4628 MNm")
    user.press(Qt.Key.Key_Z)
    assert strip(user, "sagging") == "5403 MNm"


def watch_the_collapse(user):
    view = user.go_to("Strength").collapse
    at_peak = view.canvas.axis[0][1]
    QTest.keyClick(view.slider, Qt.Key.Key_Home)
    assert view.canvas.axis[0][1] > at_peak


def overload(user):
    user.type_in_cell(user.go_to("Loads").conditions, 0, "still_water_sagging", quoted("2400"))
    overview = user.go_to("Ship").overview
    assert overview.headline.text() == "✗ " + quoted("Fail under CSR")
    failing = [name for name, figure in figures(overview.bars).items() if "✗" in figure]
    assert failing == ["Buckling", "Bending stress", "Ultimate"]
    assert figures(overview.bars)["Buckling"] == quoted("1.170") + " ✗"
    assert figures(overview.indices) == {"Progressive collapse model": quoted("2.75") + " ✗"}
    user.click(overview.bars.lines[0])
    assert user.page_in_view() == "Checks"


def mend(user):
    sizing = user.open_tab(user.go_to("Checks"), "Sizing")
    for each in (sizing.add_all, sizing.result.start_button, sizing.apply):
        quoted(f"**{each.text()}**")
        user.click(each)
        user.wait()
    assert f"{1000 * deck_of(user).thickness:g} mm" == quoted("26 mm")
    assert quoted("0.999") in strip(user, "checks") and quoted("3.26") in strip(user, "indices")
    assert user.document.verdict.fresh.outcome == "pass"


def hand_over(user, folder):
    page = user.go_to("Report")
    user.type(page.form.editors["author"], "Design office")
    user.will_pick(folder / "bulk.pdf")
    user.click(page.buttons["PDF"])
    user.wait()
    assert (folder / "bulk.pdf").read_bytes().startswith(b"%PDF")
    user.will_pick(folder / "bulk.h5")
    user.press(Qt.Key.Key_S)
    assert load_project(folder / "bulk.h5") == user.document.project


def test_the_tutorial_leads_from_a_template_to_a_pass_and_a_report(user, tmp_path):
    start_from_a_template(user)
    complete_the_verdict(user)
    thin_the_deck_and_undo(user)
    watch_the_collapse(user)
    overload(user)
    mend(user)
    hand_over(user, tmp_path)
