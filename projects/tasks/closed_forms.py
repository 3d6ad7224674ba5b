"""The ultimate moments by closed forms, beside the Smith method's."""

from engine.errors import Progress
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from engine.strength.closed_forms import KnockDown, closed_form_moments
from engine.strength.collapse import DIRECTIONS
from projects.model.project import Project
from projects.tasks.task import Task


def run_closed_forms(
    section: Section, torsion: str, knock_down: KnockDown, progress: Progress
) -> dict[str, dict[str, float]]:
    """The ultimate moment by direction, and then by method."""
    capacity = capacity_of(section, torsion)
    moments = {}
    for direction in DIRECTIONS:
        smith = capacity.ultimate(direction)
        closed_forms = closed_form_moments(capacity.elements, capacity.net, direction, knock_down)
        moments[direction] = {"Smith method": smith, **closed_forms}
    return moments


def closed_forms_task(project: Project, section: Section) -> Task[dict[str, dict[str, float]]]:
    inputs = section, project.torsion_in_use, project.criteria.knock_down
    return Task(run_closed_forms, inputs).about(section)
