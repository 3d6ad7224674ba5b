"""The two sets of variables for the progressive collapse model: the general one, and the paper's."""

import math
from dataclasses import dataclass

import numpy as np

from engine.hull_models.variables import TANKER_SOURCE, Row, table
from engine.section.materials import MILD_STEEL_YIELD
from engine.units import Array

GENERAL, PAPER = "general", "paper"
LOOP_SOURCE = "Li et al. 2025, Table 3"
TABLE_3 = table(
    LOOP_SOURCE,
    {
        # name: distribution, bias, COV, group
        "chi_u": ("normal", 1.0, 0.1, "collapse model"),
        "span": ("normal", 1.0, 0.028, "scantlings"),
        "spacing": ("normal", 1.0, 0.028, "scantlings"),
        "t_p": ("lognormal", 1.0, 0.035, "scantlings"),
        "h_w": ("normal", 1.0, 0.019, "scantlings"),
        "t_w": ("gumbel", 1.0, 0.083, "scantlings"),
        "b_f": ("lognormal", 1.0, 0.016, "scantlings"),
        "t_f": ("gumbel", 1.0, 0.092, "scantlings"),
        "sigma_y": ("lognormal", 1.0, 0.085, "material"),
        "E": ("normal", 1.0, 0.076, "material"),
        "chi_sw": ("normal", 1.0, 0.05, "still water"),
        "psi": ("normal", 0.837, 0.05, "wave"),
        "chi_nl": ("normal", 0.87, 0.15, "wave"),
    },
)
MILD_YIELD = Row("sigma_y", "lognormal", 1.14, 0.08, "material", f"Mild steel. {TANKER_SOURCE}")
HIGHER_YIELD = Row("sigma_y", "lognormal", 1.10, 0.06, "material", f"Higher-strength steel. {TANKER_SOURCE}")
NON_LINEARITY = Row("chi_nl", "normal", 1.0, 0.1, "wave", TANKER_SOURCE)
NO_COMBINATION = Row("psi", "constant", 1.0, 0.0, "wave", "No reduction: Msw is a voyage's value")


def log_moments(mean: float, cov: float) -> tuple[float, float]:
    """The mean and deviation of a lognormal variable's logarithm."""
    variance = math.log1p(cov**2)
    return math.log(mean) - variance / 2, math.sqrt(variance)


@dataclass(frozen=True)
class Preset:
    """`chi_e` is the mean and deviation of ln chi_e. `mild_yield` is for a mild compressed flange."""

    title: str
    rows: dict[str, Row]
    mild_yield: Row
    chi_e: tuple[float, float]
    chi_e_source: str

    def rows_for(self, mild_flange: bool) -> dict[str, Row]:
        return self.rows | {"sigma_y": self.mild_yield} if mild_flange else self.rows


PRESETS = {
    GENERAL: Preset(
        title="General, for any ship",
        rows=TABLE_3 | {"sigma_y": HIGHER_YIELD, "psi": NO_COMBINATION, "chi_nl": NON_LINEARITY},
        mild_yield=MILD_YIELD,
        chi_e=log_moments(mean=1.0, cov=0.1),
        chi_e_source=f"No bias; scatter of {LOOP_SOURCE}",
    ),
    PAPER: Preset(
        title="Li et al. 2025, container ship",
        rows=TABLE_3,
        mild_yield=TABLE_3["sigma_y"],
        chi_e=(0.087, 0.10),
        chi_e_source=LOOP_SOURCE,
    ),
}


def yield_by_steel(sampled: Row, factors: Array, nominal_yields: Array) -> Array:
    """Each steel's own factor on its yield stress, at the fractile that `factors` have in `sampled`."""
    log_mean, log_std = log_moments(sampled.bias, sampled.cov)
    deviations = (np.log(factors) - log_mean) / log_std

    def factor_of(steel: Row) -> Array:
        own_mean, own_std = log_moments(steel.bias, steel.cov)
        return np.exp(own_mean + own_std * deviations)

    return np.where(nominal_yields <= MILD_STEEL_YIELD, factor_of(MILD_YIELD), factor_of(HIGHER_YIELD))
