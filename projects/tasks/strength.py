"""The strength of a section, as the window, the commands and the report all see it."""

from dataclasses import dataclass

from engine.errors import Progress
from engine.section.elements.discretisation import Elements
from engine.section.properties import SectionProperties
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from engine.strength.collapse import (
    FailureOrder,
    MomentCurvature,
    failure_order,
)
from engine.strength.curves import PanelStrengths, element_stresses, panel_strengths
from projects.model.project import Project
from projects.tasks.task import Task


@dataclass(frozen=True, eq=False)
class StrengthRecord:
    """What the project file keeps of a strength analysis."""

    section: str
    net: SectionProperties
    gross: SectionProperties
    hogging: MomentCurvature
    sagging: MomentCurvature

    def curve(self, direction: str) -> MomentCurvature:
        return self.hogging if direction == "hogging" else self.sagging


@dataclass(frozen=True, eq=False)
class Strength:
    record: StrengthRecord
    elements: Elements
    panels: PanelStrengths
    failures: dict[str, FailureOrder]


def analyse_strength(section: Section, torsion: str, progress: Progress) -> Strength:
    capacity = capacity_of(section, torsion)
    elements = capacity.elements
    net = capacity.net
    progress(0.3)
    gross = capacity.gross
    curves = capacity.curves
    progress(0.6)
    panels = panel_strengths(elements)
    failures = {direction: failure_order(elements, curve, panels) for direction, curve in curves.items()}
    # Compiles the last kernel here, so that the window's own thread never has to.
    element_stresses(elements, curves["hogging"].strain_ratios(elements, 0))
    record = StrengthRecord(section.name, net, gross, hogging=curves["hogging"], sagging=curves["sagging"])
    return Strength(record, elements, panels, failures)


def strength_task(project: Project, section: Section) -> Task[Strength]:
    return Task(analyse_strength, (section, project.torsion_in_use), "Ultimate strength").about(section)
