"""The range of a figure's axis, and the round numbers that are marked along it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.units import Array

MARGIN = 0.05  # of the values' range, on either side
ROUND_STEPS = (1, 2, 2.5, 5, 10)
_ROUNDING = 1e-9


class Tick(NamedTuple):
    value: float
    label: str


@dataclass(frozen=True)
class Scale:
    """From `start` at the left or the bottom to `end`. If `log`, both are exponents of ten."""

    start: float
    end: float
    log: bool = False

    @classmethod
    def around(cls, values: ArrayLike, log: bool = False) -> "Scale":
        places = _places(values, log)
        places = places[np.isfinite(places)]
        low, high = (float(places.min()), float(places.max())) if places.size else (0.0, 1.0)
        if high - low <= _ROUNDING * max(abs(low), abs(high)) or high - low < np.finfo(float).tiny ** 0.5:
            spread = 1.0 if log or abs(low) < _ROUNDING else MARGIN * abs(low)
            low, high = low - spread, high + spread
        return cls(low - MARGIN * (high - low), high + MARGIN * (high - low), log)

    def shares(self, values: ArrayLike) -> Array:
        """0 at the start and 1 at the end; not finite for a value that has no place."""
        return (_places(values, self.log) - self.start) / (self.end - self.start)

    def ticks(self, intervals: int) -> list[Tick]:
        """At most this many intervals apart."""
        if not self.log:
            return _round_ticks(self.start, self.end, intervals)
        exponents = range(math.ceil(self.start), math.floor(self.end) + 1)
        if len(exponents) < 2:
            ticks = _round_ticks(10**self.start, 10**self.end, min(intervals, 5))
            return [Tick(tick.value, _with_exponent(tick.value)) for tick in ticks]
        stride = math.ceil(len(exponents) / (intervals + 1))
        return [Tick(10.0**each, f"1e{each}") for each in exponents if each % stride == 0]


def _places(values: ArrayLike, log: bool) -> Array:
    numbers = np.asarray(values, dtype=float)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log10(numbers) if log else numbers


def _with_exponent(value: float) -> str:
    digits, exponent = f"{value:.12e}".split("e")
    return f"{float(digits):.13g}e{int(exponent)}" if value else "0"


def _round_ticks(low: float, high: float, intervals: int) -> list[Tick]:
    least = (high - low) / intervals
    exponent = math.floor(math.log10(least))
    multiple = next(each for each in ROUND_STEPS if each * 10.0**exponent >= least * (1 - _ROUNDING))
    step = multiple * 10.0**exponent
    numbers = range(math.ceil(low / step - _ROUNDING), math.floor(high / step + _ROUNDING) + 1)
    if not 1e-4 <= max(abs(low), abs(high)) < 1e8:
        return [Tick(number * step, _with_exponent(number * step)) for number in numbers]
    decimals = max(0, {2.5: 1, 10: -1}.get(multiple, 0) - exponent)
    return [Tick(number * step, f"{number * step:.{decimals}f}") for number in numbers]
