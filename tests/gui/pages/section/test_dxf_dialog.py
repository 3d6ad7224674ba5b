from PySide6.QtCore import Qt
from pytest import approx

from gui.pages.section.dxf_dialog import DxfDialog
from tests.sections import DATA


def opened(user, name):
    user.window.files.open_path(DATA / "cases" / f"{name}.dxf")
    return user.dialog(DxfDialog)


def test_a_wrong_unit_is_questioned_until_it_is_mended(user):
    dialog = opened(user, "mm_drawing_marked_inches")
    user.click(dialog.half)
    assert dialog.warnings.isVisible() and "in mm it would be 10 m by 6 m" in dialog.warnings.text()
    user.choose(dialog.form.editors["unit"], "mm")
    assert not dialog.warnings.isVisible() and "10 m wide and 6 m deep" in dialog.understood.text()
    user.click(dialog.accept_button)
    assert user.document.strakes[1].radius == approx(1)


def test_a_hidden_layer_is_left_out_until_it_is_ticked(user):
    dialog = opened(user, "block_on_frozen_layer")
    assert len(dialog.section.strakes) == 4 and "frozen or off ('OLD')" in dialog.notes.text()
    dialog.layers.item(1).setCheckState(Qt.CheckState.Checked)
    assert len(dialog.section.strakes) == 5 and not dialog.notes.isVisible()
    for index in (0, 1):
        dialog.layers.item(index).setCheckState(Qt.CheckState.Unchecked)
    user.click(dialog.whole)
    assert not dialog.accept_button.isEnabled() and not dialog.understood.isVisible()
    dialog.reject()
