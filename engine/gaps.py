"""What keeps an assessment from being complete."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Gap:
    """Something that the rule demands and that could not be checked as it asks.

    `field` names the input that would complete it, and `rows` the rows of its table, counted from 0.
    """

    text: str
    field: str = ""
    rows: tuple[int, ...] = ()
