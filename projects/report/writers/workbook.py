"""The report's tables and curves as numbers: a sheet for each, and a sheet that lists them."""

from collections.abc import Sequence

from engine.errors import Progress, no_progress
from projects.exchange.tables.grids import Rows, workbook_bytes
from projects.report.content.document import Report
from projects.views.blocks import Bullets, Chart, Derivation, Heading, Note, Table
from projects.views.blocks.formulas import formula_text


def _steps(block: Derivation) -> Rows:
    rows: list[list[str | float | None]] = [[], [block.title], [block.remark]]
    rows.append(["Meaning", "Name", "Value", "Unit", "Formula", "With its numbers", "Source or clause"])
    for step, sides in block.lines:
        numbers = formula_text(sides[-2]).removeprefix("= ") if len(sides) > 2 else None
        origin = step.source or step.clause
        rows.append([step.meaning, step.name, step.value, step.unit, step.formula, numbers, origin])
    return rows


def xlsx_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    contents: list[Sequence[str | float]] = [
        [report.title],
        [report.ship],
        *([f"{key}: {value}"] for key, value in report.details),
        [report.footer],
        [report.verdict.text],
        *([block.text] for block in report.summary if isinstance(block, Note) and block.level == "text"),
        [],
    ]
    contents.append(["Sheet", "Chapter", "Content"])
    sheets: list[tuple[str, Rows]] = []
    workings: list[Derivation] = []
    for number, (chapter, blocks) in enumerate([("Verdict", report.summary), *report.chapters]):
        progress(number / (len(report.chapters) + 1))
        place = chapter
        for block in blocks:
            if isinstance(block, Heading):
                place = f"{chapter}: {block.text}"
            elif isinstance(block, Note) and block.level != "text":
                contents.append([block.level, place, block.text])
            elif isinstance(block, Bullets):
                contents += [[block.title, place, item] for item in block.items]
            elif isinstance(block, Derivation):
                workings.append(block)
            elif isinstance(block, Table | Chart):
                contents.append([len(sheets) + 1, place, block.title])
                sheets.append(
                    (
                        f"{len(sheets) + 1} {block.title}",
                        [[block.title or place], *block.values(report.system)],
                    )
                )
    if workings:
        contents.append([len(sheets) + 1, "", "Workings"])
        steps = [row for each in workings for row in _steps(each)]
        sheets.append((f"{len(sheets) + 1} Workings", [["Workings"], *steps]))
    return workbook_bytes([("Contents", contents), *sheets])
