"""The figures that are always in view."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from engine.strength.collapse import DIRECTIONS
from gui.document import Document
from gui.jobs import Watch
from gui.widgets.basics import ComboBox, column, label, row, tooltip
from projects.units import MOMENT
from projects.views.checks import pass_or_fail


class Tile(QFrame):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.setObjectName("tile")
        self._title = self._caption = title
        self.caption, self.figure = label(title, "muted"), label("–", "figure")
        for text in (self.caption, self.figure):
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setLayout(column(self.caption, self.figure, spacing=0))
        self.layout().setContentsMargins(10, 3, 8, 3)  # type: ignore[union-attr]

    def show_figure(
        self, watch: Watch, figure: str = "–", detail: str = "", doubts: tuple[str, ...] = ()
    ) -> None:
        """A stale figure is greyed; a failed one gives way to the reason."""
        detail = watch.error or ("computing…" if watch.waiting and watch.result is None else detail)
        self.figure.setText(f"{figure}  ⚠" if doubts else figure)
        self.figure.setEnabled(not watch.stale)
        caption = f"{self._title}: {detail}" if detail else self._title
        self._caption = caption
        self._fit_caption()
        self.setToolTip(tooltip(" ".join([caption, *doubts[:3]])))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_caption()

    def _fit_caption(self) -> None:
        self.caption.setText(
            self.fontMetrics().elidedText(self._caption, Qt.TextElideMode.ElideRight, self.width() - 20)
        )


class Strip(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.sections = ComboBox(tip="The section or variant that the pages show", width=14)
        self.tiles = {direction: Tile(f"Ultimate {direction}") for direction in DIRECTIONS}
        self.tiles |= {"checks": Tile("Utilisation"), "indices": Tile("Lowest index")}
        layout = row(
            column(label("Section", "muted"), self.sections, spacing=1), *self.tiles.values(), spacing=8
        )
        for index in range(1, layout.count()):
            layout.setStretch(index, 5 if index <= len(DIRECTIONS) else 8)
        self.setLayout(layout)
        self.sections.activated.connect(document.show_section)
        document.changed.connect(self.refresh)
        document.strength.changed.connect(self._show_strength)
        document.checks.changed.connect(self._show_checks)
        document.indices.changed.connect(self._show_indices)
        self.refresh()

    def refresh(self) -> None:
        self.sections.show_items(
            [section.name for section in self.document.project.sections], self.document.section_index
        )
        self._show_strength()
        self._show_checks()
        self._show_indices()

    def _show_strength(self) -> None:
        watch = self.document.strength
        for direction in DIRECTIONS:
            if not watch.result:
                self.tiles[direction].show_figure(watch)
                continue
            curve, doubts = watch.result.record.curve(direction), watch.result.elements.warnings
            figure = (
                MOMENT.text(curve.ultimate, self.document.project.units) if curve.ultimate else curve.status
            )
            self.tiles[direction].show_figure(watch, figure, doubts=doubts)

    def _show_checks(self) -> None:
        watch, tile = self.document.checks, self.tiles["checks"]
        if not watch.result or not (check := watch.result[0].governing):
            tile.show_figure(watch, detail="no check applies" if watch.result else "")
        else:
            figure = f"{check.utilisation:.3f}  {pass_or_fail(check.passed)}"
            tile.show_figure(watch, figure, check.title, watch.result[0].doubts)

    def _show_indices(self) -> None:
        """Annual and lifetime indices do not compare, so each period has its own lowest."""
        watch = self.document.indices
        lowest = [
            index
            for period in ("annual", "lifetime")
            if watch.result and (index := watch.result.lowest(period))
        ]
        figures = [
            f"no {i.period} result"
            if i.result.beta is None
            else f"{i.result.beta:.2f} {i.period} {'✓' if i.result.beta >= i.model.target else '✗'}"
            for i in lowest
        ]
        self.tiles["indices"].show_figure(
            watch, "   ".join(figures) or "–", "; ".join(f"{i.name}, {i.direction}" for i in lowest)
        )
