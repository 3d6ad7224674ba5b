"""A table model over a tuple of records in the project, and the editors of its cells."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeAlias

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.errors import InputError
from gui.document import Document
from gui.theme import colours
from gui.widgets.basics import ComboBox, tooltip
from gui.widgets.form import offer_suggestions
from projects.inputs.fields import Choice, Field, Flag, Record, Schema

Index: TypeAlias = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
SOURCE = "source"  # the key of a column of long texts, which gives up width to the others
NO_PARENT = QModelIndex()
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class RecordModel(QAbstractTableModel, Generic[Record]):
    refused = Signal(str)

    def __init__(
        self,
        document: Document,
        schema: Schema[Record],
        store: Callable[[tuple[Record, ...], str], None],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.document, self.schema, self._store = document, schema, store
        self.records: tuple[Record, ...] = ()
        self.context = document.context
        self.rows_edited_together: Callable[[int], Sequence[int]] = lambda row: [row]
        self.placeholder: Callable[[int, Field], str] = lambda row, field: field.placeholder
        self._questioned: dict[tuple[int, str], str] = {}  # the reason, by row and field
        self._bad: tuple[int, int, str, str] | None = None  # row, column, what was typed, why it was refused

    def show(self, records: tuple[Record, ...]) -> bool:
        """Returns whether anything changed."""
        context, old = self.document.context, self.records
        if records == old and context == self.context:
            return False
        self._bad, units_changed, self.context = None, context.system != self.context.system, context
        if len(records) != len(old) or units_changed:
            self.beginResetModel()
            self.records = records
            self.endResetModel()
        else:
            self.records = records
            self._repaint()
        return True

    def question(self, reasons: dict[tuple[int, str], str]) -> bool:
        """Marks values that are taken, but doubted. Returns whether any mark changed."""
        if reasons == self._questioned:
            return False
        self._questioned = reasons
        self._repaint()
        return True

    def _repaint(self) -> None:
        if self.records:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.records) - 1, self.columnCount() - 1))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.records)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.schema.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FIXED if self.schema.fields[index.column()].fixed else _EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == _DISPLAY else None
        field = self.schema.fields[section]
        if role == _DISPLAY:
            return "\n".join(self.heading_lines(section))
        if role == _ALIGNMENT:
            return RIGHT if field.kind.numeric else LEFT
        return tooltip(field.tip) if role == _TIP else None

    def heading_lines(self, column: int) -> list[str]:
        field = self.schema.fields[column]
        unit = field.unit(self.context.system)
        return [*field.title.splitlines(), *([f"[{unit}]"] if unit else [])]

    def text(self, row: int, column: int) -> str:
        field = self.schema.fields[column]
        return field.show(field.get(self.records[row]), self.context)

    def shown_text(self, row: int, column: int) -> str:
        field = self.schema.fields[column]
        text = self.text(row, column) or self.placeholder(row, field)
        return f"⚠ {text}" if (row, field.key) in self._questioned else text

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role not in _ANSWERED:
            return None
        row, column = index.row(), index.column()
        field = self.schema.fields[column]
        if role == _ALIGNMENT:
            return RIGHT if field.kind.numeric else LEFT
        if self._bad and self._bad[:2] == (row, column):
            answers = {_DISPLAY: self._bad[2], _EDIT: self._bad[2], _TIP: tooltip(self._bad[3])}
            return QColor(colours().bad_ground) if role == _BACKGROUND else answers.get(role)
        if role in (_BACKGROUND, _TIP) and (reason := self._questioned.get((row, field.key))):
            return tooltip(reason) if role == _TIP else QColor(colours().warning_ground)
        if role == _FOREGROUND:
            is_empty = self.placeholder(row, field) and not self.text(row, column)
            return QColor(colours().muted) if is_empty else None
        if role == _DISPLAY:
            return self.shown_text(row, column)
        if role == _TIP:
            text = self.text(row, column)
            return tooltip(text if field.key == SOURCE and text else field.tip)
        return self.text(row, column) if role == _EDIT else None

    def setData(self, index: Index, value: str, role: int = Role.EditRole) -> bool:
        row, column = index.row(), index.column()
        field, records, rows = self.schema.fields[column], list(self.records), self.rows_edited_together(row)
        self._bad, reason = None, ""
        try:
            # Text that was only shown has lost digits, and must not come back as an edit.
            if value != self.text(row, column):
                parsed = field.parse(value, self.context)
                for each in rows:
                    records[each] = self.schema.change(records[each], {field.key: parsed})
                self._store(tuple(records), f"change {field.label.lower()}")
        except InputError as error:
            self._bad = (row, column, value, str(error))
            reason = f"Row {row + 1}, {' '.join(field.title.split())}: {error}"
        self.refused.emit(reason)
        self._repaint()
        return not reason


# Views ask for every role of every cell at each repaint, and Qt's enums are slow to look up.
_DISPLAY, _EDIT, _TIP, _ALIGNMENT, _BACKGROUND, _FOREGROUND = _ANSWERED = tuple(
    map(
        int,
        (
            Role.DisplayRole,
            Role.EditRole,
            Role.ToolTipRole,
            Role.TextAlignmentRole,
            Role.BackgroundRole,
            Role.ForegroundRole,
        ),
    )
)
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class RecordDelegate(QStyledItemDelegate):
    def __init__(self, model: RecordModel) -> None:
        super().__init__(model)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        field = self._model.schema.fields[index.column()]
        if isinstance(field.kind, Choice | Flag):
            choices = ComboBox(
                field.kind.options.values() if isinstance(field.kind, Choice) else ("yes", "no")
            )
            choices.setParent(parent)
            choices.activated.connect(lambda: self.commitData.emit(choices))
            return choices
        line = QLineEdit(parent)
        offer_suggestions(line, field, self._model.document)
        return line

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, ComboBox):
            editor.setCurrentText(index.data(Role.EditRole))
        elif isinstance(editor, QLineEdit):
            editor.setText(index.data(Role.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, ComboBox | QLineEdit):
            model.setData(index, editor.currentText() if isinstance(editor, ComboBox) else editor.text())
