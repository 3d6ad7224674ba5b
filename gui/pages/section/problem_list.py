"""The section's doubtful places. A click zooms to one, and a button mends it."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from engine.section.compartments import conflicts_of
from engine.section.editing.reshaping import FIX_NAMES, fixed
from engine.section.problems import SectionProblem
from engine.section.strakes import Section
from gui.pages.section.canvas import EditorCanvas
from gui.widgets.basics import button, column, label, show_message
from projects.views.section.spaces import point_in

MOST_LISTED = 200
_BUTTON_TEXTS = FIX_NAMES | {"names": "Name the space", "outside": "Show its spaces"}


def _space_problems(section: Section) -> Iterator[SectionProblem]:
    for conflict in conflicts_of(section):
        if conflict.region:
            yield SectionProblem("names", conflict.message, conflict.strakes, *point_in(conflict.region))
        else:
            line = section.strakes[conflict.strakes[0]].line
            yield SectionProblem("outside", conflict.message, conflict.strakes, *line.point(line.length / 2))


class ProblemList(QWidget):
    counted = Signal(int)
    naming_wanted = Signal(float, float)
    sides_wanted = Signal(tuple)

    def __init__(self, canvas: EditorCanvas) -> None:
        super().__init__()
        self.canvas, self.document = canvas, canvas.document
        self.problems: tuple[SectionProblem, ...] = ()
        self.list, self.verdict = QListWidget(), label(role="muted", wrap=True)
        self.list.setWordWrap(True)
        self.list.setSpacing(3)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fix_button = button("Fix", lambda: canvas.attempt(self._fix), "primary")
        self.setLayout(column(self.verdict, self.list, self.fix_button, margin=6))
        self.list.itemClicked.connect(self._zoom)
        self.list.itemActivated.connect(self._zoom)
        self.list.currentRowChanged.connect(self._offer)
        self.document.strength.changed.connect(self.refresh)

    def refresh(self) -> None:
        watch = self.document.strength
        elements = watch.result.elements if watch.result else None
        problems = (*elements.problems, *_space_problems(elements.drawn)) if elements else ()
        if problems != self.problems:
            self.problems = problems
            self.list.clear()
            self.list.addItems([problem.message for problem in problems[:MOST_LISTED]])
        show_message(
            self.verdict,
            watch.error or ("No gaps, overlaps or loose strakes." if watch.result and not problems else ""),
        )
        self.counted.emit(len(problems) + bool(watch.error))
        self._offer()

    def _chosen(self) -> SectionProblem | None:
        """Nothing while the list is stale: its row numbers may be wrong by then."""
        row = self.list.currentRow()
        return self.problems[row] if 0 <= row < len(self.problems) and self.document.strength.fresh else None

    def _offer(self) -> None:
        problem = self._chosen()
        self.fix_button.setEnabled(problem is not None)
        self.fix_button.setText(_BUTTON_TEXTS[problem.kind] if problem else "Fix")

    def _zoom(self) -> None:
        if problem := self._chosen():
            self.document.select(problem.strakes)
            if problem.kind == "names":
                self.canvas.fit()
                return
            width = (
                100 * self.canvas.tolerance
                if problem.kind == "gap"
                else 1.3 * self.document.strakes[problem.strakes[0]].line.length
            )
            self.canvas.zoom_to((problem.y, problem.z), width)

    def _fix(self) -> None:
        if not (problem := self._chosen()):
            return
        if problem.kind == "names":
            self.naming_wanted.emit(problem.y, problem.z)
        elif problem.kind == "outside":
            self.sides_wanted.emit(problem.strakes)
        else:
            self.document.set_strakes(
                fixed(self.document.strakes, problem, self.canvas.tolerance), FIX_NAMES[problem.kind].lower()
            )
            self.document.select([])
