"""A formula as a tree of terms, what each kind of term computes, and its way back to text."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from engine.errors import InputError
from engine.units import Numeric

Operation = Callable[..., Numeric]
CONSTANTS = {"pi": math.pi, "π": math.pi}
FUNCTIONS: dict[str, Operation] = {
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "tanh": np.tanh,
    "min": np.minimum,
    "max": np.maximum,
}
COMPARISONS: dict[str, Operation] = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}
CONDITIONS = (*COMPARISONS, "and", "or", "not")
KINKS = ("min", "max", "abs", "if")


class ExpressionError(InputError):
    """`span` is the range of characters at fault, in the formula named `owner` or else the limit state."""

    def __init__(self, message: str, span: tuple[int, int], owner: str = "") -> None:
        super().__init__(message, "formulas" if owner else "limit_state")
        self.span = span
        self.owner = owner


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    """`kind` is number, name, sum, product, negative, divisor, power, if, a function or a condition.

    A sum subtracts its negative parts, and a product divides by its divisors, so that a long chain
    is one wide term. `text` is that of a number or a name.
    """

    kind: str
    parts: tuple["Term", ...] = ()
    text: str = ""
    span: tuple[int, int] = (0, 0)

    def __eq__(self, other: object) -> bool:
        """Wherever they stand in the text; and without recursion, for which a tree may be too deep."""
        if not isinstance(other, Term):
            return NotImplemented
        return all(a == b for a, b in zip(self._outline(), other._outline(), strict=True))

    def __hash__(self) -> int:
        return hash(tuple(self._outline()))

    def _outline(self) -> Iterator[tuple[str, str, int]]:
        return ((term.kind, term.text, len(term.parts)) for term in self.walk())

    def walk(self) -> Iterator["Term"]:
        """This term and all within it, from the outside in and from left to right."""
        waiting = [self]
        while waiting:
            term = waiting.pop()
            yield term
            waiting.extend(reversed(term.parts))

    def rewritten(self, change: Callable[["Term"], "Term | None"]) -> "Term":
        """With the outermost terms replaced for which `change` gives another."""
        if (changed := change(self)) is not None:
            return changed
        if not self.parts:
            return self
        return replace(self, parts=tuple([part.rewritten(change) for part in self.parts]))


def negative(term: Term) -> Term:
    return Term("negative", (term,), span=term.span)


def number_value(term: Term) -> float:
    return CONSTANTS.get(term.text) or float(term.text)


def evaluate(term: Term, values: Mapping[str, Numeric]) -> Numeric:
    """A condition is 1 or 0, or NaN where a side has no value."""
    kind = term.kind
    if kind == "name":
        return values[term.text]
    if kind == "number":
        return number_value(term)
    total = evaluate(term.parts[0], values)
    if kind in _CHAINS:
        operation, inverse_kind, inverse = _CHAINS[kind]
        for part in term.parts[1:]:
            if inverse and part.kind == inverse_kind:
                total = inverse(total, evaluate(part.parts[0], values))
            else:
                total = operation(total, evaluate(part, values))
        return total
    return operate(kind, total, *[evaluate(part, values) for part in term.parts[1:]])


def operate(kind: str, *operands: Numeric) -> Numeric:
    if kind in _CHAINS:
        return reduce(_CHAINS[kind][0], operands)
    if kind in COMPARISONS:
        unknown = np.isnan(operands[0]) | np.isnan(operands[1])
        return np.where(unknown, np.nan, COMPARISONS[kind](*operands))
    return _OPERATIONS[kind](*operands)


def _choose(condition: Numeric, then: Numeric, otherwise: Numeric) -> Numeric:
    return np.where(np.isnan(condition), np.nan, np.where(condition == 1, then, otherwise))


# The operation of a chain, the kind of part that it takes the other way round, and that operation.
_CHAINS: dict[str, tuple[Operation, str, Operation | None]] = {
    "sum": (np.add, "negative", np.subtract),
    "product": (np.multiply, "divisor", np.divide),
    "min": (np.minimum, "", None),
    "max": (np.maximum, "", None),
    "and": (lambda a, b: np.where((a == 0) | (b == 0), 0.0, np.minimum(a, b)), "", None),
    "or": (lambda a, b: np.where((a == 1) | (b == 1), 1.0, np.maximum(a, b)), "", None),
}
_OPERATIONS: dict[str, Operation] = FUNCTIONS | {
    "negative": np.negative,
    "divisor": lambda value: np.divide(1.0, value),
    "power": np.float_power,
    "not": lambda condition: 1 - condition,
    "if": _choose,
}
_BINDING = {"or": 0, "and": 1, "not": 2, "sum": 4, "product": 5, "negative": 6, "power": 7}
_BINDING |= dict.fromkeys(COMPARISONS, 3)


def binds_tighter(term: Term, kind: str) -> bool:
    """Whether a term needs no brackets as a part of that kind of term."""
    return _BINDING.get(term.kind, 8) > _BINDING[kind]


def term_text(term: Term) -> str:
    """Text that is read back as the same arithmetic."""
    kind, parts = term.kind, term.parts
    if not parts:
        return term.text
    if kind not in _BINDING:
        return f"{kind}({', '.join([term_text(part) for part in parts])})"
    text = _operand(parts[0], kind)
    if kind in ("negative", "not"):
        return f"-{text}" if kind == "negative" else f"not {text}"
    pieces = [text]
    for part in parts[1:]:
        if (kind, part.kind) == ("sum", "negative"):
            subtracted = part.parts[0]
            if subtracted.kind == "negative":
                pieces += [" + ", _operand(subtracted.parts[0], kind)]
            else:
                pieces += [" - ", _operand(subtracted, kind)]
        elif part.kind == "divisor":
            pieces += ["/", _operand(part.parts[0], kind)]
        else:
            pieces += [
                {"sum": " + ", "product": "*", "power": "^"}.get(kind, f" {kind} "),
                _operand(part, kind),
            ]
    return "".join(pieces)


def _operand(term: Term, kind: str) -> str:
    return term_text(term) if binds_tighter(term, kind) else f"({term_text(term)})"
