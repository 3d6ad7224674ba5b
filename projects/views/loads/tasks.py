"""The loads of a project as tasks, each of which gives its content ready to show."""

from collections.abc import Callable

from engine.loads.envelope import ENVELOPE_FIELDS, Condition
from engine.section.strakes import Section
from projects.model.project import Project
from projects.tasks.task import Task
from projects.views.blocks import Block
from projects.views.loads.curves import (
    charted_whipping_blocks,
    design_moment_blocks,
    long_term_blocks,
    still_water_blocks,
    whipping_blocks,
)
from projects.views.loads.envelopes import envelope_blocks


def design_moments_task(project: Project, section: Section | None) -> Task[list[Block]]:
    position = (section or Section()).position
    return Task(design_moment_blocks, (project.ship_loads, project.rule_set.loads, position))


def envelope_conditions(project: Project) -> list[Condition]:
    """The service conditions that the rule set has, or whose envelope holds rows."""
    ruled = project.rule_set.loads.service_conditions(project.ship)
    return [each for each, name in ENVELOPE_FIELDS.items() if each in ruled or getattr(project.loads, name)]


def envelope_task(project: Project, condition: Condition) -> Task[list[Block]]:
    positions = tuple(sorted({section.position for section in project.sections}))
    return Task(envelope_blocks, (project.ship_loads, project.rule_set.loads, condition, positions))


def still_water_task(project: Project, condition_index: int) -> Task[list[Block]] | None:
    condition = project.loads.conditions[condition_index]
    if not condition.weights:
        return None
    return Task(still_water_blocks, (condition, project.loads.bonjean, project.ship))


def long_term_task(project: Project) -> Task[list[Block]]:
    return Task(
        long_term_blocks, (project.ship, project.loads.waves, project.ship_loads.rule), "Long-term waves"
    )


def whipping_task(project: Project, section: Section | None) -> Task[list[Block]]:
    return _whipping_task(whipping_blocks, project, section)


def whipping_page_task(project: Project, section: Section | None) -> Task[list[Block]]:
    """With a chart, which the report would repeat for every section."""
    return _whipping_task(charted_whipping_blocks, project, section)


def _whipping_task(
    blocks: Callable[..., list[Block]], project: Project, section: Section | None
) -> Task[list[Block]]:
    task = Task(blocks, (project.ship_loads, project.girder(section) if section else None))
    return task.about(section) if section else task
