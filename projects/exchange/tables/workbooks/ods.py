"""The sheets of an OpenDocument spreadsheet (.ods)."""

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from engine.errors import require
from projects.exchange.tables.cells import FAILED, MAX_COLUMNS, MAX_ROWS, UNCALCULATED, Cell
from projects.exchange.tables.spoilt_cells import is_error
from projects.exchange.tables.wording import is_unit
from projects.exchange.tables.workbooks.archive import (
    HEAD_SIZE,
    Archive,
    attributes,
    children,
    elements,
    local,
)
from projects.exchange.tables.workbooks.sheet import Block, Run, Sheet, Tab, with_unit

_ROOT = re.compile(rb"<[\w:]*document-content\s[^>]*>")
_TABLE_TAG = re.compile(rb"""<(/?)table:table(?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?>""")
_HIDDEN = ("collapse", "filter")
_MAX_ANCESTORS = 20


class _Styles:
    """The properties of named styles, with what they inherit."""

    def __init__(self, *documents: bytes) -> None:
        self._own: dict[str, dict[str, str]] = {}
        for xml in documents:
            for style in elements(xml, "style", "number-style", may_break_off=True):
                properties: dict[str, str] = {}
                for part in (*style, style):
                    properties |= attributes(part)
                self._own[properties.get("name", "")] = properties

    def get(self, name: str, key: str) -> str:
        for _ in range(_MAX_ANCESTORS):
            properties = self._own.get(name, {})
            if key in properties or "parent-style-name" not in properties:
                return properties.get(key, "")
            name = properties["parent-style-name"]
        return ""

    def is_struck(self, name: str, otherwise: bool = False) -> bool:
        line = self.get(name, "text-line-through-style") or self.get(name, "text-line-through-type")
        return line != "none" if line else otherwise


def _stretches(text: Element, styles: _Styles, struck: bool) -> Iterator[Run]:
    struck = styles.is_struck(attributes(text).get("style-name", ""), struck)
    yield Run(text.text or "", struck)
    for part in text:
        if local(part.tag) in ("s", "tab", "line-break"):
            yield Run(" ", struck)
        else:
            yield from _stretches(part, styles, struck)
        yield Run(part.tail or "", struck)


def _number(stored: dict[str, str], shown: str, factor: float) -> Cell:
    value = float(stored["value"])
    if stored["value-type"] == "percentage":
        return with_unit(100 * value, "%")
    unit = re.sub(r"^[^A-Za-z]*", "", shown).strip()
    return with_unit(value / factor, unit) if is_unit(unit) else value / factor


def _runs(cell: Element, stored: dict[str, str], styles: _Styles, style: str) -> list[Run]:
    struck = styles.is_struck(style)
    paragraphs = children(cell, "p")
    runs = [run for each in paragraphs for run in (*_stretches(each, styles, struck), Run("\n", struck))]
    shown = "".join(str(run.value) for run in runs).strip()
    kind = "error" if shown.startswith(("Err:", "#")) and shown.strip("#") else stored.get("value-type")
    if kind in ("float", "percentage", "currency"):
        factor = styles.get(styles.get(style, "data-style-name"), "display-factor")
        return [Run(_number(stored, shown, float(factor or 1)), struck)]
    if kind == "error" and "formula" in stored and is_error(shown):
        return [Run(FAILED + shown, struck)]
    if kind == "boolean":
        return [Run("yes" if stored.get("boolean-value") == "true" else "no", struck)]
    if kind == "date":
        return [Run(stored["date-value"].removesuffix("T00:00:00"), struck)]
    if kind == "time":
        return [Run(":".join(re.findall(r"\d+", stored["time-value"])[:3]), struck)]
    if not paragraphs:
        uncalculated = "formula" in stored and not kind
        return [Run(UNCALCULATED if uncalculated else stored.get("string-value", ""), struck)]
    return runs


def _add_rows(sheet: Sheet, row: Element, numbers: range, styles: _Styles, column_styles: list[str]) -> None:
    """One row of the file stands for all of `numbers`, and one cell for as many columns as it says."""
    settings = attributes(row)
    column = 0
    for cell in row:
        stored = attributes(cell)
        columns = range(column, column + int(stored.get("number-columns-repeated", 1)))
        column = columns.stop
        if local(cell.tag) != "table-cell" or not (
            len(cell) or "value-type" in stored or "formula" in stored
        ):
            continue
        down = int(stored.get("number-rows-spanned", 1)) - 1
        across = int(stored.get("number-columns-spanned", 1)) - 1
        for each in range(columns.start, min(columns.stop, max(columns.start, MAX_COLUMNS) + 1)):
            inherited = column_styles[each] if each < len(column_styles) else ""
            style = stored.get("style-name") or settings.get("default-cell-style-name") or inherited
            runs = _runs(cell, stored, styles, style)
            if not any(str(run.value).strip() for run in runs):
                break
            for number in numbers[: MAX_ROWS + 1]:
                sheet.put(number, each, runs)
                if settings.get("visibility") in _HIDDEN:
                    sheet.hidden_rows.add(number)
                if down or across:
                    sheet.merged.append(Block(number, each, number + down, each + across))


def _read_into(root: bytes, table: memoryview, styles: _Styles, sheet: Sheet) -> None:
    column_styles: list[str] = []
    number = 1
    xml = root + (table[:HEAD_SIZE] if sheet.head_only else table)
    for element in elements(xml, "table-row", "table-column", may_break_off=True):
        settings = attributes(element)
        if local(element.tag) == "table-row":
            numbers = range(number, number + int(settings.get("number-rows-repeated", 1)))
            _add_rows(sheet, element, numbers, styles, column_styles)
            number = numbers.stop
            continue
        first = len(column_styles)
        columns = range(first, min(first + int(settings.get("number-columns-repeated", 1)), MAX_COLUMNS))
        column_styles += [settings.get("default-cell-style-name", "") for _ in columns]
        if settings.get("visibility") in _HIDDEN:
            sheet.hidden_columns.append(columns)


def _tables(content: bytes) -> Iterator[tuple[bytes, memoryview]]:
    """The opening tag and the whole of each sheet, found without parsing any."""
    opened: list[re.Match[bytes]] = []
    for tag in _TABLE_TAG.finditer(content):
        if tag[1]:
            first = opened.pop()
            if not opened:
                yield first[0], memoryview(content)[first.start() : tag.end()]
        elif not tag[0].endswith(b"/>"):
            opened.append(tag)
    require(not opened, "The workbook is damaged: a sheet breaks off.")


def _name_on_view(archive: Archive) -> str:
    if archive.has("settings.xml"):
        for item in elements(archive.read("settings.xml"), "config-item"):
            if attributes(item).get("name") == "ActiveTable":
                return item.text or ""
    return ""


def ods_tabs(archive: Archive) -> list[Tab]:
    require(
        not archive.has("META-INF/manifest.xml")
        or b"encryption-data" not in archive.read("META-INF/manifest.xml"),
        "This workbook is protected by a password. Save a copy without one.",
    )
    content = archive.read("content.xml")
    preamble, is_spreadsheet, _ = content.partition(b"<office:spreadsheet")
    require(is_spreadsheet, "This OpenDocument file is not a spreadsheet.")
    root = _ROOT.findall(preamble)[0]
    styles = _Styles(archive.read("styles.xml") if archive.has("styles.xml") else b"", preamble)
    on_view = _name_on_view(archive)
    tabs: list[Tab] = []
    for opening, table in _tables(content):
        settings = attributes(next(elements(root + opening + b"</table:table>", "table", may_break_off=True)))
        name = settings.get("name", f"Sheet{len(tabs) + 1}")
        hidden = styles.get(settings.get("style-name", ""), "display") == "false"
        is_on_view = name == on_view if on_view else not tabs
        tabs.append(Tab(name, hidden, is_on_view, len(table), partial(_read_into, root, table, styles)))
    return tabs
