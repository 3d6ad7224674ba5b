"""Which sheets of a workbook are read, and what is said about the choice."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

from engine.errors import InputError, require
from projects.exchange.tables.cells import Grid, NumberedRows, Unread
from projects.exchange.tables.workbooks.archive import Archive
from projects.exchange.tables.workbooks.ods import ods_tabs
from projects.exchange.tables.workbooks.sheet import Sheet, Tab, as_seen, listed
from projects.exchange.tables.workbooks.xlsx import xlsx_tabs
from projects.files import MEGABYTE

BLANK_SHEET_SIZE = 20_000  # a larger one is taken to hold something
READ_UNASKED = 2 * MEGABYTE  # of all the sheets that are not on view


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail in zlib, in the XML or in any value
        raise InputError(
            f"The workbook is damaged, or is not an .xlsx, .xlsm or .ods file ({type(error).__name__})."
        ) from None


def _tabs(content: bytes) -> list[Tab]:
    with _damage_named():
        archive = Archive(content)
        require(not archive.has("xl/workbook.bin"), "This is a binary workbook. Save it as .xlsx or .csv.")
        return ods_tabs(archive) if archive.has("mimetype") else xlsx_tabs(archive)


def _head(tab: Tab) -> NumberedRows:
    """The first rows, or those before a fault."""
    sheet = Sheet(head_only=True)
    with suppress(InputError), _damage_named():
        tab.read_into(sheet)
    return sheet.numbered_rows()


def _whole(tab: Tab) -> Sheet:
    sheet = Sheet()
    with _damage_named():
        tab.read_into(sheet)
    return sheet


def _is_empty(tab: Tab) -> bool:
    with suppress(InputError):
        return tab.size <= BLANK_SHEET_SIZE and not _whole(tab).rows
    return False


def _names(tabs: list[Tab]) -> str:
    return listed(f"'{tab.name}'" for tab in tabs)


def _choice_notes(tab: Tab, tabs: list[Tab]) -> Iterator[str]:
    if tab.has_comments:
        yield "Some cells have comments, which were not read. Check that they change no number."
    others = [each for each in tabs if each is not tab]
    if not others:
        return
    why = " It was on view when the workbook was saved." if tab.on_view else ""
    shown = [each for each in others if not each.hidden]
    not_read = f" Not read: {_names(shown)}." if shown else ""
    yield f"{'The hidden sheet' if tab.hidden else 'Sheet'} '{tab.name}' was read.{why}{not_read}"
    if hidden := [each for each in others if each.hidden]:
        yield f"Hidden sheets were not read: {_names(hidden)}."


def _grid(tab: Tab, tabs: list[Tab]) -> Grid:
    try:
        grid = as_seen(_whole(tab), tab.name)
    except InputError as error:
        raise (InputError(f"Sheet '{tab.name}': {error}") if len(tabs) > 1 else error) from None
    return replace(grid, on_view=tab.on_view, notes=(*_choice_notes(tab, tabs), *grid.notes))


def _put_off(tab: Tab, tabs: list[Tab]) -> Grid:
    return Grid((), tab.name, on_view=tab.on_view, unread=Unread(_head(tab), partial(_grid, tab, tabs)))


def _named(tabs: list[Tab], name: str) -> Tab:
    alike = [tab for tab in tabs if tab.name.strip().casefold() == name.strip().casefold()]
    require(alike, f"The workbook has no sheet '{name}'. There are: {_names(tabs)}.")
    return next((tab for tab in alike if tab.name == name), alike[0])


def workbook_grids(content: bytes, sheet: str | None = None) -> list[Grid]:
    """The named sheet, or else all that are shown, with the one on view first.

    One that is large and not on view is put off, and so is the refusal of one that is past a limit.
    """
    every = _tabs(content)
    tabs = [tab for tab in every if not _is_empty(tab)]
    if sheet is not None:
        return [_grid(_named(every, sheet), tabs)]
    shown = sorted((tab for tab in tabs if not tab.hidden), key=lambda tab: not tab.on_view)
    require(shown or not tabs, f"Only hidden sheets hold anything: {_names(tabs)}. Show one, or name it.")
    if len(shown) == 1:
        return [_grid(shown[0], tabs)]
    grids = []
    allowance = READ_UNASKED
    for tab in shown:
        grid = None
        if tab.on_view or tab.size <= allowance:
            allowance -= 0 if tab.on_view else tab.size
            with suppress(InputError):
                grid = _grid(tab, tabs)
        grids.append(grid or _put_off(tab, tabs))
    return grids
