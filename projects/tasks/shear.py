"""The shear flow of a section on net and gross scantlings."""

from dataclasses import dataclass

from engine.errors import Progress
from engine.section.geometry.topology import Plate
from engine.section.shear.flow import LooseSection, ShearFlow, shear_flow
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from projects.model.project import Project
from projects.tasks.task import Task


@dataclass(frozen=True, eq=False)
class Shear:
    section: Section
    plates: list[Plate]
    net: ShearFlow
    gross: ShearFlow


@dataclass(frozen=True)
class NoShear:
    """Why a section has no shear flow. This is a result, since its bending results stand."""

    section: Section
    reason: str
    loose_rows: tuple[int, ...]


def analyse_shear(section: Section, torsion: str, progress: Progress) -> Shear | NoShear:
    capacity = capacity_of(section, torsion)
    try:
        net = shear_flow(capacity.elements)
        gross = shear_flow(capacity.gross_elements)
    except LooseSection as loose:
        return NoShear(section, str(loose), loose.rows)
    return Shear(section, capacity.elements.plates, net, gross)


def shear_task(project: Project, section: Section) -> Task[Shear | NoShear]:
    return Task(analyse_shear, (section, project.torsion_in_use), "Shear flow").about(section)
