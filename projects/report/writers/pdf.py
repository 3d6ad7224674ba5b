"""The report as PDF, or as pictures of its pages, by Typst."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from engine.errors import Progress, no_progress, part_of
from projects.report.content.document import Report, column_widths, in_lines
from projects.report.figures.rendering import PAGE_WIDTH, PICTURE_WIDTH, figure_svg, sheet_svg
from projects.report.writers.layout import is_sheet, lay_out
from projects.report.writers.typesetting import typeset, typeset_part, typeset_pictures
from projects.views.blocks import Block, Bullets, Drawing, Formula, Heading, Note, Picture, Table
from projects.views.blocks.formulas import parse_formula

PREVIEW_PPI = 100
# Typst takes 16 kB for each cell that it sets in one run. So a longer table is set beforehand, in strips.
MOST_ROWS_AT_ONCE = 300
ROWS_IN_A_STRIP, STRIPS_IN_A_FILE = 12, 16
LONGEST_IN_A_STRIP = 100  # characters of a cell; a strip cannot break across pages
LONGEST_SVG = 300_000  # characters; a larger figure is set beforehand too

Files: TypeAlias = dict[str, bytes]


def _batches(items: Sequence[Any], size: int) -> list[Sequence[Any]]:
    return [items[first : first + size] for first in range(0, len(items), size)]


def _table(table: Table, system: str, files: Files, progress: Progress) -> dict[str, Any]:
    """Adds the PDF files of its strips, if any, to `files`."""
    widths, scale = column_widths(table, system)
    numeric = [table.has_header and table.is_numeric(index) for index in range(len(widths))]
    layout = {"widths": widths, "scale": scale, "numeric": numeric}
    rows, strips = table.texts(system), []
    if len(rows) > MOST_ROWS_AT_ONCE and all(len(text) <= LONGEST_IN_A_STRIP for row in rows for text in row):
        batches = _batches(_batches(rows, ROWS_IN_A_STRIP), STRIPS_IN_A_FILE)
        for number, batch in enumerate(batches):
            progress(number / len(batches))
            name = f"strips{len(files)}.pdf"
            files[name] = typeset_part("strips.typ", {**layout, "strips": batch})
            strips += [(name, page) for page in range(1, len(batch) + 1)]
        rows = []
    header = table.stacked_headers(system) if table.has_header else []
    return {"kind": "table", "title": table.title, "header": header, "rows": rows, "strips": strips, **layout}


def _item(line: list[Block], system: str, files: Files, progress: Progress) -> dict[str, Any]:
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
    if isinstance(block, Drawing) and is_sheet(block):
        return {"kind": "figures", "figures": [_figure(block, sheet_svg(block, system), files)]}
    if isinstance(block, Picture):
        figures = [each for each in line if isinstance(each, Picture)]
        drawn = [_figure(each, figure_svg(each, system, PAGE_WIDTH / len(line)), files) for each in figures]
        return {"kind": "figures", "figures": drawn}
    return _table(block, system, files, progress)


def _items(blocks: Sequence[Block], system: str, files: Files, progress: Progress) -> list[dict[str, Any]]:
    lines, items = in_lines(blocks), []
    for number, line in enumerate(lines):
        progress(number / len(lines))
        items.append(_item(line, system, files, part_of(progress, number, len(lines))))
    return items


def _figure(block: Picture, svg: str, files: Files) -> dict[str, str]:
    if len(svg) <= LONGEST_SVG:
        return {"title": block.title, "svg": svg}
    name = f"figure{len(files)}.pdf"
    files[name] = typeset_part("figures.typ", [svg])
    return {"title": block.title, "file": name}


def _data(report: Report, progress: Progress) -> tuple[dict[str, Any], Files]:
    files: Files = {}
    layout, system = lay_out(report), report.system
    picture = layout.picture
    parts = [
        {
            "label": part.label,
            "title": part.title,
            "is_drawings": part.is_drawings,
            "items": _items(part.blocks, system, files, part_of(progress, number, len(layout.parts) + 1)),
        }
        for number, part in enumerate(layout.parts)
    ]
    names = (
        "title",
        "ship",
        "author",
        "identity",
        "signatures",
        "scope",
        "running_head",
        "footer",
        "outcome",
    )
    data = {
        **{name: getattr(report, name) for name in names},
        "logo": list(report.logo),
        "verdict": report.banner,
        "is_short": bool(report.short_chapters),
        "picture": _figure(picture, figure_svg(picture, system, PICTURE_WIDTH), files) if picture else None,
        "summary": _items(layout.summary, system, files, no_progress),
        "parts": parts,
    }
    return data, files


def pdf_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    """What is set beforehand has no tags for screen readers, so then the rest is spared them too."""
    data, files = _data(report, progress)
    return typeset("report.typ", data, files, format="pdf", pdf_tags=not files)


def page_pictures(report: Report, progress: Progress = no_progress) -> list[bytes]:
    data, files = _data(report, progress)
    return typeset_pictures("report.typ", data, PREVIEW_PPI, files)
