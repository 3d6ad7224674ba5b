"""Shows described content in a scrolling column, two narrow blocks abreast where there is room.

Charts and drawings share whatever height the rest leaves.
"""

import html
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QScrollArea, QWidget

from gui.drawing.canvas import SectionCanvas
from gui.widgets.basics import STRETCH, column, holder, label, restyle
from gui.widgets.derivation_card import DerivationCard
from gui.widgets.result_table import ResultTable
from gui.widgets.surface_view import SurfaceView
from projects.views.blocks import (
    Block,
    Bullets,
    Chart,
    Derivation,
    Drawing,
    Formula,
    Heading,
    Note,
    Surface,
    Table,
)
from projects.views.blocks.formulas import formula_html

TWO_COLUMN_WIDTH = 700
CHART_HEIGHT = 260  # the least
ROOMY_CHART_HEIGHT = 320


class _FormulaCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.text = label(wrap=True)
        self.text.setTextFormat(Qt.TextFormat.RichText)
        self.setLayout(column(self.text, STRETCH, margin=8))

    def show_formula(self, formula: Formula) -> None:
        lines = "".join(
            f'<p style="margin:4px 0 0 0; font-size:15px">{formula_html(line)}</p>' for line in formula.lines
        )
        self.text.setText(f"<b>{html.escape(formula.label)}</b>{lines}")


class _DrawingCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.title, self.canvas = label(role="title", wrap=True), SectionCanvas(zooms=False)
        self.canvas.setMinimumHeight(CHART_HEIGHT)
        self.setLayout(column(self.title, self.canvas, margin=6))


def _plot() -> QWidget:
    # pyqtgraph is slow to load, and the first page has no chart.
    from gui.widgets.plot import Plot

    return Plot()


_WIDGETS: dict[type, Callable[[], QWidget]] = {
    Heading: lambda: label(role="heading", wrap=True),
    Note: lambda: label(wrap=True),
    Bullets: lambda: label(wrap=True),
    Formula: _FormulaCard,
    Derivation: DerivationCard,
    Table: ResultTable,
    Chart: _plot,
    Drawing: _DrawingCard,
    Surface: SurfaceView,
}


def _least_height(chart: Chart) -> int:
    if chart.categories:
        return max(20 * len(chart.categories) + 100, 170)
    return CHART_HEIGHT + 160 if chart.tall else CHART_HEIGHT


class BlockView(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.blocks: Sequence[Block] = ()
        self.shown: list[QWidget] = []
        # Widgets are kept and refilled, which is quicker than making them and does not flicker.
        self._pool: dict[type, list[QWidget]] = defaultdict(list)
        self._grid = QGridLayout()
        self._grid.setSpacing(8)
        self._arrangement: list[tuple[QWidget, int, int, int]] = []
        self._column = column(self._grid, STRETCH)
        self._content = holder(self._column)
        self.setWidget(self._content)
        for index in (0, 1):
            self._grid.setColumnStretch(index, 1)

    def show_blocks(self, blocks: Sequence[Block], system: str) -> None:
        used: dict[type, int] = defaultdict(int)
        self.blocks, self.shown = blocks, []
        for block in blocks:
            pool, number = self._pool[type(block)], used[type(block)]
            if number == len(pool):
                pool.append(_WIDGETS[type(block)]())
                pool[-1].setParent(self._content)
            used[type(block)] += 1
            self.shown.append(pool[number])
            self._fill(pool[number], block, system)
        for kind, pool in self._pool.items():
            for widget in pool[used[kind] :]:
                widget.hide()
        self._arrange()

    def _fill(self, widget: Any, block: Block, system: str) -> None:
        if isinstance(block, Heading):
            widget.setText(block.text)
        elif isinstance(block, Note):
            widget.setText(
                {"warning": "⚠  ", "error": "✗  ", "finding": "✗  "}.get(block.level, "") + block.text
            )
            restyle(widget, "role", "muted" if block.level == "text" else f"note-{block.level}")
        elif isinstance(block, Bullets):
            widget.setText("\n• ".join([block.title, *block.items]).strip())
        elif isinstance(block, Formula):
            widget.show_formula(block)
        elif isinstance(block, Derivation):
            widget.show_derivation(block)
        elif isinstance(block, Table):
            widget.show_table(block, system)
        elif isinstance(block, Chart):
            widget.show_chart(block, system)
            widget.setMinimumHeight(_least_height(block))
        elif isinstance(block, Surface):
            widget.show_surface(block)
            widget.setMinimumHeight(CHART_HEIGHT)
        else:
            widget.title.setText(block.title)
            widget.canvas.show_drawing(block, system)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _grows(self, widget: QWidget) -> bool:
        return any(widget in self._pool[kind] for kind in (Chart, Drawing, Surface))

    def _is_narrow(self, widget: QWidget) -> bool:
        if isinstance(widget, QLabel | DerivationCard) or self.width() < TWO_COLUMN_WIDTH:
            return False
        block = self.blocks[self.shown.index(widget)]
        if isinstance(block, Chart):
            return not block.tall
        return not isinstance(widget, ResultTable) or widget.natural_width < (self.width() - 26) / 2

    def _go_abreast(self, left: QWidget, right: QWidget, is_roomy: bool) -> bool:
        """A short table beside a chart would be mostly blank, and so would charts in a tall, empty column."""
        if not (self._is_narrow(left) and self._is_narrow(right)):
            return False
        fixed = [widget for widget in (left, right) if not self._grows(widget)]
        if len(fixed) == 2:
            return True
        tall_enough = max(0.7 * CHART_HEIGHT, 0.3 * self.height())
        return not is_roomy and all(widget.sizeHint().height() > tall_enough for widget in fixed)

    def _arrange(self) -> None:
        stacked_height = sum(
            ROOMY_CHART_HEIGHT if self._grows(widget) else widget.sizeHint().height() for widget in self.shown
        )
        is_roomy = stacked_height <= self.height()
        arrangement: list[tuple[QWidget, int, int, int]] = []
        waiting = list(self.shown)
        for line in range(len(waiting)):
            paired = len(waiting) > 1 and self._go_abreast(waiting[0], waiting[1], is_roomy)
            for index in range(min(1 + paired, len(waiting))):
                arrangement.append((waiting.pop(0), line, index, 1 if paired else 2))
        if arrangement != self._arrangement:
            self._arrangement = arrangement
            while self._grid.takeAt(0):
                pass
            for widget, line, index, span in arrangement:
                self._grid.addWidget(widget, line, index, 1, span)
            growing = {line for widget, line, _, _ in arrangement if self._grows(widget)}
            with_tables = {line for widget, line, _, _ in arrangement if not self._grows(widget)}
            growing = growing - with_tables or growing
            for line in range(self._grid.rowCount()):
                self._grid.setRowStretch(line, int(line in growing))
            self._column.setStretch(0, int(bool(growing)))
            self._column.setStretch(1, int(not growing))
        for widget in self.shown:
            widget.show()
