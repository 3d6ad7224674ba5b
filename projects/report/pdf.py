"""The report as PDF, or as pictures of its pages, by Typst."""

from collections.abc import Sequence
from typing import Any

from engine.errors import Progress, no_progress, part_of
from projects.report.content import Report, column_widths, in_lines
from projects.report.figures import PAGE_WIDTH, figure_svg
from projects.report.typesetting import typeset, typeset_pictures
from projects.views.blocks import Block, Bullets, Formula, Heading, Note, Picture
from projects.views.formulas import parse_formula

PREVIEW_PPI = 100


def _item(line: list[Block], system: str) -> dict[str, Any]:
    block = line[0]
    if isinstance(block, Heading):
        return {"kind": "heading", "text": block.text}
    if isinstance(block, Note):
        return {"kind": "note", "text": block.text, "level": block.level}
    if isinstance(block, Bullets):
        return {"kind": "bullets", "title": block.title, "items": block.items}
    if isinstance(block, Formula):
        return {
            "kind": "formula",
            "label": block.label,
            "lines": [parse_formula(each) for each in block.lines],
        }
    if isinstance(block, Picture):
        figures = [each for each in line if isinstance(each, Picture)]
        drawn = [{"title": f.title, "svg": figure_svg(f, system, PAGE_WIDTH / len(line))} for f in figures]
        return {"kind": "figures", "figures": drawn}
    widths, scale = column_widths(block, system)
    return {
        "kind": "table",
        "title": block.title,
        "header": block.stacked_headers(system) if block.has_header else [],
        "rows": block.texts(system),
        "numeric": [block.has_header and block.is_numeric(i) for i in range(len(widths))],
        "widths": widths,
        "scale": scale,
    }


def _items(blocks: Sequence[Block], system: str, progress: Progress) -> list[dict[str, Any]]:
    lines, items = in_lines(blocks), []
    for number, line in enumerate(lines):
        progress(number / len(lines))
        items.append(_item(line, system))
    return items


def _data(report: Report, progress: Progress) -> dict[str, Any]:
    count = len(report.chapters) + 1
    return {
        **{key: getattr(report, key) for key in ("title", "ship", "author", "details", "footer")},
        "logo": list(report.logo),
        "verdict": report.banner,
        "outcome": report.outcome,
        "summary": _items(report.summary, report.system, no_progress),
        "chapters": [
            (title, _items(blocks, report.system, part_of(progress, n, count)))
            for n, (title, blocks) in enumerate(report.chapters)
        ],
    }


def pdf_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    return typeset("report.typ", _data(report, progress), format="pdf")


def page_pictures(report: Report, progress: Progress = no_progress) -> list[bytes]:
    return typeset_pictures("report.typ", _data(report, progress), PREVIEW_PPI)
