from PySide6.QtCore import Qt


def test_a_variable_is_built_cell_by_cell_and_saved(user, tmp_path):
    view = user.open_tab(user.go_to("Reliability"), "Own analyses")
    view.bar.examples[0].trigger()
    # The largest of 1e8 is this Gumbel moved by 0.1 ln 1e8, so its mean is 1.900.
    user.type_in_cell(view.variables, 2, "parameters", "location = 0; scale = 0.1")
    user.type_in_cell(view.variables, 2, "largest_of", "1e8")
    assert "Reliability index" in user.read(view.result)
    assert "largest of 1e+08 gumbel, mean 1.900" in view.preview.chart.title
    user.type_in_cell(view.variables, 2, "truncate_above", "2")
    variables = user.document.analysis.variables
    user.type_in_cell(view.variables, 2, "truncate_below", "3")
    assert "truncation is empty" in view.variables.view.currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    user.will_pick(tmp_path / "derived.h5")
    user.press(Qt.Key.Key_S)
    user.press(Qt.Key.Key_O)
    assert user.document.analysis.variables == variables and variables[2].truncate_above == 2
