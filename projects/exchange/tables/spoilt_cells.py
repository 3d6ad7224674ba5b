"""Cells that a spreadsheet has spoilt, and the true cause of each."""

import re

from engine.errors import InputError
from projects.exchange.tables.cells import FAILED, UNCALCULATED, Cell
from projects.inputs.fields import TEXT, Field, Kind, Pick

_ERROR = re.compile(r"#(N/A|NV|N/D|NAME\?|[¡¿]?[A-ZА-Я/0]{3,12}[!?])|Err:\d{3}")
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d([ T][\d:.]+)?|\d\d?([./-])\d\d?\2(19|20)\d\d|(\d+ days?, )?\d+:\d\d:\d\d(\.\d+)?"
    rf"|\d\d?[-. ]+{_MONTH}([- ]\d{{2,4}})?|{_MONTH}[- ]\d\d",
    re.IGNORECASE,
)


def _is_failed_formula(text: str) -> bool:
    return text == UNCALCULATED or text.startswith(FAILED)


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and (_is_failed_formula(cell) or _ERROR.fullmatch(cell) is not None)


def refuse_failed_formula(cell: Cell, key: str = "") -> None:
    if cell == UNCALCULATED:
        raise InputError(
            f"It holds a {UNCALCULATED}. Open the workbook in a spreadsheet, recalculate it "
            "(Ctrl+Shift+F9 in LibreOffice), and save it again.",
            key,
        )
    if is_error(cell):
        raise InputError(
            f"Its formula gives the error {str(cell).removeprefix(FAILED)}. Mend it in the spreadsheet.", key
        )


def refuse_spoilt(cell: Cell, field: Field) -> None:
    """A name may be any text, even `#N/A`."""
    if not isinstance(cell, str):
        return
    if _is_failed_formula(cell) or field.kind is not TEXT:
        refuse_failed_formula(cell, field.key)
    if type(field.kind) not in (Kind, Pick) and _DATE.fullmatch(cell):
        raise InputError(
            f"It holds a date or a time, {cell}. A spreadsheet makes one of 1-2, 3/4 or 12.5. "
            "Format the cell as a number or as text, and type it again.",
            field.key,
        )
