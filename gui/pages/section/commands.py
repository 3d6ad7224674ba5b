"""Commands on the selected strakes and on single longitudinals."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from engine.errors import require
from engine.section.editing import strakes as editing
from engine.section.editing.reshaping import join_all
from engine.section.geometry.topology import extent
from engine.section.strakes import Strake
from gui.clipboard import copy_rows, decimal_mark, pasted_grid
from gui.pages.section.canvas import EditorCanvas
from gui.pages.section.space_tool import add_space_choices, space_at
from gui.widgets.basics import action
from projects.exchange.tables.reader import read_table, table_rows
from projects.inputs.strakes import STRAKES

Key = QKeySequence.StandardKey


class StrakeCommands:
    def __init__(self, canvas: EditorCanvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        entries: list[tuple[str, Callable[[], object], str | QKeySequence.StandardKey]] = [
            ("Select all", lambda: self.document.select(range(len(self.document.strakes))), Key.SelectAll),
            ("Copy", self.copy, Key.Copy),
            ("Paste", self.paste, Key.Paste),
            ("Delete", lambda: self._replace_selected("delete", []), "Del"),
            (
                "Join",
                lambda: self._replace_selected("join", [join_all(self._selected(), canvas.tolerance)]),
                "J",
            ),
            ("Mirror on or off", self.toggle_mirror, "M"),
            (
                "Make the mirror image separate",
                lambda: self._replace_selected(
                    "separate the image", list(editing.unmirrored(self._selected()))
                ),
                "",
            ),
            ("Flip the longitudinals", lambda: self._change("flip longitudinals", editing.flipped), "X"),
            ("Swap ends 1 and 2", lambda: self._change("swap ends", editing.reversed_strake), ""),
        ]
        self.actions = {text: self._action(text, work, keys) for text, work, keys in entries}
        canvas.menu_wanted.connect(self._show_menu)

    def _action(
        self, text: str, work: Callable[[], object], keys: str | QKeySequence.StandardKey = ""
    ) -> QAction:
        return action(self.canvas, text, lambda: self.canvas.attempt(work), keys)

    def _selected(self) -> list[Strake]:
        require(self.document.selection, "Select strakes first.")
        return [self.document.strakes[index] for index in self.document.selection]

    def _change(self, what: str, change: Callable[[Strake], Strake]) -> None:
        changed = dict(zip(self.document.selection, map(change, self._selected()), strict=True))
        self.document.set_strakes(
            [changed.get(index, strake) for index, strake in enumerate(self.document.strakes)], what
        )

    def _replace_selected(self, what: str, new: list[Strake]) -> None:
        self._selected()
        first, gone = self.document.selection[0], set(self.document.selection)
        kept = [strake for index, strake in enumerate(self.document.strakes) if index not in gone]
        self.document.set_strakes([*kept[:first], *new, *kept[first:]], what)
        self.document.select(range(first, first + len(new)))

    def toggle_mirror(self) -> None:
        mirror = not all(strake.mirror for strake in self._selected())
        self._change("mirror", lambda strake: replace(strake, mirror=mirror))

    def copy(self) -> None:
        copy_rows(table_rows(self._selected(), STRAKES, decimal_mark=decimal_mark()))

    def paste(self) -> None:
        """In place; or a little aside, where that would hide the copy under its original."""
        strakes = self.document.strakes
        pasted = read_table(
            [pasted_grid()],
            STRAKES,
            replace(self.document.context, system="SI"),
        ).records
        if {(s.start, s.end) for s in pasted} & {(s.start, s.end) for s in strakes}:
            bounds = extent(strakes)
            step = round(max(bounds[2] - bounds[0], bounds[3] - bounds[1]) / 25, 1) or 0.1
            pasted = tuple(editing.moved(strake, step, step) for strake in pasted)
        self.document.set_strakes([*strakes, *pasted], "paste")
        self.document.select(range(len(strakes), len(strakes) + len(pasted)))

    def _show_menu(self, position: QPointF) -> None:
        menu = QMenu(self.canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if hit := self.canvas.plate_at(position):
            plate, along = hit
            if plate.strake_index not in self.document.selection:
                self.document.select([plate.strake_index])
            self._add_stiffener_entries(menu, plate.strake_index, along)
        elif space := space_at(self.document, self.canvas.to_world(position)):
            add_space_choices(menu.addMenu("This space holds"), self.canvas, space)
            menu.addSeparator()
        menu.addActions(list(self.actions.values()))
        menu.popup(self.canvas.mapToGlobal(position.toPoint()))

    def _add_stiffener_entries(self, menu: QMenu, index: int, along: float) -> None:
        strake, path = self.document.strakes[index], f"sections.{self.document.section_index}.strakes.{index}"

        def offer(text: str, change: Callable[[], Strake]) -> None:
            menu.addAction(
                text,
                lambda: self.canvas.attempt(lambda: self.document.set_value(path, change(), text.lower())),
            )

        if strake.stiffeners:
            number = min(enumerate(strake.stiffeners, 1), key=lambda item: abs(item[1] - along))[0]
            offer(
                f"{'Unsnipe' if number in strake.sniped else 'Snipe'} longitudinal {number}",
                lambda: editing.with_snipe_toggled(strake, number),
            )
            offer(f"Remove longitudinal {number}", lambda: editing.without_stiffener(strake, number))
        if strake.profile:
            offer("Add a longitudinal here", lambda: editing.with_stiffener(strake, round(along, 2)))
            menu.addSeparator()
