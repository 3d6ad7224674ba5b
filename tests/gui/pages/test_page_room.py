"""Tables are whole, and charts take the room that is left, on a small screen."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from pytest import approx

from gui.widgets.block_view import CHART_HEIGHT, BlockView
from projects.examples import worked_examples
from projects.exchange.tables.grids import Grid
from projects.exchange.tables.reader import find_layout
from projects.inputs.assessment import TANKERS
from projects.inputs.loads import CONDITIONS, WEIGHTS
from projects.inputs.studies import CORROSION
from projects.views.blocks import Axis, Chart, Note, Series


def is_whole(table):
    QApplication.processEvents()
    return table.view.horizontalHeader().length() <= table.view.viewport().width()


def own_analysis(user):
    user.window.resize(1280, 720)
    user.document.add_analysis(worked_examples()[0])
    return user.open_tab(user.go_to("Reliability"), "Own analyses")


def test_a_chart_grows_into_spare_room_and_keeps_a_least_height(application, qtbot):
    view = BlockView()
    qtbot.addWidget(view)
    chart = Chart(
        "A title that is much too long for one line " * 3, Axis("x"), Axis("y"), [Series("", [0, 1], [0, 1])]
    )
    view.show_blocks([Note("Above"), chart], "SI")
    view.show()
    plot = view.shown[1]
    view.resize(400, 800)
    qtbot.waitUntil(lambda: plot.height() > 740)
    assert (
        plot.title.height() >= plot.title.heightForWidth(plot.title.width()) > 2 * plot.fontMetrics().height()
    )
    view.resize(400, 150)
    qtbot.waitUntil(lambda: plot.height() == CHART_HEIGHT)


def test_variable_tables_are_whole_and_a_rare_column_shows_while_it_holds_a_value(user):
    view = own_analysis(user)
    table = view.variables
    assert is_whole(table) and len(table.columns.folded) == 4
    first, *others = table.model.records
    user.document.set_value(
        user.document.analysis_path(".variables"), (replace(first, truncate_below=3.0), *others), "cut"
    )
    assert table.schema.fields[table.columns.shown[-1]].key == "truncate_below"
    assert is_whole(table)
    assert is_whole(user.open_tab(user.go_to("Reliability"), "This ship").variables)


def test_pasted_cells_land_in_the_columns_in_view(user):
    table = own_analysis(user).variables
    user.type_in_cell(table, 0, "truncate_above", "9")
    table.all_columns.trigger()
    user.click_cell(table, 1, "source")
    QApplication.clipboard().setText("Measured\t2.5")
    user.press(Qt.Key.Key_V, on=table.view)
    pasted = table.model.records[1]
    assert (pasted.source, pasted.truncate_above, pasted.parameters) == ("Measured", 2.5, ())


def test_the_added_charts_show_the_figures_of_their_tables(user):
    whipping = user.go_to("Loads").whipping
    user.open_tab(user.go_to("Loads"), "Whipping and horizontal")
    _, table, _, chart = whipping.view.blocks
    hogging, sagging = (cell.number for cell in table.rows[3][1:])
    assert (max(chart.series[1].y), min(chart.series[3].y)) == approx((hogging, -sagging))

    table, *_, chart = user.go_to("Reliability").ship.summary.view.blocks
    tabled = {f"{cells[0]}, {cells[1]}": cells[3] for cells in table.rows} | {"Target": 3.09}
    assert list(chart.series[0].x) == approx([tabled[name] for name in chart.categories])


def test_files_may_use_the_headings_of_the_window_or_the_short_ones():
    for schema in (CONDITIONS, WEIGHTS, CORROSION, TANKERS):
        for headings in ([f.label for f in schema.fields], [f.title for f in schema.fields]):
            grid = Grid([(1, headings), (2, ["1" for _ in headings])])
            assert [column.field for column in find_layout([grid], schema).columns] == list(schema.fields)
