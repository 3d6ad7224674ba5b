"""A form made from fields. A bad entry is marked where it was typed, with the reason."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QCompleter, QGridLayout, QLabel, QLineEdit, QWidget

from engine.errors import InputError
from gui.document import Document
from gui.widgets.basics import ComboBox, label, restyle, show_message, tooltip
from projects.inputs.fields import Choice, Context, Field, Flag, Pick, is_default, value_at
from projects.inputs.scantlings import suggestions


def offer_suggestions(editor: QLineEdit, field: Field, document: Document) -> None:
    """Complete steels and profiles from the standard lists and the project's own."""
    if not (items := suggestions(field.kind, document.project, document.context)):
        return
    if (completer := editor.completer()) is None:
        completer = QCompleter(editor)
        completer.setModel(QStringListModel(completer))
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        editor.setCompleter(completer)
    model = completer.model()
    if isinstance(model, QStringListModel) and model.stringList() != items:
        model.setStringList(items)


def _texts(field: Field, records: Sequence[object], context: Context) -> set[str]:
    return {field.show(field.get(record), context) for record in records}


class _Entry(QLineEdit):
    """Leaves Undo and Redo to the project unless something has been typed and not yet entered."""

    settled = ""

    @property
    def is_edited(self) -> bool:
        return self.text() != self.settled

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            keys = QKeySequence.StandardKey
            if (event.matches(keys.Undo) or event.matches(keys.Redo)) and not self.is_edited:
                return False
        return super().event(event)


Editor = QCheckBox | ComboBox | _Entry


class Form(QWidget):
    """Shows the `records` (several, where many are edited at once) and gives each entry to `apply`."""

    def __init__(
        self, document: Document, fields: Sequence[Field], records: Callable[[], Sequence[object]],
        apply: Callable[[Field, Any], None],
        options: Callable[[str], list[str]] = lambda key: [],
    ) -> None:  # fmt: skip
        super().__init__()
        self.document, self.fields, self._records, self._apply = document, fields, records, apply
        self._options = options
        self.editors: dict[str, Editor] = {}
        self.errors: dict[str, QLabel] = {}
        self._rows: dict[str, list[QWidget]] = {}
        self._names: dict[str, QLabel] = {}
        self._units: dict[str, QLabel] = {}
        self._shown: tuple[object, ...] = ()
        grid = self._grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for index, field in enumerate(fields):
            editor = self.editors[field.key] = self._editor(field)
            name, unit, error = label(field.label), label(role="muted"), label(role="error", wrap=True)
            for widget in (editor, name):
                widget.setToolTip(tooltip(field.tip))
            editor.setAccessibleName(field.label)
            grid.addWidget(name, 2 * index, 0)
            grid.addWidget(editor, 2 * index, 1, 1, 1 if field.unit("SI") or field.kind.numeric else 2)
            self._rows[field.key] = [name, editor]
            if field.unit("SI"):
                grid.addWidget(unit, 2 * index, 2)
                self._rows[field.key].append(unit)
            grid.addWidget(error, 2 * index + 1, 0, 1, 3)
            error.hide()
            self._names[field.key] = name
            self._units[field.key], self.errors[field.key] = unit, error
        document.changed.connect(self.refresh)
        self.refresh()

    @classmethod
    def at(
        cls, document: Document, path: str | Callable[[], str | None], fields: Sequence[Field],
        options: Callable[[str], list[str]] = lambda key: [],
    ) -> "Form":  # fmt: skip
        """A form for the record at a path in the project; "" is the project itself."""

        def place() -> str | None:
            return path() if callable(path) else path

        def records() -> list[object]:
            where = place()
            return [] if where is None else [value_at(document.project, where) if where else document.project]

        def apply(field: Field, value: object) -> None:
            document.set_value(f"{place()}.{field.key}".lstrip("."), value, f"change {field.label.lower()}")

        return cls(document, fields, records, apply, options)

    def _editor(self, field: Field) -> Editor:
        if isinstance(field.kind, Flag):
            box = QCheckBox()
            box.clicked.connect(lambda: self._enter(field, "yes" if box.isChecked() else "no"))
            return box
        if isinstance(field.kind, Choice | Pick):
            choices = ComboBox(field.kind.options.values() if isinstance(field.kind, Choice) else ())
            choices.textActivated.connect(lambda text: self._enter(field, text))
            return choices
        line = _Entry()
        line.setMinimumWidth(60)
        line.editingFinished.connect(lambda: self._enter(field, line.text()) if line.is_edited else None)
        return line

    def _enter(self, field: Field, text: str) -> None:
        editor = self.editors[field.key]
        if isinstance(editor, _Entry):
            editor.settled = text
        if not self._records():
            return
        try:
            self._apply(field, field.parse(text, self.document.context))
        except InputError as error:
            if not isinstance(editor, QLineEdit):
                self._show(field, self._records(), self.document.context)
            self.mark(field.key, str(error))
        else:
            self._show(field, self._records(), self.document.context)

    def mark(self, key: str, message: str) -> None:
        if key in self.editors:
            restyle(self.editors[key], "invalid", bool(message))
            show_message(self.errors[key], message)

    def question(self, field: Field, reason: str) -> None:
        """Marks a value that is taken, but doubted. An empty reason clears the mark."""
        editor, name = self.editors[field.key], self._names[field.key]
        if reason or editor.property("questioned"):
            restyle(editor, "questioned", bool(reason))
            name.setText(f"{field.label} ⚠" if reason else field.label)
            for widget in (editor, name):
                widget.setToolTip(tooltip(reason or field.tip))

    def entry(self, key: str) -> QLineEdit:
        editor = self.editors[key]
        assert isinstance(editor, QLineEdit)
        return editor

    def set_label_width(self, pixels: int) -> None:
        self._grid.setColumnMinimumWidth(0, pixels)

    def changed_fields(self) -> list[Field]:
        """Those in view whose values differ from their defaults."""
        records = self._records()
        return [
            field
            for field in self.fields
            if self.editors[field.key].isVisibleTo(self)
            and not all(is_default(record, field.key) for record in records)
        ]

    def show_only(self, wanted: Callable[[str], bool]) -> None:
        for key, widgets in self._rows.items():
            for widget in widgets:
                widget.setVisible(wanted(key))

    def refresh(self) -> None:
        records = self._records()
        shown = (
            self.document.project.units,
            self.document.project.materials,
            self.document.project.profiles,
            [self._options(field.key) for field in self.fields if isinstance(field.kind, Pick)],
            *records,
        )
        if shown == self._shown:
            return
        self._shown, context = shown, self.document.context
        self.setEnabled(bool(records))
        for field in self.fields:
            self._units[field.key].setText(field.unit(context.system))
            if not self._is_being_typed(field, records, context):
                self._show(field, records, context)

    def _is_being_typed(self, field: Field, records: Sequence[object], context: Context) -> bool:
        """Background work may change the project at any time, and must not wipe half an entry."""
        editor = self.editors[field.key]
        if not (isinstance(editor, _Entry) and editor.is_edited):
            return False
        return _texts(field, records, context) == {editor.settled}

    def _show(self, field: Field, records: Sequence[object], context: Context) -> None:
        editor = self.editors[field.key]
        texts = _texts(field, records, context)
        text = next(iter(texts)) if len(texts) == 1 else ""
        self.mark(field.key, "")
        if isinstance(editor, QCheckBox):
            editor.setTristate(len(texts) > 1)
            states = {"yes": Qt.CheckState.Checked, "no": Qt.CheckState.Unchecked}
            editor.setCheckState(Qt.CheckState.PartiallyChecked if len(texts) > 1 else states[text or "no"])
        elif isinstance(editor, ComboBox):
            if isinstance(field.kind, Pick):
                editor.show_items(self._options(field.key), -1)
            editor.setCurrentIndex(editor.findText(text))
        else:
            editor.setText(text)
            editor.settled = editor.text()
            editor.setCursorPosition(0)
            editor.setPlaceholderText("various" if len(texts) > 1 else field.placeholder if records else "")
            offer_suggestions(editor, field, self.document)
