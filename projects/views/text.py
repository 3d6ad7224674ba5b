"""Content as plain text, for the terminal."""

import re
from collections.abc import Iterable

from projects.views.blocks import Block, Bullets, Formula, Heading, Note, Table
from projects.views.formulas import formula_text


def as_text(blocks: Iterable[Block], system: str = "SI") -> str:
    paragraphs = []
    for block in blocks:
        if isinstance(block, Heading):
            paragraphs.append(f"{block.text}\n{'=' * len(block.text)}")
        elif isinstance(block, Note):
            paragraphs.append(
                block.text if block.level == "text" else f"{block.level.capitalize()}: {block.text}"
            )
        elif isinstance(block, Bullets):
            paragraphs.append("\n  - ".join([block.title, *block.items]))
        elif isinstance(block, Formula):
            paragraphs.append("\n  ".join([block.label, *map(formula_text, block.lines)]))
        elif isinstance(block, Table):
            paragraphs.append(_table(block, system))
    return printable("\n\n".join(paragraphs))


def printable(text: str) -> str:
    """Without the control characters by which a name could steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\xa0]", " ", text)


def _table(table: Table, system: str) -> str:
    rows = ([table.headers(system)] if table.has_header else []) + table.texts(system)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    to_right = [table.is_numeric(index) and table.has_header for index in range(len(widths))]
    lines = [
        "  ".join(
            text.rjust(w) if right else text.ljust(w)
            for text, w, right in zip(row, widths, to_right, strict=True)
        )
        for row in rows
    ]
    return "\n  ".join([table.title, *(line.rstrip() for line in lines)])
