"""Small workbooks for the tests."""

import zipfile
from pathlib import Path

import openpyxl

CASES = Path(__file__).parents[4] / "data" / "cases"
HEADER = ["name", "y1", "z1", "y2", "z2", "t", "steel", "span", "mirror", "corrosion"]
ROWS = [
    ["Bottom", 0, 0, 4, 0, 16, "A", 800, "yes", 2],
    ["Side", 4, 0, 4, 6.4, 13, "A", 800, "yes", 2],
    ["Deck", 4, 6.4, 0, 6.4, 12, "A", 800, "yes", 2],
]
_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style", "config")
)
_STYLES = """
<style:style style:name="gone"><style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="cut"><style:text-properties style:text-line-through-type="single"/></style:style>
<style:style style:name="heir" style:parent-style-name="gone"/>
<style:style style:name="unseen"><style:table-properties table:display="false"/></style:style>
"""


def book_of(rows=(HEADER, *ROWS)):
    book = openpyxl.Workbook()
    for cells in rows:
        book.active.append(cells)
    return book, book.active


def ods_cell(value, more=""):
    if isinstance(value, str):
        return (
            f'<table:table-cell office:value-type="string" {more}><text:p>{value}</text:p></table:table-cell>'
        )
    return f'<table:table-cell office:value-type="float" office:value="{value}" {more}/>'


def ods_row(cells, more=""):
    """A cell that is XML already stays as it is."""
    xml = "".join(cell if str(cell).startswith("<table") else ods_cell(cell) for cell in cells)
    return f"<table:table-row {more}>{xml}</table:table-row>"


def write_ods(path, sheets, on_view="", hidden=()):
    tables = "".join(
        f'<table:table table:name="{name}" table:style-name="{"unseen" if name in hidden else ""}">'
        f"{''.join(rows)}</table:table>"
        for name, rows in sheets.items()
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {_NAMESPACES}><office:automatic-styles>{_STYLES}"
            f"</office:automatic-styles><office:body><office:spreadsheet>{tables}</office:spreadsheet>"
            "</office:body></office:document-content>",
        )
        archive.writestr(
            "settings.xml",
            f'<office:document-settings {_NAMESPACES}><config:config-item config:name="ActiveTable">'
            f"{on_view}</config:config-item></office:document-settings>",
        )
    return path
