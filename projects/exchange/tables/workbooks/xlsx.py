"""The sheets of an .xlsx or .xlsm file. Macros are never looked at.

openpyxl is not used for the cells: its quick mode sees nothing merged or hidden and pads every row to its
last formatted cell, and its full mode loads all sheets at once.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from projects.exchange.tables.cells import FAILED, UNCALCULATED, Cell
from projects.exchange.tables.wording import is_unit
from projects.exchange.tables.workbooks.archive import Archive, attributes, children, elements, local
from projects.exchange.tables.workbooks.sheet import Block, Run, Sheet, Tab, with_unit

_TRUE = ("1", "true")
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))  # built-in formats that openpyxl does not list
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_UNNUMBERED = re.compile(rb"<(?:c|row)(?:>|/>| (?![^>]*\br=))")
_STALE_SHEET = re.compile(rb"sheetCalcPr [^>]*fullCalcOnLoad=.(?:1|true)")
_EMPTY_CELL = re.compile(rb"<c [^>]*(?:/>|></c>)")
_EMPTY_ROW = re.compile(rb"<row [^>]*(?:/>|></row>)")


class _Style(NamedTuple):
    struck: bool = False
    is_date: bool = False
    factor: float = 1.0  # the number shown over the number stored
    unit: str = ""


def _style(code: str, struck: bool) -> _Style:
    positive = code.split(";")[0]
    bare = _LITERAL.sub("", positive)
    if is_date_format(code):
        return _Style(struck, is_date=True)
    if "%" in bare:
        return _Style(struck, factor=100.0, unit="%")
    words = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(positive)).strip()
    thousands = re.search(r"[0#](,{1,3})\s*$", bare)
    return _Style(
        struck,
        factor=0.001 ** len(thousands[1]) if thousands else 1.0,
        unit=words if is_unit(words) else "",
    )


def _is_struck(font: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in children(font, "strike"))


def _styles(xml: bytes) -> list[_Style]:
    codes = dict(BUILTIN_FORMATS) | dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-mm-dd")
    struck: list[bool] = []
    formats: list[tuple[int, int]] = []
    for group in elements(xml, "numFmts", "fonts", "cellXfs"):
        if local(group.tag) == "numFmts":
            codes |= {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in group}
        elif local(group.tag) == "fonts":
            struck = [_is_struck(font) for font in group]
        else:
            formats = [(int(each.get("numFmtId", 0)), int(each.get("fontId", 0))) for each in group]
    return [_style(codes.get(code, "")[:255], font < len(struck) and struck[font]) for code, font in formats]


def _stretches(text: Element) -> Iterator[tuple[str, bool | None]]:
    """Each stretch of a text and whether it is struck through; None where the cell's font decides."""
    for part in text:
        if local(part.tag) == "t":
            yield unescape(part.text or ""), None
        elif local(part.tag) == "r":
            fonts = children(part, "rPr")
            words = "".join(each.text or "" for each in children(part, "t"))
            yield unescape(words), _is_struck(fonts[0]) if fonts else None


def _relations(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to."""
    folder, name = posixpath.split(part)
    found = {}
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    for each in elements(archive.read(listing), "Relationship") if archive.has(listing) else ():
        target = posixpath.normpath(posixpath.join(folder, each.attrib["Target"])).lstrip("/")
        found[each.attrib["Id"]] = (each.attrib["Type"].rpartition("/")[2], target)
    return found


class _Book:
    """What the sheets share. Texts are read only as far as a sheet needs them."""

    def __init__(self, archive: Archive, parts: dict[str, str], from_1904: bool, is_stale: bool) -> None:
        self._is_stale = is_stale
        self._archive = archive
        self._epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
        self._styles = _styles(archive.read(parts["styles"])) if archive.has(parts.get("styles", "")) else []
        self._texts: list[list[tuple[str, bool | None]]] = []
        self._further_texts = self._shared_texts(parts.get("sharedStrings", ""))

    def _shared_texts(self, part: str) -> Iterator[Element]:
        yield from elements(self._archive.read(part), "si")

    def _text(self, index: int) -> list[tuple[str, bool | None]]:
        while len(self._texts) <= index:
            self._texts.append(list(_stretches(next(self._further_texts))))
        return self._texts[index]

    def _number(self, value: float, style: _Style) -> Cell:
        if style.is_date:
            try:
                return str(from_excel(value, self._epoch)).removesuffix(" 00:00:00")
            except (OverflowError, ValueError):
                return "########"
        return with_unit(value * style.factor, style.unit) if style.unit else value * style.factor

    def _runs(self, cell: Element, is_stale: bool) -> list[Run]:
        index = int(cell.get("s") or 0)
        style = self._styles[index] if index < len(self._styles) else _Style()
        kind = cell.get("t", "n")
        parts = {local(part.tag): part for part in cell}
        stored = (parts["v"].text or "") if "v" in parts else ""
        if is_stale and "f" in parts:
            return [Run(UNCALCULATED, style.struck)]
        if "is" in parts or (kind == "s" and stored):
            stretches = _stretches(parts["is"]) if "is" in parts else self._text(int(stored))
            return [Run(text, style.struck if struck is None else struck) for text, struck in stretches]
        value: Cell = stored
        if not stored:
            # A formula that gives empty text has a value; one that no spreadsheet has run has none.
            value = UNCALCULATED if "f" in parts and kind == "n" else ""
        elif kind == "e":
            value = FAILED + stored
        elif kind == "b":
            value = "yes" if stored in _TRUE else "no"
        elif kind == "n":
            value = self._number(float(stored), style)
        return [Run(value, style.struck)]

    def _add_row(self, sheet: Sheet, row: Element, number: int, is_stale: bool) -> None:
        if row.get("hidden") in _TRUE or float(row.get("ht") or 1) == 0:
            sheet.hidden_rows.add(number)
        column = -1
        for cell in children(row, "c"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if len(cell):
                sheet.put(number, column, self._runs(cell, is_stale))

    def read_into(self, part: str, sheet: Sheet) -> None:
        xml = self._archive.read(part, head_only=sheet.head_only)
        if not _UNNUMBERED.search(xml):
            xml = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))
        number = 0
        is_stale = self._is_stale or _STALE_SHEET.search(xml) is not None
        for element in elements(xml, "row", "col", "mergeCell", may_break_off=sheet.head_only):
            if local(element.tag) == "mergeCell":
                left, top, right, bottom = range_boundaries(element.attrib["ref"])
                sheet.merged.append(Block(top or 1, (left or 1) - 1, bottom or 2**20, (right or 2**14) - 1))
            elif local(element.tag) == "col":
                if element.get("hidden") in _TRUE or float(element.get("width") or 1) == 0:
                    first, last = int(element.attrib["min"]), int(element.attrib["max"])
                    sheet.hidden_columns.append(range(first - 1, last))
            elif element.attrib or len(element) or not element.text:  # a drawing's anchor has a "row" too
                number = int(element.get("r") or number + 1)
                self._add_row(sheet, element, number, is_stale)


def xlsx_tabs(archive: Archive) -> list[Tab]:
    main = dict(_relations(archive, "").values())["officeDocument"]
    relations = _relations(archive, main)
    found: dict[str, list[dict[str, str]]] = {"sheet": [], "workbookView": [], "workbookPr": [], "calcPr": []}
    for element in elements(archive.read(main), *found):
        found[local(element.tag)].append(attributes(element))
    from_1904 = any(each.get("date1904") in _TRUE for each in found["workbookPr"])
    on_view = int(found["workbookView"][0].get("activeTab", 0)) if found["workbookView"] else 0
    # A program that cannot calculate saves a dummy or an old value for each formula, and asks for this.
    is_stale = any(
        each.get("fullCalcOnLoad") in _TRUE or each.get("calcCompleted", "1") not in _TRUE
        for each in found["calcPr"]
    )
    book = _Book(archive, dict(relations.values()), from_1904, is_stale)
    tabs = []
    for index, sheet in enumerate(found["sheet"]):
        kind, part = relations.get(sheet.get("id", ""), ("", ""))
        if kind == "worksheet":
            hidden = sheet.get("state", "visible") != "visible"
            read = partial(book.read_into, part)
            has_comments = "comments" in dict(_relations(archive, part).values())
            tabs.append(Tab(sheet["name"], hidden, index == on_view, archive.size(part), read, has_comments))
    return tabs
