"""A project's sections side by side."""

from dataclasses import dataclass

from engine.errors import InputError, Progress, part_of
from engine.hull_models.settings import ModelSettings
from engine.rules.check import Check
from engine.rules.checks import check_section
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from projects.model.project import Project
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


def compare_variants(
    girders: tuple[Girder, ...], criteria: Criteria, settings: ModelSettings, progress: Progress
) -> list[Variant]:
    variants = []
    for number, girder in enumerate(girders):
        strength, governing, indices, error, part = (
            None,
            None,
            None,
            "",
            part_of(progress, number, len(girders)),
        )
        try:
            strength = analyse_strength(girder.section, girder.torsion, part).record
            governing = check_section(girder, criteria).governing
            indices = run_indices(girder, criteria, settings, part)
        except InputError as refusal:
            error = str(refusal)
        variants.append(Variant(girder.section.name, strength, governing, indices, error))
    return variants


def variants_task(project: Project) -> Task[list[Variant]] | None:
    girders = tuple(map(project.girder, project.sections))
    return Task(compare_variants, (girders, project.criteria, project.models)) if len(girders) > 1 else None
