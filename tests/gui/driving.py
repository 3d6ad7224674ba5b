"""Mouse and keys on the real widgets."""

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from gui.new_project import EMPTY, NewProjectDialog
from gui.widgets.fold import Fold
from projects.views.blocks.text import as_text

LEFT = Qt.MouseButton.LeftButton
CTRL, SHIFT, PLAIN = (
    Qt.KeyboardModifier.ControlModifier,
    Qt.KeyboardModifier.ShiftModifier,
    Qt.KeyboardModifier.NoModifier,
)


class User:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.document, self.qtbot, self._monkeypatch = (
            window,
            window.document,
            qtbot,
            monkeypatch,
        )

    def wait(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(lambda: not self.document.runner.busy, timeout=240_000)
        QApplication.processEvents()

    def go_to(self, page):
        pages = self.window.page_list
        item = pages.findItems(page, Qt.MatchFlag.MatchExactly)[0]
        QTest.mouseClick(pages.viewport(), LEFT, pos=pages.visualItemRect(item).center())
        self.wait()
        return self.window.show_page(page)

    def page_in_view(self):
        return self.window.page_list.currentItem().text()

    def open_tab(self, tabs, title):
        texts = [tabs.tabText(i) for i in range(tabs.count())]
        index = next(i for i, text in enumerate(texts) if title in (text, text.split(" ⚠")[0]))
        QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())
        self.wait()
        return tabs.currentWidget()

    def unfold(self, widget):
        """Clicks the heading of any closed fold that hides the widget."""
        while widget := widget.parentWidget():
            if isinstance(widget, Fold) and not widget.is_open:
                QTest.mouseClick(widget.heading, LEFT)
                QApplication.processEvents()

    def click(self, widget):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT)

    def type(self, editor, text):
        self.unfold(editor)
        editor.setFocus()
        QTest.keyClick(editor, Qt.Key.Key_A, CTRL)
        QTest.keyClick(editor, Qt.Key.Key_Delete)
        QTest.keyClicks(editor, text)
        if editor.completer():
            editor.completer().popup().hide()
        QTest.keyClick(editor, Qt.Key.Key_Return)
        QApplication.processEvents()

    def choose(self, combo, text):
        index = combo.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0
        for _ in range(abs(index - combo.currentIndex())):
            QTest.keyClick(combo, Qt.Key.Key_Down if index > combo.currentIndex() else Qt.Key.Key_Up)

    def click_cell(self, table, row, key, modifier=PLAIN):
        index = table.model.index(row, table.schema.fields.index(table.schema.field(key)))
        self.unfold(table)
        if table.view.isColumnHidden(index.column()):
            table.all_columns.trigger()
        table.view.scrollTo(index)
        table.view.setFocus()
        QTest.mouseClick(table.view.viewport(), LEFT, modifier, table.view.visualRect(index).center())

    def type_in_cell(self, table, row, key, text):
        self.click_cell(table, row, key)
        QTest.keyClick(table.view, Qt.Key.Key_F2)
        self.type(table.view.indexWidget(table.view.currentIndex()), text)

    def click_at(self, canvas, point, modifier=PLAIN):
        QTest.mouseClick(canvas, LEFT, modifier, canvas.to_screen(point).toPoint())

    def drag(self, canvas, start, end):
        first, last = canvas.to_screen(start), canvas.to_screen(end)
        QTest.mousePress(canvas, LEFT, pos=first.toPoint())
        for step in range(1, 6):
            QTest.mouseMove(canvas, (first + (last - first) * step / 5).toPoint())
            self.wait()
        QTest.mouseRelease(canvas, LEFT, pos=last.toPoint())

    def press(self, key, modifier=CTRL, on=None):
        self.window.activateWindow()
        self.unfold(on or self.window.page_list)
        (on or self.window.page_list).setFocus()
        QApplication.processEvents()
        QTest.keyClick(on or self.window.page_list, key, modifier)
        QApplication.processEvents()

    def start_empty_project(self):
        self.press(Qt.Key.Key_N)
        dialog = self.dialog(NewProjectDialog)
        QTest.keyClick(dialog.sources[EMPTY], Qt.Key.Key_Space)
        self.click(dialog.accept_button)
        self.window.activateWindow()
        self.wait()

    def will_pick(self, path):
        """The system's file dialog cannot be driven, so it is answered here."""
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def will_answer(self, text):
        def answer():
            if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
                self.click(next(button for button in box.buttons() if button.text() == text))
            else:
                QTimer.singleShot(10, self.window, answer)

        QTimer.singleShot(0, self.window, answer)

    def dialog(self, kind):
        return next(dialog for dialog in self.window.findChildren(kind) if dialog.isVisible())

    def read_message(self):
        box = self.dialog(QMessageBox)
        text = box.text()
        box.accept()
        return text

    def read_formulas(self, explorer):
        """Walks down the list of checks, and reads the formula of each."""
        self.wait()
        QTest.keyClick(explorer.table.view, Qt.Key.Key_Home, CTRL)
        texts = []
        for _ in explorer.rows:
            texts.append(as_text(explorer.formula.blocks))
            QTest.keyClick(explorer.table.view, Qt.Key.Key_Down)
        return "\n".join(texts)

    def read(self, panel):
        self.wait()
        return panel.status.text() + as_text(panel.view.blocks, self.document.project.units)


def pixels_of(widget, colour):
    """How many of a widget's pixels have this colour, or nearly."""
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)[:, :3].astype(int)
    return int((abs(pixels - QColor(colour).getRgb()[:3]).sum(axis=1) < 40).sum())
