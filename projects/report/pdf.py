"""The report as PDF, or as pictures of its pages, by Typst."""

import json
from collections.abc import Sequence
from typing import Any

import typst

import resources
from engine.errors import Progress, no_progress, part_of
from projects.report.content import Report, column_widths, in_lines
from projects.report.figures import PAGE_WIDTH, figure_bytes
from projects.report.fonts import fallback_families, foreign_characters, own_fonts_folder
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
        drawn = [
            {"title": f.title, "svg": figure_bytes(f, system, "svg", PAGE_WIDTH / len(line)).decode()}
            for f in figures
        ]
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


def _compile(report: Report, progress: Progress, **options: Any) -> Any:
    count = len(report.chapters) + 1
    data = {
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
    text = json.dumps(data, ensure_ascii=False).encode(errors="replace").decode()
    # Typst and matplotlib bring fonts for Latin, Greek and Cyrillic. Only other scripts need the system's.
    template: Any = resources.read_text("report/report.typ").encode()
    return typst.compile(
        template,
        font_paths=[str(own_fonts_folder())],
        ignore_system_fonts=not foreign_characters(text),
        # Left to choose, Typst may prefer the boxes of a font of last resort.
        sys_inputs={"report": text, "fonts": json.dumps(fallback_families(text))},
        **options,
    )


def pdf_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    return _compile(report, progress, format="pdf")


def page_pictures(report: Report, progress: Progress = no_progress) -> list[bytes]:
    pages = _compile(report, progress, format="png", ppi=PREVIEW_PPI)
    return pages if isinstance(pages, list) else [pages]
