"""The user's document: every input, as one frozen value."""

from dataclasses import dataclass, field

from engine.assessment.plate import PlateCase
from engine.errors import require, require_choice
from engine.section.elements import TORSION_RULES
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.section.strakes import Section
from engine.ship import Ship
from projects.analysis import Analysis
from projects.units import UNIT_SYSTEMS

MAX_SECTIONS = 100


@dataclass(frozen=True)
class Project:
    """`materials` and `profiles` are the user's own catalogue."""

    ship: Ship = field(default_factory=Ship)
    sections: tuple[Section, ...] = ()
    torsion: str = "S11A"
    units: str = "SI"
    materials: tuple[Material, ...] = ()
    profiles: tuple[Profile, ...] = ()
    analyses: tuple[Analysis, ...] = ()
    plate: PlateCase = field(default_factory=PlateCase)

    def __post_init__(self) -> None:
        require_choice(self.torsion, TORSION_RULES, "torsion")
        require_choice(self.units, UNIT_SYSTEMS, "units")
        require(len(self.sections) <= MAX_SECTIONS, f"A project may have at most {MAX_SECTIONS} sections.")
