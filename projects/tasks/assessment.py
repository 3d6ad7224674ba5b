"""Checks and reliability indices of a project's sections, as tasks."""

from dataclasses import dataclass, replace

from engine.errors import InputError, Progress, part_of, require
from engine.hull_models.models import HullModel, ModelCase, hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.loads.long_term import REVISIONS
from engine.reliability.form import form
from engine.reliability.methods import FormCheck, check_form
from engine.reliability.results import Reliability
from engine.reliability.search import MAX_ITERATIONS
from engine.rules.checks import SectionChecks, check_section
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder, capacity_of
from engine.section.strakes import Section
from engine.strength.closed_forms import KnockDown, closed_form_moments
from engine.strength.collapse import DIRECTIONS
from engine.studies.panel_uncertainty import (
    PanelError,
    PanelStudy,
    formula_ratios,
    panel_error,
    study_panel_uncertainty,
)
from engine.studies.tanker_fleet import FleetCalibration, calibrate_tankers, rational_factors
from projects.model.project import Project
from projects.tasks.analysis import AnalysisResult, solve_analysis
from projects.tasks.task import Task


@dataclass(frozen=True, eq=False)
class HullIndex(ModelCase):
    """`model` is None where its inputs were refused; the result's status then says why."""

    applies: bool
    model: HullModel | None
    result: Reliability


@dataclass(frozen=True, eq=False)
class SectionIndices:
    """`revisions` has the tanker model for each direction and revision, with its rational factors."""

    section: str
    indices: tuple[HullIndex, ...]
    revisions: dict[tuple[str, str], tuple[Reliability, tuple[float, float, float]]]

    def find(self, key: str, direction: str) -> HullIndex:
        return next(index for index in self.indices if (index.key, index.direction) == (key, direction))

    def lowest(self, period: str) -> HullIndex | None:
        """Among the models that suit the ship.

        One without a result comes first, since it could be the lowest.
        """
        candidates = [index for index in self.indices if index.applies and index.period == period]
        return min(
            candidates,
            key=lambda index: -1e9 if index.result.beta is None else index.result.beta,
            default=None,
        )


def run_checks(
    girders: tuple[Girder, ...], criteria: Criteria, progress: Progress
) -> tuple[SectionChecks, ...]:
    require(girders, "There is no section to check. Start one on the Section page.")
    results = []
    for number, girder in enumerate(girders):
        progress(number / len(girders))
        try:
            results.append(check_section(girder, criteria))
        except InputError as error:
            if len(girders) == 1 or error.field:
                raise
            results.append(SectionChecks(girder.section.name, (), (), str(error)))
    return tuple(results)


def checks_task(project: Project, *sections: Section) -> Task[tuple[SectionChecks, ...]]:
    return Task(run_checks, (tuple(map(project.girder, sections)), project.criteria))


def _index(
    key: str, girder: Girder, criteria: Criteria, settings: ModelSettings, direction: str, progress: Progress
) -> HullIndex:
    applies = suits(key, girder.ship)
    try:
        model = hull_model(key, girder, criteria, settings, direction)
        return HullIndex(key, direction, applies, model, form(model.problem, progress=progress))
    except InputError as error:
        return HullIndex(key, direction, applies, None, Reliability("form", str(error)))


def run_indices(
    girder: Girder, criteria: Criteria, settings: ModelSettings, progress: Progress
) -> SectionIndices:
    """FORM for every model and direction. What all the models need is asked for first, and may refuse."""
    loads = {direction: girder.loads(direction) for direction in DIRECTIONS}
    girder.capacity.ultimate("sagging")
    cases = [(key, direction) for key in MODELS for direction in DIRECTIONS]
    indices = tuple(
        _index(key, girder, criteria, settings, d, part_of(progress, n, len(cases)))
        for n, (key, d) in enumerate(cases)
    )
    revisions = {}
    for direction, revision in ((d, r) for d in DIRECTIONS for r in REVISIONS):
        waves = replace(girder.settings.waves, revision=revision)
        revised = replace(girder, settings=replace(girder.settings, waves=waves))
        result = _index("tanker", revised, criteria, settings, direction, lambda _: progress(1.0)).result
        revisions[direction, revision] = (
            result,
            rational_factors(result, loads[direction].still_water, loads[direction].wave),
        )
    return SectionIndices(girder.section.name, indices, revisions)


def model_inputs(project: Project, section: Section) -> tuple[Girder, Criteria, ModelSettings]:
    return project.girder(section), project.criteria, project.models


def indices_task(project: Project, section: Section) -> Task[SectionIndices]:
    return Task(run_indices, model_inputs(project, section))


def run_model(
    girder: Girder, criteria: Criteria, settings: ModelSettings, key: str, direction: str, progress: Progress
) -> AnalysisResult:
    problem = hull_model(key, girder, criteria, settings, direction).problem
    return solve_analysis(problem, settings.method, settings.sampling, MAX_ITERATIONS, progress)


def model_task(project: Project, section: Section, key: str, direction: str) -> Task[AnalysisResult]:
    return Task(run_model, (*model_inputs(project, section), key, direction))


def run_model_check(
    girder: Girder, criteria: Criteria, settings: ModelSettings, key: str, direction: str, progress: Progress
) -> FormCheck:
    return check_form(
        hull_model(key, girder, criteria, settings, direction).problem, settings.sampling, progress
    )


def model_check_task(project: Project, section: Section, key: str, direction: str) -> Task[FormCheck]:
    return Task(run_model_check, (*model_inputs(project, section), key, direction))


def panel_study_task(project: Project, section: Section, direction: str) -> Task[PanelStudy]:
    return Task(study_panel_uncertainty, (*model_inputs(project, section), direction))


def run_panel_error(baseline: str, ratios: tuple[float, ...], progress: Progress) -> PanelError:
    return panel_error(ratios or formula_ratios(baseline))


def panel_error_task(project: Project) -> Task[PanelError]:
    return Task(run_panel_error, (project.panel_baseline, project.panel_ratios))


def tankers_task(project: Project) -> Task[FleetCalibration] | None:
    return (
        Task(calibrate_tankers, (project.tankers, project.models.annual_target)) if project.tankers else None
    )


def run_closed_forms(
    section: Section, torsion: str, knock_down: KnockDown, progress: Progress
) -> dict[str, dict[str, float]]:
    capacity = capacity_of(section, torsion)
    return {
        direction: {
            "Smith method": capacity.ultimate(direction),
            **closed_form_moments(capacity.elements, capacity.net, direction, knock_down),
        }
        for direction in DIRECTIONS
    }


def closed_forms_task(project: Project, section: Section) -> Task[dict[str, dict[str, float]]]:
    return Task(run_closed_forms, (section, project.torsion, project.criteria.knock_down))
