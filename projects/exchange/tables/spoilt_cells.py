"""Cells that a spreadsheet has spoilt, and the true cause of each."""

import re

from engine.errors import InputError
from projects.exchange.tables.cells import UNCALCULATED, Cell
from projects.inputs.fields import Field, Kind, Pick

_ERROR = re.compile(r"#(N/A|NV|N/D|NAME\?|[¡¿]?[A-ZА-Я/0]{3,12}[!?])|Err:\d{3}")
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d([ T][\d:.]+)?|\d\d?([./-])\d\d?\2(19|20)\d\d|(\d+ days?, )?\d+:\d\d:\d\d(\.\d+)?"
    rf"|\d\d?[-. ]+{_MONTH}([- ]\d{{2,4}})?|{_MONTH}[- ]\d\d",
    re.IGNORECASE,
)


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and _ERROR.fullmatch(cell) is not None


def refuse_spoilt(cell: Cell, field: Field) -> None:
    if not isinstance(cell, str):
        return
    if cell == UNCALCULATED:
        raise InputError(
            f"It holds a {UNCALCULATED}. Open the workbook in a spreadsheet, and save it again.", field.key
        )
    if is_error(cell):
        raise InputError(f"Its formula gives the error {cell}. Mend it in the spreadsheet.", field.key)
    if type(field.kind) not in (Kind, Pick) and _DATE.fullmatch(cell):
        raise InputError(
            f"It holds a date or a time, {cell}. A spreadsheet makes one of 1-2, 3/4 or 12.5. "
            "Format the cell as a number or as text, and type it again.",
            field.key,
        )
