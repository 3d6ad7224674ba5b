"""What stands in for a page that has nothing to show yet: its purpose, and the buttons that fill it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QLabel, QPushButton, QWidget

from engine.ship import MAIN_PARTICULARS
from gui.document import Document
from gui.section_sources import SOURCES, TEMPLATE
from gui.widgets.basics import STRETCH, button, column, holder, label, row
from projects.views.ship.first_steps import has_section, missing_particulars

TEXT_WIDTH = 520


class Lack(NamedTuple):
    section: bool = False
    particulars: bool = False


def _section(document: Document) -> Lack:
    return Lack(section=not document.strakes)


def _particulars(document: Document) -> Lack:
    return Lack(particulars=bool(missing_particulars(document.project.ship)))


def _both(document: Document) -> Lack:
    return Lack(_section(document).section, _particulars(document).particulars)


def _anything_to_check(document: Document) -> Lack:
    """The verdict itself leads to a single particular that is missing, or to one empty section of several."""
    project = document.project
    return Lack(not has_section(project), len(missing_particulars(project.ship)) == len(MAIN_PARTICULARS))


def _ship_or_own_work(document: Document) -> Lack:
    return Lack() if document.project.analyses or document.project.tankers else _both(document)


def _anything_to_report(document: Document) -> Lack:
    project = document.project
    return Lack(section=not (has_section(project) or project.analyses or project.tankers))


class Purpose(NamedTuple):
    """`way_in` names the button that opens the page as it is, at `tab`."""

    text: str
    lack: Callable[[Document], Lack]
    way_in: str = "Show the page as it is"
    tab: str = ""


_OWN = ("Own analyses, which need no ship", "Own analyses")
PURPOSES = {
    "Section": Purpose("Here you draw and edit the plating and its longitudinals.", _section, way_in=""),
    "Strength": Purpose("Here you see at which moment the hull girder collapses, and how.", _section),
    "Loads": Purpose("Here you set the still-water and wave loads that the hull must carry.", _particulars),
    "Checks": Purpose("Here the rules are checked, and the lightest mend is found.", _anything_to_check),
    "Reliability": Purpose("Here you see how likely a collapse is, and why.", _ship_or_own_work, *_OWN),
    "Calibration": Purpose("Here you find the safety factors that reach a target.", _ship_or_own_work, *_OWN),
    "Service life": Purpose("Here you see what corrosion leaves of the strength over the years.", _section),
    "Report": Purpose(
        "Here you preview the report and export it as PDF, Word or Excel.", _anything_to_report
    ),
}


def _centred(text: str = "", role: str = "") -> QLabel:
    line = label(text, role, wrap=True)
    line.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return line


class SectionButtons(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.buttons: dict[str, QPushButton] = {}
        for source in SOURCES:
            text, role = (
                ("Start from a template…", "primary") if source is TEMPLATE else (f"{source.name}…", "")
            )
            self.buttons[source.name] = button(text, partial(self._start, source.start), role, source.meaning)
        self.buttons["Draw"] = button("Draw it yourself", document.drawing_wanted.emit)
        template, *files, draw = self.buttons.values()
        imports = row(STRETCH, label("or import a", "muted"), *files, STRETCH)
        self.setLayout(column(row(STRETCH, template, draw, STRETCH), imports, spacing=10))

    def _start(self, start: Callable[[QWidget, Document], None]) -> None:
        start(self.window(), self.document)


def section_invitation(document: Document) -> QWidget:
    text = _centred("There is no section yet.", "muted")
    return holder(column(STRETCH, text, SectionButtons(document), STRETCH, spacing=12))


class EmptyPage(QFrame):
    passed = Signal()  # the user wants the page as it is

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self.document = document
        self.title, self.purpose, self.need = _centred(role="figure"), _centred(), _centred(role="muted")
        self.section_buttons = SectionButtons(document)
        self.particulars_button = button("Enter the particulars", self._ask_particulars, "primary")
        self.way_in = button("", self.passed.emit)
        self.way_in.setFlat(True)
        middle = holder(
            column(
                self.title,
                self.purpose,
                self.need,
                row(STRETCH, self.particulars_button, STRETCH),
                self.section_buttons,
                row(STRETCH, self.way_in, STRETCH),
                spacing=14,
            )
        )
        middle.setFixedWidth(TEXT_WIDTH)
        self.setLayout(column(STRETCH, row(STRETCH, middle, STRETCH), STRETCH, STRETCH))

    def stand_in_for(self, page: str, lack: Lack) -> None:
        """One step at a time, and the particulars first, since a template is sized from them."""
        purpose = PURPOSES[page]
        needs = ["the ship's main particulars"] if lack.particulars else []
        if lack.section:
            needs.append("a section")
        self.title.setText(page)
        self.purpose.setText(purpose.text)
        self.need.setText(f"It needs {' and '.join(needs)}." if purpose.way_in else "This section is empty.")
        self.particulars_button.setVisible(lack.particulars)
        self.section_buttons.setVisible(not lack.particulars)
        self.way_in.setText(purpose.way_in)
        self.way_in.setVisible(bool(purpose.way_in))

    def _ask_particulars(self) -> None:
        if items := missing_particulars(self.document.project.ship):
            self.document.input_wanted.emit(items[0])
