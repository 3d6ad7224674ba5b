"""A typed limit state with its named formulas, as a function of the variables."""

import graphlib
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.errors import InputError, require
from engine.reliability.names import MAX_NAME_LENGTH, look_alikes, name_fault, nearest_name
from engine.reliability.syntax import MAX_LENGTH, parse
from engine.reliability.terms import CONSTANTS, KINKS, ExpressionError, Term, evaluate
from engine.units import Numeric

MAX_DEFINITIONS = 500


@dataclass(frozen=True)
class Definition:
    """A named constant, formula or limit state. Its text is checked with the problem that it is part of."""

    name: str
    text: str

    def __post_init__(self) -> None:
        require(self.name.strip(), "A formula or a limit state needs a name.", "name")
        require(
            len(self.name) <= MAX_NAME_LENGTH and self.name.isprintable(),
            f"The name {self.name[:MAX_NAME_LENGTH]!r} must be a line of up to {MAX_NAME_LENGTH} letters.",
            "name",
        )


@dataclass(frozen=True)
class Arithmetic:
    """A term and the formulas that it needs, each after those that it uses itself."""

    root: Term
    formulas: Mapping[str, Term]

    @classmethod
    def of(cls, root: Term, formulas: Mapping[str, Term]) -> "Arithmetic":
        """Leaves out the formulas that are not needed."""
        needed = set(_names_in(root))
        for name in reversed(list(formulas)):
            if name in needed:
                needed.update(_names_in(formulas[name]))
        return cls(root, {name: term for name, term in formulas.items() if name in needed})

    def walk(self) -> Iterator[Term]:
        """Every term, from the outside in."""
        for term in (self.root, *reversed(list(self.formulas.values()))):
            yield from term.walk()

    @property
    def has_kinks(self) -> bool:
        return any(term.kind in KINKS for term in self.walk())

    @property
    def spelled_out(self) -> Term:
        """The root; or, if that is only the name of a formula, the formula."""
        term = self.root
        while term.kind == "name" and term.text in self.formulas:
            term = self.formulas[term.text]
        return term

    def with_formulas(self, values: Mapping[str, Numeric]) -> dict[str, Numeric]:
        """Each formula is worked out once, however often it is used."""
        known = dict(values)
        for name, term in self.formulas.items():
            known[name] = evaluate(term, known)
        return known


class Expression:
    """`names` maps each variable that the value depends on to where it first stands in its text.

    An empty text stands for all of `limit_states` in series. Without `variables`, every name that is
    not a formula's is taken for a variable.
    """

    def __init__(
        self,
        text: str,
        formulas: tuple[Definition, ...] = (),
        limit_states: tuple[Definition, ...] = (),
        variables: Collection[str] | None = None,
    ) -> None:
        reader = _Reader(formulas, limit_states, variables)
        self.arithmetic = Arithmetic.of(reader.root(text), reader.in_order())
        self.has_kinks = self.arithmetic.has_kinks
        self.names: dict[str, tuple[int, int]] = {}
        for term in self.arithmetic.walk():
            if term.kind == "name" and term.text not in self.arithmetic.formulas:
                self.names.setdefault(term.text, term.span)

    def __call__(self, /, **values: Numeric) -> Numeric:
        return evaluate(self.arithmetic.root, self.arithmetic.with_formulas(values))

    def sides(self, /, **values: Numeric) -> tuple[Numeric, Numeric] | None:
        """Strength and load: the terms that are added, and those that are subtracted."""
        terms = [self.arithmetic.spelled_out]
        while terms[0].kind == "sum":
            terms[:1] = terms[0].parts
        added = [term for term in terms if term.kind != "negative"]
        subtracted = [term.parts[0] for term in terms if term.kind == "negative"]
        if not (added and subtracted):
            return None
        known = self.arithmetic.with_formulas(values)
        return sum(evaluate(term, known) for term in added), sum(evaluate(term, known) for term in subtracted)


class _Reader:
    """Parses texts, and ties each name in them to a variable or a definition."""

    def __init__(
        self,
        formulas: tuple[Definition, ...],
        limit_states: tuple[Definition, ...],
        variables: Collection[str] | None,
    ) -> None:
        self._definitions = (*formulas, *limit_states)
        self._limit_states = [each.name for each in limit_states]
        self._any_name_is_a_variable = variables is None
        self._known = dict.fromkeys(variables or (), "a variable")
        require(
            len(self._definitions) <= MAX_DEFINITIONS
            and sum(len(each.text) for each in self._definitions) <= MAX_LENGTH,
            f"A problem may have at most {MAX_DEFINITIONS} formulas and limit states, "
            f"of {MAX_LENGTH:,} characters in all.",
        )
        for each in formulas:
            fault = name_fault(each.name)
            require(not fault, f"Formula '{each.name}': {fault}.", "formulas")
        for kind, definitions in (("a formula", formulas), ("a limit state", limit_states)):
            for each in definitions:
                if each.name in self._known:
                    uses = f"{self._known[each.name]} and {kind}"
                    raise InputError(f"'{each.name}' names both {uses}. Rename one of them.", "formulas")
                self._known[each.name] = kind

    def root(self, text: str) -> Term:
        if text in self._limit_states:
            return Term("name", text=text)
        if text.strip() or not self._limit_states:
            return self._read(text, "")
        modes = tuple(Term("name", text=name) for name in self._limit_states)
        return Term("min", modes) if len(modes) > 1 else modes[0]

    def in_order(self) -> dict[str, Term]:
        """All definitions, each after those that it uses."""
        terms = {each.name: self._read(each.text, each.name) for each in self._definitions}
        uses = {name: [used for used in _names_in(term) if used in terms] for name, term in terms.items()}
        try:
            ordered = {name: terms[name] for name in graphlib.TopologicalSorter(uses).static_order()}
        except graphlib.CycleError as error:
            raise _circle_error(error.args[1][::-1], terms) from None
        self._check_constants(ordered)
        return ordered

    def _place(self, owner: str) -> str:
        if not owner:
            return "the limit state"
        return f"the limit state '{owner}'" if owner in self._limit_states else f"the formula '{owner}'"

    def _read(self, text: str, owner: str) -> Term:
        term, title = parse(text, self._place(owner), owner)
        if title and title.text != owner and title.text in self._known:
            raise ExpressionError(
                f"In {self._place(owner)}, '{title.text}' before the = is already {self._known[title.text]}. "
                "Write only what follows the =, or a difference such as R - S.",
                title.span,
                owner,
            )
        return term.rewritten(lambda part: self._resolved(part, owner) if part.kind == "name" else None)

    def _resolved(self, name: Term, owner: str) -> Term:
        if name.text in self._known:
            return name
        alike = look_alikes(name.text, self._known)
        if len(alike) == 1:
            return replace(name, text=alike[0])
        if name.text in CONSTANTS or name.text == "PI":
            return replace(name, kind="number", text="pi")
        if self._any_name_is_a_variable:
            return name
        remedy = "Add it as a variable or a formula."
        if near := nearest_name(name.text, self._known):
            remedy = f"Did you mean '{near}'?"
        elif name.text == "e":
            remedy = "Write exp(x) for e^x."
        raise ExpressionError(
            f"Unknown name '{name.text[:MAX_NAME_LENGTH]}' in {self._place(owner)}: "
            f"there is no such variable. {remedy}",
            name.span,
            owner,
        )

    def _check_constants(self, ordered: Mapping[str, Term]) -> None:
        constants: dict[str, float] = {}
        for name, term in ordered.items():
            if all(used in constants for used in _names_in(term)):
                with np.errstate(all="ignore"):
                    constants[name] = float(evaluate(term, constants))
                if not math.isfinite(constants[name]):
                    message = f"The value of {self._place(name)} is too large, or does not exist."
                    raise ExpressionError(message, term.span, name)


def _names_in(term: Term) -> Iterator[str]:
    return (part.text for part in term.walk() if part.kind == "name")


def _circle_error(circle: list[str], terms: Mapping[str, Term]) -> ExpressionError:
    """`circle` ends with the name that it starts with."""
    first, second = circle[:2]
    span = next(part.span for part in terms[first].walk() if part.kind == "name" and part.text == second)
    if first == second:
        message = f"The formula '{first}' refers to itself. Give the new value another name."
    else:
        shown = circle if len(circle) <= 12 else [*circle[:10], "…", first]
        message = (
            f"Formulas refer to each other in a circle: {' → '.join(shown)}. "
            "Write one of them without the next."
        )
    return ExpressionError(message, span, first)


@lru_cache(maxsize=256)
def parse_expression(
    text: str,
    formulas: tuple[Definition, ...] = (),
    limit_states: tuple[Definition, ...] = (),
    variables: tuple[str, ...] | None = None,
) -> Expression:
    return Expression(text, formulas, limit_states, variables)
