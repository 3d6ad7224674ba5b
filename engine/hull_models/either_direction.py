"""The ship fails if it fails in hogging or in sagging: a series system of the two directions."""

import math
from collections.abc import Mapping, Sequence

import scipy

from engine.reliability.distributions import index
from engine.reliability.multinormal import series_probability
from engine.reliability.problem import Correlation
from engine.reliability.results import CONVERGED, Reliability

# A voyage that hogs the ship more sags it less. Taking the two as wholly opposed gives the least
# correlation, and so the lowest index. Every other variable has one fractile in both directions.
OPPOSED = ("Msw",)


def _covariance(
    first: Mapping[str, float], second: Mapping[str, float], correlations: Sequence[Correlation]
) -> float:
    """Of two linearised margins, given by their sensitivities to the variables."""
    total = sum(alpha * second.get(name, 0.0) for name, alpha in first.items())
    for pair in correlations:
        one_way = first.get(pair.first, 0.0) * second.get(pair.second, 0.0)
        other_way = first.get(pair.second, 0.0) * second.get(pair.first, 0.0)
        total += pair.rho * (one_way + other_way)
    return total


def direction_correlation(
    hogging: Reliability, sagging: Reliability, correlations: Sequence[Correlation] = ()
) -> float:
    """Between the two margins at FORM's design points. `correlations` are those of the variables."""
    hog = hogging.alpha
    sag = {name: -alpha if name in OPPOSED else alpha for name, alpha in sagging.alpha.items()}
    variances = _covariance(hog, hog, correlations) * _covariance(sag, sag, correlations)
    return max(-1.0, min(_covariance(hog, sag, correlations) / math.sqrt(variances), 1.0))


def either_direction(
    hogging: Reliability, sagging: Reliability, correlations: Sequence[Correlation] = ()
) -> Reliability:
    """From FORM's result in each direction. If one has none, the ship has none."""
    if hogging.beta is None:
        return Reliability("form", f"no result in hogging: {hogging.status}")
    if sagging.beta is None:
        return Reliability("form", f"no result in sagging: {sagging.status}")
    rho = direction_correlation(hogging, sagging, correlations)
    pf = series_probability([hogging.beta, sagging.beta], [[1.0, rho], [rho, 1.0]])
    # Far out in either tail the probability loses its digits, and the weaker direction decides.
    beta = min(hogging.beta, sagging.beta)
    if 0 < pf < 1:
        beta = min(beta, index(pf))
    warnings = tuple(dict.fromkeys([*hogging.warnings, *sagging.warnings]))
    return Reliability("form", CONVERGED, beta=beta, pf=pf, warnings=warnings)


def hogging_share(hogging_beta: float, sagging_beta: float) -> float:
    """Hogging's probability over the sum of the two."""
    log_odds = scipy.special.log_ndtr(-hogging_beta) - scipy.special.log_ndtr(-sagging_beta)
    return float(scipy.special.expit(log_odds))
