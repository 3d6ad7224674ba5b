"""The questions that a file raises, each with its answer and the ground for that."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from gui.widgets.basics import ComboBox, label, restyle
from projects.inputs.decisions import Decision

OPEN = "Choose…"


class DecisionForm(QWidget):
    """`answer` is called with a question's subject and the option that the user chose."""

    def __init__(self, answer: Callable[[str, str], None]) -> None:
        super().__init__()
        self._answer = answer
        self.choices: dict[str, ComboBox] = {}
        self._grounds: dict[str, QLabel] = {}
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(4)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)

    def show_decisions(self, decisions: Sequence[Decision]) -> None:
        """Rows are kept and hidden, since one of their lists is sending the signal that led here."""
        for position, (subject, options, taken) in enumerate(decisions):
            if subject not in self.choices:
                self._add_choice(subject, min(2 * position, self._form.rowCount()))
            items = list(options) if taken else [OPEN, *options]
            self.choices[subject].show_items(items, items.index(taken.option) if taken else 0)
            self._grounds[subject].setText(taken.ground if taken else "the file does not say")
            restyle(self._grounds[subject], "role", "muted" if taken else "error")
        subjects = [decision.subject for decision in decisions]
        for subject, choice in self.choices.items():
            self._form.setRowVisible(choice, subject in subjects)
            self._form.setRowVisible(self._grounds[subject], subject in subjects)
        # An arrow key answers at once, and the next press must not answer the next question.
        is_in_use = any(choice.hasFocus() for choice in self.choices.values())
        if decisions and decisions[-1].taken is None and not is_in_use:
            self.choices[subjects[-1]].setFocus()

    def _add_choice(self, subject: str, position: int) -> None:
        choice = self.choices[subject] = ComboBox(width=24)
        choice.setAccessibleName(subject)
        choice.textActivated.connect(lambda option: self._answer(subject, option))
        self._grounds[subject] = label(role="muted")
        self._form.insertRow(position, label(subject), choice)
        self._form.insertRow(position + 1, "", self._grounds[subject])
