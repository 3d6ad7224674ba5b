"""The tables that CalculiX prints to its .dat file."""

import math
import re
from typing import NamedTuple

_HEADING = re.compile(r"^ (\S[^\n]*?) for set (\S+) and time +(\S+)[ \r]*\n", re.MULTILINE)
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[+-]\d{3}$)")  # Fortran drops the E from 1.0E-100


class Printed(NamedTuple):
    """`what` is such as "displacements (vx,vy,vz)" or "total force (fx,fy,fz)"."""

    what: str
    node_set: str
    time: float
    rows: list[list[float]]


def _numbers(line: str) -> list[float]:
    numbers = [float(_BARE_EXPONENT.sub("E", word)) for word in line.split()]
    if not all(map(math.isfinite, numbers)):
        raise ValueError(line)
    return numbers


def read_printed(text: str) -> list[Printed]:
    """Up to the first line that is cut short or is no number, as a run that was stopped may leave."""
    whole_lines = text[: text.rfind("\n") + 1]
    _, *parts = _HEADING.split(whole_lines)
    tables = []
    for what, node_set, time, body in zip(*(parts[start::4] for start in range(4)), strict=True):
        try:
            rows = [_numbers(line) for line in body.splitlines() if line.strip()]
            tables.append(Printed(what, node_set, _numbers(time)[0], rows))
        except ValueError:
            break
    return tables
