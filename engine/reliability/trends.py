"""Between which bounds a formula lies, and whether it rises or falls with one of its terms."""

import math
from collections.abc import Callable, Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from engine.reliability.expressions import Arithmetic
from engine.reliability.terms import Term, negative, number_value, operate

# The rising functions, each with the least value that it takes.
_RISING = {"exp": -math.inf, "tanh": -math.inf, "sqrt": 0.0, "ln": 0.0, "log": 0.0, "log10": 0.0}


class Trend(NamedTuple):
    """`slope` is 1 for never falling, -1 for never rising, 0 for independent, and NaN for not known."""

    low: float = -math.inf
    high: float = math.inf
    slope: float = 0.0

    @property
    def is_fixed(self) -> bool:
        return self.low == self.high

    @property
    def sign(self) -> float:
        if self.low >= 0:
            return 1.0
        return -1.0 if self.high <= 0 else math.nan


def branches(kink: Term) -> tuple[Term, ...]:
    """The values between which a min, a max or an abs chooses."""
    return (kink.parts[0], negative(kink.parts[0])) if kink.kind == "abs" else kink.parts


def trend_of(arithmetic: Arithmetic, bounds: Callable[[str], Trend], kink: Term | None = None) -> Trend:
    """The slope is against `kink`, and holds while that takes the value of any of its branches."""
    formulas: dict[str, Trend] = {}

    def visit(term: Term) -> Trend:
        if term.kind == "name":
            return formulas[term.text] if term.text in formulas else bounds(term.text)
        if term.kind == "number":
            return Trend(number_value(term), number_value(term))
        if kink is not None and term.kind == kink.kind and term == kink:
            return _spanning([visit(branch) for branch in branches(term)], slope=1.0)
        trend = _combined(term.kind, [visit(part) for part in term.parts])
        return Trend(slope=trend.slope) if math.isnan(trend.low) or math.isnan(trend.high) else trend

    with np.errstate(all="ignore"):
        for name, term in arithmetic.formulas.items():
            formulas[name] = visit(term)
        return visit(arithmetic.root)


def _spanning(parts: list[Trend], slope: float) -> Trend:
    return Trend(min(part.low for part in parts), max(part.high for part in parts), slope)


def _common(slopes: Iterable[float]) -> float:
    different = {slope for slope in slopes if slope != 0}
    return math.nan if len(different) > 1 else next(iter(different), 0.0)


def _scaled(slope: float, sign: float) -> float:
    return slope * sign if slope != 0 else 0.0


def _combined(kind: str, parts: list[Trend]) -> Trend:
    first = parts[0]
    slope = _common(part.slope for part in parts)
    unknown = _scaled(slope, math.nan)
    if all(part.is_fixed for part in parts):
        value = float(operate(kind, *[part.low for part in parts]))
        return Trend(value, value, unknown)
    if kind in ("sum", "min", "max") or (kind in _RISING and first.low >= _RISING[kind]):
        low = float(operate(kind, *[part.low for part in parts]))
        return Trend(low, float(operate(kind, *[part.high for part in parts])), slope)
    if kind == "negative":
        return Trend(-first.high, -first.low, -slope)
    if kind == "product":
        return reduce(_product, parts)
    if kind == "divisor":
        return _power(first, Trend(-1.0, -1.0))
    if kind == "power":
        return _power(*parts)
    if kind == "abs":
        return Trend(
            max(first.low, -first.high, 0.0), max(-first.low, first.high), _scaled(slope, first.sign)
        )
    if kind == "if":
        return _spanning(parts[1:], slope if first.slope == 0 else math.nan)
    return Trend(0.0 if kind == "sqrt" else -math.inf, math.inf, unknown)


def _product(first: Trend, second: Trend) -> Trend:
    corners = [a * b if a and b else 0.0 for a in (first.low, first.high) for b in (second.low, second.high)]
    slope = _common([_scaled(first.slope, second.sign), _scaled(second.slope, first.sign)])
    return Trend(min(corners), max(corners), slope)


def _power(base: Trend, exponent: Trend) -> Trend:
    if base.low >= 0:
        # Adding zero turns -0.0, whose negative powers are negative, into 0.0.
        corners = np.float_power([[base.low + 0.0], [base.high + 0.0]], [exponent.low, exponent.high])
        above_one = Trend(base.low - 1, base.high - 1).sign
        slope = _common([_scaled(base.slope, exponent.sign), _scaled(exponent.slope, above_one)])
        return Trend(float(corners.min()), float(corners.max()), slope)
    unknown = _scaled(_common([base.slope, exponent.slope]), math.nan)
    if exponent.is_fixed and exponent.slope == 0:
        if exponent.low % 2 == 0:
            return Trend(0.0, math.inf, unknown)
        if exponent.low % 2 == 1 and exponent.low > 0:
            low, high = np.float_power([base.low, base.high], exponent.low)
            return Trend(float(low), float(high), base.slope)
    return Trend(slope=unknown)
