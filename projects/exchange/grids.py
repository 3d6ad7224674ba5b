"""Cells from and to CSV, XLSX and the clipboard, before they mean anything."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from engine.errors import InputError, require
from projects.decoding import decode_text
from projects.exchange.separators import SPACES, find_separator, spaced_rows
from projects.files import MEGABYTE, FilePath, read_bytes, write_atomically

MAX_FILE_SIZE = 10 * MEGABYTE
MAX_UNPACKED_SIZE = 20 * MEGABYTE
MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_CELLS = 300_000
UNCALCULATED = "formula without a saved value"
_FORMULA_START = ("=", "+", "-", "@")

Cell: TypeAlias = str | float
Rows: TypeAlias = Iterable[Sequence[Cell | None]]


@dataclass(frozen=True)
class Grid:
    """The rows that hold something, each with its number in the file."""

    rows: tuple[tuple[int, tuple[Cell, ...]], ...]
    name: str = ""
    separator: str = ""
    notes: tuple[str, ...] = ()
    decimal_mark: str = ""  # for numbers that prove none, as in `split_number`


def read_grids(path: FilePath) -> list[Grid]:
    """One grid for a text file, or one for each sheet of a workbook."""
    content = read_bytes(path, MAX_FILE_SIZE)
    if content.startswith(b"PK\x03\x04"):
        return _workbook_grids(content)
    require(
        not content.startswith(b"\xd0\xcf\x11\xe0"),
        "This is an old or protected Excel file. Save it as .xlsx or .csv.",
    )
    text, guessed = decode_text(content)
    require("\0" not in text.rstrip("\0"), "This is not a text table or a workbook.")
    notes = (f"The file names no encoding and was read as {guessed}: check any accents in names.",)
    return [text_grid(text, notes=notes if guessed else ())]


def text_grid(text: str, separator: str = "", notes: tuple[str, ...] = ()) -> Grid:
    require(
        len(text) <= MAX_FILE_SIZE, f"The table is larger than the limit of {MAX_FILE_SIZE // MEGABYTE} MB."
    )
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if declared := re.match(r'"?sep=(.)"?[ \t]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    separator = separator or find_separator(text)
    if separator == SPACES:
        return Grid(_filled_rows((n, [*cells]) for n, cells in spaced_rows(text)), "", SPACES, notes)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        rows = _filled_rows((reader.line_num, [_unguarded(cell.strip()) for cell in row]) for row in reader)
    except csv.Error as error:
        raise InputError(f"Line {reader.line_num} cannot be read as a table row: {error}.") from None
    return Grid(rows, "", separator, notes)


def _filled_rows(rows: Iterable[tuple[int, list[Cell]]]) -> tuple[tuple[int, tuple[Cell, ...]], ...]:
    kept: list[tuple[int, tuple[Cell, ...]]] = []
    cells = 0
    for number, row in rows:
        require(
            number <= 10 * MAX_ROWS and len(kept) < MAX_ROWS, f"The table has more than {MAX_ROWS:,} rows."
        )
        require(
            all(cell == "" for cell in row[MAX_COLUMNS:]),
            f"Row {number} has more than {MAX_COLUMNS} columns.",
        )
        cells += sum(cell != "" for cell in row)
        require(cells <= MAX_CELLS, f"The table has more than {MAX_CELLS:,} cells.")
        if any(cell != "" for cell in row):
            kept.append((number, tuple(row[:MAX_COLUMNS])))
    return tuple(kept)


def _workbook_grids(content: bytes) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
            require(
                unpacked <= MAX_UNPACKED_SIZE,
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_SIZE // MEGABYTE} MB.",
            )
            has_formulas = any(
                re.search(rb"<(\w+:)?f[ >/]", archive.read(name))
                for name in archive.namelist()
                if "sheet" in name
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
                if has_formulas
                else None
            )
            sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            return [
                Grid(_filled_rows(_sheet_rows(s, formulas[s.title] if formulas else None)), s.title)
                for s in sheets
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets every kind of error through from a damaged file
        raise InputError(
            f"The workbook is damaged or is not an .xlsx file ({type(error).__name__})."
        ) from None


def _sheet_rows(sheet: Any, formulas: Any) -> Iterable[tuple[int, list[Cell]]]:
    sheet.reset_dimensions()
    sources = None
    if formulas:
        formulas.reset_dimensions()
        sources = formulas.iter_rows(values_only=True)
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_workbook_cell(cell.value) for cell in row]
        for column, source in enumerate(next(sources) if sources else ()):
            # A formula that gives empty text has a value; one that no spreadsheet has run has none.
            if source is not None and row[column].value is None and row[column].data_type == "n":
                cells[column] = UNCALCULATED
        yield number, cells


def _workbook_cell(value: object) -> Cell:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return float(value)
    return "" if value is None else str(value).strip()


def _guarded(cell: Cell | None, decimal_mark: str) -> str:
    """Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text."""
    if not isinstance(cell, str):
        return "" if cell is None or cell != cell else f"{cell:.14g}".replace(".", decimal_mark)
    return f"'{cell}" if cell.lstrip("'").startswith(_FORMULA_START) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(_FORMULA_START) else cell


def rows_as_text(rows: Rows, separator: str = "\t", decimal_mark: str = ".") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(
        [_guarded(cell, decimal_mark) for cell in row] for row in rows
    )
    return text.getvalue()


def workbook_bytes(sheets: Iterable[tuple[str, Rows]]) -> bytes:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book, bold = openpyxl.Workbook(), Font(bold=True)
    book.remove(book.active)
    for title, rows in sheets:
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:28].strip() or "Sheet")
        widths: Counter[str] = Counter()
        for number, row in enumerate(rows, 1):
            is_heading = all(isinstance(value, str) for value in row) and (number == 1 or len(row) == 1)
            for column, value in enumerate(row, 1):
                if value is None or value == "" or value != value:
                    continue
                cell = sheet.cell(
                    number, column, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else value
                )
                if isinstance(value, str):
                    cell.data_type = "s"
                    widths[cell.column_letter] = max(
                        widths[cell.column_letter], len(value) if len(row) > 1 else 0
                    )
                if is_heading:
                    cell.font = bold
        for letter, width in widths.items():
            sheet.column_dimensions[letter].width = min(max(width + 2, 11), 50)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def write_rows(path: FilePath, title: str, rows: Rows) -> None:
    """Write a table as .xlsx, or else as CSV."""
    if Path(path).suffix.lower() == ".xlsx":
        write_atomically(path, workbook_bytes([(title, rows)]))
    else:
        text = rows_as_text(rows, ",")
        # Excel needs the mark to recognise UTF-8; other programs are better off without.
        write_atomically(path, text.encode("utf-8" if text.isascii() else "utf-8-sig"))
