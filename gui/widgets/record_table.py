"""An editable table of records, with copy and paste, import and export."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, Self

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QTableView, QWidget

from engine.errors import InputError, require
from gui.clipboard import copy_rows, decimal_mark, pasted_grid
from gui.document import Document
from gui.widgets.basics import STRETCH, action, column, label, menu_button, row, show_message, tool_button
from gui.widgets.file_dialogs import ask_open_path, export
from gui.widgets.import_dialog import ImportDialog
from gui.widgets.record_columns import RecordColumns
from gui.widgets.record_model import RecordDelegate, RecordModel
from projects.exchange.tables.grids import Cell, Grid, read_grids, write_rows
from projects.exchange.tables.pasting import paste_cells
from projects.exchange.tables.reader import cell_of, find_layout, table_rows
from projects.inputs.decisions import Undecided
from projects.inputs.fields import Record, Schema, value_at, with_value

TABLE_FILES = "Tables (*.csv *.xlsx *.xlsm *.ods *.txt *.tsv)"
EXPORT_FILES = "CSV (*.csv);;Excel (*.xlsx)"
EMPTY_HINT = "Add a row, or paste from a spreadsheet"
Key = QKeySequence.StandardKey


class RecordTable(QWidget, Generic[Record]):
    """`new_record` makes the row that Add appends; without it the rows are fixed."""

    rows_selected = Signal()
    width_needed = Signal(int)
    file_filter = TABLE_FILES

    def __init__(
        self, document: Document, schema: Schema[Record], load: Callable[[], tuple[Record, ...]],
        store: Callable[[tuple[Record, ...], str], None], new_record: Callable[[], Record] | None = None,
        *, title: str = "", files: bool = True,
    ) -> None:  # fmt: skip
        super().__init__()
        self.document, self.schema = document, schema
        self._load, self._store, self._new_record = load, store, new_record
        self.model = RecordModel(document, schema, store, self)
        self.model.rows_edited_together = self._rows_edited_together
        self.view, self.message = QTableView(), label(role="error", wrap=True)
        self.view.setTabKeyNavigation(False)  # Tab leaves the table, except while a cell is being typed
        self.view.setModel(self.model)
        self.view.setItemDelegate(RecordDelegate(self.model))
        self.view.setWordWrap(False)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.view.horizontalHeader().setHighlightSections(False)
        self.view.verticalHeader().setHighlightSections(False)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.view.selectionModel().selectionChanged.connect(self._selection_changed)
        self.model.refused.connect(self.say)
        self._following = False
        self._most_rows = 0
        self.columns = RecordColumns(self.view, self.model)

        view = self.view
        action(view, "Copy", self.copy, Key.Copy)
        action(view, "Paste", self.paste, Key.Paste)
        self.commands = {"Add": action(view, "Add", self.add, "Ins")} if new_record else {}
        if new_record:
            self.commands["Duplicate"] = action(view, "Duplicate", self.duplicate, "Ctrl+D")
            self.commands["Delete"] = action(view, "Delete", self.delete, "Del")
        self.toolbar = row(
            *([label(title, "title")] if title else []),
            STRETCH,
            *map(tool_button, self.commands.values()),
            spacing=2,
        )
        rare = ", ".join(" ".join(field.title.split()) for field in schema.fields if field.rare)
        self.all_columns = action(self, "All columns", self._turn_columns, tip=f"Also show: {rare}")
        self.all_columns.setCheckable(True)
        if rare:
            self.toolbar.addWidget(tool_button(self.all_columns))
        if files:
            exchange = [
                action(view, "Import…", self.import_file),
                action(view, "Export…", self.export_file),
                action(view, "Copy the whole table", self.copy_all),
                action(
                    view,
                    "Paste a whole table…",
                    lambda: self._guarded(lambda: self.import_grids([self._clipboard("")])),
                ),
            ]
            self.commands |= {each.text(): each for each in exchange}
            self.toolbar.addWidget(menu_button("Table", exchange))
        self.empty_hint = label(EMPTY_HINT if new_record else "", "muted")
        self.empty_hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.empty_hint.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.view.viewport().setLayout(column(self.empty_hint))
        self.setLayout(column(self.toolbar, self.view, self.message, spacing=2))
        self.message.hide()
        document.changed.connect(self.refresh)
        self.refresh()
        self._turn_columns()

    @classmethod
    def at(
        cls, document: Document, path: str | Callable[[], str | None], schema: Schema[Record],
        new_record: Callable[[], Record] | None = None, *, title: str = "", files: bool = True,
    ) -> Self:  # fmt: skip
        """A table for the tuple at a path in the project."""

        def place() -> str | None:
            return path() if callable(path) else path

        def load() -> tuple[Record, ...]:
            return value_at(document.project, where) if (where := place()) else ()

        def store(records: tuple[Record, ...], what: str) -> None:
            if where := place():
                document.set_value(where, records, what)

        return cls(document, schema, load, store, new_record, title=title, files=files)

    def refresh(self) -> None:
        old, system, rows = self.model.records, self.model.context.system, self.selected_rows()
        self._following = True
        changed = self.model.show(self._load())
        self._following = False
        self.empty_hint.setVisible(not self.model.records)
        if changed:
            self.say("")
            self.select_rows([row for row in rows if row < len(self.model.records)])
            records = self.model.records
            is_another = len(records) != len(old) or not set(records) & set(old)
            if self._fold_columns() or is_another or system != self.model.context.system:
                self.fit_columns()
            else:
                self.columns.widen_for(next((row for row in range(len(old)) if records[row] != old[row]), 0))
            self._fit_height()

    def _fold_columns(self) -> bool:
        return self.columns.fold(show_all=self.all_columns.isChecked())

    def _turn_columns(self) -> None:
        self._fold_columns()
        self.fit_columns()

    def fit_columns(self) -> None:
        before = self.columns.least_width
        self.columns.fit(self.width())
        if self.columns.least_width != before:
            self.width_needed.emit(self.columns.least_width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.fit_columns()

    def limit_height(self, rows: int) -> Self:
        self.view.setFixedHeight(
            rows * self.view.verticalHeader().defaultSectionSize()
            + self.view.horizontalHeader().sizeHint().height()
            + 16
        )
        return self

    def follow_rows(self, most: int) -> Self:
        """As tall as its rows, up to so many. An empty table keeps one line, to paste into."""
        self._most_rows = most
        self._fit_height()
        return self

    def _fit_height(self) -> None:
        if self._most_rows:
            self.limit_height(min(max(len(self.model.records), 1), self._most_rows))

    def say(self, text: str) -> None:
        lines = text.splitlines()
        show_message(
            self.message, "\n".join(lines[:8] + ([f"… and {len(lines) - 8} more."] if len(lines) > 8 else []))
        )

    def selected_rows(self) -> list[int]:
        ranges = self.view.selectionModel().selection()
        return sorted({row for part in ranges for row in range(part.top(), part.bottom() + 1)})  # type: ignore[attr-defined]

    def select_rows(self, rows: Sequence[int]) -> None:
        """Select without announcing it: for following a selection made elsewhere."""
        if list(rows) == self.selected_rows():
            return
        selection, model = QItemSelection(), self.model
        for each in rows:
            selection.select(model.index(each, 0), model.index(each, model.columnCount() - 1))
        self._following = True
        self.view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            current = model.index(rows[0], max(self.view.currentIndex().column(), 0))
            self.view.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._following = False

    def _selection_changed(self) -> None:
        if not self._following:
            self.rows_selected.emit()

    def _rows_edited_together(self, row: int) -> list[int]:
        rows = self.selected_rows()
        return rows if row in rows else [row]

    def _guarded(self, work: Callable[[], None]) -> None:
        try:
            work()
        except InputError as error:
            self.say(str(error))

    def _append(self, added: Sequence[Record], what: str) -> None:
        records = self.model.records
        require(
            len(records) + len(added) <= self.schema.max_rows, f"The limit is {self.schema.max_rows:,} rows."
        )
        self._store((*records, *added), what)
        self.select_rows(range(len(records), len(self.model.records)))
        self.rows_selected.emit()

    def append(self, added: Sequence[Record], what: str) -> None:
        self._guarded(lambda: self._append(added, what))

    def add(self) -> None:
        if new_record := self._new_record:
            self._guarded(lambda: self._append([new_record()], "add a row"))

    def duplicate(self) -> None:
        if not self.selected_rows():
            self.say("Select the rows to duplicate.")
            return
        copies = [self.model.records[index] for index in self.selected_rows()]
        if field := self.schema.field("name"):
            for index, name in enumerate(map(field.get, copies)):
                new_name = f"{name}_copy" if name.isidentifier() else f"{name} copy"
                copies[index] = with_value(copies[index], "name", new_name)
        self.append(copies, "duplicate")

    def delete(self) -> None:
        doomed = set(self.selected_rows())
        if not doomed:
            self.say("Select the rows to delete.")
            return
        kept = tuple(record for index, record in enumerate(self.model.records) if index not in doomed)
        self.view.clearSelection()
        self._guarded(lambda: self._store(kept, "delete"))

    def copy(self) -> None:
        selected = {index.column() for index in self.view.selectionModel().selectedIndexes()}
        columns = [index for index in self.columns.shown if index in selected]
        context = replace(self.model.context, exact=True, decimal_mark=decimal_mark())
        records = self.model.records
        cells = [
            [cell_of(self.schema.fields[c], records[r], context) for c in columns]
            for r in self.selected_rows()
        ]
        copy_rows(cells)

    def copy_all(self) -> None:
        copy_rows(self._rows_with_header(decimal_mark()))

    def _rows_with_header(self, mark: str = ".") -> list[list[Cell]]:
        return table_rows(self.model.records, self.schema, self.model.context.system, mark)

    def _clipboard(self, separator: str) -> Grid:
        return pasted_grid(separator)

    def paste(self) -> None:
        self._guarded(self._paste)

    def _is_whole_table(self, grid: Grid) -> bool:
        if len(grid.rows) < 2:
            return False
        try:
            return find_layout([grid], self.schema).matched >= min(3, len(self.schema.fields))
        except Undecided:
            return True

    def _paste(self) -> None:
        whole = self._clipboard("")
        if self._new_record and self._is_whole_table(whole):
            self.import_grids([whole])
            return
        first_column = min(
            (index.column() for index in self.view.selectionModel().selectedIndexes()), default=0
        )
        rows, model = self.selected_rows() or [len(self.model.records)], self.model
        # Cells land in the columns that are in view; only what is left over goes to folded ones.
        order = [*self.columns.shown, *self.columns.folded]
        self._store(
            paste_cells(
                model.records,
                replace(self.schema, fields=tuple(self.schema.fields[index] for index in order)),
                self._clipboard("\t"),
                rows,
                order.index(first_column),
                model.context,
                self._new_record,
            ),
            "paste",
        )

    def import_file(self) -> None:
        if path := ask_open_path(self, f"Import a {self.schema.name}", self.file_filter):
            self._guarded(lambda: self.import_grids(read_grids(path)))

    def import_grids(self, grids: list[Grid]) -> None:
        ImportDialog(
            self, grids, self.schema, self.model.context, self._import, can_append=bool(self.model.records)
        ).open()

    def _import(self, records: tuple[Record, ...], append: bool) -> None:
        self._store((*self.model.records, *records) if append else records, "import")

    def export_file(self) -> None:
        rows = self._rows_with_header()
        export(self, self.schema.name, EXPORT_FILES, lambda path: write_rows(path, self.schema.name, rows))
