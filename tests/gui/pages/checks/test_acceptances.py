"""Accepting and confirming in the window, a section's stretch, and what only one type of ship is asked."""

from dataclasses import replace

from PySide6.QtCore import Qt

from gui.widgets.acceptances import ReasonDialog
from projects import example_project
from tests.girders import fine_ship, with_condition, with_section
from tests.gui.pages.checks.test_verdict import follow_link
from tests.sections import plain_box, plate


def give_reason(user, line, reason):
    user.click(line.button)
    dialog = user.dialog(ReasonDialog)
    assert not dialog.record.isEnabled()
    user.type(dialog.reason, reason)
    user.wait()


def cell(table, row, key, role=Qt.ItemDataRole.DisplayRole):
    return table.model.index(row, table.schema.fields.index(table.schema.field(key))).data(role)


def test_an_item_is_accepted_undone_lapses_and_is_removed(user):
    user.document.open(fine_ship())
    panel = user.go_to("Checks").verdict
    give_reason(user, panel.missing.lines[0], "Letter <b>7")
    assert panel.headline.text().startswith("✓ Pass")
    assert "Letter <b>7" in panel.accepted.lines[0].text()
    assert "rests on 1 acceptance" in user.window.strip.tiles["checks"].caption.text()
    user.press(Qt.Key.Key_Z)
    assert user.document.project == fine_ship()
    user.document.redo()

    page = user.go_to("Ship")
    assert page.overview.to_do.accepted[0].button.text() == "Withdraw"
    user.type(page.form.editors["block_coefficient"], "0.53")
    user.wait()
    assert "Incomplete" in page.overview.headline.text()
    (lapsed,) = page.overview.to_do.accepted
    assert "Lapsed" in lapsed.text() and " = 0.54)" in lapsed.text()
    user.click(lapsed.button)
    assert user.document.project.accepted == ()


def test_a_stretch_shows_its_default_and_what_it_leaves_uncovered(user):
    page = user.go_to("Ship")
    assert [cell(page.sections, 0, key) for key in ("extent_aft", "extent_forward")] == ["0.3", "0.7"]
    user.type_in_cell(page.sections, 0, "extent_aft", "0.6")
    assert "must hold the section's position" in page.sections.message.text()
    user.type_in_cell(page.sections, 0, "extent_aft", "0.45")
    assert "No section covers 0.3 L to 0.45 L" in page.overview.side_view.toolTip()
    assert "No section covers 0.3 L to 0.45 L" in user.go_to("Checks").verdict.detail.text()


def test_empty_holds_show_as_a_notation_which_only_a_bulk_carrier_is_asked(user):
    project = example_project("bulk")
    user.document.open(
        replace(project, sections=(), ship=replace(project.ship, empty_holds=True, notation=""))
    )
    editors = user.go_to("Ship").form.editors
    assert editors["notation"].currentText() == "BC-A"
    assert not editors["heated"].isVisible()
    user.choose(editors["notation"], "BC-B")
    assert (user.document.project.ship.notation, user.document.project.ship.empty_holds) == ("BC-B", False)
    user.choose(editors["kind"], "Oil tanker")
    assert not editors["notation"].isVisible()
    assert editors["heated"].currentText() == "Not given: taken as heated"
    user.choose(editors["heated"], "Not heated")
    assert user.document.project.ship.heated is False


def test_a_questioned_value_is_marked_where_it_was_typed_until_it_is_confirmed(user):
    user.document.open(example_project("container"))
    page = user.go_to("Section")
    user.type_in_cell(page.table, 0, "thickness", "190")
    user.wait()
    assert cell(page.table, 0, "thickness") == "⚠ 190"
    assert "190" in cell(page.table, 0, "thickness", Qt.ItemDataRole.ToolTipRole)
    assert "190" in page.inspector.editor("thickness").toolTip()
    (line,) = [each for each in user.go_to("Checks").verdict.missing.lines if "190" in each.text()]
    assert line.button.text() == "Confirm…"
    give_reason(user, line, "Drawing 12")
    assert cell(page.table, 0, "thickness") == "190"
    assert not page.inspector.editor("thickness").property("questioned")

    conditions = user.go_to("Loads").conditions
    user.type_in_cell(conditions, 0, "still_water_hogging", "0.65")
    breadth = user.go_to("Ship").form.editors["breadth"]
    user.type(breadth, "58")
    user.wait()
    assert "58 m" in breadth.toolTip()
    assert "0.65" in cell(conditions, 0, "still_water_hogging", Qt.ItemDataRole.ToolTipRole)


def test_a_link_leads_to_the_questioned_value_ready_to_be_typed_over(user):
    project = with_condition(example_project("container"), still_water_sagging=0.65)
    user.document.open(replace(project, ship=replace(project.ship, breadth=58.0)))
    follow_link(user, user.go_to("Checks"), "58 m")
    assert user.window.focusWidget().selectedText() == "58"
    follow_link(user, user.go_to("Checks"), "0.65")
    assert user.go_to("Loads").conditions.view.currentIndex().data() == "⚠ 0.65"


def test_what_is_confirmed_asks_no_more_and_its_reason_is_offered_again(user):
    user.document.open(with_condition(fine_ship(), still_water_sagging=0.65))
    panel = user.go_to("Checks").verdict
    give_reason(user, next(each for each in panel.missing.lines if "0.65" in each.text()), "Letter 7")
    assert panel.accepted.lines[0].text().endswith("MNm.")
    user.click(panel.missing.lines[0].button)
    dialog = user.dialog(ReasonDialog)
    assert dialog.reason.completer().model().stringList() == ["Letter 7"]
    dialog.reject()


def test_duplicate_and_delete_say_that_they_need_a_selection(user):
    table = user.go_to("Loads").conditions
    before = user.document.project
    for command in ("Duplicate", "Delete"):
        table.commands[command].trigger()
        assert f"Select the rows to {command.lower()}." in table.message.text()
    assert user.document.project == before


def test_bars_drawn_as_lines_are_coloured_as_longitudinals(user):
    box = plain_box()
    bars = [plate(y, 4, y, 3.85) for y in (0.8, 1.6, 2.4, 3.2)]
    project = with_section(example_project("container"), strakes=(*box.strakes, *bars))
    user.document.open(project)
    canvas = user.go_to("Checks").explorer.canvas
    user.wait()
    layer = canvas.utilisation
    assert layer.nearest((1.6, 3.87), 0.02) in layer.layout.members.longitudinals
