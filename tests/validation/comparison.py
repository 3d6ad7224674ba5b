"""A reference value beside ours. The tests assert these, and the verification page prints them."""

from typing import NamedTuple

CASES = []


class Row(NamedTuple):
    """`tolerance` is absolute, or a percentage if it is a string; None shows a value that is not
    expected to agree.
    """

    name: str
    reference: float
    ours: float
    tolerance: float | str | None

    @property
    def agrees(self):
        if self.tolerance is None:
            return True
        limit = (
            float(self.tolerance.rstrip(" %")) / 100 * abs(self.reference)
            if isinstance(self.tolerance, str)
            else self.tolerance
        )
        return abs(self.ours - self.reference) <= limit


def case(title):
    """Registers a generator of rows. Its docstring names the source of the reference values."""

    def register(rows):
        CASES.append((title, rows))
        return rows

    return register
