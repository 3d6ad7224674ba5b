"""What keeps a verdict open, and what stands beside it."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from engine.errors import require
from engine.fingerprints import fingerprint


@dataclass(frozen=True)
class OpenItem:
    """Something that the rule demands and that could not be checked as it asks.

    `field` names the input that would complete it, and `rows` the rows of its table, counted from 0.
    In a ship's verdict, `section` is the index of its section, or None where it is the whole ship's.
    One that class may accept, or the user confirm, has a `subject`: the value in question, in a few words.
    """

    text: str
    field: str = ""
    rows: tuple[int, ...] = ()
    section: int | None = None
    subject: str = ""
    is_question: bool = False  # of a value that no ship has, which the user may confirm
    column: str = ""  # of the table that `field` names, if it is one of several

    @property
    def acceptable(self) -> bool:
        return bool(self.subject)

    @property
    def key(self) -> str:
        """It changes with the value in question, and needs no quotes on a command line."""
        return re.sub(r"[^A-Za-z0-9_.=:+-]+", "-", self.subject) or f"{self.field}:{digest(self.text)}"


@dataclass(frozen=True)
class Acceptance:
    """Class has accepted, or the user confirmed, the open item with this `key`. `reason` says how."""

    key: str
    reason: str

    def __post_init__(self) -> None:
        require(self.key.strip(), "An acceptance needs the key of an open item.", "key")
        require(
            self.reason.strip(), "An acceptance needs its reason, such as the society's letter.", "reason"
        )


def reason_for(item: OpenItem, accepted: Iterable[Acceptance]) -> str:
    """Empty unless it is accepted."""
    return next((each.reason for each in accepted if item.acceptable and each.key == item.key), "")


def still_open(items: Iterable[OpenItem], accepted: Collection[Acceptance]) -> tuple[OpenItem, ...]:
    return tuple(item for item in items if not reason_for(item, accepted))


def digest(value: object) -> str:
    """It stands in a key for values that are too many to spell out."""
    return fingerprint(value)[:8]


@dataclass(frozen=True)
class NotChecked:
    """Something that the rule asks of this section and that no input would let Midship check as it asks.

    It stands beside the verdict, with what Midship never checks.
    """

    text: str
