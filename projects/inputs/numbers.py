"""Numbers as people write them: decimal commas, grouped thousands, fractions and units."""

import math
import re
import unicodedata
from collections.abc import Iterable

from engine.errors import InputError, require
from projects.units import Quantity

_NUMBER = re.compile(r"([+-]?)\s*([.,]?\d[\d.,]*)(?:[eE]([+-]?\d{1,3}))?\s*(.*)")
_FRACTION = re.compile(r"([+-]?)(?:(\d{1,6})[ -])?(\d{1,3})/([1-9]\d{0,2})\s*(\D*)")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_MAX_LENGTH = 80
# Not all of NFKC, which would make 102 of 10² and 51/2 of 5½.
_PLAIN_FORMS = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | {each: " " + unicodedata.normalize("NFKC", each).replace("⁄", "/") for each in "¼½¾⅛⅜⅝⅞⅓⅔"}
    | {"⁄": "/", "〜": "~", "\u3000": " "}
)


def plain_digits(text: str) -> str:
    """With the full-width forms of East Asian keyboards, and fractions such as ½, in ASCII."""
    return (
        text if text.isascii() else re.sub(r"(?<![\d\s]) (?=\d/)", "", text.translate(_PLAIN_FORMS)).strip()
    )


def _clean(text: str) -> str:
    return _SPACED_THOUSANDS.sub("", " ".join(plain_digits(text).replace("−", "-").replace("–", "-").split()))


def _could_group(digits: str, mark: str) -> bool:
    return re.fullmatch(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+", digits) is not None


def _evident_mark(digits: str) -> str | None:
    """The decimal mark that these digits prove, if they prove one."""
    marks = [character for character in digits if character in ".,"]
    if len(set(marks)) == 2:
        return marks[-1]
    if len(marks) > 1:
        return "," if marks[0] == "." else "."
    return marks[0] if marks and not _could_group(digits, marks[0]) else None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that a table's numbers prove to be in use."""
    matches = (_NUMBER.fullmatch(_clean(cell)) for cell in cells if len(cell) <= _MAX_LENGTH)
    return {mark for match in matches if match and (mark := _evident_mark(match[2]))}


def split_number(text: str, decimal_mark: str = "") -> tuple[float, str]:
    """A number and the unit written after it.

    `decimal_mark` settles 1,234 and 1.234: "." or "," when known, "?" when both are in doubt, and
    "" when only the comma is.
    """
    cleaned = _clean(text[: _MAX_LENGTH + 1])
    if fraction := _FRACTION.fullmatch(cleaned):
        whole_part, above, below = (int(part or 0) for part in fraction.groups()[1:4])
        # 11/2 may be 1 1/2 without its space, and 12/14 two thicknesses in one cell.
        is_usual = above < below and (above == 1 or below == 3 or (above % 2 and 64 % below == 0))
        require(is_usual, f"'{text[:30]}' is not one number. Write a fraction as in 1 1/2.")
        return (whole_part + above / below) * (-1 if fraction[1] == "-" else 1), fraction[5]
    match = _NUMBER.fullmatch(cleaned)
    if not match or len(text) > _MAX_LENGTH or match[4][:1].isdigit():
        raise InputError(f"'{text[:30]}' is not a number.")
    sign, digits, exponent, unit = match.groups()
    mark = _evident_mark(digits)
    if not mark and exponent:
        mark = "," if "," in digits else "."
    if not mark and not digits.isdigit() and (decimal_mark == "?" or ("," in digits and not decimal_mark)):
        whole, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
        raise InputError(f"'{digits}' could mean {whole} or {decimal}. Write {whole}, or {decimal}0.")
    mark = mark or ("," if decimal_mark == "," else ".")
    whole, _, decimals = digits.partition(mark)
    group = "," if mark == "." else "."
    if (group in whole and not _could_group(whole, group)) or not (decimals.isdigit() or not decimals):
        raise InputError(f"'{text[:30]}' is not a number.")
    value = float(f"{sign}{whole.replace(group, '') or 0}.{decimals}e{exponent or 0}")
    if not math.isfinite(value):
        raise InputError(f"'{text[:30]}' is too large.")
    return value, unit


def parse_quantity(text: str | float, quantity: Quantity, unit: str, decimal_mark: str = "") -> float:
    """A value in engine units; `unit` applies unless the text brings its own."""
    value, own_unit = split_number(text, decimal_mark) if isinstance(text, str) else (text, "")
    # Rounding keeps 12.5 mm the same number whichever way it was entered.
    return float(f"{value * quantity.size(own_unit or unit):.14g}")
