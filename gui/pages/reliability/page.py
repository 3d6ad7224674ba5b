"""The tabs of the Reliability page."""

from PySide6.QtWidgets import QTabWidget

from gui.document import Document
from gui.pages.reliability.analyses import AnalysesView


class ReliabilityPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.analyses = AnalysesView(document)
        self.addTab(self.analyses, "Own analyses")
