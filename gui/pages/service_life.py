"""The Service life page: corrosion and gauged thicknesses, and the strength and reliability they leave."""

from PySide6.QtWidgets import QWidget

from engine.errors import require
from engine.studies.service.ageing import ALL_OTHERS, CorrosionGroup, Gauging
from gui.document import Document
from gui.widgets.basics import STRETCH, card, column, inputs_beside, label
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.inputs.studies import AGEING_FIELDS, CORROSION, SURVEY
from projects.tasks.studies import service_life_task
from projects.views.studies.life import life_blocks

IDLE = (
    "Add corrosion groups with your own coating lives and rates, or gauged thicknesses. A strake gets "
    "its group on the Section page."
)
GROUPS_HINT = "A row holds for the strakes of that group or name. A COV makes the life or the rate uncertain."


class ServiceLifePage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.form = Form.at(document, "ageing", [f for f in AGEING_FIELDS if f.key != "survey_age"])
        self.survey_form = Form.at(document, "ageing", [f for f in AGEING_FIELDS if f.key == "survey_age"])
        self.groups = RecordTable.at(
            document, "ageing.groups", CORROSION, self._next_group, title="Corrosion"
        )
        self.survey = RecordTable.at(document, "ageing.survey", SURVEY, self._next_reading)
        self.result = ResultPanel(
            document, lambda: document.section_task(service_life_task), life_blocks, idle_text=IDLE
        )
        survey = Fold(
            document,
            "Thicknesses gauged at a survey",
            self.survey_form,
            self.survey.follow_rows(12),
            opens_for_rows=True,
        )
        inputs = (
            card("", self.groups.follow_rows(10), label(GROUPS_HINT, "muted", wrap=True)),
            card("", self.form),
            card("", survey),
            STRETCH,
        )
        self.setLayout(column(inputs_beside(self.result, *inputs, width=460)))

    def _next_group(self) -> CorrosionGroup:
        listed = {group.name.casefold() for group in self.document.project.ageing.groups}
        names = [
            ALL_OTHERS,
            *(s.group for s in self.document.strakes if s.group),
            *(s.name for s in self.document.strakes),
        ]
        return CorrosionGroup(
            next((name for name in names if name.casefold() not in listed), f"Group {len(listed) + 1}")
        )

    def _next_reading(self) -> Gauging:
        strakes = self.document.strakes
        listed = {reading.strake for reading in self.document.project.ageing.survey}
        require(strakes, "There is no strake to gauge yet.")
        strake = next((strake for strake in strakes if strake.name not in listed), strakes[0])
        return Gauging(strake.name, strake.thickness)
