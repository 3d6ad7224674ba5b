"""Selecting strakes with the pointer."""

from PySide6.QtCore import QPointF, Qt

from gui.pages.section.canvas import Tool


class SelectTool(Tool):
    def press(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        hit = self.canvas.plate_at(position)
        self.document.select([hit[0].strake_index] if hit else [])
