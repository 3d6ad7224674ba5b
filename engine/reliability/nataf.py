"""The Nataf model: the correlation of normal variables that gives the wanted one after mapping."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import scipy

from engine.errors import InputError, require
from engine.reliability.distributions import marginal
from engine.reliability.problem import Correlation
from engine.reliability.variable import Variable
from engine.units import Array

QUADRATURE_POINTS = 48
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
    low, high = (_mapped_correlation(first, second, limit) for limit in (-1.0, 1.0))
    require(low < rho < high, f"these distributions can reach only {low:.3f} to {high:.3f}")
    return float(
        scipy.optimize.brentq(
            lambda normal: _mapped_correlation(first, second, normal) - rho, -1, 1, xtol=1e-12
        )
    )


def normal_correlation(first: Variable, second: Variable, rho: float) -> float:
    try:
        return _normal_correlation(_shape(first), _shape(second), rho)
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
