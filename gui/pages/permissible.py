"""The maximum still-water loads that the sections allow."""

from gui.document import Document
from gui.widgets.result_panel import ResultPanel
from projects.tasks.permissible import permissible_task
from projects.views.checks.permissible import permissible_blocks, stretches_of


class PermissibleView(ResultPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(
            document,
            lambda: permissible_task(document.project),
            lambda found: permissible_blocks(
                found, document.project.ship_loads, document.project.units, stretches_of(document.project)
            ),
            idle_text="Draw a section, and the maximum still-water loads that it allows appear here.",
        )
