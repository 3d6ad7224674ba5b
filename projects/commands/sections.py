"""Commands on sections and project files: strength, new, example."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.errors import InputError, require
from engine.loads.design import LoadingCondition, LoadSettings
from engine.loads.envelope import ENVELOPE_FIELDS, Condition, Envelope
from engine.loads.ship_loads import is_midship
from engine.rules.criteria import Criteria
from engine.section.compartments import compartments_of
from engine.section.editing.naming import with_space
from engine.section.geometry.regions import regions_of
from engine.section.strakes import Section
from engine.ship import MAIN_PARTICULARS, Notation, Ship
from engine.strength.capacity import capacity_of
from engine.strength.collapse import DIRECTIONS, MomentCurvature, moment_curvature
from projects.commands.answers import answered
from projects.commands.ocx import Imported, import_model
from projects.commands.output import CommandOutput, JsonObject, complain
from projects.examples import example_project, example_titles
from projects.exchange.ocx.xml_stream import is_ocx
from projects.exchange.sections import read_section_with_notes
from projects.exchange.tables.envelopes import read_envelope_file
from projects.exchange.tables.grids import refuse_sheet
from projects.files import keep_copy
from projects.inputs.decisions import ImportLog
from projects.inputs.ship import ASKED_OF, SHIP_TYPE_NAMES, change_section
from projects.model.project import Project
from projects.store.project_file import SUFFIXES, is_project_file, load_project, save_project
from projects.tasks.shear import NoShear, Shear, shear_task
from projects.tasks.strength import strength_task
from projects.views.blocks import Heading, Note, facts
from projects.views.section.shear import shear_summary
from projects.views.section.spaces import unnamed_places
from projects.views.strength.collapse import inclined_facts, strength_summary

FURTHER_PARTICULARS = {
    "waterplane_coefficient": "C_W, for UR S11A",
    "bow_flare": "f_Bow, for UR S11A",
    "cargo_tank_length": "in metres; a tanker's minimum shear force needs it",
    "freeboard_length": "in metres (default: the rule length)",
    "frame_spacing": "in metres, for an envelope by frame numbers",
    "frame_zero": "x of frame 0, in metres (default: 0)",
}


def project_with_notes(
    path: str, sheet: str | None = None, log: ImportLog | None = None
) -> tuple[Project, tuple[str, ...]]:
    """The notes on how a section was read are printed at once, and returned for the JSON's warnings."""
    if is_project_file(path):
        refuse_sheet(path, sheet)
        return load_project(path), ()
    section, notes = read_section_with_notes(path, sheet, log)
    for note in notes:
        complain(note)
    return Project(sections=(section,)), notes


def project_from(path: str, sheet: str | None = None) -> Project:
    return project_with_notes(path, sheet)[0]


def section_named(project: Project, wanted: str | None) -> Section:
    names = [section.name for section in project.sections]
    require(names, "The project holds no section.")
    if wanted is None or wanted in names:
        return project.sections[names.index(wanted or names[0])]
    require(
        wanted.isdecimal() and 1 <= int(wanted) <= len(names),
        f"No section '{wanted}'. There are: {', '.join(names)}.",
    )
    return project.sections[int(wanted) - 1]


def _curve_data(curve: MomentCurvature) -> JsonObject:
    return {
        "status": curve.status,
        "ultimate_MNm": curve.ultimate,
        "ultimate_curvature_per_m": curve.ultimate_curvature,
        "curvature_per_m": curve.curvature,
        "moment_MNm": curve.moment,
        "neutral_axis_m": curve.neutral_axis,
        "axis_angle_deg": curve.axis_angle,
        "force_residual": curve.residual,
    }


def _shear_data(shear: Shear | NoShear) -> dict[str, float] | None:
    if isinstance(shear, NoShear):
        return None
    return {
        "centre_y_m": shear.net.centre_y,
        "centre_z_m": shear.net.centre_z,
        "area_vertical_m2": shear.net.area_vertical,
        "area_horizontal_m2": shear.net.area_horizontal,
        "torsion_constant_m4": shear.net.torsion_constant,
        "greatest_stress_MPa_per_MN": shear.net.greatest_stress,
    }


def strength_outcome(project: Project, wanted: str | None = None) -> CommandOutput:
    section = section_named(project, wanted)
    strength = strength_task(project, section).run()
    record, net = strength.record, strength.record.net
    shear = shear_task(project, section).run()
    warnings = list(strength.elements.warnings)
    if isinstance(shear, NoShear):
        warnings.append(shear.reason)
    data: JsonObject = {
        "section": section.name,
        "area_m2": net.area,
        "neutral_axis_m": net.neutral_axis,
        "inertia_m4": net.inertia,
        "deck_modulus_m3": net.deck_modulus,
        "bottom_modulus_m3": net.bottom_modulus,
        "first_yield_MNm": net.first_yield_moment,
        "plastic_MNm": net.plastic_moment,
        "weight_t_per_m": net.weight,
        "warnings": warnings,
        "shear": _shear_data(shear),
        **{direction: _curve_data(record.curve(direction)) for direction in DIRECTIONS},
    }
    valid = all(record.curve(direction).ultimate for direction in DIRECTIONS)
    blocks = [Heading(section.name), *strength_summary(strength), *shear_summary(shear)]
    return CommandOutput(data, blocks, valid, project.units)


def strength(arguments: Namespace) -> CommandOutput:
    with answered(arguments) as log:
        project, notes = project_with_notes(arguments.file, arguments.sheet, log)
    outcome = strength_outcome(project, arguments.section).with_warnings(after=notes)
    if arguments.angle is None:
        require(arguments.axis == "free", "--axis needs --angle: 0 for hogging, 180 for sagging.")
        return outcome
    elements = capacity_of(section_named(project, arguments.section), project.torsion_in_use).elements
    curve = moment_curvature(elements, arguments.angle, axis=arguments.axis)
    data = outcome.data | {
        "angle_deg": curve.angle,
        "status": curve.status,
        "ultimate_MNm": curve.ultimate,
        "inclined": _curve_data(curve),
    }
    return CommandOutput(
        data, [*outcome.blocks, inclined_facts(curve)], curve.ultimate is not None, project.units
    )


def _save_solved(project: Project, path: str) -> CommandOutput:
    require(
        Path(path).suffix.lower() in SUFFIXES, f"A project's name ends in .h5; '{Path(path).name}' does not."
    )
    tasks = [strength_task(project, section) for section in project.sections]
    solved = {task.fingerprint: task.run() for task in tasks}
    copy = keep_copy(path)
    save_project(project, path, {key: result.record for key, result in solved.items()})
    warnings = [warning for result in solved.values() for warning in result.elements.warnings]
    data: JsonObject = {"path": path, "warnings": warnings}
    saved = f"Saved {path}."
    if copy:
        data["backup"] = str(copy)
        saved += f" The file that had this name is kept as {copy}."
    return CommandOutput(data, [Note(saved), *(Note(w, "warning") for w in warnings)])


def _new_ship(arguments: Namespace, model: Imported | None, notes: list[str]) -> Ship:
    """A flag goes before what the model says."""
    flags = {name: getattr(arguments, name) for name in (*MAIN_PARTICULARS, *FURTHER_PARTICULARS)}
    flags |= {"name": arguments.name or None, "kind": arguments.type, "double_side": arguments.double_side}
    values: dict[str, Any] = {"name": Path(arguments.output).stem, **(model.particulars if model else {})}
    values |= {name: value for name, value in flags.items() if value is not None}
    values.setdefault("double_side", values.get("kind") in ("tanker", "container"))
    require(
        not arguments.empty_holds or arguments.notation in (None, Notation.BC_A),
        f"--empty-holds makes the ship a BC-A, so it cannot go with --notation {arguments.notation}.",
    )
    for name, kind in ASKED_OF.items():
        if (given := getattr(arguments, name)) is not None and values.get("kind") == kind:
            values[name] = given
        elif given is not None:
            notes.append(f"--{name} is not used: it applies to {SHIP_TYPE_NAMES[kind].lower()}s only.")
            complain(notes[-1])
    ship = Ship(empty_holds=arguments.empty_holds, **values)
    ship.check_proportions()
    return ship


def _model(arguments: Namespace, notes: list[str]) -> Imported | None:
    if not (arguments.section and is_ocx(arguments.section)):
        for name in ("x", "span", "steel", "mirror"):
            is_given = getattr(arguments, name) is not None and getattr(arguments, name) is not False
            require(not is_given, f"--{name} needs an OCX model (.3docx) as --section.")
        return None
    refuse_sheet(arguments.section, arguments.sheet)
    model = import_model(arguments.section, arguments)
    for note in model.warnings:
        complain(note)
    notes += model.warnings
    return model


def _with_spaces(section: Section, spaces: list[list[str]]) -> Section:
    for y, z, name in spaces:
        try:
            region = regions_of(section.arrangement).region_at((float(y), float(z)))
        except ValueError:
            raise InputError(
                f"--space needs y and z in metres and then a name, not '{y} {z} {name}'."
            ) from None
        if region is None:
            raise InputError(f"--space {y} {z}: no plating closes round this point.")
        section = with_space(section, region, name.lower())
    for y, z, name in spaces:
        region = regions_of(section.arrangement).region_at((float(y), float(z)))
        require(
            any(
                each.region == region and each.kind == name.lower()
                for each in compartments_of(section.arrangement)
            ),
            f"--space {y} {z} {name}: a later --space names this space, or its mirror image, otherwise. "
            "To name the two sides apart, draw them apart.",
        )
    return section


def _new_sections(
    arguments: Namespace, model: Imported | None, notes: list[str], log: ImportLog
) -> tuple[Section, ...]:
    require(arguments.section or arguments.sheet is None, "--sheet needs a --section file.")
    sections: tuple[Section, ...] = ()
    if model:
        sections = (model.section,)
    elif arguments.section:
        project, read = project_with_notes(arguments.section, arguments.sheet, log)
        sections = project.sections
        notes += read
    if arguments.space:
        require(len(sections) == 1, "--space needs a --section file that holds one section.")
        sections = (_with_spaces(sections[0], arguments.space),)
    if (model or arguments.space) and (places := unnamed_places(sections[0])):
        notes.append(f"Name each of these spaces with --space Y Z NAME: {', '.join(places)}.")
        complain(notes[-1])
    if arguments.position is not None:
        require(len(sections) == 1, "--position needs a --section file that holds one section.")
        sections = (replace(sections[0], position=arguments.position),)
    if arguments.extent:
        require(len(sections) == 1, "--extent needs a --section file that holds one section.")
        aft, forward = arguments.extent
        try:
            sections = (change_section(sections[0], {"extent_aft": aft, "extent_forward": forward}),)
        except InputError as error:
            raise InputError(f"--extent {aft:g} {forward:g}: {error}") from None
    return sections


def _new_loads(arguments: Namespace, notes: list[str], log: ImportLog) -> LoadSettings:
    condition = LoadingCondition(
        still_water_hogging=arguments.still_water_hogging,
        still_water_sagging=arguments.still_water_sagging,
        still_water_shear=arguments.still_water_shear,
        least_hogging=arguments.least_hogging,
    )
    said = set(log.understood)
    readings = read_envelope_file(arguments.envelope, log) if arguments.envelope else {}
    envelopes: dict[str, Any] = {}
    own = [f"The envelope: {line}" for line in log.understood if line not in said]
    for service, reading in readings.items():
        envelopes[ENVELOPE_FIELDS[Condition(service)]] = reading.records
        own += [f"The {service} envelope: {note}" for note in reading.notes]
    if (
        condition != LoadingCondition()
        and arguments.position is not None
        and not is_midship(arguments.position)
    ):
        own.append("A typed still-water load holds from 0.3 L to 0.7 L only. This section needs an envelope.")
    for note in own:
        complain(note)
    notes += own
    return LoadSettings(conditions=(condition,), **envelopes)


def new(arguments: Namespace) -> CommandOutput:
    notes: list[str] = []
    model = _model(arguments, notes)
    with answered(arguments) as log:
        sections = _new_sections(arguments, model, notes, log)
        if model:
            arguments.position = sections[0].position
        project = Project(
            ship=_new_ship(arguments, model, notes),
            sections=sections,
            loads=_new_loads(arguments, notes, log),
            criteria=Criteria(rule_set=arguments.rule_set),
        )
    if project.ship.length:
        for service, name in ENVELOPE_FIELDS.items():
            Envelope(project.ship, getattr(project.loads, name), service)  # refuses rows it cannot place
    saved = _save_solved(project, arguments.output).with_warnings(after=notes)
    if model:
        return replace(saved, data=model.data | saved.data, blocks=[*model.blocks, *saved.blocks])
    return saved


def example(arguments: Namespace) -> CommandOutput:
    if arguments.name is None:
        titles = example_titles()
        return CommandOutput(
            {"examples": list(titles), "titles": titles}, [facts("Examples", list(titles.items()))]
        )
    return _save_solved(example_project(arguments.name), arguments.output or f"{arguments.name}.h5")
