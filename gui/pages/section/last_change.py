"""What the last edit, undo or redo did to the section's strength and weight."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout

from gui.document import Document
from gui.jobs import Watch
from gui.widgets.basics import label, tooltip
from projects.tasks.strength import Strength
from projects.views.section.summary import changes

NAMES = ("Hogging", "Sagging", "Weight")


class LastChange(QFrame):
    """The earlier section has a watch of its own, since its result may not have come before the edit."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.before = Watch[Strength](document.runner, quick=True)
        self._task = document.strength.task
        self._in_view = self._section_in_view()
        self._gesture: object = None
        self.figures = {name: (label(), label(role="muted")) for name in NAMES}
        self.setObjectName("card")
        self.setToolTip(tooltip("Ultimate moments and steel weight, against the section one step ago"))
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 6, 8, 6)
        grid.setVerticalSpacing(2)
        grid.addWidget(label("Last change to this section", "title"), 0, 0, 1, 3)
        for line, (name, figures) in enumerate(self.figures.items(), 1):
            grid.addWidget(label(name), line, 0)
            for place, figure in enumerate(figures, 1):
                grid.addWidget(figure, line, place, Qt.AlignmentFlag.AlignRight)
        document.changed.connect(self._follow)
        document.replaced.connect(self._forget)
        document.strength.changed.connect(self._show)
        self.before.changed.connect(self._show)
        self.hide()

    def _section_in_view(self) -> tuple[int, list[str]]:
        return self.document.section_index, [section.name for section in self.document.project.sections]

    def _forget(self) -> None:
        self._task = self._gesture = None
        self.before.forget()

    def _follow(self) -> None:
        document = self.document
        if self._section_in_view() != self._in_view:
            self._in_view = self._section_in_view()
            self._forget()
        earlier, self._task = self._task, document.strength.task
        if earlier is not None and earlier != self._task:
            is_same_drag = document.gesture is not None and document.gesture is self._gesture
            self._gesture = document.gesture
            if not is_same_drag:
                self.before.follow(earlier)
        self._show()

    def _show(self) -> None:
        before, after = self.before, self.document.strength
        self.setVisible(bool(before.task and after.task) and not before.error and not after.error)
        texts = dict.fromkeys(NAMES, ("…", ""))
        if before.fresh and after.fresh and after.task == self._task:
            found = changes(before.fresh.record, after.fresh.record)
            texts = {change.name: change.texts(self.document.project.units) for change in found}
        for name, figures in self.figures.items():
            for figure, text in zip(figures, texts[name], strict=True):
                figure.setText(text)
