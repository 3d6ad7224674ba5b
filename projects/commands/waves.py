"""The long-term wave moment of a project's ship, with the user's own tables if given."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from engine.errors import InputError, no_progress, require
from engine.loads.long_term import DESIGN_LIFE, DESIGN_PROBABILITY, REVISIONS, long_term
from projects.commands.answers import add_answer_flag, answered
from projects.commands.output import CommandOutput, JsonObject
from projects.exchange.tables.grids import read_grids
from projects.exchange.tables.loads.reading import LoadTable, read_load_table
from projects.inputs.decisions import ImportLog, placed
from projects.inputs.fields import Record, Schema, words
from projects.inputs.loads import SCATTER, TRANSFER_FUNCTION
from projects.model.project import Project
from projects.store.project_file import load_project
from projects.views.blocks import Block, Bullets, Heading, Note, adverse_notes, warning_notes
from projects.views.loads.curves import long_term_blocks

_TABLES = ("scatter", "transfer")


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT.h5")
    parser.add_argument("--scatter", metavar="FILE", help="a scatter table; selects the direct method")
    parser.add_argument("--transfer", metavar="FILE", help="a transfer function; selects the direct method")
    parser.add_argument(
        "--sheet", metavar="NAME", help="of the workbook, if only one of the two files is given"
    )
    parser.add_argument("--scatter-sheet", metavar="NAME", help="default: the sheet that looks like one")
    parser.add_argument("--transfer-sheet", metavar="NAME", help="default: the sheet that looks like one")
    add_answer_flag(parser)


def _check_sheets(arguments: Namespace) -> None:
    given = [name for name in _TABLES if getattr(arguments, name) is not None]
    require(
        arguments.sheet is None or len(given) == 1,
        "--sheet needs one of --scatter and --transfer. With both, use --scatter-sheet and --transfer-sheet.",
    )
    for name in _TABLES:
        if getattr(arguments, f"{name}_sheet") is not None:
            require(name in given, f"--{name}-sheet needs --{name}.")
            require(arguments.sheet is None, f"Give --sheet or --{name}-sheet, not both.")


def _read(
    path: str, sheet: str | None, schema: Schema[Record], project: Project, log: ImportLog
) -> LoadTable:
    own = ImportLog(log.answers)
    try:
        return read_load_table(
            read_grids(path, sheet), schema, project.ship, project.loads.waves.scatter_period, own
        )
    except InputError as error:
        raise placed(error, f"The {schema.name}: ") from None
    finally:
        log.decisions += own.decisions


def waves(arguments: Namespace) -> CommandOutput:
    _check_sheets(arguments)
    project = load_project(arguments.project)
    settings = project.loads.waves
    tables: dict[str, LoadTable] = {}
    with answered(arguments) as log:
        if arguments.scatter is not None:
            sheet = arguments.scatter_sheet or arguments.sheet
            table = tables[SCATTER.name] = _read(arguments.scatter, sheet, SCATTER, project, log)
            settings = replace(settings, scatter=table.records, scatter_period=table.period_kind)
        if arguments.transfer is not None:
            sheet = arguments.transfer_sheet or arguments.sheet
            table = _read(arguments.transfer, sheet, TRANSFER_FUNCTION, project, log)
            tables[TRANSFER_FUNCTION.name] = table
            settings = replace(settings, transfer=table.records)

    results = long_term_blocks(project.ship, settings, project.ship_loads.rule, no_progress)
    of_tables = [warning for table in tables.values() for warning in table.warnings]
    warnings = list(dict.fromkeys([*of_tables, *(note.text for note in adverse_notes(results))]))
    blocks: list[Block] = [Heading(project.ship.name)]
    blocks += [Bullets(f"The {name} was read thus:", table.understood) for name, table in tables.items()]
    blocks += warning_notes(warnings)
    blocks += [block for block in results if not isinstance(block, Note)]

    data: JsonObject = {"method": "direct" if settings.is_direct else "regression"}
    for revision in REVISIONS:
        peaks = long_term(project.ship, settings, revision)
        data[words(revision)] = {
            "moment_at_1e8_MNm": peaks.moment_at(DESIGN_PROBABILITY),
            "most_probable_25_years_MNm": peaks.extreme(DESIGN_LIFE).most_probable,
            "annual_mean_MNm": peaks.extreme(settings.exposure).mean,
            "mean_period_s": peaks.period,
        }
    data["understood"] = [
        f"{name.capitalize()}. {line}" for name, table in tables.items() for line in table.understood
    ]
    data["warnings"] = warnings
    return CommandOutput(data, blocks, system=project.units)
