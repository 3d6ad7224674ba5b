"""The coloured section, the list of its checks and the chosen check's working, which follow each other."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.rules.check import Kind
from engine.rules.checks import SectionChecks
from engine.section.strakes import Section
from gui.document import Document
from gui.drawing.utilisation_layer import UtilisationLayer
from gui.pages.checks.canvas import ChecksCanvas
from gui.widgets.basics import ComboBox, above, action, beside, card, column, label, row, tool_button
from gui.widgets.block_view import BlockView
from gui.widgets.greying import grey_out
from gui.widgets.result_table import ResultTable
from projects.views.blocks import Note
from projects.views.checks.rows import (
    CheckRow,
    members_of_row,
    row_blocks,
    rows_of_kind,
    rows_of_member,
    rows_table,
)
from projects.views.checks.tables import kinds_of
from projects.views.checks.utilisation import UtilisationMap

_NO_CHECKS = SectionChecks("", checks=(), warnings=())
SAME_PLACE = 0.02  # m; after an edit, the picked member is looked for this near to where it was


class CheckExplorer(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.result = _NO_CHECKS
        self.rows: list[CheckRow] = []
        self.kind: Kind | None = None
        self._kinds: list[Kind | None] = [None]
        self._drawn: tuple[object, ...] = ()
        self._section_index = document.section_index
        self.kinds = ComboBox(tip="The checks that are listed and give the colours", width=14)
        self.kinds.setAccessibleName("Kind of check")
        self.canvas = ChecksCanvas()
        self.table = ResultTable(fit_rows=False, elided=("Location", "Check"))
        self.table.view.setAccessibleName("Checks")
        self.formula = BlockView()
        self.hint = label(role="muted", wrap=True)
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.back = action(self, "Whole section", lambda: self._pick(None), "Esc", "List all checks again")
        fit = action(self, "Fit", self.canvas.fit, "F")
        self.back_button = tool_button(self.back)
        tools = row(self.kinds, self.hint, self.back_button, tool_button(fit))
        tools.setStretch(1, 1)
        listed = above((self.table, 230), (self.formula, 290))
        body = beside((card("", tools, self.canvas), 490), (listed, 730))
        body.setStretchFactor(0, 1)
        self.setLayout(column(body))

        self.kinds.activated.connect(self._choose_kind)
        self.canvas.picked.connect(self._pick)
        self.table.view.selectionModel().currentRowChanged.connect(self._show_row)
        document.verdict.changed.connect(self.refresh)
        document.changed.connect(self.refresh)
        document.replaced.connect(self.canvas.fit)

    @property
    def row(self) -> CheckRow | None:
        index = self.table.view.currentIndex().row()
        return self.rows[index] if 0 <= index < len(self.rows) else None

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        """While the verdict is stale, what was shown stays, greyed, unless it is another section's."""
        if not self.isVisible():
            return
        document = self.document
        watch = document.verdict
        is_same_section = self._section_index == document.section_index
        keeps_old = watch.stale and watch.result is not None and is_same_section and bool(self._drawn)
        grey_out(self, keeps_old)
        if keeps_old:
            return
        verdict = watch.fresh
        result = verdict.sections[document.section_index] if verdict and verdict.sections else _NO_CHECKS
        drawn = (result, document.section, document.project.units)
        if drawn != self._drawn:
            self._drawn = drawn
            self._section_index = document.section_index
            self._show_result(result, keep_pick=is_same_section)

    def _show_result(self, result: SectionChecks, *, keep_pick: bool) -> None:
        canvas = self.canvas
        old = canvas.utilisation
        place = old.place(canvas.member) if keep_pick and old and canvas.member is not None else None
        section = self.document.section or Section()
        self.result = result
        canvas.utilisation = UtilisationLayer(section, UtilisationMap(result))
        canvas.member = canvas.utilisation.nearest(place, SAME_PLACE) if place else None
        self._kinds = [None, *kinds_of(result)]
        if self.kind not in self._kinds:
            self.kind = None
        names = [kind.capitalize() if kind else "All checks" for kind in self._kinds]
        self.kinds.show_items(names, self._kinds.index(self.kind))
        self._colour()
        canvas.show_section(section, self.document.project.units)
        self._list(keep=self.row)

    def show_kind(self, kind: Kind) -> None:
        if kind in self._kinds:
            self.kinds.setCurrentIndex(self._kinds.index(kind))
            self._choose_kind(self._kinds.index(kind))

    def _choose_kind(self, index: int) -> None:
        self.kind = self._kinds[index]
        self._colour()
        self._pick(None)

    def _colour(self) -> None:
        layer = self.canvas.utilisation
        assert layer
        layer.show_kind(self.kind)
        if not layer.layout.results_of(self.kind):
            self.canvas.colour_bar = "No colours: no check of single panels or longitudinals is listed"
        elif self.kind is None:
            self.canvas.colour_bar = f"{layer.title} of each panel and longitudinal"
        else:
            self.canvas.colour_bar = layer.title

    def _pick(self, member: int | None) -> None:
        self.canvas.member = member
        self._list()

    def _list(self, keep: CheckRow | None = None) -> None:
        member = self.canvas.member
        if member is None:
            self.rows = rows_of_kind(self.result, self.kind)
            title = f"{self.kinds.currentText()}, worst first"
        else:
            self.rows = rows_of_member(self.result, member)
            title = f"Checks of {self.canvas.describe(member)}"
        self.back.setEnabled(member is not None)
        self.back_button.setVisible(member is not None)
        self.hint.setText(
            "Click a panel or longitudinal" if self.result.member_results and member is None else ""
        )
        table = rows_table(title, self.rows)
        self.table.show_table(table if member is None else table.without("Location"))
        self.table.view.setCurrentIndex(self.table.model.index(self._row_to_choose(keep), 0))
        self._show_row()

    def _row_to_choose(self, keep: CheckRow | None) -> int:
        """The same check as before an edit; or else the worst of the kind that gives the colours."""
        for index, each in enumerate(self.rows):
            if keep and (each.title, each.location) == (keep.title, keep.location):
                return index
        return next((index for index, each in enumerate(self.rows) if each.kind == self.kind), 0)

    def _show_row(self) -> None:
        chosen = self.row
        system = self.document.project.units
        if chosen is None:
            self.canvas.mark((), None)
            text = f"This section is not checked: {self.result.error}" if self.result.error else ""
            self.formula.show_blocks([Note(text, "error")] if text else [], system)
            return
        members = members_of_row(self.result, chosen)
        point = None
        if chosen.check and chosen.check.place:
            point = (chosen.check.place.y, chosen.check.place.z)
        elif members and self.canvas.utilisation:
            point = self.canvas.utilisation.place(members[0])
        self.canvas.mark(members, point)
        self.formula.show_blocks(row_blocks(chosen, system), system)
