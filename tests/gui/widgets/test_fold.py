from PySide6.QtCore import Qt

from gui.widgets.basics import label, scrolling
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.revealing import reveal_widget
from projects.inputs.analyses import SAMPLING_FIELDS


def folded_form(user):
    document = user.window.document
    form = Form.at(document, "models", SAMPLING_FIELDS)
    fold = Fold(document, "Sampling", form)
    page = scrolling(*(label("A line above") for _ in range(12)), fold)
    page.setParent(user.window)
    page.resize(400, 200)
    page.show()
    return page, fold, form


def test_a_fold_opens_and_closes_by_keys(user, qtbot):
    _, fold, form = folded_form(user)
    assert fold.heading.focusPolicy() & Qt.FocusPolicy.TabFocus
    assert not form.isVisible()
    keys = {Qt.Key.Key_Space: True, Qt.Key.Key_Left: False, Qt.Key.Key_Right: True, Qt.Key.Key_Return: False}
    for key, is_open in keys.items():
        qtbot.keyClick(fold.heading, key)
        assert form.isVisible() == is_open


def test_a_closed_fold_counts_the_changed_values_that_apply(user):
    _, fold, form = folded_form(user)
    document = user.window.document
    assert fold.mark.text() == ""
    document.set_value("models.sampling.seed", 77, "change")
    document.set_value("models.sampling.max_samples", 5000, "change")
    assert fold.mark.text() == "● 2 changed"
    assert "Random seed" in fold.mark.toolTip()
    form.show_only(lambda key: key != "sampling.seed")
    fold.refresh()
    assert fold.mark.text() == "● 1 changed"
    document.set_value("models.sampling.max_samples", None, "change")
    assert fold.mark.isHidden()


def test_revealing_a_field_opens_its_fold_and_scrolls_to_it(user):
    page, fold, form = folded_form(user)
    editor = form.editors["sampling.seed"]
    reveal_widget(editor, page)
    assert fold.is_open
    assert editor.hasFocus()
    assert page.viewport().rect().contains(editor.mapTo(page.viewport(), editor.rect().center()))
