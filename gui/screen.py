"""Keeps a window within its screen."""

from PySide6.QtCore import QMargins, Qt
from PySide6.QtWidgets import QWidget

# A window's frame is unknown until it is shown. This allows for the title bar of Windows, macOS or GNOME.
FRAME = QMargins(2, 38, 2, 2)
LEAST_TITLE_BAR = 28


def fit_to_screen(window: QWidget) -> None:
    """Call it before the window is shown. One that fits already stays where it is."""
    if window.isMaximized() or window.isFullScreen():
        return
    free = window.screen().availableGeometry()
    room = free.marginsRemoved(FRAME)
    size = window.size().boundedTo(room.size()).expandedTo(window.minimumSizeHint())
    if not window.testAttribute(Qt.WidgetAttribute.WA_Moved):
        window.resize(size)  # the system will place it
        return
    place = window.geometry()
    place.setSize(place.size().expandedTo(size))
    if not free.adjusted(0, LEAST_TITLE_BAR, 0, 0).contains(place):
        place.setSize(size)
        place.moveCenter(room.center())
        window.setGeometry(place)
