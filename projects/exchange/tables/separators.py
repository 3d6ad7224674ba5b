"""What parts the cells of a text table, and the cells of one that is parted by spaces."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

SPACES = " "
_MARKS = "\t;|,"  # the comma comes last and so loses a tie: it may be a decimal mark
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eEdD][+-]?\d{1,3})?(?<!,)")
_FORTRAN_NUMBER = re.compile(r"[+-]?\d*\.\d+[dD][+-]\d{1,3}")
# A unit in brackets belongs to the heading before it.
_BETWEEN_SPACES = re.compile(r'"[^"]*"(?!\S)|\S+(?: [\[(](?![\d.+-]+[,\s])[^\[\]()]{0,30}[\])](?!\S))?')
_BETWEEN_GAPS = re.compile(r"\S+(?: \S+)*")


def is_comment_line(line: str) -> bool:
    """`#120` is a frame's number, not a comment."""
    return re.match(r"\s*(#(?!-?\d)|//|!|%)", line) is not None


def _sample(text: str) -> list[str]:
    return [line for line in text[:100_000].splitlines() if line.strip()][:60]


def _most_agreeing(counts: Iterable[int]) -> int:
    return max(Counter(count for count in counts if count).values(), default=0)


def _numbers(cells: Iterable[str]) -> int:
    return sum(len(cell) < 40 and _NUMBER.fullmatch(cell) is not None for cell in cells)


def _is_spaced(line: str) -> bool:
    """Whether a line holds numbers with nothing but spaces between them."""
    cells = line.split()
    if any(mark in line.strip() for mark in "\t;|") or is_comment_line(line):
        return False
    return _numbers(cells) >= 2 and all(_numbers([cell]) for cell in cells if "," in cell)


def _has_decimal_commas(line: str) -> bool:
    """Whether another mark parts the line, and each comma in it lies in a number."""
    cells = re.split(r"[\t;|]", line)
    return len(cells) > 1 and all(_numbers([cell.strip()]) for cell in cells if "," in cell)


def find_separator(text: str) -> str:
    """The mark that parts most lines into the same number of cells. Spaces must do better than any."""
    lines = [re.sub(r'"[^"]*"', "text", line) for line in _sample(text)]

    def agreeing_lines(mark: str) -> int:
        return _most_agreeing(
            line.count(mark) for line in lines if mark != "," or not _has_decimal_commas(line)
        )

    spaced = sum(map(_is_spaced, lines))
    others = [line for line in lines if not _is_spaced(line) and not is_comment_line(line)]
    if all(spaced > _most_agreeing(line.count(mark) for line in others) for mark in _MARKS):
        return SPACES
    return max(_MARKS, key=agreeing_lines)


def _stands_in_columns(text: str) -> bool:
    """Whether wider gaps part the cells, so that a single space lies inside a name or a profile."""
    lines = [line for line in _sample(text) if not is_comment_line(line)]
    rows = [_BETWEEN_GAPS.findall(line) for line in lines if _is_spaced(line)]
    rows = [cells for cells in rows if len(cells) > 1]
    crowded = any(_numbers(pair) == 2 for row in rows for cell in row for pair in pairwise(cell.split()))
    return not crowded and any(" " in cell for row in rows for cell in row) and len(rows) >= len(lines) / 3


def _cell(text: str) -> str:
    if _FORTRAN_NUMBER.fullmatch(text):
        return text.upper().replace("D", "E")
    return text[1:-1].strip() if len(text) > 1 and text[0] == text[-1] == '"' else text


def spaced_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each line's number and cells. Comments are parted too, since they may hold the headings."""
    pattern = _BETWEEN_GAPS if _stands_in_columns(text) else _BETWEEN_SPACES
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        cells = [_cell(cell) for cell in pattern.findall(line)]
        if cells[:1] == ["#"] and len(cells) > 1:
            cells[:2] = [f"# {cells[1]}"]  # so that commented headings stand over their columns
        if not re.fullmatch(r"[-=_]{3}[-=_ ]*", line.strip()):
            yield number, cells
