"""The Nataf model: the correlation of normal variables that gives the wanted one after mapping."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import numpy as np
import scipy

from engine.errors import InputError, require
from engine.reliability.derived import NODES, WEIGHTS
from engine.reliability.distributions import marginal
from engine.reliability.problem import Correlation
from engine.reliability.variable import Variable
from engine.units import Array

QUADRATURE_POINTS = 48
SERIES_TERMS = 300
SERIES_TOLERANCE = 1e-4  # of a correlation coefficient
_Shape = tuple[str, float]  # all that the correlation depends on: the distribution and its COV


def _shape(variable: Variable) -> _Shape:
    varies = variable.distribution in ("lognormal", "weibull", "gamma")
    return variable.distribution, round(variable.deviation / variable.mean_value, 12) if varies else 1.0


@lru_cache(maxsize=1)
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(QUADRATURE_POINTS)
    return nodes, weights / weights.sum()


def _mapped_correlation(first: _Shape, second: _Shape, normal: float) -> float:
    if first[0] == second[0] == "lognormal":
        spread = math.sqrt(math.log1p(first[1] ** 2) * math.log1p(second[1] ** 2))
        return math.expm1(normal * spread) / (first[1] * second[1])
    nodes, weights = _quadrature()
    one, other = marginal(first[0], 1.0, first[1]), marginal(second[0], 1.0, second[1])
    # Moments from the same quadrature, so that its small errors cancel.
    x, y = one(nodes) - weights @ one(nodes), other(nodes) - weights @ other(nodes)
    given_first = other(normal * nodes[:, None] + math.sqrt(1 - normal**2) * nodes) @ weights
    return float(weights @ (x * given_first) / math.sqrt((weights @ x**2) * (weights @ y**2)))


@lru_cache(maxsize=4096)
def _normal_correlation(first: _Shape, second: _Shape, rho: float) -> float:
    if first[0] == second[0] == "normal":
        return rho
    return _inverted(partial(_mapped_correlation, first, second), rho)


def _inverted(mapped: Callable[[float], float], rho: float) -> float:
    low, high = mapped(-1.0), mapped(1.0)
    require(low < rho < high, f"these distributions can reach only {low:.3f} to {high:.3f}")
    return float(scipy.optimize.brentq(lambda normal: mapped(normal) - rho, -1, 1, xtol=1e-12))


@lru_cache(maxsize=1)
def _weighted_polynomials() -> Array:
    """The orthonormal Hermite polynomials at the nodes, times the weights; a row for each degree."""
    rows = [WEIGHTS, NODES * WEIGHTS]
    for degree in range(2, SERIES_TERMS):
        rows.append((NODES * rows[-1] - math.sqrt(degree - 1) * rows[-2]) / math.sqrt(degree))
    return np.array(rows)


@lru_cache(maxsize=1024)
def _hermite_coefficients(variable: Variable) -> Array:
    """Of the variable less its mean, over its deviation. Their squares add up to one."""
    standardised = (variable.marginal()(NODES) - variable.mean_value) / variable.deviation
    return np.asarray(_weighted_polynomials() @ standardised)


def _normal_correlation_by_series(first: Variable, second: Variable, rho: float) -> float:
    """Mehler's formula, for any two variables: rho is the sum of a_k b_k r^k. It bounds its own error."""
    one, other = _hermite_coefficients(first), _hermite_coefficients(second)
    normal = _inverted(np.polynomial.Polynomial(one * other), rho)
    left_out = math.sqrt(abs((1 - one @ one) * (1 - other @ other)))
    require(
        left_out * abs(normal) ** SERIES_TERMS < SERIES_TOLERANCE,
        "it is too near the limit of these distributions to be computed",
    )
    return normal


def normal_correlation(first: Variable, second: Variable, rho: float) -> float:
    try:
        if first.is_plain and second.is_plain:
            return _normal_correlation(_shape(first), _shape(second), rho)
        return _normal_correlation_by_series(first, second, rho)
    except InputError as error:
        raise InputError(
            f"A correlation of {rho:g} between '{first.name}' and '{second.name}' is infeasible: {error}."
        ) from None


def cholesky_factor(variables: Sequence[Variable], correlations: Sequence[Correlation]) -> Array:
    """The matrix that turns independent standard normals into the variables' correlated ones."""
    place, matrix = {variable.name: i for i, variable in enumerate(variables)}, np.eye(len(variables))
    for correlation in correlations:
        i, j = place[correlation.first], place[correlation.second]
        matrix[i, j] = matrix[j, i] = normal_correlation(variables[i], variables[j], correlation.rho)
    try:
        return np.asarray(np.linalg.cholesky(matrix), dtype=float)
    except np.linalg.LinAlgError:
        culprits = abs(np.linalg.eigh(matrix)[1][:, 0]) > 0.05
        names = ", ".join(
            f"'{variable.name}'" for variable, involved in zip(variables, culprits, strict=True) if involved
        )
        message = (
            f"The correlations among {names} are infeasible together: their matrix is not positive definite."
        )
        raise InputError(message) from None
