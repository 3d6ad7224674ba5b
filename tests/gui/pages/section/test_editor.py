from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu
from pytest import approx

from engine.ship import Ship
from gui.pages.section.canvas import COLOUR_BY
from gui.pages.section.dialogs import TemplateDialog
from gui.pages.section.dxf_dialog import DxfDialog
from gui.widgets.import_dialog import ImportDialog
from projects import Project, example_project
from projects.exchange.tables.grids import text_grid
from projects.exchange.tables.reader import read_table
from projects.inputs.strakes import STRAKES
from tests.gui.driving import CTRL, LEFT, PLAIN
from tests.projects.exchange.dxf.test_dxf import yard_drawing
from tests.sections import BOX_GIRDER, box_girder, moments, plate, section, with_strake

DOUBLE_HULL = """y1,z1,y2,z2,radius,t,steel,profile,count,first,spacing,side,span,mirror
0,0,10,0,,16,AH32,T 350x11+150x15,12,600,800,left,3000,yes
10,0,12,2,2,16,AH32,,,,,,3000,yes
12,2,12,14,,16,AH32,T 350x11+150x15,14,800,800,left,3000,yes
12,14,0,14,,20,DH36,T 350x11+150x15,14,800,800,left,3000,yes
0,2,10,2,,15,AH32,HP 260x11,12,600,800,right,3000,yes
10,2,10,14,,15,AH32,HP 260x11,14,800,800,right,3000,yes
10,0,10,2,,15,AH32,,,,,,3000,yes
"""


def key(page, code, modifier=PLAIN):
    page.activateWindow()
    page.canvas.setFocus()
    QApplication.processEvents()
    QTest.keyClick(page.canvas, code, modifier)


def type_point(page, text):
    page.canvas.setFocus()
    QTest.keyClicks(page.canvas, text[0])
    QTest.keyClicks(page.entry, text[1:])
    QTest.keyClick(page.entry, Qt.Key.Key_Return)


def ultimates(user):
    user.wait()
    record = user.document.strength.fresh.record
    return [record.hogging.ultimate, record.sagging.ultimate]


def open_section(user, drawn):
    user.document.open(Project(sections=(drawn,)))
    return user.go_to("Section")


def test_a_double_hull_drawn_by_mouse_and_keys_equals_its_table(user):
    user.start_empty_project()
    page = user.go_to("Section")
    canvas, edit = page.canvas, page.inspector.editor
    user.choose(page.grid, "Grid 0.5")
    key(page, Qt.Key.Key_L)
    user.click_at(canvas, (0, 0))
    user.click_at(canvas, (10.1, 0.1))
    key(page, Qt.Key.Key_A)
    user.click_at(canvas, (10.2, 0.2))
    user.click_at(canvas, (12, 2))
    type_point(page, "2")
    key(page, Qt.Key.Key_L)
    user.click_at(canvas, (12, 2))
    type_point(page, "@0; 12")
    type_point(page, "12<180")
    key(page, Qt.Key.Key_Escape)
    type_point(page, "0, 2")
    type_point(page, "10,2")
    user.click_at(canvas, (10.1, 14.2))
    key(page, Qt.Key.Key_Escape)
    for point in ((10, 0), (10, 2)):
        user.click_at(canvas, point)
    key(page, Qt.Key.Key_V)

    user.drag(canvas, (-1, -1.5), (13.5, 15.5))
    assert len(user.document.selection) == 7
    user.click_at(canvas, (5, 8))
    for point in ((5, 0), (12, 8), (5, 14)):
        user.click_at(canvas, point, CTRL)
    user.type(edit("profile"), "350x11+150x15 T")
    user.click_at(canvas, (11.414, 0.586), CTRL)
    user.type(edit("thickness"), "1,6 cm")
    user.type_in_cell(page.table, 3, "thickness", "20")
    user.type(edit("material"), "dh36")
    user.click_at(canvas, (5, 2))
    user.click_at(canvas, (10, 8), CTRL)
    user.type(edit("profile"), "HP260X11")
    key(page, Qt.Key.Key_X)
    assert ultimates(user) == approx(
        moments(section(*read_table([text_grid(DOUBLE_HULL)], STRAKES).records)), rel=1e-9
    )


def test_dragging_a_node_takes_joined_strakes_along_and_undoes_at_once(user):
    girder = plate(0.4, 0, 0.4, 6.4)
    page, seen = open_section(user, section(*box_girder().strakes, girder)), set()
    start = user.document.project
    user.document.strength.changed.connect(lambda: seen.add(user.document.strength.fresh))
    user.drag(page.canvas, (4, 6.4), (4, 5.6))
    _, side, deck, _, girder = user.document.strakes
    assert side.end == deck.start == (4, 5.6) and girder.end == approx((0.4, 5.96))
    assert len(seen - {None}) > 0 and deck.count == 9
    type_point(page, "@0; 0,4")
    assert user.document.strakes[1].end == (4, 6)
    user.press(Qt.Key.Key_Z)
    user.press(Qt.Key.Key_Z)
    assert user.document.project == start


def test_split_join_copy_paste_move_and_open(user):
    page = open_section(user, box_girder())
    key(page, Qt.Key.Key_S)
    user.click_at(page.canvas, (1.1, 6.4))
    key(page, Qt.Key.Key_V)
    assert len(user.document.strakes) == 5
    user.click_at(page.canvas, (2.8, 6.4), CTRL)
    key(page, Qt.Key.Key_J)
    assert user.document.strakes == box_girder().strakes
    key(page, Qt.Key.Key_C, CTRL)
    key(page, Qt.Key.Key_V, CTRL)
    type_point(page, "4; 3")
    assert user.document.strakes[-1] == replace(box_girder().strakes[2], z1=3, z2=3)
    key(page, Qt.Key.Key_O)
    for point in ((0.1, 3), (0.6, 3)):
        user.click_at(page.canvas, point)
    (opening,) = user.document.strakes[-1].openings
    assert (opening.start, opening.stop) == approx((3.4, 3.9))


def test_one_longitudinal_is_sniped_and_another_removed(user):
    page = open_section(user, box_girder())
    for y, text in ((2.4, "Snipe longitudinal 2"), (0, "Remove longitudinal 5")):
        QTest.mouseClick(
            page.canvas, Qt.MouseButton.RightButton, pos=page.canvas.to_screen((y, 6.3)).toPoint()
        )
        menu = user.dialog(QMenu)
        QTest.mouseClick(
            menu, LEFT, pos=menu.actionGeometry(next(a for a in menu.actions() if a.text() == text)).center()
        )
    deck = user.document.strakes[2]
    assert deck.sniped == (2,) and deck.stiffeners == approx([0.8, 1.6, 2.4, 3.2, 4.8, 5.6, 6.4, 7.2])


@pytest.mark.parametrize("faulty", [
    with_strake(box_girder(), 2, y2=-3.9), section(*box_girder().strakes, box_girder().strakes[2]),
    section(*box_girder().strakes, plate(-0.2, 3, 0.2, 3)), with_strake(box_girder(), 2, mirror=True),
], ids=["gap", "overlap", "loose", "mirrored across"])  # fmt: skip
def test_a_problem_is_zoomed_to_and_fixed(user, faulty):
    page = open_section(user, faulty)
    problems, scale = user.open_tab(page.side, page.side.tabText(1)), page.canvas.scale
    QTest.mouseClick(
        problems.list.viewport(), LEFT, pos=problems.list.visualItemRect(problems.list.item(0)).center()
    )
    assert page.canvas.scale != scale
    user.click(problems.fix_button)
    assert ultimates(user) == approx(moments(box_girder()), rel=0.03) and problems.list.count() == 0


def test_every_colouring_has_a_legend_and_labels_keep_apart(user):
    page = user.go_to("Section")
    for name in COLOUR_BY[1:]:
        user.choose(page.colour_by, name)
        assert len(page.canvas.legend[1]) > 1 or page.canvas.colour_bar.startswith(name)
    user.qtbot.waitUntil(lambda: len(page.canvas.lettering.labels) > 8)
    labels = list(page.canvas.lettering.labels.values())
    for i, a in enumerate(labels):
        assert all(
            any(abs(a.centre[k] - b.centre[k]) >= (a.size[k] + b.size[k]) / 2 for k in (0, 1))
            for b in labels[:i]
        )


def test_a_template_a_variant_and_their_comparison_in_us_units(user):
    user.start_empty_project()
    page = user.go_to("Section")
    page.section_actions["Start from a template…"].trigger()
    dialog = user.dialog(TemplateDialog)
    user.choose(dialog.form.editors["template"], "Bulk")
    user.type(dialog.form.editors["breadth"], "36")
    user.click(dialog.accept_button)
    assert (user.document.project.ship.kind, max(s.y1 for s in user.document.strakes)) == ("bulk", 18)
    page.section_actions["Duplicate as a variant"].trigger()
    user.window.menus.units["US"].trigger()
    user.type_in_cell(page.table, 0, "thickness", "1.5")
    assert user.document.strakes[0].thickness == approx(0.0381)
    shown = user.read(user.open_tab(user.go_to("Strength"), "Variants"))
    assert "Variant 1" in shown and "Hogging [LT·ft]" in shown


def test_a_template_is_strengthened_for_a_described_ship_and_only_at_its_size(user):
    ship = Ship("", "tanker", 175, 32.2, 19, 13, 0.8, double_side=True, notes="Mine.")
    user.start_empty_project()
    user.document.commit(replace(user.document.project, ship=ship), "describe the ship")
    user.go_to("Section").section_actions["Start from a template…"].trigger()
    dialog = user.dialog(TemplateDialog)
    user.type(dialog.form.editors["breadth"], "36")
    assert "only at the ship's own dimensions" in dialog.explanation.text()
    user.type(dialog.form.editors["breadth"], "32.2")
    user.wait()
    assert "Strengthened" in dialog.explanation.text()
    user.click(dialog.accept_button)
    user.wait()
    assert user.document.verdict.fresh.governing.passed
    notes = user.document.project.ship.notes
    assert notes.startswith("Mine. ") and "is an estimate" in notes


def test_a_profile_is_picked_from_the_catalogue_and_undone_from_its_field(user):
    page = open_section(user, box_girder())
    user.click_at(page.canvas, (0.4, 6.4))
    editor = page.inspector.editor("profile")
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, "HP 3")
    for code in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(editor.completer().popup(), code)
    assert str(user.document.strakes[2].profile) == "HP 300x11"
    user.press(Qt.Key.Key_Z, on=editor)
    assert user.document.strakes == box_girder().strakes


def test_an_own_material_is_used_by_name_and_followed(user):
    ship = user.go_to("Ship")
    ship.materials.commands["Add"].trigger()
    user.type_in_cell(user.go_to("Section").table, 0, "material", "material 1")
    user.type_in_cell(
        user.open_tab(user.go_to("Ship"), "Own materials and profiles").materials, 0, "modulus", "69 GPa"
    )
    assert user.document.strakes[0].material.modulus == 69_000


def test_an_import_is_previewed_and_its_columns_mapped(user, tmp_path):
    (tmp_path / "odd.csv").write_text(BOX_GIRDER.read_text().replace("t [mm]", "Dicke", 1))
    user.will_pick(tmp_path / "odd.csv")
    user.go_to("Section").section_actions["Import a table…"].trigger()
    dialog = user.dialog(ImportDialog)
    assert "no column for: t" in dialog.verdict.toPlainText() and user.document.project == example_project()
    user.choose(dialog.preview.cellWidget(0, 6), "t")
    user.click(dialog.accept_button)
    assert user.document.strakes == box_girder().strakes


def test_cells_paste_from_a_spreadsheet_or_not_at_all(user):
    table = open_section(user, box_girder()).table
    user.click_cell(table, 0, "thickness")
    for text, thicknesses in (("20\tA\r\nx\tA\r\n-1\tA\r\n", [16, 13]), ("20,5\tA\r\n14\tA\r\n", [20.5, 14])):
        QGuiApplication.clipboard().setText(text)
        user.press(Qt.Key.Key_V, on=table.view)
        assert [1000 * strake.thickness for strake in user.document.strakes[:2]] == approx(thicknesses)
        assert table.message.text().count("Row") == 2 * ("x" in text)


def test_a_dxf_is_imported_by_layer_and_origin(user, tmp_path):
    user.window.files.open_path(yard_drawing(tmp_path / "yard.dxf"))
    dialog = user.dialog(DxfDialog)
    dialog.layers.item(1).setCheckState(Qt.CheckState.Unchecked)
    user.click(dialog.whole)
    user.type(dialog.form.editors["strake.thickness"], "11")
    user.click(dialog.accept_button)
    assert len(user.document.strakes) == 10 and {s.thickness for s in user.document.strakes} == {0.011}
    assert user.document.strakes[0].start == (0, 0)


_POINT = st.tuples(st.floats(-5, 5), st.floats(-1, 7)) | st.sampled_from(
    [(4, 0), (4, 6.4), (-4, 3), (1, 6.4)]
)
_EDIT = st.one_of(
    st.tuples(st.just("click"), st.sampled_from("VLASO"), _POINT),
    st.tuples(st.just("drag"), _POINT, _POINT),
    st.tuples(st.just("command"), st.integers(0, 8), st.none()),
    st.tuples(
        st.just("type"),
        st.sampled_from(["thickness", "count", "profile", "y2"]),
        st.sampled_from(["3", "FB 100x9", "", "0"]),
    ),
)


@settings(max_examples=25)
@given(edits=st.lists(_EDIT, min_size=4, max_size=14))
def test_any_sequence_of_edits_undoes_to_the_start_and_redoes_to_the_end(user, edits):
    page, document = open_section(user, box_girder()), user.document
    start = document.project
    for kind, first, second in edits:
        if kind == "click":
            key(page, Qt.Key(ord(first)))
            user.click_at(page.canvas, second)
            user.click_at(page.canvas, (second[0] - 1, second[1]))
        elif kind == "drag":
            key(page, Qt.Key.Key_V)
            user.drag(page.canvas, first, second)
        elif kind == "command":
            list(page.commands.actions.values())[first].trigger()
        else:
            user.type(page.inspector.editor(first), second)
    end = document.project
    while document.undo_label:
        document.undo()
    assert document.project == start
    while document.redo_label:
        document.redo()
    assert document.project == end
