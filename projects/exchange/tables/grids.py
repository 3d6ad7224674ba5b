"""Cells from and to text files, workbooks and the clipboard, before they mean anything."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TypeAlias

from engine.errors import InputError, require
from projects.decoding import decode_text
from projects.exchange.tables.cells import MAX_ROWS as MAX_ROWS
from projects.exchange.tables.cells import Cell as Cell
from projects.exchange.tables.cells import Grid as Grid
from projects.exchange.tables.cells import filled_rows
from projects.exchange.tables.separators import SPACES, find_separator, spaced_rows
from projects.files import MEGABYTE, FilePath, read_bytes, write_atomically

MAX_FILE_SIZE = 10 * MEGABYTE
MAX_WORKBOOK_SIZE = 50 * MEGABYTE
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")
_FORMULA_START = ("=", "+", "-", "@")
_PASSED_OVER = "'\t\r\n "  # a spreadsheet looks behind these for the start of a formula
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Rows: TypeAlias = Iterable[Sequence[Cell | None]]


def read_grids(path: FilePath, sheet: str | None = None) -> list[Grid]:
    """One grid for a text file or a named sheet; else one for each sheet, with the one on view first."""
    is_workbook = Path(path).suffix.lower() in WORKBOOK_SUFFIXES
    content = read_bytes(path, MAX_WORKBOOK_SIZE if is_workbook else MAX_FILE_SIZE)
    if content.startswith(b"PK\x03\x04"):
        from projects.exchange.tables.workbooks.book import workbook_grids

        return workbook_grids(content, sheet)
    require(
        not content.startswith(b"\xd0\xcf\x11\xe0"),
        "This is an old or protected Excel file. Save it as .xlsx or .csv.",
    )
    refuse_sheet(path, sheet)
    text, guessed = decode_text(content)
    # Exports of fixed width pad a cell with NULs.
    text = re.sub(r'(?<=[^\0-\x1f])\0+(?=[,;|\t\r\n"])', "", text)
    require("\0" not in text.rstrip("\0"), "This is not a text table or a workbook.")
    notes = (f"The file names no encoding and was read as {guessed}: check any accents in names.",)
    return [text_grid(text, notes=notes if guessed else ())]


def refuse_sheet(path: FilePath, sheet: str | None) -> None:
    require(sheet is None, f"{Path(path).name} is not a workbook, so it has no sheet '{sheet}'.")


def text_grid(text: str, separator: str = "", notes: tuple[str, ...] = ()) -> Grid:
    require(
        len(text) <= MAX_FILE_SIZE, f"The table is larger than the limit of {MAX_FILE_SIZE // MEGABYTE} MB."
    )
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if declared := re.match(r'"?sep=(.)"?[ \t]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    separator = separator or find_separator(text)
    if separator == SPACES:
        return Grid(filled_rows((n, [*cells]) for n, cells in spaced_rows(text)), "", SPACES, notes)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        rows = filled_rows((reader.line_num, [_unguarded(cell.strip()) for cell in row]) for row in reader)
    except csv.Error as error:
        raise InputError(f"Line {reader.line_num} cannot be read as a table row: {error}.") from None
    return Grid(rows, "", separator, notes)


def _guarded(cell: Cell | None, decimal_mark: str) -> str:
    """Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text."""
    if not isinstance(cell, str):
        return "" if cell is None or cell != cell else f"{cell:.14g}".replace(".", decimal_mark)
    return f"'{cell}" if cell.lstrip(_PASSED_OVER).startswith(_FORMULA_START) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip(_PASSED_OVER).startswith(_FORMULA_START) else cell


def rows_as_text(rows: Rows, separator: str = "\t", decimal_mark: str = ".") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(
        [_guarded(cell, decimal_mark) for cell in row] for row in rows
    )
    return text.getvalue()


def _workbook_text(text: str) -> str:
    """A workbook reads `_x000D_` as the character with that code, unless its underscore is so written too."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_IN_XML.sub("", text))


def workbook_bytes(sheets: Iterable[tuple[str, Rows]]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font

    from projects.exchange.tables.workbooks.saving import saved

    book, bold = openpyxl.Workbook(), Font(bold=True)
    book.remove(book.active)
    for title, rows in sheets:
        name = _NOT_IN_XML.sub("", re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title))
        sheet = book.create_sheet(name[:28].strip() or "Sheet")
        widths: Counter[str] = Counter()
        for number, row in enumerate(rows, 1):
            is_heading = all(isinstance(value, str) for value in row) and (number == 1 or len(row) == 1)
            for column, value in enumerate(row, 1):
                if value is None or value == "" or value != value:
                    continue
                cell = sheet.cell(number, column, _workbook_text(value) if isinstance(value, str) else value)
                if isinstance(value, str):
                    cell.data_type = "s"
                    widths[cell.column_letter] = max(
                        widths[cell.column_letter], len(value) if len(row) > 1 else 0
                    )
                if is_heading:
                    cell.font = bold
        for letter, width in widths.items():
            sheet.column_dimensions[letter].width = min(max(width + 2, 11), 50)
    return saved(book)


def write_rows(path: FilePath, title: str, rows: Rows) -> None:
    """Write a table as .xlsx, or else as CSV."""
    if Path(path).suffix.lower() == ".xlsx":
        write_atomically(path, workbook_bytes([(title, rows)]))
    else:
        text = rows_as_text(rows, ",")
        # Excel needs the mark to recognise UTF-8; other programs are better off without.
        write_atomically(path, text.encode("utf-8" if text.isascii() else "utf-8-sig"))
