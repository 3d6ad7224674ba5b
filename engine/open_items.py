"""What keeps a verdict open, and what stands beside it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class OpenItem:
    """Something that the rule demands and that could not be checked as it asks.

    `field` names the input that would complete it, and `rows` the rows of its table, counted from 0.
    In a ship's verdict, `section` is the index of its section, or None where it is the whole ship's.
    """

    text: str
    field: str = ""
    rows: tuple[int, ...] = ()
    section: int | None = None


@dataclass(frozen=True)
class NotChecked:
    """Something that the rule asks of this section and that no input would let Midship check as it asks.

    It stands beside the verdict, with what Midship never checks.
    """

    text: str
