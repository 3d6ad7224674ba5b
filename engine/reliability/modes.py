"""A limit state with min, max, abs or if in it, taken apart into a system of smooth failure modes.

Where g rises with min(a, b), it is below zero exactly if it is so with a or with b in that place;
where it falls, if it is so with both. A max is the reverse, and abs(x) is max(x, -x). A conditional
fails where its condition holds and its first value fails, or where it does not and the second fails.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TypeAlias

import numpy as np

from engine.reliability.expressions import Arithmetic, Definition, Expression
from engine.reliability.problem import Problem
from engine.reliability.terms import COMPARISONS, KINKS, ExpressionError, Term, evaluate, negative, term_text
from engine.reliability.trends import Trend, branches, trend_of
from engine.units import Array

MAX_MODES = 64
MAX_CUT_SETS = 1024
MAX_NAME_LENGTH = 80
_MAX_TERMS_VISITED = 200_000
# Standard normal distances within which a variable must keep its sign to count as having one.
_FACTOR_REACH = 8.0  # for a factor of a kink; the other sign then has a probability of 6e-16
_FULL_REACH = 37.0  # for leaving out a mode, which would otherwise have an index of its own

_CutSets: TypeAlias = list[frozenset[int]]
_NEVER: _CutSets = []
_ALWAYS: _CutSets = [frozenset()]
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class FailureMode:
    """One way to fail, or a condition of one, as a problem with all the variables and correlations."""

    name: str
    problem: Problem

    @property
    def has_kinks(self) -> bool:
        return has_kinks(self.problem)


@dataclass(frozen=True)
class System:
    """It fails where all modes of some cut set are below zero. A cut set holds indices of `modes`.

    A mode that is never below zero, or always, is worked into the cut sets and left out. So there may
    be a single mode, or none: see `never_fails` and `always_fails`.
    """

    modes: tuple[FailureMode, ...]
    cut_sets: tuple[tuple[int, ...], ...]

    @property
    def never_fails(self) -> bool:
        """As max(R - S, 0), which reaches zero but is never below it."""
        return not self.cut_sets

    @property
    def always_fails(self) -> bool:
        return self.cut_sets == ((),)


def has_kinks(problem: Problem) -> bool:
    """Whether a typed limit state has a min, max, abs or if. Of a Python function nothing is known."""
    function = problem.checked_function()
    return isinstance(function, Expression) and function.has_kinks


def system_of(problem: Problem) -> System | None:
    """None for a Python function, a limit state with no kink that can be lifted out, or too many modes.

    It holds for these variables: the values of constants and the signs of the others have been used.
    """
    function = problem.checked_function()
    if not (isinstance(function, Expression) and function.has_kinks):
        return None
    splitter = _Splitter(problem, function.names)
    try:
        cut_sets = splitter.below_zero(_Case(function.arithmetic))
        used = sorted({index for cut_set in cut_sets for index in cut_set})
        if not splitter.has_split or len(used) > MAX_MODES:
            return None
        cases = [splitter.cases[index] for index in used]
        modes = [
            FailureMode(name, case.problem(problem)) for name, case in zip(_names(cases), cases, strict=True)
        ]
    except (_CannotSplit, ExpressionError):
        return None
    renumbered = sorted(tuple(sorted(map(used.index, cut_set))) for cut_set in cut_sets)
    return System(tuple(modes), tuple(renumbered))


class _CannotSplit(Exception):
    """The system is too large, or has a condition that no smooth mode stands for."""


@dataclass(frozen=True)
class _Case:
    """The limit state with some kinks settled. `choices` are the branches taken inside named formulas."""

    arithmetic: Arithmetic
    choices: tuple[Term, ...] = ()
    or_zero: bool = False  # whether zero counts as below zero, as in the condition x <= 0
    is_condition: bool = False
    depth: int = 0

    def taking(self, kink: Term, branch: Term) -> "_Case":
        def change(term: Term) -> Term | None:
            return branch if term.kind == kink.kind and term == kink else None

        before = self.arithmetic
        root = before.root.rewritten(change)
        formulas = {name: term.rewritten(change) for name, term in before.formulas.items()}
        choices = self.choices if root != before.root else (*self.choices, branch)
        return replace(self, arithmetic=Arithmetic.of(root, formulas), choices=choices, depth=self.depth + 1)

    def about(self, term: Term) -> Arithmetic:
        return Arithmetic.of(term, self.arithmetic.formulas)

    def name(self) -> str:
        root = self.arithmetic.root
        name = term_text(root)
        if self.is_condition:
            name = f"{term_text(root.parts[0])} < {term_text(root.parts[1].parts[0])}"
        settled = [term_text(choice) for choice in self.choices if not Arithmetic(choice, {}).has_kinks]
        if settled:
            name += f": {', '.join(settled)}"
        return name if len(name) <= MAX_NAME_LENGTH else f"{name[: MAX_NAME_LENGTH - 1]}…"

    def problem(self, whole: Problem) -> Problem:
        arithmetic = self.about(self.arithmetic.spelled_out)
        formulas = tuple(Definition(name, term_text(term)) for name, term in arithmetic.formulas.items())
        mode = replace(whole, limit_state=term_text(arithmetic.root), formulas=formulas, limit_states=())
        mode.checked_function()
        return mode


class _Splitter:
    """Collects the different modes in `cases`."""

    def __init__(self, problem: Problem, names: Iterable[str]) -> None:
        random = np.random.default_rng(0)
        self._samples = {name: _values(problem, name, random.uniform(-3, 3, 16)) for name in names}
        self.cases: list[_Case] = []
        self.has_split = False
        self._likely = cache(partial(_bounds, problem, _FACTOR_REACH))
        self._certain = cache(partial(_bounds, problem, _FULL_REACH))
        self._shapes: dict[object, int] = {}
        self._index_of_shape: dict[int, int] = {}
        self._terms_visited = 0

    def below_zero(self, case: _Case) -> _CutSets:
        terms = list(case.arithmetic.walk())
        kinks = dict.fromkeys(term for term in terms if term.kind in KINKS)
        if len(kinks) > 4 * MAX_MODES:
            raise _CannotSplit
        for kink in kinks:
            self._count(case, len(terms))
            if (cut_sets := self._split(case, kink)) is not None:
                self.has_split = True
                return cut_sets
        self._count(case, len(terms))
        return self._single(case)

    def _count(self, case: _Case, terms: int) -> None:
        self._terms_visited += terms
        if self._terms_visited > _MAX_TERMS_VISITED or case.depth > MAX_MODES:
            raise _CannotSplit

    def _split(self, case: _Case, kink: Term) -> _CutSets | None:
        if kink.kind == "if":
            return self._split_conditional(case, kink)
        options = branches(kink)
        if kink.kind == "abs":
            sign = trend_of(case.about(options[0]), self._likely).sign
            if not math.isnan(sign):
                return self.below_zero(case.taking(kink, options[0] if sign > 0 else options[1]))
        slope = trend_of(case.arithmetic, self._likely, kink).slope
        if math.isnan(slope):
            # A kink between constants is only a number.
            trends = [trend_of(case.about(option), self._certain) for option in options]
            if not all(trend.is_fixed for trend in trends):
                return None
            values = [trend.low for trend in trends]
            chosen = values.index(min(values) if kink.kind == "min" else max(values))
            return self.below_zero(case.taking(kink, options[chosen]))
        events = [self.below_zero(case.taking(kink, option)) for option in options]
        return _any_of(events) if (kink.kind == "min") == (slope > 0) else _all_of(events)

    def _split_conditional(self, case: _Case, kink: Term) -> _CutSets | None:
        condition, then, otherwise = kink.parts
        for part in condition.walk():
            if part.kind in ("==", "!=") and not trend_of(case.about(part), self._certain).is_fixed:
                return None
        events = []
        for truth, branch in ((True, then), (False, otherwise)):
            if holds := self._where(case, condition, truth):
                events.append(_all_of([holds, self.below_zero(case.taking(kink, branch))]))
        return _any_of(events)

    def _where(self, case: _Case, condition: Term, truth: bool) -> _CutSets:
        """Where a condition is true, or where it is false."""
        if condition.kind == "not":
            return self._where(case, condition.parts[0], not truth)
        if condition.kind not in COMPARISONS:
            events = [self._where(case, part, truth) for part in condition.parts]
            return _all_of(events) if (condition.kind == "and") == truth else _any_of(events)
        value = trend_of(case.about(condition), self._certain)
        if value.is_fixed:
            return _ALWAYS if bool(value.low) == truth else _NEVER
        sign = condition.kind if truth else _OPPOSITE[condition.kind]
        lesser, greater = condition.parts if "<" in sign else reversed(condition.parts)
        difference = case.about(Term("sum", (lesser, negative(greater))))
        return self.below_zero(
            _Case(difference, or_zero="=" in sign, is_condition=True, depth=case.depth + 1)
        )

    def _single(self, case: _Case) -> _CutSets:
        trend = trend_of(case.arithmetic, self._certain)
        if trend.is_fixed:
            return _ALWAYS if trend.low < 0 or (case.or_zero and trend.low == 0) else _NEVER
        # A smooth mode is exactly zero with no probability, but one with kinks may rest there.
        has_kinks = case.arithmetic.has_kinks
        if has_kinks and case.or_zero:
            raise _CannotSplit
        if not has_kinks and self._cancels(case.arithmetic):
            return _ALWAYS if case.or_zero else _NEVER
        if trend.low >= 0:
            return _NEVER
        if trend.high < 0 or (trend.high == 0 and not has_kinks):
            return _ALWAYS
        index = self._index_of_shape.setdefault(self._shape(case.arithmetic), len(self.cases))
        if index == len(self.cases):
            self.cases.append(case)
        if len(self.cases) > 4 * MAX_MODES:
            raise _CannotSplit
        return [frozenset([index])]

    def _cancels(self, smooth: Arithmetic) -> bool:
        """Whether it is zero everywhere, as the R - R that is left of the condition R <= min(R, S)."""
        with np.errstate(all="ignore"):
            return bool(np.all(evaluate(smooth.root, smooth.with_formulas(self._samples)) == 0))

    def _shape(self, arithmetic: Arithmetic) -> int:
        """A number that is the same for the same arithmetic, whatever its order and its formulas' names."""
        formulas: dict[str, int] = {}

        def shape(term: Term) -> int:
            if term.kind == "name" and term.text in formulas:
                return formulas[term.text]
            parts = [shape(part) for part in term.parts]
            if term.kind in ("sum", "product"):
                parts.sort()
            return self._shapes.setdefault((term.kind, term.text, *parts), len(self._shapes))

        for name, term in arithmetic.formulas.items():
            formulas[name] = shape(term)
        return shape(arithmetic.root)


def _values(problem: Problem, name: str, normals: Array) -> Array:
    variable = problem.variable(name)
    if not variable.deviation > 0:
        return np.full(len(normals), variable.mean_value)
    with np.errstate(all="ignore"):
        return variable.marginal()(normals)


def _bounds(problem: Problem, reach: float, name: str) -> Trend:
    """A constant's value, or no more than the sign of a random variable, which scaling leaves alone."""
    low, high = _values(problem, name, np.array([-reach, reach]))
    if low == high:
        return Trend(float(low), float(high))
    return Trend(0.0 if low >= 0 else -math.inf, 0.0 if high <= 0 else math.inf)


def _any_of(events: Iterable[_CutSets]) -> _CutSets:
    """Only minimal cut sets are kept: one that holds another adds nothing."""
    minimal: _CutSets = []
    for cut_set in sorted({cut_set for event in events for cut_set in event}, key=len):
        if not any(smaller <= cut_set for smaller in minimal):
            minimal.append(cut_set)
        if len(minimal) > MAX_CUT_SETS:
            raise _CannotSplit
    return minimal


def _all_of(events: Iterable[_CutSets]) -> _CutSets:
    together = _ALWAYS
    for event in events:
        if len(together) * len(event) > 16 * MAX_CUT_SETS:
            raise _CannotSplit
        together = _any_of([[first | second for first in together for second in event]])
    return together


def _names(cases: list[_Case]) -> list[str]:
    names = [case.name() for case in cases]
    return [
        name if names.count(name) == 1 else f"{name} ({names[: place + 1].count(name)})"
        for place, name in enumerate(names)
    ]
