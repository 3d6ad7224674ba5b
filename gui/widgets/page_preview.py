"""Pictures of a document's pages, fitted to the width: two abreast where they stay legible."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

WIDEST, LEGIBLE = 827, 640  # of a page, in pixels; the widest is as it was rendered
A4_SHAPE = 297 / 210
SPACING = 4
MOST_IN_VIEW = 6
BESIDE_A_PAGE = 2 * SPACING + 12  # with the item's own margins


class _PagePainter(QStyledItemDelegate):
    """Only the pages in view are unpacked, since each takes 4 MB."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self.view = view
        self.pictures: Sequence[bytes] = ()
        self._unpacked = lru_cache(MOST_IN_VIEW)(self._unpack)

    @staticmethod
    def _unpack(picture: bytes, width: int, height: int) -> QPixmap:
        pixmap = QPixmap()
        pixmap.loadFromData(picture)
        fit, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        return pixmap.scaled(width, height, fit, smooth)

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return self.view.iconSize()

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        ratio = self.view.devicePixelRatioF()
        size = self.view.iconSize() * ratio
        pixmap = self._unpacked(self.pictures[index.row()], size.width(), size.height())
        pixmap.setDevicePixelRatio(ratio)
        painter.drawPixmap(self.view.visualRect(index).topLeft(), pixmap)


class PagePreview(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self._painter = _PagePainter(self)
        self.setItemDelegate(self._painter)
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
        self._painter.pictures = pictures
        for _ in pictures:
            QListWidgetItem(self).setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(place)
