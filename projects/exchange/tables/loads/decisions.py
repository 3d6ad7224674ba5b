"""What had to be settled to read a table, and on whose word."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import InputError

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
        answer = self.answers.get(subject, "")
        if answer in options and (found is None or answer != found.option):
            found = Finding(answer, CHOSEN)
        self.decisions.append(Decision(subject, options, found))
        if found is None:
            raise Undecided(question, remedy)
        return found.option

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
