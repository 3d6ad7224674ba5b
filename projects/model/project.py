"""The user's document: every input, as one frozen value."""

from dataclasses import dataclass, field

from engine.errors import require, require_between, require_choice
from engine.hull_models.settings import ModelSettings
from engine.loads.design import LoadSettings
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.rules.registry import load_rule
from engine.section.elements import TORSION_RULES
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.section.strakes import Section
from engine.ship import Ship
from engine.strength.curves import PANEL_FORMULAS
from engine.studies.corrosion import AgeingSettings
from engine.studies.damage import Damage
from engine.studies.plate import PlateCase
from engine.studies.sizing_options import SizingSettings
from engine.studies.tanker_fleet import Tanker
from engine.units import Degrees
from projects.model.analysis import Analysis
from projects.model.report_settings import ReportSettings
from projects.units import UNIT_SYSTEMS

MAX_SECTIONS = 100


@dataclass(frozen=True)
class Project:
    """`materials` and `profiles` are the user's own catalogue; `angle` is the inclined moment on view.

    chi_e is derived from `panel_ratios`, or without them from the formulas over `panel_baseline`.
    """

    ship: Ship = field(default_factory=Ship)
    sections: tuple[Section, ...] = ()
    torsion: str = "S11A"
    units: str = "SI"
    materials: tuple[Material, ...] = ()
    profiles: tuple[Profile, ...] = ()
    loads: LoadSettings = field(default_factory=LoadSettings)
    criteria: Criteria = field(default_factory=Criteria)
    models: ModelSettings = field(default_factory=ModelSettings)
    panel_baseline: str = "Lin"
    panel_ratios: tuple[float, ...] = ()
    tankers: tuple[Tanker, ...] = ()
    angle: Degrees = 45.0
    damages: tuple[Damage, ...] = ()
    ageing: AgeingSettings = field(default_factory=AgeingSettings)
    sizing: SizingSettings = field(default_factory=SizingSettings)
    analyses: tuple[Analysis, ...] = ()
    plate: PlateCase = field(default_factory=PlateCase)
    report: ReportSettings = field(default_factory=ReportSettings)

    def __post_init__(self) -> None:
        require_choice(self.torsion, TORSION_RULES, "torsion")
        require_choice(self.panel_baseline, PANEL_FORMULAS, "panel_baseline")
        require_between(self.angle, -360, 360, "angle", "°")
        load_rule(self.ship, self.loads)  # refuses a rule that does not exist
        require_choice(self.units, UNIT_SYSTEMS, "units")
        require(len(self.sections) <= MAX_SECTIONS, f"A project may have at most {MAX_SECTIONS} sections.")

    def girder(self, section: Section) -> Girder:
        return Girder(self.ship, section, self.torsion, self.loads, load_rule(self.ship, self.loads))
