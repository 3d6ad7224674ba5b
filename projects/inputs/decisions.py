"""What had to be settled to read a table, and on whose word."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import InputError, require

STATED = "as the file says"
BY_NUMBERS = "as its numbers show"
USUAL = "the file names no other"
CHOSEN = "as you chose"


class Finding(NamedTuple):
    option: str
    ground: str


class Decision(NamedTuple):
    """`taken` is None while the question is open."""

    subject: str
    options: tuple[str, ...]
    taken: Finding | None


class Undecided(InputError):
    """Neither the headings nor the numbers settle a question. The message says how to head the file."""

    def __init__(self, question: str, remedy: str) -> None:
        super().__init__(f"{question} {remedy}")
        self.question = question


def placed(error: InputError, place: str) -> InputError:
    """The same error, so that a question stays one, with its place before it."""
    error.args = (f"{place}{error}",)
    if isinstance(error, Undecided):
        error.question = f"{place}{error.question}"
    return error


@dataclass
class ImportLog:
    """Kept while a table is read. `answers` are the user's, by subject, and overrule the file."""

    answers: Mapping[str, str] = field(default_factory=dict)
    decisions: list[Decision] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def decide(
        self,
        subject: str,
        options: Iterable[str],
        found: Finding | None,
        question: str = "",
        remedy: str = "",
    ) -> str:
        options = tuple(options)
        answer = self._answer(subject, options)
        if answer and (found is None or answer != found.option):
            found = Finding(answer, CHOSEN)
        if (decision := Decision(subject, options, found)) not in self.decisions:
            self.decisions.append(decision)
        if found is None:
            raise Undecided(question, remedy)
        return found.option

    def _answer(self, subject: str, options: tuple[str, ...]) -> str:
        """An answer may be typed in any letter case, and cut short while it fits one option alone."""
        typed = next((text for key, text in self.answers.items() if key.casefold() == subject.casefold()), "")
        if typed in options or not typed:
            return typed
        whole = [option for option in options if option.casefold() == typed.casefold()]
        begun = [
            option for option in options if re.match(rf"{re.escape(typed)}(?!\w)", option, re.IGNORECASE)
        ]
        fitting = whole or begun
        return fitting[0] if len(fitting) == 1 else ""

    def refuse_stray_answers(self) -> None:
        """A mistyped answer must not pass for one that was heeded."""
        asked = {each.subject.casefold(): each for each in self.decisions}
        for subject, answer in self.answers.items():
            subjects = ", ".join(f"'{each.subject}'" for each in asked.values()) or "none"
            require(
                subject.casefold() in asked,
                f"The file raises no question '{subject}'. Its questions are: {subjects}.",
            )
            options = asked[subject.casefold()].options
            require(
                self._answer(subject, options),
                f"'{answer}' does not answer '{subject}'. Choose from: {'; '.join(options)}.",
            )

    def taken(self, subject: str) -> str | None:
        return next(
            (each.taken.option for each in self.decisions if each.taken and each.subject == subject), None
        )

    @property
    def understood(self) -> list[str]:
        settled = [
            f"{each.subject}: {each.taken.option} ({each.taken.ground})."
            for each in self.decisions
            if each.taken
        ]
        return [*settled, *self.notes]


def only(options: Iterable[str], ground: str) -> Finding | None:
    """The option, if there is exactly one."""
    distinct = set(options)
    return Finding(distinct.pop(), ground) if len(distinct) == 1 else None
