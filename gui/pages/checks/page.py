"""The verdict over the section's checks, with the choice of checks and factors folded away beside them."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QTabWidget

from gui.document import Document
from gui.pages.checks.explorer import CheckExplorer
from gui.pages.checks.settings import CheckSettings
from gui.pages.permissible import PermissibleView
from gui.pages.sizing import SizingView
from gui.widgets.basics import action, beside, column, holder, tool_button
from gui.widgets.result_panel import ResultPanel
from gui.widgets.verdict_panel import VerdictPanel
from projects.tasks.checks import shown_verdict_task
from projects.views.checks.coverage import coverage_blocks
from projects.views.checks.tables import overview_blocks


class ChecksPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.verdict = VerdictPanel(document)
        self.explorer = CheckExplorer(document)
        self.settings = CheckSettings(document)
        self.overview = ResultPanel(
            document,
            lambda: shown_verdict_task(document.project),
            lambda verdict: overview_blocks(verdict.sections),
        )
        self.coverage = ResultPanel(
            document,
            lambda: shown_verdict_task(document.project),
            lambda verdict: coverage_blocks(verdict.sections),
        )
        self.permissible = PermissibleView(document)
        self.sizing = SizingView(document)
        opener = action(
            self, "Rule set and factors", self._open_settings, tip="Choose the rule set, checks and factors"
        )
        opener.setCheckable(True)
        self.settings_button = tool_button(opener)
        self.setCornerWidget(self.settings_button)
        outcome = column(self.verdict, self.explorer)
        outcome.setStretch(1, 1)
        self.addTab(beside((holder(outcome), 940), (self.settings, 280)), "Checks")
        self.addTab(self.overview, "Overview")
        self.addTab(self.coverage, "Coverage")
        self.addTab(self.permissible, "Permissible loads")
        self.addTab(self.sizing, "Sizing")
        self.settings.hide()
        self.currentChanged.connect(lambda index: self.settings_button.setVisible(index == 0))
        document.verdict.changed.connect(self._count_warnings)
        self._count_warnings()

    def reveal(self, field: str, rows: tuple[int, ...], column: str = "") -> None:
        """Show and focus the input that an open item of the verdict names."""
        self.setCurrentIndex(0)
        self.settings_button.defaultAction().setChecked(True)
        self._open_settings()
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.settings.reveal(field)

    def _open_settings(self) -> None:
        self.settings.setVisible(self.settings_button.defaultAction().isChecked())

    def _count_warnings(self) -> None:
        verdict = self.document.verdict.result
        count = len({text for each in verdict.sections for text in each.warnings}) if verdict else 0
        self.setTabText(self.indexOf(self.overview), f"Overview ⚠ {count}" if count else "Overview")
        is_open = verdict and any(each.open_cells for each in verdict.sections)
        self.setTabText(self.indexOf(self.coverage), "Coverage ⚠" if is_open else "Coverage")
