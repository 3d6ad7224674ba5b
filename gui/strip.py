"""The figures that are always in view."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from engine.hull_models.loop import NEWER_DEFAULTS
from engine.rules.verdict import Outcome
from engine.strength.collapse import DIRECTIONS
from gui.document import Document
from gui.jobs import Watch
from gui.widgets.basics import ComboBox, column, label, row, tooltip
from projects.tasks.indices import ShipIndex
from projects.units import MOMENT
from projects.views.checks.verdict import MARKS, acceptances, governing_check, screenings, tally

TILE_WIDTHS = (5, 5, 11, 10)  # in proportion
FIGURE_PIXELS = range(18, 11, -1)  # the first size that fits is taken


class Tile(QFrame):
    clicked = Signal()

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
        self, watch: Watch, figure: str = "–", detail: str = "", warnings: tuple[str, ...] = (), tip: str = ""
    ) -> None:
        """A stale figure is greyed; a failed one gives way to the reason."""
        detail = watch.error or ("computing…" if watch.waiting and watch.result is None else detail)
        self.figure.setText(f"{figure}  ⚠" if warnings else figure)
        self.figure.setEnabled(not watch.stale)
        self._caption = f"{self._title}: {detail}" if detail else self._title
        self._fit_caption()
        self._fit_figure()
        self.setToolTip(
            tooltip(" ".join(filter(None, [f"{self._caption.rstrip('.')}.", tip, *warnings[:3]])))
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_caption()
        self._fit_figure()

    def _fit_figure(self) -> None:
        font = QFont(self.figure.font())
        for pixels in FIGURE_PIXELS:
            font.setPixelSize(pixels)
            if QFontMetrics(font).horizontalAdvance(self.figure.text()) <= self.width() - 22:
                break
        style = f"font-size: {font.pixelSize()}px;"
        if style != self.figure.styleSheet():
            self.figure.setStyleSheet(style)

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
        self.tiles |= {"checks": Tile("Ship's verdict"), "indices": Tile("Reliability index β")}
        self.tiles["checks"].setCursor(Qt.CursorShape.PointingHandCursor)
        layout = row(
            column(label("Section", "muted"), self.sections, spacing=1), *self.tiles.values(), spacing=8
        )
        for index in range(1, layout.count()):
            layout.setStretch(index, TILE_WIDTHS[index - 1])
        self.setLayout(layout)
        self.sections.activated.connect(document.show_section)
        document.changed.connect(self.refresh)
        document.strength.changed.connect(self._show_strength)
        document.verdict.changed.connect(self._show_verdict)
        document.indices.changed.connect(self._show_indices)
        self.refresh()

    def refresh(self) -> None:
        self.sections.show_items(
            [section.name for section in self.document.project.sections], self.document.section_index
        )
        self._show_strength()
        self._show_verdict()
        self._show_indices()

    def _show_strength(self) -> None:
        watch = self.document.strength
        for direction in DIRECTIONS:
            if not watch.result:
                self.tiles[direction].show_figure(watch)
                continue
            curve, warnings = watch.result.record.curve(direction), watch.result.elements.warnings
            figure = (
                MOMENT.text(curve.ultimate, self.document.project.units) if curve.ultimate else curve.status
            )
            self.tiles[direction].show_figure(watch, figure, warnings=warnings)

    def _show_verdict(self) -> None:
        watch = self.document.verdict
        tile = self.tiles["checks"]
        verdict = watch.result
        if verdict is None:
            tile.show_figure(watch)
            return
        figure = f"{MARKS[verdict.outcome]} {verdict.outcome} · {verdict.rule}"
        if verdict.governing:
            figure += f" · {verdict.governing.utilisation:.3f}"
        detail = (
            tally(verdict) if verdict.outcome == Outcome.INCOMPLETE else f"{governing_check(verdict)} governs"
        )
        grounds = [acceptances(verdict)] if verdict.accepted else []
        if screenings(verdict):
            grounds.append("a screening")
        if verdict.outcome == Outcome.PASS and grounds:
            detail = f"rests on {' and '.join(grounds)}. {detail}"
        warnings = tuple(warning for section in verdict.sections for warning in section.input_warnings)
        tile.show_figure(watch, figure, detail, warnings)

    def _show_indices(self) -> None:
        """Annual and lifetime indices do not compare, so each period has its own lowest."""
        watch = self.document.indices
        tile = self.tiles["indices"]
        if watch.result is None:
            tile.show_figure(watch)
            return
        lowest = [
            index for period in ("annual", "lifetime") if (index := watch.result.lowest_of_ship(period))
        ]
        figure = "  ".join(map(_index_figure, lowest))
        detail = "; ".join(map(_index_detail, lowest))
        warnings = [warning for index in lowest for warning in index.result.warnings]
        if watch.result.has_older_defaults:
            warnings.append(NEWER_DEFAULTS)
        models = " ".join(f"{index.period.capitalize()}: {index.title}." for index in lowest)
        tile.show_figure(watch, figure, detail, tuple(warnings), tip=models)


def _index_figure(index: ShipIndex) -> str:
    if index.result.beta is None:
        return f"no {index.period} result"
    return f"{index.result.beta:.2f} {index.period} {'✓' if index.meets_target else '✗'}"


def _index_detail(index: ShipIndex) -> str:
    if not index.shares:
        return index.result.status
    direction = max(index.shares, key=lambda each: index.shares[each])
    return f"{direction} {100 * index.shares[direction]:.0f} %"
