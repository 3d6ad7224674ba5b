"""A project's sections side by side."""

from dataclasses import dataclass

from engine.errors import InputError, Progress, part_of
from engine.hull_models.settings import ModelSettings
from engine.rules.check import Check
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from projects.model.project import Project
from projects.tasks.checks import section_checks
from projects.tasks.indices import SectionIndices, run_indices
from projects.tasks.strength import StrengthRecord, analyse_strength
from projects.tasks.task import Task


@dataclass(frozen=True, eq=False)
class Variant:
    """As much as could be computed; `error` says why the rest could not."""

    name: str
    strength: StrengthRecord | None
    governing: Check | None
    indices: SectionIndices | None
    error: str


def _variant(girder: HullGirder, criteria: Criteria, settings: ModelSettings, progress: Progress) -> Variant:
    strength = None
    governing = None
    indices = None
    error = ""
    try:
        strength = analyse_strength(girder.section, girder.torsion, progress).record
        governing = section_checks(girder, criteria).governing
        indices = run_indices(girder, criteria, settings, progress)
    except InputError as refusal:
        error = str(refusal)
    return Variant(girder.section.name, strength=strength, governing=governing, indices=indices, error=error)


def compare_variants(
    girders: tuple[HullGirder, ...], criteria: Criteria, settings: ModelSettings, progress: Progress
) -> list[Variant]:
    return [
        _variant(girder, criteria, settings, part_of(progress, number, len(girders)))
        for number, girder in enumerate(girders)
    ]


def variants_task(project: Project) -> Task[list[Variant]] | None:
    if len(project.sections) < 2:
        return None
    girders = tuple(project.girder(section) for section in project.sections)
    inputs = girders, project.criteria, project.models
    return Task(compare_variants, inputs, "Comparing the variants", subject=Variant)
