"""Accepting and confirming in the window, a section's stretch, and what only one type of ship is asked."""

from dataclasses import replace

from PySide6.QtCore import Qt

from gui.widgets.acceptances import ReasonDialog
from projects import example_project
from tests.girders import fine_ship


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
    assert "Lapsed" in lapsed.text()
    user.click(lapsed.button)
    assert user.document.project.accepted == ()


def test_a_stretch_shows_its_default_and_what_it_leaves_uncovered(user):
    page = user.go_to("Ship")
    assert [cell(page.sections, 0, key) for key in ("extent_aft", "extent_forward")] == ["0.3", "0.7"]
    user.type_in_cell(page.sections, 0, "extent_aft", "0.6")
    assert "must hold the section's position" in page.sections.message.text()
    user.type_in_cell(page.sections, 0, "extent_aft", "0.45")
    assert "No section covers 0.3 L to 0.45 L" in page.overview.side_view.toolTip()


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
    assert "0.65" in cell(conditions, 0, "name", Qt.ItemDataRole.ToolTipRole)
