"""Content as plain text, for the terminal."""

import re
import unicodedata
from collections.abc import Iterable

from projects.views.blocks import Block, Bullets, Derivation, Formula, Heading, Note, Table
from projects.views.blocks.formulas import formula_text
from projects.views.blocks.spelling import spelled


def as_text(blocks: Iterable[Block], system: str = "SI", encoding: str = "utf-8") -> str:
    paragraphs = []
    for block in blocks:
        if isinstance(block, Heading):
            heading = spelled(block.text, encoding)
            paragraphs.append(f"{heading}\n{'=' * text_width(heading)}")
        elif isinstance(block, Note):
            paragraphs.append(
                block.text if block.level == "text" else f"{block.level.capitalize()}: {block.text}"
            )
        elif isinstance(block, Bullets):
            paragraphs.append("\n  - ".join([block.title, *block.items]))
        elif isinstance(block, Formula):
            paragraphs.append("\n  ".join([block.label, *map(formula_text, block.lines)]))
        elif isinstance(block, Derivation):
            paragraphs.append(_derivation(block))
        elif isinstance(block, Table):
            paragraphs.append(_table(block, system, encoding))
    return spelled(printable("\n\n".join(paragraphs)), encoding)


def _derivation(block: Derivation) -> str:
    lines = [f"{block.title} ({block.remark})"]
    for meaning, sides, source in block.rows():
        lines.append(f"{meaning}: {formula_text(' '.join(sides))}" + (f"  [{source}]" if source else ""))
    return "\n  ".join(lines)


def printable(text: str) -> str:
    """Without the control characters by which a name could steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\xa0]", " ", text)


def text_width(text: str) -> int:
    """In Latin letters: an East Asian one is as wide as two, and a combining mark takes no room."""
    spacing = [letter for letter in text if unicodedata.category(letter) != "Mn"]
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)


def _padded(text: str, width: int, to_right: bool) -> str:
    padding = " " * (width - text_width(text))
    return padding + text if to_right else text + padding


def _table(table: Table, system: str, encoding: str) -> str:
    rows = ([table.headers(system)] if table.has_header else []) + table.texts(system)
    rows = [[spelled(printable(text), encoding) for text in row] for row in rows]
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
    to_right = [table.is_numeric(index) and table.has_header for index in range(len(widths))]
    lines = ["  ".join(map(_padded, row, widths, to_right)) for row in rows]
    return "\n  ".join([table.title, *(line.rstrip() for line in lines)])
