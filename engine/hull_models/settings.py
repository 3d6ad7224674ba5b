"""What the user may change in the three reliability models of the hull girder."""

import math
from dataclasses import dataclass, field, replace

from engine.errors import require, require_between, require_choice
from engine.hull_models.presets import GENERAL, PRESETS
from engine.reliability.results import METHOD_NAMES
from engine.reliability.sampling import SamplingOptions
from engine.ship import Ship
from engine.strength.curves import PANEL_FORMULAS

MODELS = {"loop": "Progressive collapse model", "tanker": "IACS tanker", "navy": "Navy LRFD"}
RELEASED_NAMES = MODELS | {"loop": "Section in the loop"}
PERIODS = {"loop": "annual", "tanker": "annual", "navy": "lifetime"}
FE_CURVES = "finite elements"
PEAK_SOURCES = ("parametric", *PANEL_FORMULAS, FE_CURVES)
ANNUAL_TARGET = 3.09  # a probability of 1e-3


def suits(model: str, ship: Ship) -> bool:
    """Whether a model was made for this type of ship. The others are shown for comparison only."""
    return model == "loop" or ship.kind == {"tanker": "tanker", "navy": "naval"}[model]


@dataclass(frozen=True)
class VariableChange:
    """The user's own distribution for one of a model's variables. What is None keeps following the ship."""

    model: str
    direction: str
    name: str
    distribution: str | None = None
    bias: float | None = None
    cov: float | None = None


@dataclass(frozen=True)
class LoopSettings:
    """`strake_correlation` gives each strake scantlings of its own; None has one value for the whole
    section.

    `preset` is "general", or "paper" for Table 3 of Li et al. 2025. A moment of ln chi_e that is None is
    the preset's. With `chi_e_from_runs`, its mean is that of the finite-element runs over the rule.
    """

    peak: str = "parametric"
    chi_e_log_mean: float | None = None
    chi_e_log_std: float | None = None
    post_collapse_std: float = 0.0
    strake_correlation: float | None = None
    waves: str = "design"
    with_chi_u: bool = True
    with_chi_e: bool = True
    preset: str = GENERAL
    chi_e_from_runs: bool = False

    def __post_init__(self) -> None:
        require_choice(self.peak, PEAK_SOURCES, "peak")
        require_choice(self.preset, PRESETS, "preset")
        require_choice(self.waves, ("design", "long-term"), "waves")
        require_between(self.chi_e_log_mean, -1, 1, "chi_e_log_mean")
        require_between(self.chi_e_log_std, 0, 0.6, "chi_e_log_std")
        require_between(self.post_collapse_std, 0, 0.5, "post_collapse_std")
        require_between(self.strake_correlation, 0, 0.99, "strake_correlation")
        require(
            not self.chi_e_from_runs or self.peak not in PANEL_FORMULAS,
            f"The runs measure χe against the rule's peaks, so it cannot multiply those of {self.peak}.",
            "peak",
        )

    @property
    def uses_runs(self) -> bool:
        return self.chi_e_from_runs or self.peak == FE_CURVES

    @property
    def curves(self) -> str:
        """The source of the curves of elements that have none from finite elements."""
        return "parametric" if self.peak == FE_CURVES else self.peak

    @property
    def chi_e_log_moments(self) -> tuple[float, float]:
        """The mean and deviation of its logarithm that are in force."""
        log_mean, log_std = PRESETS[self.preset].chi_e
        if self.chi_e_log_mean is not None:
            log_mean = self.chi_e_log_mean
        if self.chi_e_log_std is not None:
            log_std = self.chi_e_log_std
        return log_mean, log_std

    @property
    def chi_e_moments(self) -> tuple[float, float]:
        """Its mean and COV."""
        log_mean, log_std = self.chi_e_log_moments
        mean = math.exp(log_mean + log_std**2 / 2)
        cov = math.sqrt(math.expm1(log_std**2))
        return mean, cov

    def with_preset(self, preset: str) -> "LoopSettings":
        """A stored moment of chi_e that is the old preset's follows the new one. The user's own stays."""
        old_mean, old_std = PRESETS[self.preset].chi_e
        return replace(
            self,
            preset=preset,
            chi_e_log_mean=None if self.chi_e_log_mean == old_mean else self.chi_e_log_mean,
            chi_e_log_std=None if self.chi_e_log_std == old_std else self.chi_e_log_std,
        )


@dataclass(frozen=True)
class ModelSettings:
    method: str = "form"
    sampling: SamplingOptions = field(default_factory=lambda: SamplingOptions(target_cov=0.1))
    annual_target: float = ANNUAL_TARGET
    navy_strength: str = "ultimate"
    navy_loads: str = "separate"
    loop: LoopSettings = field(default_factory=LoopSettings)
    changes: tuple[VariableChange, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.method, METHOD_NAMES, "method")
        require_choice(self.navy_strength, ("ultimate", "elastic"), "navy_strength")
        require_choice(self.navy_loads, ("separate", "together"), "navy_loads")
        require_between(self.annual_target, 0, 8, "annual_target")
