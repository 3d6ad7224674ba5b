"""The tabs of the Reliability page."""

from PySide6.QtWidgets import QTabWidget

from gui.document import Document
from gui.pages.reliability.analyses import AnalysesView
from gui.pages.reliability.ship import ShipReliabilityView


class ReliabilityPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.ship, self.analyses = ShipReliabilityView(document), AnalysesView(document)
        self.addTab(self.ship, "This ship")
        self.addTab(self.analyses, "Own analyses")
        self.setCurrentIndex(int(bool(document.analysis and not document.strakes)))
