"""The user's document: every input, as one frozen value."""

from dataclasses import dataclass, field

from engine.errors import require, require_between, require_choice
from engine.fe.settings import FeSettings
from engine.hull_models.settings import ModelSettings
from engine.loads.design import LoadSettings
from engine.loads.ship_loads import ShipLoads, ship_loads_of
from engine.open_items import Acceptance
from engine.rules.additions import with_additions
from engine.rules.criteria import Criteria
from engine.rules.extents import Extent, extent_of
from engine.rules.hull_girder import HullGirder
from engine.rules.registry import load_rule
from engine.rules.rule_set import RuleSet
from engine.section.elements.discretisation import TORSION_RULES
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.section.strakes import Section
from engine.ship import Ship
from engine.strength.curves import PANEL_FORMULAS
from engine.studies.design.sizing_options import SizingSettings
from engine.studies.papers.plate import PlateCase
from engine.studies.papers.tanker_fleet import Tanker
from engine.studies.service.ageing import AgeingSettings
from engine.studies.service.damage import Damage
from engine.units import Degrees
from projects.model.analysis import Analysis
from projects.model.report_settings import ReportSettings
from projects.units import UNIT_SYSTEMS

MAX_SECTIONS = 100


@dataclass(frozen=True)
class Project:
    """`materials` and `profiles` are the user's own catalogue; `angle` is the inclined moment on view.

    chi_e is derived from `panel_ratios`, or without them from the formulas over `panel_baseline`.
    The sections' corrosion additions, where none is typed, are filled in by the rule set in force.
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
    finite_elements: FeSettings = field(default_factory=FeSettings)
    accepted: tuple[Acceptance, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.torsion, TORSION_RULES, "torsion")
        require_choice(self.panel_baseline, PANEL_FORMULAS, "panel_baseline")
        require_between(self.angle, -360, 360, "angle", "°")
        load_rule(self.rule_set, self.loads)  # refuses a rule that does not exist
        require_choice(self.units, UNIT_SYSTEMS, "units")
        require(len(self.sections) <= MAX_SECTIONS, f"A project may have at most {MAX_SECTIONS} sections.")
        sections = tuple(with_additions(section, self.ship, self.criteria) for section in self.sections)
        object.__setattr__(self, "sections", sections)

    @property
    def rule_set(self) -> RuleSet:
        return self.criteria.rule_set_for(self.ship)

    @property
    def torsion_in_use(self) -> str:
        """A rule set that prescribes its tripping stress overrules the user's choice."""
        return self.rule_set.torsion or self.torsion

    @property
    def ship_loads(self) -> ShipLoads:
        return ship_loads_of(self.loads, self.ship, load_rule(self.rule_set, self.loads))

    def girder(self, section: Section) -> HullGirder:
        rule = self.ship_loads.rule
        return HullGirder(
            self.ship, section, self.torsion_in_use, self.loads, rule, stands_for=self.extent(section)
        )

    def extent(self, section: Section) -> Extent:
        """An empty section takes no share of the ship."""
        return extent_of(section, [each.position for each in self.sections if each.strakes])
