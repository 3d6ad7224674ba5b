"""The strength of a section, as the window, the commands and the report all see it."""

from dataclasses import dataclass

from engine.errors import Progress
from engine.section.element_codes import STIFFENER
from engine.section.elements import Elements, discretise
from engine.section.properties import SectionProperties, section_properties
from engine.section.strakes import Section
from engine.strength.collapse import (
    DIRECTIONS,
    FailureOrder,
    MomentCurvature,
    failure_order,
    moment_curvature,
)
from engine.strength.curves import PanelStrengths, element_stresses, panel_strengths
from projects.model import Project
from projects.tasks import Task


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

    def first_to_buckle(self, direction: str) -> int:
        """The element that fails first in compression, a stiffener if any does."""
        order = self.failures[direction]
        shortened = order.element[order.stretched == 0]
        stiffeners = shortened[self.elements.model[shortened] == STIFFENER]
        return int([*stiffeners[:1], *shortened[:1], 0][0])


def analyse_strength(section: Section, torsion: str, progress: Progress) -> Strength:
    elements = discretise(section, torsion=torsion)
    net = section_properties(elements)
    progress(0.3)
    corrodes = any(strake.corrosion for strake in section.strakes)
    gross = section_properties(discretise(section, net=False)) if corrodes else net
    progress(0.6)
    curves = {direction: moment_curvature(elements, direction) for direction in DIRECTIONS}
    panels = panel_strengths(elements)
    failures = {direction: failure_order(elements, curve, panels) for direction, curve in curves.items()}
    # Compiles the last kernel here, so that the window's own thread never has to.
    element_stresses(elements, curves["hogging"].strain_ratios(elements, 0))
    return Strength(StrengthRecord(section.name, net, gross, **curves), elements, panels, failures)


def strength_task(project: Project, section: Section) -> Task[Strength]:
    return Task(analyse_strength, (section, project.torsion))
