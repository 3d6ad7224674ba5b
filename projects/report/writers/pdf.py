"""The report as PDF, or as pictures of its pages, by Typst."""

from collections.abc import Sequence
from typing import TypeAlias

from engine.errors import Progress, no_progress, part_of
from projects.report.content.document import Report, column_widths, in_lines
from projects.report.figures.rendering import PAGE_WIDTH, PICTURE_WIDTH, figure_svg, sheet_svg
from projects.report.writers.layout import is_sheet, lay_out
from projects.report.writers.typesetting import typeset_pdf, typeset_pictures
from projects.views.blocks import Block, Bullets, Derivation, Drawing, Formula, Heading, Note, Picture, Table
from projects.views.blocks.formulas import parse_formula

PREVIEW_PPI = 100

Item: TypeAlias = dict[str, object]  # as report.typ reads it


def _table(table: Table, system: str) -> Item:
    widths, scale = column_widths(table, system)
    return {
        "kind": "table",
        "title": table.title,
        "header": table.stacked_headers(system) if table.has_header else [],
        "rows": table.texts(system),
        "widths": widths,
        "scale": scale,
        "numeric": [table.has_header and table.is_numeric(index) for index in range(len(widths))],
    }


def _figure(block: Picture, system: str, width: float) -> Item:
    if isinstance(block, Drawing) and is_sheet(block):
        return {"title": block.title, "svg": sheet_svg(block, system)}
    return {"title": block.title, "svg": figure_svg(block, system, width)}


def _item(line: list[Block], system: str) -> Item:
    block = line[0]
    if isinstance(block, Heading):
        number, _, text = block.text.partition(" ")
        return {"kind": "heading", "number": number, "text": text}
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
    if isinstance(block, Derivation):
        rows = [(meaning, list(map(parse_formula, sides)), source) for meaning, sides, source in block.rows()]
        return {"kind": "derivation", "title": block.title, "remark": block.remark, "rows": rows}
    if isinstance(block, Picture):
        figures = [each for each in line if isinstance(each, Picture)]
        return {
            "kind": "figures",
            "figures": [_figure(each, system, PAGE_WIDTH / len(line)) for each in figures],
        }
    return _table(block, system)


def _items(blocks: Sequence[Block], system: str, progress: Progress) -> list[Item]:
    lines = in_lines(blocks)
    items = []
    for number, line in enumerate(lines):
        progress(number / len(lines))
        items.append(_item(line, system))
    return items


def _data(report: Report, progress: Progress) -> Item:
    layout = lay_out(report)
    system = report.system
    parts = [
        {
            "label": part.label,
            "title": part.title,
            "is_drawings": part.is_drawings,
            "items": _items(part.blocks, system, part_of(progress, number, len(layout.parts) + 1)),
        }
        for number, part in enumerate(layout.parts)
    ]
    return {
        "title": report.title,
        "ship": report.ship,
        "author": report.author,
        "identity": report.identity,
        "signatures": report.signatures,
        "scope": report.scope,
        "running_head": report.running_head,
        "footer": report.footer,
        "outcome": report.outcome,
        "logo": list(report.logo),
        "verdict": report.banner,
        "is_short": bool(report.short_chapters),
        "picture": _figure(layout.picture, system, PICTURE_WIDTH) if layout.picture else None,
        "summary": _items(layout.summary, system, no_progress),
        "parts": parts,
    }


def pdf_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    return typeset_pdf("report.typ", _data(report, progress))


def page_pictures(report: Report, progress: Progress = no_progress) -> list[bytes]:
    return typeset_pictures("report.typ", _data(report, progress), PREVIEW_PPI)
