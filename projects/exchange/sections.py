"""A section from or to a file of any supported kind."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from engine.errors import InputError, require
from engine.rules.additions import with_additions
from engine.rules.criteria import Criteria
from engine.section.plausibility import doubts
from engine.section.strakes import Section, Strake
from engine.ship import Ship
from projects.exchange.dxf.reading import read_drawing
from projects.exchange.dxf.writing import write_drawing
from projects.exchange.ocx.xml_stream import refuse_ocx
from projects.exchange.tables.grids import read_grids, refuse_sheet, write_rows
from projects.exchange.tables.reader import Reading, read_table, table_rows
from projects.files import FilePath
from projects.inputs.decisions import ImportLog, placed
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.store.project_file import is_project_file, load_project


def is_drawing(path: FilePath) -> bool:
    return Path(path).suffix.lower() in (".dxf", ".dwg")


def _drawn_strakes(path: FilePath) -> Reading[Strake]:
    drawing = read_drawing(path)
    require(
        drawing.unit,
        "It states no unit, and may have no scantlings. Import it in the window, or use midship convert.",
    )
    drawn = drawing.read(drawing.usual_layers, drawing.unit, (0.0, 0.0), None)
    return Reading(drawn.strakes, drawn.notes)


def _corrosion_notes(as_read: Sequence[Strake], section: Section) -> Iterator[str]:
    """What became of the empty corrosion cells of a table that names spaces."""
    if not any(strake.left_space or strake.right_space for strake in as_read):
        return
    named = {strake.rule_additions.rule for strake in as_read if strake.rule_additions}
    derived = [strake.rule_additions for strake in section.strakes if strake.corrosion_source == "rule"]
    if derived and derived[0] and named != {derived[0].rule}:
        yield (
            f"Empty corrosion cells take the additions of {derived[0].rule} for their spaces. "
            "In a project they follow the ship's rule set."
        )
    lacking = [row for row, strake in enumerate(section.strakes) if strake.lacks_corrosion]
    if lacking:
        others = f" and {len(lacking) - 1} more" if len(lacking) > 1 else ""
        yield f"The spaces give no corrosion addition for {section.label(lacking[0])}{others}."


def read_section_with_notes(
    path: FilePath, sheet: str | None = None, log: ImportLog | None = None
) -> tuple[Section, tuple[str, ...]]:
    if is_project_file(path) or is_drawing(path):
        refuse_sheet(path, sheet)
    if is_project_file(path):
        sections = load_project(path).sections
        require(sections, f"{Path(path).name} holds no section.")
        return sections[0], doubts(sections[0])
    refuse_ocx(path)
    try:
        reading = (
            _drawn_strakes(path)
            if is_drawing(path)
            else read_table(read_grids(path, sheet), STRAKES, Context(log=log))
        )
        section = with_additions(Section(Path(path).stem, reading.records), Ship(), Criteria())
        return section, (*doubts(section), *reading.notes, *_corrosion_notes(reading.records, section))
    except InputError as error:
        name = Path(path).name
        raise (error if name in str(error) else placed(error, f"{name}:\n")) from None


def read_section(
    path: FilePath, sheet: str | None = None, answers: Mapping[str, str] | None = None
) -> Section:
    """The section in a strake table (text, .xlsx, .xlsm or .ods) or a DXF that Midship wrote, or the first
    one in a project. Of a workbook, `sheet` names the one to read in place of the one on view.

    `answers` settles what a table leaves open, as in `{"Steel A36": "ASTM"}`.
    """
    log = ImportLog(answers or {})
    section, notes = read_section_with_notes(path, sheet, log)
    log.refuse_stray_answers()
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return section


def write_section(section: Section, path: FilePath) -> None:
    """Write a section as .csv, .xlsx or .dxf."""
    suffix = Path(path).suffix.lower()
    require(
        suffix in (".csv", ".xlsx", ".dxf"), f"Cannot write a section as '{suffix}'. Use .csv, .xlsx or .dxf."
    )
    if is_drawing(path):
        write_drawing(section, path)
    else:
        write_rows(path, "Strakes", table_rows(section.strakes, STRAKES))
