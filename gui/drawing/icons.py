"""The tools' icons, in the theme's colours."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

import resources
from gui.theme import colours

ICON_SIZE = 20
_DENSITIES = (1, 1.25, 1.5, 1.75, 2, 2.5, 3)
_DRAWN_ACCENT = "#0B66B3"


def themed_icon(name: str) -> QIcon:
    """Drawn afresh for each usual density of screen, so that none is scaled."""
    source = resources.read_text(f"icons/{name}.svg")
    source = source.replace(_DRAWN_ACCENT, colours().accent).replace("currentColor", colours().text)
    renderer, icon = QSvgRenderer(source.encode()), QIcon()
    for density in _DENSITIES:
        side = round(ICON_SIZE * density)
        pixmap = QPixmap(side, side)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        icon.addPixmap(pixmap)
    return icon
