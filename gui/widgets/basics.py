"""Small builders for labels, buttons, rows and cards."""

import html
from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QAction, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)  # fmt: skip

SAGGING_FIRST = ("sagging", "hogging")  # the order in a list of choices
Box = TypeVar("Box", bound=QBoxLayout)
STRETCH = None
CARD_MARGINS = 32  # with a scroll bar
NARROWEST_RESULTS = 300


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A label that shows its text as typed, never as markup."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    if wrap:
        widget.setMinimumWidth(40)
        widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def show_message(widget: QLabel, text: str) -> None:
    """A label that takes room only while it has something to say."""
    widget.setText(text)
    widget.setVisible(bool(text))


def restyle(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        QCoreApplication.sendEvent(widget, QEvent(QEvent.Type.StyleChange))  # for a new padding to apply


def tooltip(text: str) -> str:
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def action(
    owner: QWidget,
    text: str,
    slot: Callable[[], object],
    shortcut: str | QKeySequence.StandardKey = "",
    tip: str = "",
) -> QAction:
    """An action whose shortcut works while the focus is inside `owner`."""
    made = QAction(text, owner)
    made.triggered.connect(lambda: slot())
    if shortcut:
        made.setShortcuts(
            QKeySequence.keyBindings(shortcut) if not isinstance(shortcut, str) else [QKeySequence(shortcut)]
        )
        made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        owner.addAction(made)
    keys = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip(f"{tip or made.iconText()} ({keys})" if keys else tip)
    return made


def tool_button(source: QAction) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(source)
    return widget


def menu_button(text: str, actions: Iterable[QAction]) -> QToolButton:
    widget = QToolButton()
    widget.setText(f"{text} ▾")
    widget.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    menu = QMenu(widget)
    menu.setStyleSheet("QMenu { menu-scrollable: 1; }")
    menu.addActions(list(actions))
    widget.setMenu(menu)
    return widget


def button(text: str, slot: Callable[[], object], role: str = "", tip: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setToolTip(tooltip(tip))
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: slot())
    return widget


class ComboBox(QComboBox):
    """A list of choices that scrolling past does not change."""

    def __init__(self, items: Iterable[str] = (), tip: str = "", width: int = 8) -> None:
        super().__init__()
        self.addItems(list(items))
        self.setToolTip(tooltip(tip))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(width)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 600))
        super().showPopup()

    def show_items(self, items: list[str], current: int) -> None:
        if items != [self.itemText(index) for index in range(self.count())]:
            self.clear()
            self.addItems(items)
        self.setCurrentIndex(current)


def _filled(layout: Box, items: Iterable[QWidget | QLayout | None], margin: int, spacing: int) -> Box:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        elif item is not None:
            layout.addWidget(item)
    return layout


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    return _filled(QHBoxLayout(), items, margin, spacing)


def column(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setObjectName("content")
    widget.setLayout(layout)
    return widget


def card(title: str, *items: QWidget | QLayout | None) -> QFrame:
    frame = QFrame()
    frame.setObjectName("card")
    frame.setLayout(column(*([label(title, "title")] if title else []), *items, margin=8))
    return frame


def scrolling(*items: QWidget | QLayout | None) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setWidget(holder(column(*items, spacing=8)))
    return area


def splitter(orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Widgets with their first sizes in pixels; the largest takes any further room."""
    widget = QSplitter(orientation)
    widget.setChildrenCollapsible(False)
    widget.setHandleWidth(8)
    widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
    largest = max(size for _, size in parts)
    for index, (part, size) in enumerate(parts):
        widget.addWidget(part)
        widget.setStretchFactor(index, int(size > 0.7 * largest))
    widget.setSizes([size for _, size in parts])
    return widget


def beside(*parts: tuple[QWidget, int]) -> QSplitter:
    return splitter(Qt.Orientation.Horizontal, *parts)


def above(*parts: tuple[QWidget, int]) -> QSplitter:
    return splitter(Qt.Orientation.Vertical, *parts)


def tell(parent: QWidget, title: str, text: str, details: str = "") -> None:
    """A message that waits for the user without stopping the program."""
    lines = text.splitlines()
    box = QMessageBox(QMessageBox.Icon.Warning, title, "\n".join(lines[:12]), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details or (text if len(lines) > 12 else ""))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


class Answer(StrEnum):
    SAVE = "Save"
    SAVE_AS = "Save as…"
    OVERWRITE = "Overwrite"
    REPLACE = "Replace"
    RECOVER = "Recover"
    DISCARD = "Discard"
    WAIT = "Finish it, then close"
    ABANDON = "Close without it"
    LATER = "Later"
    CANCEL = "Cancel"


def ask(parent: QWidget, title: str, text: str, answers: Sequence[str]) -> str:
    """The chosen answer. The first is the default; Escape gives the last."""
    box = QMessageBox(QMessageBox.Icon.Question, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next(
        (a for a, made in zip(answers, buttons, strict=True) if made is box.clickedButton()), answers[-1]
    )
    box.deleteLater()
    return chosen


def inputs_beside(results: QWidget, *inputs: QWidget | QLayout | None, width: int = 360) -> QSplitter:
    """The usual page: a scrolling column of inputs, and the results to the right."""
    return beside((scrolling(*inputs), width), (results, 1220 - width))


def widen_inputs(page: QSplitter, pixels: int) -> None:
    """Moves the divider so that a table of this width is whole, while the results keep enough to be read."""
    inputs, results = page.sizes()
    wanted = min(pixels + CARD_MARGINS, inputs + results - NARROWEST_RESULTS)
    if wanted > inputs:
        page.setSizes([wanted, inputs + results - wanted])


def tabs(pages: dict[str, QWidget]) -> QTabWidget:
    widget = QTabWidget()
    for title, page in pages.items():
        widget.addTab(page, title)
    return widget
