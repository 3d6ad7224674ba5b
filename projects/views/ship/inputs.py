"""Inputs as they were entered, for the report."""

from collections.abc import Sequence
from typing import Any

from engine.section.strakes import Section
from projects.inputs.fields import Context, Field, Schema
from projects.model.project import Project
from projects.units import DENSITY, NUMBER, STRESS
from projects.views.blocks import Cell, Column, Figure, Table, facts


def _cell(field: Field, record: object, system: str) -> Cell:
    text = field.show(field.get(record), Context(system))
    if text and field.kind.numeric:
        return Figure(float(field.show(field.get(record), Context(system, exact=True))), text)
    return text


def input_facts(title: str, record: object, fields: Sequence[Field], system: str) -> Table:
    return facts(
        title, [(field.header(system), cell) for field in fields if (cell := _cell(field, record, system))]
    )


def input_table(
    title: str,
    records: Sequence[object],
    schema: Schema[Any],
    system: str,
    keys: Sequence[str] = (),
    numbered: bool = False,
) -> Table:
    """Without the columns that nobody filled.

    With `keys`, only those, and only rows that fill more than the first.
    """
    fields = [field for field in schema.fields if not keys or field.key in keys]

    def is_filled(field: Field, record: object) -> bool:
        return field.get(record) != field.empty

    kept = [
        (number, r)
        for number, r in enumerate(records, 1)
        if not keys or any(is_filled(field, r) for field in fields[1:])
    ]
    fields = [field for field in fields if any(is_filled(field, record) for _, record in kept)]
    columns = [Column(field.header(system), NUMBER if field.kind.numeric else None) for field in fields]
    rows = [
        [*[number] * numbered, *(_cell(field, record, system) for field in fields)] for number, record in kept
    ]
    return Table(title, (*[Column("row", NUMBER)] * numbered, *columns), rows)


def materials_table(section: Section) -> Table:
    materials = dict.fromkeys(
        material for strake in section.strakes for material in (strake.material, strake.stiffener_material)
    )
    columns = (
        Column("Name"),
        Column("Yield stress", STRESS, 3),
        Column("Modulus", STRESS),
        Column("Density", DENSITY, 3),
    )
    return Table("Materials", columns, [[m.name, m.yield_stress, m.modulus, m.density] for m in materials])


def stretches_table(project: Project) -> Table:
    rows: list[list[Cell]] = []
    for section in project.sections:
        extent = project.extent(section)
        origin = "User input" if extent.is_set else "Default"
        rows.append([section.name, section.position, extent.aft, extent.forward, origin])
    places = [Column(f"{name} x/L", NUMBER, decimals=3) for name in ("At", "From", "To")]
    return Table(
        "The stretch that each section stands for", (Column("Section"), *places, Column("Stretch")), rows
    )
