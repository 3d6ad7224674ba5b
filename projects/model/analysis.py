"""A named reliability analysis, with the settings of its sweep and its calibration."""

from dataclasses import dataclass, field

from engine.errors import require, require_between, require_choice
from engine.reliability.calibration import MAX_TARGET
from engine.reliability.expressions import Definition
from engine.reliability.problem import Correlation, Problem
from engine.reliability.results import METHOD_NAMES
from engine.reliability.sampling import SamplingOptions
from engine.reliability.search import MAX_ITERATIONS
from engine.reliability.variable import Variable

PERIODS = ("unstated", "annual", "lifetime")
MAX_GRID_SIDE = 50


@dataclass(frozen=True)
class NamedValue:
    name: str
    value: float


@dataclass(frozen=True)
class FleetCase:
    """A design that differs from the analysis in the means of some variables."""

    name: str
    weight: float = 1.0
    means: tuple[NamedValue, ...] = ()

    def __post_init__(self) -> None:
        require_between(self.weight, 1e-9, 1e9, "weight")


@dataclass(frozen=True)
class CalibrationSettings:
    """The grid sets the mean of `varied` to each of `ratios` times the mean of `reference`."""

    solve_for: str = ""
    load_factors: tuple[NamedValue, ...] = ()
    varied: str = ""
    reference: str = ""
    ratios: tuple[float, ...] = ()
    targets: tuple[float, ...] = ()
    fleet: tuple[FleetCase, ...] = ()
    fixed_cost: float = 1.0
    unit_cost: float = 0.05
    consequence: float = 50.0

    def __post_init__(self) -> None:
        for name in ("ratios", "targets"):
            require(len(getattr(self, name)) <= MAX_GRID_SIDE, f"Give at most {MAX_GRID_SIDE} {name}.", name)
        for ratio in self.ratios:
            require_between(ratio, 1e-6, 1e6, "ratios")
        for target in self.targets:
            require_between(target, 0, MAX_TARGET, "targets")
        for name in ("fixed_cost", "unit_cost", "consequence"):
            require_between(getattr(self, name), 0, 1e30, name)


@dataclass(frozen=True)
class SweepSettings:
    """Without limits, the sweep runs round the present value."""

    parameter: str = ""
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Analysis:
    """May be incomplete while it is typed; the calculation then says what is missing."""

    name: str = "Analysis"
    limit_state: str = "R - S"
    variables: tuple[Variable, ...] = (
        Variable("R", "lognormal", mean=2.0, cov=0.1),
        Variable("S", "gumbel", mean=1.0, cov=0.15),
    )
    correlations: tuple[Correlation, ...] = ()
    method: str = "form"
    max_iterations: int = MAX_ITERATIONS
    sampling: SamplingOptions = field(default_factory=SamplingOptions)
    target_beta: float = 3.0
    period: str = "unstated"
    source: str = ""
    sweep: SweepSettings = field(default_factory=SweepSettings)
    calibration: CalibrationSettings = field(default_factory=CalibrationSettings)
    sample: tuple[float, ...] = ()
    formulas: tuple[Definition, ...] = ()
    limit_states: tuple[Definition, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.method, METHOD_NAMES, "method")
        require_choice(self.period, PERIODS, "period")
        require_between(self.target_beta, 0, MAX_TARGET, "target_beta")
        require_between(self.max_iterations, 1, 10_000, "max_iterations")

    @property
    def problem(self) -> Problem:
        return Problem(
            self.limit_state,
            self.variables,
            self.correlations,
            formulas=self.formulas,
            limit_states=self.limit_states,
        )
