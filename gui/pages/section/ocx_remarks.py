"""What was left out of a cut or assumed in it. A click on a line names all its parts."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from gui.theme import colours
from projects.exchange.ocx.remarks import LEFT_OUT, WARNING, Remark

MOST_LINES = 300


class RemarkList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.remarks: Sequence[Remark] = ()
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("What was left out or assumed")
        self.setToolTip("Click a line to name all its parts")
        self.currentRowChanged.connect(self._name_all_parts)

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        if remarks == self.remarks:
            return
        self.clear()
        self.remarks = remarks
        for remark in remarks[:MOST_LINES]:
            item = QListWidgetItem(f"{remark.kind}  ·  {remark}", self)
            if remark.kind in (LEFT_OUT, WARNING):
                item.setForeground(QColor(colours().bad))
        if len(remarks) > MOST_LINES:
            self.addItem(f"And {len(remarks) - MOST_LINES} more. midship convert --json lists them all.")

    def _name_all_parts(self, row: int) -> None:
        if 0 <= row < min(len(self.remarks), MOST_LINES):
            remark = self.remarks[row]
            self.item(row).setText(f"{remark.kind}  ·  {remark.sentence(len(remark.parts))}")
            self.scheduleDelayedItemsLayout()
