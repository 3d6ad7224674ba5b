"""A reliability problem: random variables, their correlations, and a limit state."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine.errors import InputError, require
from engine.reliability.expressions import Definition, parse_expression
from engine.reliability.terms import Operation
from engine.reliability.variable import Variable

MAX_VARIABLES = 1000


@dataclass(frozen=True)
class Correlation:
    """The correlation coefficient of two variables themselves, not of their normal images."""

    first: str
    second: str
    rho: float

    def __post_init__(self) -> None:
        pair = f"The correlation of '{self.first[:60]}' and '{self.second[:60]}'"
        require(self.first != self.second, f"{pair} needs two different variables.", "second")
        require(
            math.isfinite(self.rho) and -1 < self.rho < 1,
            f"{pair} must lie strictly between -1 and 1.",
            "rho",
        )


@dataclass(frozen=True)
class Problem:
    """Failure is where the limit state is below zero.

    The limit state is an expression, or a function of the variables as keyword arguments. A function
    is tried on whole arrays first, and may be called from several threads. Mark it `expensive` if a
    value costs far more than arithmetic: the methods then take fewer samples and wider differences.

    An expression may use `formulas`, which are named constants and intermediate values in any order,
    such as {"k": 1.2, "M": "k*Mw"}. With named `limit_states`, `limit_state` is the name of one, an
    expression of them, or "" for all of them as a series system.
    """

    limit_state: str | Operation
    variables: Sequence[Variable]
    correlations: Sequence[Correlation] = ()
    expensive: bool = False
    formulas: Sequence[Definition] | Mapping[str, str | float] = ()
    limit_states: Sequence[Definition] | Mapping[str, str] = ()

    def __post_init__(self) -> None:
        # As tuples they can be hashed, which a task's inputs must be.
        object.__setattr__(self, "formulas", _definitions(self.formulas))
        object.__setattr__(self, "limit_states", _definitions(self.limit_states))

    @property
    def definitions(self) -> tuple[Definition, ...]:
        return _definitions(self.formulas) + _definitions(self.limit_states)

    def variable(self, name: str) -> Variable:
        for variable in self.variables:
            if variable.name == name:
                return variable
        raise InputError(f"There is no variable '{name[:60]}'.")

    def with_variables(self, *changed: Variable) -> "Problem":
        by_name = {variable.name: variable for variable in changed}
        return replace(
            self, variables=tuple(by_name.get(variable.name, variable) for variable in self.variables)
        )

    def checked_function(self) -> Operation:
        """The limit state as a function, once all names are known to be in order."""
        names = [variable.name for variable in self.variables]
        known = set(names)
        require(len(names) <= MAX_VARIABLES, f"A problem may have at most {MAX_VARIABLES} variables.")
        if len(known) < len(names):
            raise InputError(
                f"Two variables are named '{next(name for name in names if names.count(name) > 1)}'."
            )
        pairs = set()
        for correlation in self.correlations:
            pair = frozenset((correlation.first, correlation.second))
            require(
                pair <= known,
                f"A correlation names '{min(pair - known, default='')[:60]}', which is not a variable.",
            )
            require(
                pair not in pairs,
                f"The correlation of '{correlation.first}' and '{correlation.second}' is given twice.",
            )
            pairs.add(pair)
        if isinstance(self.limit_state, str):
            return parse_expression(self.limit_state, self.formulas, self.limit_states, tuple(names))
        require(
            not (self.formulas or self.limit_states),
            "Formulas and named limit states need a typed limit state, not a Python function.",
        )
        return self.limit_state


def _definitions(given: Sequence[Definition] | Mapping[str, str | float]) -> tuple[Definition, ...]:
    if isinstance(given, Mapping):
        return tuple(Definition(name, str(text)) for name, text in given.items())
    return tuple(given)
