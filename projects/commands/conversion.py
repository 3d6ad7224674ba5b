"""midship convert: a section from one kind of file to another."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from engine.errors import require
from engine.section.editing.strakes import plain_plate
from engine.section.geometry.lines import Line
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS
from projects.commands.answers import answered
from projects.commands.fe_flags import add_fe_flags, fe_settings, refuse_fe_flags
from projects.commands.ocx import import_model
from projects.commands.output import CommandOutput
from projects.commands.sections import project_with_notes, section_named
from projects.exchange.bay_deck import is_deck, write_bay
from projects.exchange.dxf.reading import read_drawing
from projects.exchange.ocx.xml_stream import is_ocx
from projects.exchange.sections import is_drawing, write_section
from projects.exchange.tables.grids import refuse_sheet, write_rows
from projects.exchange.tables.reader import table_rows
from projects.inputs.fields import Context, Field
from projects.inputs.strakes import STRAKES, as_delivered
from projects.model.project import Project
from projects.views.blocks import Note, warning_notes

_SCANTLINGS = {"thickness": "thickness", "material": "steel", "span": "span"}  # the field, and its flag
_DRAWING_FLAGS = ("layer", "unit", "mirror", *_SCANTLINGS.values())


def add_deck_flags(parser: ArgumentParser) -> None:
    deck = parser.add_argument_group("for OUT.inp, a CalculiX model of one frame bay")
    deck.add_argument("--direction", choices=DIRECTIONS, type=str.lower, help="default: sagging")
    deck.add_argument("--whole", action="store_true", help="do not halve a symmetric section")
    add_fe_flags(deck)


def convert(arguments: Namespace) -> CommandOutput:
    is_model = is_ocx(arguments.input)
    require(is_model or arguments.x is None, "--x needs an OCX model (.3docx) to cut.")
    if is_model or is_drawing(arguments.input):
        refuse_sheet(arguments.input, arguments.sheet)
    if is_deck(arguments.output):
        return _convert_model(arguments) if is_model else _convert_to_deck(arguments)
    refuse_fe_flags(arguments, "an output that ends in .inp")
    for name in ("direction", "whole"):
        require(not getattr(arguments, name), f"--{name} needs an output that ends in .inp.")
    if is_model:
        return _convert_model(arguments)
    notes: list[str] = []
    printed: list[str] = []
    understood: list[str] = []
    if is_drawing(arguments.input):
        section = _convert_drawing(arguments, notes, understood)
    else:
        section = section_named(_project(arguments, notes, printed), arguments.section)
        write_section(section, arguments.output)
    return _written(arguments, section, notes, understood).with_warnings(before=printed)


def _project(arguments: Namespace, notes: list[str], printed: list[str]) -> Project:
    with answered(arguments) as log:
        project, read = project_with_notes(arguments.input, arguments.sheet, log)
    printed += read
    for flag in _DRAWING_FLAGS:
        if getattr(arguments, flag):
            notes.append(f"--{flag} is not used: it applies to a drawing, not to a table or project.")
    return project


def _written(
    arguments: Namespace, section: Section, notes: list[str], understood: list[str]
) -> CommandOutput:
    data = {"path": arguments.output, "strakes": len(section.strakes), "warnings": notes}
    written = f"Wrote {len(section.strakes)} strakes to {arguments.output}."
    blocks = [*map(Note, understood), Note(written), *warning_notes(notes)]
    return CommandOutput(data | {"understood": understood}, blocks)


def _convert_model(arguments: Namespace) -> CommandOutput:
    for name in ("section", "layer", "unit", "thickness"):
        require(not getattr(arguments, name), f"--{name} does not apply to an OCX model.")
    require(not any(arguments.origin), "--origin does not apply to an OCX model.")
    imported = import_model(arguments.input, arguments)
    section, notes = imported.section, imported.warnings
    if is_deck(arguments.output):
        written = _write_deck(arguments, Project(sections=(section,)), notes)
    else:
        write_section(section, arguments.output)
        written = _written(arguments, section, notes, [])
    return CommandOutput(written.data | imported.data, [*imported.blocks, *written.blocks])


def _convert_to_deck(arguments: Namespace) -> CommandOutput:
    notes: list[str] = []
    printed: list[str] = []
    if is_drawing(arguments.input):
        drawn = _drawn(arguments, notes)
        require(drawn.is_complete, f"{drawn.lack} Give --thickness, --steel and --span.")
        project = Project(sections=(drawn.section,))
    else:
        project = _project(arguments, notes, printed)
    return _write_deck(arguments, project, notes).with_warnings(before=printed)


def _write_deck(arguments: Namespace, project: Project, notes: list[str]) -> CommandOutput:
    section = section_named(project, arguments.section)
    bay = write_bay(
        section,
        arguments.output,
        fe_settings(arguments, project.finite_elements),
        direction=arguments.direction or "sagging",
        torsion=project.torsion_in_use,
        whole=arguments.whole,
    )
    notes += bay.warnings
    data = {
        "path": arguments.output,
        "strakes": len(section.strakes),
        "direction": bay.direction,
        "length_m": bay.length,
        "half_model": bay.half_model,
        "nodes": bay.nodes,
        "bricks": bay.bricks,
        "equations": bay.equations,
        "warnings": notes,
    }
    written = f"Wrote {bay.summary}, to {arguments.output}. Its header says how to run and read it."
    return CommandOutput(data, [Note(written), *warning_notes(notes)])


class _Drawn(NamedTuple):
    """`bare` numbers the strakes, from 1, that the drawing gives no scantlings. No flag gives `missing`."""

    section: Section
    bare: list[int]
    missing: list[Field]
    understood: str

    @property
    def is_complete(self) -> bool:
        return not self.bare or not self.missing

    @property
    def lack(self) -> str:
        return f"{len(self.bare)} lines of the drawing have no scantlings."


def _drawn(arguments: Namespace, notes: list[str]) -> _Drawn:
    drawing = read_drawing(arguments.input)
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
    like = as_delivered(
        replace(plain_plate("", Line((0, 0), (1, 0)), None), mirror=arguments.mirror, **given)
    )
    read = drawing.read(layers, arguments.unit or drawing.unit, tuple(arguments.origin), like)
    notes += (*read.notes, *read.warnings)
    return _Drawn(
        section=Section(Path(arguments.input).stem, read.strakes),
        bare=[row for row, strake in enumerate(read.strakes, 1) if strake.material is like.material],
        missing=[field for field in fields if field.key not in given],
        understood=read.understood,
    )


def _convert_drawing(arguments: Namespace, notes: list[str], understood: list[str]) -> Section:
    """Scantlings that neither the drawing nor the flags give are left empty, never made up."""
    drawn = _drawn(arguments, notes)
    understood.append(drawn.understood)
    if drawn.is_complete:
        write_section(drawn.section, arguments.output)
        return drawn.section
    require(
        Path(arguments.output).suffix.lower() in (".csv", ".xlsx"),
        f"{drawn.lack} Give --thickness, --steel and --span.",
    )
    rows = table_rows(drawn.section.strakes, STRAKES)
    for row, field in ((row, field) for row in drawn.bare for field in drawn.missing):
        rows[row][STRAKES.fields.index(field)] = ""
    write_rows(arguments.output, "Strakes", rows)
    notes.append(f"{drawn.lack} Fill in their columns {', '.join(field.label for field in drawn.missing)}.")
    return drawn.section
