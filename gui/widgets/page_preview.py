"""Pictures of a document's pages, fitted to the width: two abreast where they stay legible."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPixmap, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

WIDEST, LEGIBLE = 827, 640  # of a page, in pixels; the widest is as it was rendered
A4_SHAPE = 297 / 210
SPACING = 4
BESIDE_A_PAGE = 2 * SPACING + 12  # with the item's own margins


class PagePreview(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("preview")
        self.setAccessibleName("Preview of the report")
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSpacing(SPACING)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A bar that came and went would change the width that the pages are fitted to.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().setSingleStep(40)

    def resizeEvent(self, event: QResizeEvent) -> None:
        room = self.viewport().width()
        abreast = max(1, room // (LEGIBLE + BESIDE_A_PAGE))
        width = max(1, min(WIDEST, room // abreast - BESIDE_A_PAGE))
        self.setIconSize(QSize(width, round(width * A4_SHAPE)))
        super().resizeEvent(event)

    def show_pages(self, pictures: Sequence[bytes]) -> None:
        place = self.verticalScrollBar().value()
        self.clear()
        for picture in pictures:
            pixmap = QPixmap()
            pixmap.loadFromData(picture)
            QListWidgetItem(QIcon(pixmap), "", self).setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(place)
