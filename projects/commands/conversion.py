"""midship convert: a section from one kind of file to another."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from engine.errors import require
from engine.section.editing import plain_plate
from engine.section.geometry import Line
from engine.section.strakes import Section
from projects.commands.output import Outcome
from projects.commands.sections import project_from, section_named
from projects.exchange.dxf_in import read_drawing
from projects.exchange.grids import write_rows
from projects.exchange.sections import is_drawing, write_section
from projects.exchange.tables import table_rows
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.views.blocks import Note, warning_notes

_SCANTLINGS = {"thickness": "thickness", "material": "steel", "span": "span"}  # the field, and its flag


def convert(arguments: Namespace) -> Outcome:
    notes: list[str] = []
    if is_drawing(arguments.input):
        section = _convert_drawing(arguments, notes)
    else:
        section = section_named(project_from(arguments.input), arguments.section)
        write_section(section, arguments.output)
    data = {"path": arguments.output, "strakes": len(section.strakes), "warnings": notes}
    return Outcome(
        data, [Note(f"Wrote {len(section.strakes)} strakes to {arguments.output}."), *warning_notes(notes)]
    )


def _convert_drawing(arguments: Namespace, notes: list[str]) -> Section:
    """Scantlings that neither the drawing nor the flags give are left empty, never made up."""
    drawing = read_drawing(arguments.input)
    notes += drawing.notes
    require(arguments.unit or drawing.unit, "The drawing states no unit. Give one with --unit.")
    layers = arguments.layer or drawing.usual_layers
    unknown = {layer.casefold() for layer in layers} - {layer.casefold() for layer in drawing.layers}
    require(
        not unknown,
        f"The drawing has no lines on layer '{min(unknown, default='')}'. There are: "
        f"{', '.join(drawing.layers)}.",
    )
    fields = [field for field in STRAKES.fields if field.key in _SCANTLINGS]
    given = {
        f.key: f.parse(text, Context()) for f in fields if (text := getattr(arguments, _SCANTLINGS[f.key]))
    }
    like = replace(plain_plate("", Line((0, 0), (1, 0)), None), mirror=arguments.mirror, **given)
    strakes = drawing.strakes(layers, arguments.unit or drawing.unit, tuple(arguments.origin), like)
    section, missing = (
        Section(Path(arguments.input).stem, strakes),
        [field for field in fields if field.key not in given],
    )
    bare = [row for row, strake in enumerate(strakes, 1) if strake.material is like.material]
    if not bare or not missing:
        write_section(section, arguments.output)
        return section
    advice = f"{len(bare)} lines of the drawing have no scantlings."
    require(
        Path(arguments.output).suffix.lower() in (".csv", ".xlsx"),
        f"{advice} Give --thickness, --steel and --span.",
    )
    rows = table_rows(strakes, STRAKES)
    for row, field in ((row, field) for row in bare for field in missing):
        rows[row][STRAKES.fields.index(field)] = ""
    write_rows(arguments.output, "Strakes", rows)
    notes.append(f"{advice} Fill in their columns {', '.join(field.label for field in missing)}.")
    return section
