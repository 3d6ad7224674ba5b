"""The tabs of the Strength page."""

from PySide6.QtWidgets import QTabWidget

from gui.document import Document
from gui.pages.strength.collapse import CollapseView
from gui.widgets.result_panel import ResultPanel
from projects.views.strength import neutral_axis_chart, strength_summary


class StrengthPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.collapse = CollapseView(document)
        self.properties = ResultPanel(
            document,
            lambda: document.strength.task,
            lambda s: [*strength_summary(s), neutral_axis_chart(s.record)],
        )
        self.addTab(self.collapse, "Collapse")
        self.addTab(self.properties, "Properties")
