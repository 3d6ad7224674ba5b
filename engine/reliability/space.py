"""A problem seen from the space of independent standard normal variables."""

import inspect
from collections.abc import Mapping

import numpy as np

from engine.errors import require
from engine.reliability.distributions import Marginal
from engine.reliability.expressions import Expression
from engine.reliability.nataf import cholesky_factor
from engine.reliability.problem import Problem
from engine.reliability.terms import Operation
from engine.units import Array, Indices, Numeric


class StandardSpace:
    """Points are arrays with one variable along the first axis.

    `means` makes a batch of problems, which runs along the last axis: each named variable takes
    these means and keeps its COV, so that it is simply scaled.

    With `index_only`, a search ends once the index has settled, though the design point is still rough.
    """

    def __init__(
        self, problem: Problem, means: Mapping[str, Array] | None = None, index_only: bool = False
    ) -> None:
        self.index_only = index_only
        self.problem, self.function = problem, problem.checked_function()
        self.used = _names_used(self.function, [variable.name for variable in problem.variables])
        varying = {variable.name for variable in problem.variables if variable.deviation > 0}
        correlations = [c for c in problem.correlations if c.rho and {c.first, c.second} <= varying]
        # A variable that neither enters nor is correlated is left out, so that it cannot move the answer.
        involved = self.used | {name for c in correlations for name in (c.first, c.second)}
        self.random = [variable for variable in problem.variables if variable.name in varying & involved]
        require(self.used & varying, "The limit state depends on no random variable.", "limit_state")
        self.size = len(self.random)
        self.cholesky = cholesky_factor(self.random, correlations) if correlations else None
        self._marginals: dict[str, Marginal] = {v.name: v.marginal() for v in self.random}
        self._constants = {v.name: v.mean_value for v in problem.variables if v.name in self.used - varying}
        self._scales = {}
        for name, values in (means or {}).items():
            mean = problem.variable(name).mean_value
            require(
                mean and (np.asarray(values) / mean > 0).all(),
                f"The means of '{name}' must all have one sign, and not be zero.",
            )
            self._scales[name] = np.asarray(values, dtype=float) / mean

    def physical(self, points: Array, members: Indices | slice = slice(None)) -> dict[str, Numeric]:
        """The variables' values. `members` says which problems of a batch the last axis holds."""
        normals = points if self.cholesky is None else np.tensordot(self.cholesky, points, 1)
        values: dict[str, Numeric] = {
            name: value(normal)
            for (name, value), normal in zip(self._marginals.items(), normals, strict=True)
        }
        values.update(self._constants)
        for name in self._scales.keys() & values.keys():
            values[name] = values[name] * self._scales[name][members]
        return values

    def margins(self, points: Array, members: Indices | slice = slice(None)) -> Array:
        """The limit state; NaN where it has no value."""
        with np.errstate(all="ignore"):
            return self.evaluate(self.physical(points, members), points.shape[1:])

    def evaluate(self, values: Mapping[str, Numeric], shape: tuple[int, ...]) -> Array:
        if isinstance(self.function, Expression):
            return np.asarray(self.function(**values))
        flat = {name: _spread(values[name], shape) for name in self.used}
        return _call(self.function, flat, int(np.prod(shape))).reshape(shape)

    def sensitivities(self, gradient: Array) -> Array:
        """Unit sensitivities to the variables themselves, which do not depend on their order."""
        if self.cholesky is not None:
            gradient = np.linalg.solve(self.cholesky.T, gradient) * [
                [v.name in self.used] for v in self.random
            ]
        return gradient / np.sqrt((gradient**2).sum(axis=0))


def _spread(value: Numeric, shape: tuple[int, ...]) -> Array:
    """Flat, with one entry for each point. Read-only, so that a function's `R -= S` cannot change it."""
    flat = (
        value if isinstance(value, np.ndarray) and value.shape == shape else np.full(shape, value)
    ).ravel()
    flat.flags.writeable = False
    return flat


def _names_used(function: Operation, names: list[str]) -> set[str]:
    if isinstance(function, Expression):
        return set(function.names)
    parameters = inspect.signature(function).parameters.values()
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        return set(names)
    for parameter in parameters:
        known = parameter.name in names or parameter.default is not parameter.empty
        require(known, f"Unknown name '{parameter.name}' in the limit state: there is no such variable.")
    return {parameter.name for parameter in parameters} & set(names)


def _call(function: Operation, values: dict[str, Array], count: int) -> Array:
    try:
        result = np.asarray(function(**values), dtype=float)
        if result.shape == (count,) and _is_elementwise(function, values, result):
            return result
    except (TypeError, ValueError):
        pass  # written for single numbers; a real fault shows again below
    return np.array(
        [_call_once(function, {name: float(v[i]) for name, v in values.items()}) for i in range(count)]
    )


def _is_elementwise(function: Operation, values: dict[str, Array], result: Array) -> bool:
    """np.max([S, W]), meant for single numbers, also runs on arrays, and then mixes the samples."""
    if getattr(function, "elementwise", False):
        return True
    some = sorted({0, len(result) // 2, len(result) - 1})
    alone = np.hstack([function(**{name: v[i : i + 1] for name, v in values.items()}) for i in some])
    scale = np.abs(result[some]).max(initial=0, where=np.isfinite(result[some]))
    return bool(np.allclose(alone, result[some], rtol=0, atol=1e-7 * scale, equal_nan=True))


def _call_once(function: Operation, values: dict[str, float]) -> float:
    try:
        return float(function(**values))
    except (ArithmeticError, ValueError) as error:
        if isinstance(error, ValueError) and not any(sign in str(error) for sign in ("domain", "expected a")):
            raise
        return float("nan")
