"""The long-term wave moment amidships after IACS Recommendation 34, revisions 1 and 2."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

import resources
from engine.errors import require, require_between, require_choice
from engine.loads.plausibility import scatter_warnings, transfer_size_warnings
from engine.loads.transfer import TransferPoint, jensen_transfer, tabulated_transfer, transfer_warnings
from engine.ship import Ship
from engine.units import GRAVITY, SEAWATER_DENSITY, TONNE_FORCE, YEAR, Array, Metres, Seconds

METHODS = ("regression", "direct")
PERIOD_KINDS = ("Tz", "T0m1", "Tp", "T1")
TRANSFER_SOURCES = ("panel", "strip")
DESIGN_LIFE = 25.0
DESIGN_PROBABILITY = 1e-8
MAX_SEA_STATES = 2000
NEWTON_STEPS = 100
KNOT = 1852 / 3600
FREQUENCIES = np.linspace(0.05, 3.0, 296)
_HEADINGS = np.arange(0.0, 360.0, 5.0)


class _Revision(NamedTuple):
    table: str
    period_kind: str
    peak_enhancement: float
    over_peak_period: dict[str, float]
    spreading: int
    speed: float
    # Constant, L, B and Cb terms of the period, shape and scale (JMSE 2024, 12, 642, Table 5).
    regression: tuple[tuple[float, ...], ...]


REVISIONS = {
    "Rev.1": _Revision(
        "rec34_rev1_Hs_Tz.csv",
        "Tz",
        1.0,
        {"Tz": 0.7106, "T0m1": 0.8572, "Tp": 1.0, "T1": 0.7718},
        2,
        0.0,
        (
            (7.3653, 0.0103, 0.0075, 0.8778),
            (1.2016, -0.00045, -0.00044, -0.06187),
            (0.0091, 1.056e-5, -0.000106, 0.002007),
        ),
    ),
    "Rev.2": _Revision(
        "rec34_rev2_Hs_T0m1.csv",
        "T0m1",
        1.5,
        {"Tz": 0.7300, "T0m1": 0.8723, "Tp": 1.0, "T1": 0.7912},
        3,
        5 * KNOT,
        (
            (7.2198, 0.0069, 0.0035, 0.5510),
            (1.3338, -0.0012, -0.0009, -0.1327),
            (0.0101, -8.4695e-6, -6.0718e-5, -0.0005),
        ),
    ),
}


@dataclass(frozen=True)
class SeaState:
    height: Metres
    period: Seconds
    occurrences: float

    def __post_init__(self) -> None:
        require_between(self.height, 0.01, 40, "height", "m")
        require_between(self.period, 1, 40, "period", "s")
        cell = f"The cell at Hs {self.height:g} m and period {self.period:g} s"
        require(
            0 <= self.occurrences < 1e30,
            f"{cell} is {self.occurrences:g}; occurrences cannot be negative.",
            "occurrences",
        )


@dataclass(frozen=True)
class WaveSettings:
    """An own scatter table or transfer function takes the direct method.

    `exposure` is a share of the year.
    """

    revision: str = "Rev.2"
    method: str = "regression"
    exposure: float = 0.425
    scatter: tuple[SeaState, ...] = ()
    scatter_period: str = "Tz"
    transfer: tuple[TransferPoint, ...] = ()
    transfer_source: str = "panel"

    def __post_init__(self) -> None:
        require_choice(self.revision, REVISIONS, "revision")
        require_choice(self.method, METHODS, "method")
        require_choice(self.scatter_period, PERIOD_KINDS, "scatter_period")
        require_choice(self.transfer_source, TRANSFER_SOURCES, "transfer_source")
        require_between(self.exposure, 0.001, 1, "exposure")
        require(
            len(self.scatter) <= MAX_SEA_STATES,
            f"A scatter table may have at most {MAX_SEA_STATES} cells.",
            "scatter",
        )

    @property
    def is_direct(self) -> bool:
        return self.method == "direct" or bool(self.scatter or self.transfer)


class Extreme(NamedTuple):
    """The Gumbel distribution of the greatest moment in some time."""

    most_probable: float
    scale: float

    @property
    def mean(self) -> float:
        return self.most_probable + np.euler_gamma * self.scale

    @property
    def std(self) -> float:
        return math.pi / math.sqrt(6) * self.scale


@dataclass(frozen=True, eq=False)
class LongTerm:
    """Peaks as a mixture of Weibull distributions: one by regression, or a Rayleigh one for each sea
    state.
    """

    period: Seconds
    shape: float
    scales: Array
    shares: Array
    warnings: tuple[str, ...] = ()

    def exceedance(self, moments: Array) -> Array:
        """The probability that one peak exceeds each moment."""
        return np.array([self.shares @ np.exp(-((moment / self.scales) ** self.shape)) for moment in moments])

    def moment_at(self, probability: float) -> float:
        """Newton's method. The log of the exceedance is convex in moment**shape, so no step overshoots."""
        rates = (self.scales.max() / self.scales) ** self.shape
        power = 0.0
        for _ in range(NEWTON_STEPS):
            terms = self.shares * np.exp(-power * rates)
            step = math.log(terms.sum() / probability) * terms.sum() / (terms @ rates)
            power += step
            if step <= 1e-14 * power:
                break
        return float(self.scales.max() * power ** (1 / self.shape))

    def extreme(self, years: float) -> Extreme:
        """For one Weibull distribution these are Eqs. 5 to 7 of JMSE 2024, 12, 642."""
        mode = self.moment_at(self.period / (years * YEAR))
        powers = (mode / self.scales) ** self.shape
        return Extreme(
            mode, mode / (self.shape * float(np.average(powers, weights=self.shares * np.exp(-powers))))
        )


def weibull_peaks(period: float, shape: float, scale: float, warnings: tuple[str, ...] = ()) -> LongTerm:
    return LongTerm(period, shape, np.array([scale]), np.ones(1), warnings)


def by_regression(ship: Ship, revision: str) -> LongTerm:
    length, breadth, block = map(ship.particular, ("length", "breadth", "block_coefficient"))
    period, shape, scale = (np.array(REVISIONS[revision].regression) @ (1, length, breadth, block)).tolist()
    require(
        shape > 0.3 and scale > 1e-3,
        "The regression fails for a ship of this size. Use the direct method.",
        "method",
    )
    unusual = ship.kind in ("naval", "other") or not 90 <= length <= 400
    warning = (
        "The regression of the wave moment was fitted to 25 merchant ships, and this ship may be unlike them."
    )
    return weibull_peaks(
        period, shape, scale * SEAWATER_DENSITY * TONNE_FORCE * length**2 * breadth, (warning,) * unusual
    )


@cache
def north_atlantic(revision: str) -> tuple[SeaState, ...]:
    header, *rows = (
        line.split(",") for line in resources.read_text(f"tables/{REVISIONS[revision].table}").split()
    )
    return tuple(
        SeaState(float(row[0]), float(period), float(count))
        for row in rows
        for period, count in zip(header[1:], row[1:], strict=True)
    )


def _unit_spectra(peak_periods: Array, enhancement: float) -> Array:
    """JONSWAP for a significant height of 1 m, times the frequency step; an enhancement of 1 is
    Pierson-Moskowitz.
    """

    def shape(ratio: Array) -> Array:
        width = np.where(ratio <= 1, 0.07, 0.09)
        return (
            ratio**-5
            * np.exp(-1.25 * ratio**-4)
            * enhancement ** np.exp(-((ratio - 1) ** 2) / (2 * width**2))
        )

    ratios, peaks = np.geomspace(0.3, 60, 2000), math.tau / peak_periods[:, None]
    return (
        shape(FREQUENCIES / peaks)
        / (16 * peaks * np.trapezoid(shape(ratios), ratios))
        * (FREQUENCIES[1] - FREQUENCIES[0])
    )


def transfer_function(ship: Ship, settings: WaveSettings, revision: str, headings: Array) -> Array:
    if settings.transfer:
        return tabulated_transfer(settings.transfer, FREQUENCIES, headings)
    return jensen_transfer(ship, REVISIONS[revision].speed, FREQUENCIES, headings)


def directly(ship: Ship, settings: WaveSettings, revision: str) -> LongTerm:
    """Short-crested seas from every heading alike, Rayleigh peaks, summed by the number of cycles."""
    rule = REVISIONS[revision]
    seas = [
        (s.height, s.period, s.occurrences)
        for s in settings.scatter or north_atlantic(revision)
        if s.occurrences
    ]
    require(seas, "The scatter table holds no sea state that occurs.", "scatter")
    heights, periods, occurrences = np.array(seas).T
    kind = settings.scatter_period if settings.scatter else rule.period_kind
    spectra = heights[:, None] ** 2 * _unit_spectra(
        periods / rule.over_peak_period[kind], rule.peak_enhancement
    )
    response = transfer_function(ship, settings, revision, _HEADINGS) ** 2
    encounter = FREQUENCIES - FREQUENCIES**2 * rule.speed / GRAVITY * np.cos(np.radians(_HEADINGS))[:, None]
    spreading = np.maximum(np.cos(np.radians(_HEADINGS[:, None] - _HEADINGS[::3])), 0) ** rule.spreading
    spreading /= spreading.sum(axis=0)
    variance, second_moment = (spectra @ (response * weight).T @ spreading for weight in (1.0, encounter**2))
    moving = variance > 1e-12 * variance.max()
    require(moving.any(), "The transfer function is zero at all the frequencies of these seas.", "transfer")
    time_share = np.broadcast_to(
        occurrences[:, None] / (occurrences.sum() * spreading.shape[1]), variance.shape
    )
    cycles = time_share[moving] * np.sqrt(second_moment[moving] / variance[moving]) / math.tau
    warnings = transfer_warnings(settings.transfer) if settings.transfer else []
    warnings += [*scatter_warnings(settings.scatter), *transfer_size_warnings(settings.transfer, ship)]
    return LongTerm(
        1 / cycles.sum(), 2.0, np.sqrt(2 * variance[moving]), cycles / cycles.sum(), tuple(warnings)
    )


@lru_cache(maxsize=16)
def long_term(ship: Ship, settings: WaveSettings, revision: str) -> LongTerm:
    return directly(ship, settings, revision) if settings.is_direct else by_regression(ship, revision)
