"""The interaction diagram, beside the collapse under a moment in one chosen direction."""

from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.widgets.basics import beside, card, column, holder
from gui.widgets.form import Form
from gui.widgets.result_panel import ResultPanel
from projects.inputs.studies import ANGLE_FIELD
from projects.tasks.studies import combined_task, inclined_task
from projects.views.strength.combined import combined_blocks, inclined_blocks


class CombinedView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.form = Form.at(document, "", (ANGLE_FIELD,))
        self.inclined = ResultPanel(document, lambda: document.section_task(inclined_task), inclined_blocks)
        self.diagram = ResultPanel(
            document,
            lambda: document.section_task(combined_task),
            lambda study: combined_blocks(study, document.project.units),
        )
        self.setLayout(
            column(beside((self.diagram, 820), (holder(column(card("", self.form), self.inclined)), 400)))
        )
