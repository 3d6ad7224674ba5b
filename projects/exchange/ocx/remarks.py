"""What was left out of a cut or assumed in it, with the parts that each remark concerns."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

NAMES_IN_A_LINE = 8


class RemarkKind(StrEnum):
    LEFT_OUT = "Left out"
    WARNING = "Check"
    ASSUMED = "Assumed"
    UNDERSTOOD = "Understood"


LEFT_OUT, WARNING, ASSUMED, UNDERSTOOD = KINDS = tuple(RemarkKind)


class Remark(NamedTuple):
    kind: RemarkKind
    text: str
    parts: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.sentence(NAMES_IN_A_LINE)

    def sentence(self, most_names: int) -> str:
        if not self.parts:
            return self.text
        more = len(self.parts) - most_names
        names = ", ".join(self.parts[:most_names]) + (f" and {more} more" if more > 0 else "")
        return f"{self.text.removesuffix('.')}: {names}."


class Remarks:
    """Gathers the parts of which the same is said."""

    def __init__(self, earlier: Iterable[Remark] = ()) -> None:
        self._parts = {(remark.kind, remark.text): dict.fromkeys(remark.parts) for remark in earlier}

    def add(self, kind: RemarkKind, text: str, *parts: str) -> None:
        self._parts.setdefault((kind, text), {}).update(dict.fromkeys(parts))

    def gathered(self) -> tuple[Remark, ...]:
        """The gravest first."""
        remarks = (Remark(kind, text, tuple(parts)) for (kind, text), parts in self._parts.items())
        return tuple(sorted(remarks, key=lambda remark: KINDS.index(remark.kind)))
