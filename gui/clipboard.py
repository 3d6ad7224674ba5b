"""Tables to and from the clipboard, with the decimal mark that the user's spreadsheet has."""

import re
from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtGui import QGuiApplication

from projects.exchange.tables.grids import Grid, Rows, rows_as_text, text_grid


def decimal_mark() -> str:
    return "," if QLocale().decimalPoint() == "," else "."


def copy_rows(rows: Rows) -> None:
    QGuiApplication.clipboard().setText(rows_as_text(rows, decimal_mark=decimal_mark()))


def pasted_grid(separator: str = "") -> Grid:
    text = QGuiApplication.clipboard().text()
    grid = text_grid(text, separator)
    if decimal_mark() != "," or grid.separator == ",":
        return grid
    # With no comma beside it, 1.234 may be the spreadsheet's thousands or another program's decimals.
    return replace(grid, decimal_mark="," if re.search(r"\d,\d", text) else "?")
