"""What each chapter of the report holds.

A result is fetched for the present inputs, or else marked as missing.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from engine.errors import InputError, Progress
from engine.hull_models.models import HullModel
from engine.hull_models.settings import MODELS
from engine.loads.envelope import ENVELOPE_FIELDS
from engine.rules.checks import SectionChecks
from engine.rules.verdict import ShipVerdict
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS
from engine.studies.papers.plate import PlateCase, study_plate
from projects.inputs.analyses import CORRELATIONS, PLATE_FIELDS
from projects.inputs.assessment import TANKERS
from projects.inputs.envelopes import ENVELOPE
from projects.inputs.fields import Context
from projects.inputs.loads import WEIGHTS
from projects.inputs.ship import SHIP_FIELDS, TORSION_FIELD, is_asked
from projects.inputs.strakes import STRAKES
from projects.inputs.studies import AGEING_FIELDS, CORROSION, SIZING_BOUNDS, SURVEY
from projects.inputs.variables import VARIABLES
from projects.model.analysis import Analysis
from projects.model.project import Project
from projects.report.content.texts import report_texts
from projects.tasks.analysis import analysis_task, check_task, sweep_task
from projects.tasks.calibration import calibration_task, study_factors, study_fleet
from projects.tasks.checks import shown_verdict_task
from projects.tasks.closed_forms import closed_forms_task
from projects.tasks.finite_elements import second_opinion_task
from projects.tasks.hull_models import model_check_task, model_task
from projects.tasks.indices import SectionIndices, indices_task
from projects.tasks.permissible import permissible_task
from projects.tasks.results import Results
from projects.tasks.shear import shear_task
from projects.tasks.ship_factors import ship_factors_task
from projects.tasks.strength import Strength, strength_task
from projects.tasks.studies import combined_task, damage_task, service_life_task, sizing_task, tankers_task
from projects.tasks.task import Task
from projects.tasks.variants import variants_task
from projects.units import MOMENT, SIZE
from projects.views.blocks import Block, Drawing, Heading, Note, warning_notes
from projects.views.checks import tables as checks
from projects.views.checks.coverage import coverage_blocks
from projects.views.checks.permissible import permissible_blocks, stretches_of
from projects.views.checks.working import working_blocks
from projects.views.loads import tasks as load_tasks
from projects.views.reliability import calibration
from projects.views.reliability import hull as hull_reliability
from projects.views.reliability import results as reliability
from projects.views.reliability.limit_states import limit_state_block
from projects.views.reliability.ship_factors import ship_factor_blocks
from projects.views.section.drawing import ColourBy, strake_colouring
from projects.views.section.shear import shear_blocks
from projects.views.section.variants import variant_blocks
from projects.views.ship.inputs import input_facts, input_table, materials_table, stretches_table
from projects.views.strength import collapse as strength
from projects.views.strength import combined, fe_section
from projects.views.strength.ultimate_checks import ultimate_notes
from projects.views.studies import life

Result = TypeVar("Result")
SECOND_OPINION = "finite_elements"
_STRAKE_TABLES = {
    "Plating": ("y1", "z1", "y2", "z2", "radius", "thickness", "material", "corrosion", "mirror"),
    "Stiffening": ("profile", "profile_material", "count", "first", "spacing", "side", "span", "framing"),
    "Spaces and pressure": ("left_space", "right_space", "rule_additions", "pressure", "shear_deduction"),
    "Special cases": ("positions", "sniped", "openings", "long_plate", "overrides", "member"),
}


def scantling_drawing(section: Section, system: str) -> Drawing:
    title = (
        f"{section.name}, at x/L = {section.position:g}. Labels: (row) gross thickness "
        f"[{SIZE.unit(system)}], steel, longitudinals"
    )
    return Drawing(title, section, strake_colouring(section, ColourBy.THICKNESS, system), labelled=True)


class Chapters:
    """One method for each chapter, which `CONTENTS` lists."""

    def __init__(self, project: Project, results: Results, progress: Progress) -> None:
        self.project, self.results, self.progress, self.system = project, results, progress, project.units
        self._outcomes: dict[Task[object], Any] = {}

    def outcome(self, task: Task[Result]) -> Result | InputError:
        """Kept, refusals too, since the chapter's opening asks again."""
        if task not in self._outcomes:
            self._outcomes[task] = self.results.outcome(task, self.progress)
        outcome: Result | InputError = self._outcomes[task]
        return outcome

    def shown(
        self, task: Task[Result] | None, describe: Callable[[Result], Sequence[Block]]
    ) -> Sequence[Block]:
        if task is None:
            return []
        outcome = self.outcome(task)
        return (
            [Note(f"Not computed. {outcome}", "error")]
            if isinstance(outcome, InputError)
            else describe(outcome)
        )

    def verdict(self) -> ShipVerdict:
        verdict = self.outcome(shown_verdict_task(self.project))
        assert not isinstance(verdict, InputError)  # the task turns a refusal into an open item
        return verdict

    def _each_section(self, describe: Callable[[Section], Sequence[Block]]) -> Iterator[Block]:
        for section in self.project.sections:
            if blocks := describe(section):
                yield from [Heading(section.name)] * (len(self.project.sections) > 1)
                yield from blocks

    def particulars(self) -> Iterator[Block]:
        yield input_facts(
            "The ship",
            self.project.ship,
            [
                field
                for field in SHIP_FIELDS
                if field.key != "notes" and is_asked(field.key, self.project.ship)
            ],
            self.system,
        )
        if self.project.sections:
            yield stretches_table(self.project)
        yield from self.shown(variants_task(self.project), variant_blocks)

    def section(self) -> Iterator[Block]:
        def describe(section: Section) -> list[Block]:
            if not section.strakes:
                return [Note("This section is empty.", "error")]
            blocks: list[Block] = []
            blocks += self.shown(
                strength_task(self.project, section),
                lambda s: [strength.properties_table(s.record), *warning_notes(s.elements.warnings)],
            )
            tables = (
                input_table(name, section.strakes, STRAKES, self.system, ("name", *keys), numbered=True)
                for name, keys in _STRAKE_TABLES.items()
            )
            blocks += [materials_table(section), scantling_drawing(section, self.system)]
            return [*blocks, *(table for table in tables if table.rows)]

        return self._each_section(describe)

    def strength(self) -> Iterator[Block]:
        def collapse(result: SectionChecks | None, found: Strength) -> list[Block]:
            record = found.record
            blocks: list[Block] = [
                strength.capacity_table(record),
                strength.moment_curvature_chart(record, result),
            ]
            if result:  # a failure is the verdict's to report, so these stay plain text
                sides = " ".join(note.text for note in ultimate_notes(result, self.system))
                blocks.append(Note(f"Factored demand against capacity. {sides}"))
            for direction in DIRECTIONS:
                element, curve = (
                    found.failures[direction].first_to_buckle(found.elements),
                    record.curve(direction),
                )
                at_peak = float(curve.strain_ratios(found.elements, curve.peak_step)[element])
                chart = strength.load_shortening_chart(
                    found.elements, element, self.system, at_peak, "At the hull's peak"
                )
                blocks.append(replace(chart, title=f"First to buckle in {direction}. {chart.title}"))
            return [
                *blocks,
                strength.neutral_axis_chart(record),
                *(strength.failure_table(found, direction, past_peak=False) for direction in DIRECTIONS),
            ]

        def describe(section: Section) -> list[Block]:
            closed_forms = self.shown(
                closed_forms_task(self.project, section),
                lambda moments: [checks.closed_form_table(moments)],
            )
            shear = self.shown(shear_task(self.project, section), partial(shear_blocks, system=self.system))
            pairs = zip(self.project.sections, self.verdict().sections, strict=False)
            result = next((checked for each, checked in pairs if each is section), None)
            curves = self.shown(strength_task(self.project, section), partial(collapse, result))
            return [*curves, *closed_forms, *shear]

        if self.project.sections:
            edition = TORSION_FIELD.kind.show(self.project.torsion_in_use, Context())
            yield Note(f"Torsional buckling follows {edition}.")
        yield from self._each_section(describe)

    def finite_elements(self) -> Iterator[Block]:
        """Only for sections of which a panel has been run with the present inputs."""

        def describe(section: Section) -> Sequence[Block]:
            found = self.outcome(strength_task(self.project, section))
            if isinstance(found, InputError):
                return []
            return self.shown(
                second_opinion_task(self.project, section),
                lambda opinion: fe_section.chapter_blocks(opinion, found.elements, self.system),
            )

        settings = self.project.finite_elements
        if settings.runs and (blocks := list(self._each_section(describe))):
            yield from fe_section.method_blocks(settings)
            yield from blocks

    def loads(self) -> Iterator[Block]:
        project = self.project
        yield from self._each_section(
            lambda s: [
                *self.shown(load_tasks.design_moments_task(project, s), list),
                *self.shown(load_tasks.whipping_task(project, s), list),
            ]
        )
        for service, name in ENVELOPE_FIELDS.items():
            if points := getattr(project.loads, name):
                yield Heading(f"The {service} envelope")
                yield input_table(
                    "Permissible still-water loads", points, ENVELOPE, self.system, numbered=True
                )
                yield from self.shown(load_tasks.envelope_task(project, service), list)
        for index, condition in enumerate(project.loads.conditions):
            if condition.weights:
                yield from (
                    Heading(f"Still water: {condition.name}"),
                    input_table("Weights", condition.weights, WEIGHTS, self.system),
                )
                yield from self.shown(load_tasks.still_water_task(project, index), list)
        if project.sections:
            yield Heading(f"Long-term wave moment ({project.loads.waves.revision} in use)")
            yield from self.shown(load_tasks.long_term_task(project), list)

    def checks(self) -> Iterator[Block]:
        verdict = self.verdict()
        if self.project.sections and not verdict.sections:
            yield from (Note(f"Not computed. {each.text}", "error") for each in verdict.open_items)
        yield from checks.check_blocks(verdict.sections, self.project.sections)
        yield from working_blocks(verdict.sections, self.system)
        if verdict.sections:
            yield Heading("Coverage")
            yield from coverage_blocks(verdict.sections)
            yield Heading("Permissible still-water loads")
            yield from self.shown(
                permissible_task(self.project),
                lambda found: permissible_blocks(
                    found, self.project.ship_loads, self.system, stretches_of(self.project)
                ),
            )

    def reliability(self) -> Iterator[Block]:
        def describe(section: Section, indices: SectionIndices) -> list[Block]:
            blocks = hull_reliability.indices_blocks(indices, revisions=self.project.ship.kind == "tanker")
            for index in (indices.find(key, direction) for key in MODELS for direction in DIRECTIONS):
                if index.applies and index.model:
                    blocks += hull_reliability.model_blocks(index.model, index.result)
                    blocks += self._sampled(section, index.model)
            return blocks

        return self._each_section(lambda s: self.shown(indices_task(self.project, s), partial(describe, s)))

    def _sampled(self, section: Section, model: HullModel) -> Sequence[Block]:
        """The user's own choice of method where that is not FORM, and a check of FORM if one was run."""
        case = self.project, section, model.key, model.direction
        blocks: list[Block] = []
        if self.project.models.method != "form":
            blocks += self.shown(
                model_task(*case),
                lambda r: reliability.result_blocks(
                    r, model.target, model.period, hull_reliability.UNITS, MOMENT
                ),
            )
        check = self.results.get(model_check_task(*case))
        return [*blocks, *(reliability.check_blocks(check, model.target, model.period) if check else ())]

    def calibration(self) -> Iterator[Block]:
        project = self.project
        yield from self._each_section(
            lambda section: self.shown(ship_factors_task(project, section), ship_factor_blocks)
        )
        for analysis in project.analyses:
            yield from self._analysis(analysis)
        if project.plate != PlateCase():
            yield from (
                Heading("Unstiffened plate"),
                input_facts("Inputs", project.plate, PLATE_FIELDS, self.system),
            )
            yield from self.shown(Task(study_plate, (project.plate,)), calibration.plate_blocks)
        if project.tankers:
            yield from (
                Heading("Tanker fleet"),
                input_table("Tankers", project.tankers, TANKERS, self.system),
            )
            yield from self.shown(tankers_task(project), hull_reliability.tanker_blocks)

    def _analysis(self, analysis: Analysis) -> Iterator[Block]:
        target, period, settings = analysis.target_beta, analysis.period, analysis.calibration
        yield from (Heading(analysis.name), limit_state_block(analysis.problem))
        if analysis.source:
            yield Note(f"Source: {analysis.source}")
        yield input_table("Variables", analysis.variables, VARIABLES, self.system)
        yield from [input_table("Correlations", analysis.correlations, CORRELATIONS, self.system)] * bool(
            analysis.correlations
        )
        yield from self.shown(
            analysis_task(analysis), lambda solved: reliability.result_blocks(solved, target, period)
        )
        if check := self.results.get(check_task(analysis)):
            yield from reliability.check_blocks(check, target, period)
        yield from self.shown(sweep_task(analysis), lambda sweep: reliability.sweep_blocks(sweep, target))
        yield from self.shown(calibration_task(study_factors, analysis), calibration.factor_blocks)
        yield from self.shown(
            calibration_task(study_fleet, analysis) if settings.fleet else None, calibration.fleet_blocks
        )

    def combined(self) -> Iterator[Block]:
        describe = partial(combined.combined_blocks, system=self.system, with_checks=False)
        return self._each_section(lambda section: self.shown(combined_task(self.project, section), describe))

    def damage(self) -> Iterator[Block]:
        def describe(section: Section) -> list[Block]:
            tasks = (damage_task(self.project, section, damage) for damage in self.project.damages)
            return [
                block
                for task in tasks
                for block in self.shown(task, partial(combined.damage_blocks, system=self.system))
            ]

        return self._each_section(describe)

    def life(self) -> Iterator[Block]:
        ageing = self.project.ageing
        if self.project.sections and (ageing.groups or ageing.survey):
            yield input_facts(
                "Basis",
                ageing,
                [f for f in AGEING_FIELDS if ageing.survey or f.key != "survey_age"],
                self.system,
            )
            tables = ("Corrosion", ageing.groups, CORROSION), ("Gauged thicknesses", ageing.survey, SURVEY)
            yield from (
                input_table(title, records, schema, self.system)
                for title, records, schema in tables
                if records
            )
            yield from self._each_section(
                lambda section: self.shown(service_life_task(self.project, section), life.life_blocks)
            )

    def sizing(self) -> Iterator[Block]:
        if self.project.sections and (bounds := self.project.sizing.bounds):
            yield Note("A proposal only: every other figure of this report is for the section as drawn.")
            yield input_table("Strakes that may change", bounds, SIZING_BOUNDS, self.system)
            yield from self._each_section(
                lambda section: self.shown(sizing_task(self.project, section), life.sizing_blocks)
            )

    def references(self) -> Iterator[Block]:
        return (Note(f"[{number}] {entry}") for number, entry in enumerate(report_texts()["references"], 1))


# By the settings' keys, in the report's order.
CONTENTS: dict[str, Callable[[Chapters], Iterator[Block]]] = {
    "particulars": Chapters.particulars,
    "section": Chapters.section,
    "strength": Chapters.strength,
    SECOND_OPINION: Chapters.finite_elements,
    "loads": Chapters.loads,
    "checks": Chapters.checks,
    "reliability": Chapters.reliability,
    "calibration": Chapters.calibration,
    "combined": Chapters.combined,
    "damage": Chapters.damage,
    "life": Chapters.life,
    "sizing": Chapters.sizing,
    "references": Chapters.references,
}
