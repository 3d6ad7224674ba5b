"""A table of results that can be copied or exported with all its digits."""

from bisect import bisect_left

from PySide6.QtCore import QAbstractTableModel, QRectF, Qt
from PySide6.QtGui import QColor, QKeySequence, QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from gui.clipboard import copy_rows
from gui.drawing.utilisation_layer import band_colour
from gui.theme import colours
from gui.widgets.basics import action, column, label, menu_button, row, tooltip
from gui.widgets.file_dialogs import export
from gui.widgets.record_model import LEFT, NO_PARENT, RIGHT, Index, Role
from gui.widgets.record_table import EXPORT_FILES
from projects.exchange.tables.grids import write_rows
from projects.views.blocks import Table, Verdict
from projects.views.checks.tables import UTILISATION
from projects.views.checks.utilisation import BAND_LIMITS

ROWS_WITHOUT_SCROLLING = 24
SPARE_PADDING = 11  # pixels that a column gives up before the table scrolls sideways
NARROWEST_ELIDED = 130
BAR_WIDTH = 64
FULL_BAR = 1.25  # the utilisation that fills a bar
_EMPTY = Table("", (), ())


class _Model(QAbstractTableModel):
    table = _EMPTY
    headers: list[str]
    texts: list[list[str]]

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.table.columns)

    def indent(self, column: int) -> str:
        """Keeps text clear of the figures to its left."""
        return (
            "   "
            if column and self.table.is_numeric(column - 1) and not self.table.is_numeric(column)
            else ""
        )

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if self.table.is_numeric(column) else LEFT

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical or section >= len(self.table.columns):
            return None
        return (
            self.indent(section) + self.headers[section]
            if role == _DISPLAY
            else self._alignment(section)
            if role == _ALIGNMENT
            else None
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == _DISPLAY:
            return self.indent(index.column()) + self.texts[index.row()][index.column()]
        if role == _ALIGNMENT:
            return self._alignment(index.column())
        if role == _FOREGROUND and isinstance(cell := self.table.rows[index.row()][index.column()], Verdict):
            return QColor(colours().good if cell.passed else colours().bad)
        return tooltip(self.texts[index.row()][index.column()]) if role == _TIP else None


_DISPLAY, _ALIGNMENT, _FOREGROUND, _TIP = map(
    int, (Role.DisplayRole, Role.TextAlignmentRole, Role.ForegroundRole, Role.ToolTipRole)
)


class _UtilisationBars(QStyledItemDelegate):
    """A bar to the left of each utilisation, with a tick at 1."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        model = index.model()
        assert isinstance(model, _Model)
        value = model.table.rows[index.row()][index.column()]
        if not isinstance(value, float) or not value >= 0:
            return
        cell = QRectF(option.rect)
        left = max(cell.right() - option.fontMetrics.horizontalAdvance("00.000") - BAR_WIDTH - 6, cell.left())
        top = cell.center().y() - 4
        length = BAR_WIDTH * min(value / FULL_BAR, 1)
        painter.fillRect(QRectF(left, top, BAR_WIDTH / FULL_BAR, 8), QColor(colours().border))
        painter.fillRect(QRectF(left, top, length, 8), band_colour(bisect_left(BAND_LIMITS, value)))
        painter.fillRect(QRectF(left + BAR_WIDTH / FULL_BAR, top - 3, 1, 14), QColor(colours().text))


class ResultTable(QFrame):
    """With `fit_rows` it is as tall as its rows; without, it fills its place and scrolls.

    The `elided` columns give up width, in that order, before the table scrolls sideways.
    """

    def __init__(self, *, fit_rows: bool = True, elided: tuple[str, ...] = ()) -> None:
        super().__init__()
        self.setObjectName("card")
        self.model, self.view, self.title = _Model(self), QTableView(), label(role="title", wrap=True)
        self.view.setTabKeyNavigation(False)
        self.system, self._fit_rows = "SI", fit_rows
        self._widths: list[int] = []
        self._elided = elided
        self._bars = _UtilisationBars(self)
        self.view.setProperty("role", "result")
        self.view.setModel(self.model)
        self.view.setShowGrid(False)
        self.view.setWordWrap(False)
        self.view.setAlternatingRowColors(True)
        self.view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.view.verticalHeader().hide()
        self.view.horizontalHeader().setHighlightSections(False)
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        exports = [
            action(self.view, "Copy", self.copy, QKeySequence.StandardKey.Copy),
            action(self, "CSV or Excel…", self._export),
        ]
        header = row(self.title, menu_button("Export", exports))
        header.setStretch(0, 1)
        layout = column(header, self.view, margin=6, spacing=0)
        layout.addStretch(0)
        layout.setStretchFactor(self.view, 1)
        self.setLayout(layout)

    @property
    def natural_width(self) -> int:
        return sum(self._widths) + 16

    def show_table(self, table: Table | None, system: str = "SI") -> None:
        table, model, metrics = table or _EMPTY, self.model, self.view.fontMetrics()
        model.beginResetModel()
        model.table, model.texts, self.system = table, table.texts(system), system
        model.headers = table.stacked_headers(system)
        model.endResetModel()
        self.title.setText(table.title)
        self.view.horizontalHeader().setVisible(table.has_header)
        self._widths = [
            min(
                max(
                    map(
                        metrics.horizontalAdvance,
                        {*header.split("\n"), *(cells[i] for cells in model.texts[:200])},
                    )
                )
                + metrics.horizontalAdvance(model.indent(i))
                + 20,
                620,
            )
            for i, header in enumerate(model.headers)
        ]
        for index, each in enumerate(table.columns):
            has_bar = each == UTILISATION
            self.view.setItemDelegateForColumn(index, self._bars if has_bar else None)  # type: ignore[arg-type]
            if has_bar:
                self._widths[index] = BAR_WIDTH + metrics.horizontalAdvance("00.000") + 20
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        rows, view = self.model.rowCount(), self.view
        scrolls = rows > ROWS_WITHOUT_SCROLLING or not self._fit_rows
        bar = view.verticalScrollBar().sizeHint().width()
        spare = self.width() - self.natural_width - bar * scrolls
        widths = list(self._widths)
        labels = [each.label for each in self.model.table.columns]
        for index in (labels.index(name) for name in self._elided if name in labels):
            given_up = max(0, min(-spare, widths[index] - NARROWEST_ELIDED))
            widths[index] -= given_up
            spare += given_up
        extra = spare // max(len(self._widths), 1)
        too_wide = extra < -SPARE_PADDING
        for index, width in enumerate(widths):
            view.setColumnWidth(index, width + (0 if too_wide else extra))
        if self._fit_rows:
            header = view.horizontalHeader().sizeHint().height() * self.model.table.has_header
            body = min(rows, ROWS_WITHOUT_SCROLLING) * view.verticalHeader().defaultSectionSize()
            view.setFixedHeight(header + body + bar * too_wide + 3)

    def copy(self) -> None:
        table = self.model.table
        chosen = sorted(index.row() for index in self.view.selectionModel().selectedRows())
        part = Table("", table.columns, [table.rows[index] for index in chosen]) if chosen else table
        copy_rows(part.values(self.system))

    def _export(self) -> None:
        table = self.model.table
        export(
            self,
            table.title,
            EXPORT_FILES,
            lambda path: write_rows(path, table.title, table.values(self.system)),
        )
