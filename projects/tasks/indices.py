"""The reliability indices of a section: FORM for every hull girder model and direction."""

import math
from dataclasses import dataclass, replace
from itertools import product

from engine.errors import InputError, Progress, part_of
from engine.hull_models.models import HullModel, ModelCase, hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.loads.long_term import REVISIONS
from engine.reliability.form import form
from engine.reliability.results import Reliability
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS
from engine.studies.tanker_fleet import rational_factors
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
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
        return min(candidates, key=_beta_or_lowest, default=None)


def _beta_or_lowest(index: HullIndex) -> float:
    return -math.inf if index.result.beta is None else index.result.beta


def _index(
    key: str, girder: Girder, criteria: Criteria, settings: ModelSettings, direction: str, progress: Progress
) -> HullIndex:
    applies = suits(key, girder.ship)
    try:
        model = hull_model(key, girder, criteria, settings, direction)
        result = form(model.problem, progress=progress)
    except InputError as error:
        return HullIndex(key, direction, applies, model=None, result=Reliability("form", status=str(error)))
    return HullIndex(key, direction, applies, model=model, result=result)


def _with_revision(girder: Girder, revision: str) -> Girder:
    waves = replace(girder.settings.waves, revision=revision)
    return replace(girder, settings=replace(girder.settings, waves=waves))


def run_indices(
    girder: Girder, criteria: Criteria, settings: ModelSettings, progress: Progress
) -> SectionIndices:
    """FORM for every model and direction. What all the models need is asked for first, and may refuse."""
    loads = {direction: girder.loads(direction) for direction in DIRECTIONS}
    girder.capacity.ultimate("sagging")

    cases = list(product(MODELS, DIRECTIONS))
    indices = []
    for number, (key, direction) in enumerate(cases):
        part = part_of(progress, number, len(cases))
        indices.append(_index(key, girder, criteria, settings, direction, part))

    revisions = {}
    for direction, revision in product(DIRECTIONS, REVISIONS):
        revised = _with_revision(girder, revision)
        index = _index("tanker", revised, criteria, settings, direction, progress=lambda _: progress(1.0))
        factors = rational_factors(index.result, loads[direction].still_water, loads[direction].wave)
        revisions[direction, revision] = (index.result, factors)
    return SectionIndices(girder.section.name, tuple(indices), revisions)


def indices_task(project: Project, section: Section) -> Task[SectionIndices]:
    return Task(run_indices, model_inputs(project, section))
