"""A section from or to a file of any supported kind."""

import warnings
from pathlib import Path

from engine.errors import InputError, require
from engine.section.strakes import Section
from projects.exchange.grids import read_grids, write_rows
from projects.exchange.tables import read_table, table_rows
from projects.files import FilePath
from projects.inputs.strakes import STRAKES
from projects.store.project_file import is_project_file, load_project


def read_section_with_notes(path: FilePath) -> tuple[Section, tuple[str, ...]]:
    if is_project_file(path):
        sections = load_project(path).sections
        require(sections, f"{Path(path).name} holds no section.")
        return sections[0], ()
    try:
        reading = read_table(read_grids(path), STRAKES)
        return Section(Path(path).stem, reading.records), reading.notes
    except InputError as error:
        name = Path(path).name
        raise (error if name in str(error) else InputError(f"{name}:\n{error}")) from None


def read_section(path: FilePath) -> Section:
    """The section in a strake table (CSV or XLSX), or the first one in a project."""
    section, notes = read_section_with_notes(path)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return section


def write_section(section: Section, path: FilePath) -> None:
    """Write a section as .csv or .xlsx."""
    suffix = Path(path).suffix.lower()
    require(suffix in (".csv", ".xlsx"), f"Cannot write a section as '{suffix}'. Use .csv or .xlsx.")
    write_rows(path, "Strakes", table_rows(section.strakes, STRAKES))
