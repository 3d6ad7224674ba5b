"""Reading typed arithmetic into terms. Nothing that is typed is ever run as Python."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.reliability.names import continues_name
from engine.reliability.terms import (
    COMPARISONS,
    CONDITIONS,
    FUNCTIONS,
    ExpressionError,
    Term,
    evaluate,
    term_text,
)

MAX_LENGTH = 200_000
MAX_NESTING = 50

_TYPOGRAPHY = str.maketrans("−–×·⋅∗÷（），", "--****/(),")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SIGNS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!="}
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_TOKEN = re.compile(
    rf"(?P<number>(?:{_DIGITS}\.?(?:{_DIGITS})?|\.{_DIGITS})(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<sign>\*\*|[<>=!]=|[-+*/^(),<>=≤≥≠√])|(?P<space>\s+)"
)
_REMEDIES = {
    "[]{}": "Use round brackets.",
    "|": "Write abs(x) for a magnitude, and 'or' between conditions.",
    "&": "Write 'and' between conditions.",
    ";": "Part a function's values with commas, and give each further formula its own name.",
    "%": "Write a percentage as a fraction, such as 0.05.",
    ".": "A point belongs in a number; a name has letters, digits and _ only.",
    "?:": "Write a conditional as if(x > 0, a, b).",
}


class _Token(NamedTuple):
    """`kind` is number, raised, name, end, or the sign itself."""

    kind: str
    text: str
    span: tuple[int, int]


class Parsed(NamedTuple):
    """`title` is the g of `g = R - S`."""

    term: Term
    title: Term | None


def parse(text: str, place: str = "the limit state", owner: str = "") -> Parsed:
    """`place` names the text in messages, and `owner` in errors."""
    return _Parser(text, place, owner).formula()


class _Parser:
    """One method for each level of precedence, from the loosest to the tightest."""

    def __init__(self, text: str, place: str, owner: str) -> None:
        self._text = text
        self._place = place
        self._owner = owner
        self._at = 0
        self._depth = 0
        if len(text) > MAX_LENGTH:
            raise self._error((0, len(text)), f"is too long: the limit is {MAX_LENGTH:,} characters.")
        self._tokens = list(self._scan(text.translate(_TYPOGRAPHY)))

    def formula(self) -> Parsed:
        title = self._title()
        if self._next.kind == "end":
            raise ExpressionError(
                f"Nothing is written for {self._place}. Write one such as R - S; failure is below zero."
                if not self._owner
                else f"Nothing is written for {self._place}. Write a number or a formula.",
                (0, len(self._text)),
                self._owner,
            )
        term = self._conditional()
        if self._next.kind != "end":
            raise self._unexpected()
        self._require_value(term)
        self._check(term)
        return Parsed(term, title)

    def _error(self, span: tuple[int, int], reason: str) -> ExpressionError:
        quoted = self._text[span[0] : span[1]][:40]
        return ExpressionError(f"In {self._place}, {quoted!r} {reason}", span, self._owner)

    def _scan(self, text: str) -> Iterator[_Token]:
        start = 0
        while start < len(text):
            stop = start + 1
            if found := _TOKEN.match(text, start):
                stop = found.end()
                kind = _SIGNS.get(found[0], found[0]) if found["sign"] else str(found.lastgroup)
            elif text[start].isidentifier():
                while stop < len(text) and continues_name(text[stop]):
                    stop += 1
                kind = "name"
            else:
                remedies = (remedy for signs, remedy in _REMEDIES.items() if text[start] in signs)
                remedy = next(remedies, "Use numbers, names, + - * / ^, round brackets and functions.")
                raise self._error((start, stop), f"has no meaning. {remedy}")
            if kind != "space":
                yield _Token(kind, text[start:stop], (start, stop))
            start = stop
        yield _Token("end", "", (len(text), len(text)))

    @property
    def _next(self) -> _Token:
        return self._tokens[self._at]

    def _take(self, *wanted: str) -> _Token | None:
        """The next token, if it is one of these signs or words."""
        token = self._next
        if (token.text.lower() if token.kind == "name" else token.kind) not in wanted:
            return None
        self._at += 1
        return token

    def _made(self, kind: str, parts: list[Term], start: int) -> Term:
        return Term(kind, tuple(parts), span=(start, self._tokens[self._at - 1].span[1]))

    def _chain(self, kind: str, parts: list[Term]) -> Term:
        return parts[0] if len(parts) == 1 else self._made(kind, parts, parts[0].span[0])

    def _title(self) -> Term | None:
        """Passes over `g =` or `g(R, S) =`."""
        kinds = "".join(token.kind for token in self._tokens[:200])
        found = re.match(r"name(\(name(,name)*\))?=(?!=)", kinds)
        if not found:
            return None
        self._at = len(found[0].replace("name", "n"))
        return Term("name", text=self._tokens[0].text, span=self._tokens[0].span)

    def _nested(self, read: Callable[[], Term]) -> Term:
        self._depth += 1
        if self._depth > MAX_NESTING:
            reason = f"is nested too deeply: the limit is {MAX_NESTING} levels. Name a part as a formula."
            raise self._error((0, len(self._text)), reason)
        term = read()
        self._depth -= 1
        return term

    def _conditional(self) -> Term:
        term = self._either()
        if not (word := self._take("if")):
            return term
        condition = self._either()
        if not self._take("else"):
            raise self._error(word.span, "has no 'else'. Write a if x > 0 else b, or if(x > 0, a, b).")
        return self._made("if", [condition, term, self._nested(self._conditional)], term.span[0])

    def _either(self) -> Term:
        alternatives: list[Term] = []
        while not alternatives or self._take("or"):
            parts = [self._comparison()]
            while self._take("and"):
                parts.append(self._comparison())
            alternatives.append(self._chain("and", parts))
        return self._chain("or", alternatives)

    def _comparison(self) -> Term:
        if self._next.text == "not":
            start = self._next.span[0]
            self._at += 1
            return self._made("not", [self._nested(self._comparison)], start)
        sides, signs = [self._sum()], []
        while sign := self._take(*COMPARISONS):
            signs.append(sign.kind)
            sides.append(self._sum())
        if any(part.kind in CONDITIONS for side in sides[1:-1] for part in side.walk()):
            # The middle stands twice in the tree, which would double at each level of nesting.
            raise self._error(sides[1].span, "has a condition between two comparisons. Name it as a formula.")
        pairs = [self._chain(kind, list(pair)) for kind, pair in zip(signs, pairwise(sides), strict=True)]
        return self._chain("and", pairs or sides)

    def _sum(self) -> Term:
        parts = [self._product()]
        while sign := self._take("+", "-"):
            part = self._product()
            parts.append(part if sign.kind == "+" else self._made("negative", [part], sign.span[0]))
        return self._chain("sum", parts)

    def _product(self) -> Term:
        parts = [self._signed()]
        while sign := self._take("*", "/"):
            part = self._signed()
            parts.append(part if sign.kind == "*" else self._made("divisor", [part], sign.span[0]))
        return self._chain("product", parts)

    def _signed(self) -> Term:
        if sign := self._take("+", "-", "√"):
            part = self._nested(self._signed)
            if sign.kind == "+":
                return part
            return self._made("negative" if sign.kind == "-" else "sqrt", [part], sign.span[0])
        base = self._atom()
        if raised := self._take("raised"):
            digits = raised.text.translate(_RAISED)
            exponent = Term("number", text=digits.lstrip("-"), span=raised.span)
            if digits.startswith("-"):
                exponent = Term("negative", (exponent,), span=raised.span)
            return self._chain("power", [base, exponent])
        if self._take("^"):
            return self._chain("power", [base, self._nested(self._signed)])
        return base

    def _atom(self) -> Term:
        token = self._next
        if self._take("("):
            term = self._nested(self._conditional)
            self._close(token)
            return replace(term, span=(token.span[0], self._tokens[self._at - 1].span[1]))
        if token.kind == "end":
            raise self._error(self._tokens[self._at - 1].span, "needs a number or a name after it.")
        if token.kind not in ("number", "name"):
            raise self._error(token.span, "stands where a number or a name is needed.")
        self._at += 1
        if token.kind == "name" and (bracket := self._take("(")):
            return self._call(token, bracket)
        return Term("number" if token.text == "pi" else token.kind, text=token.text, span=token.span)

    def _call(self, name: _Token, bracket: _Token) -> Term:
        kind = name.text.lower()
        if kind not in (*FUNCTIONS, "if"):
            raise self._error(
                name.span,
                f"is not a known function. There are: {', '.join(FUNCTIONS)}, if. "
                "For a product, put * before the bracket.",
            )
        parts = [self._nested(self._conditional)]
        while self._take(",") and self._next.kind != ")":
            parts.append(self._nested(self._conditional))
        self._close(bracket)
        term = self._made(kind, parts, name.span[0])
        if kind == "if":
            if len(parts) != 3:
                raise self._error(term.span, "needs a condition and two values, as in if(x > 0, a, b).")
        elif kind in ("min", "max"):
            if len(parts) < 2:
                raise self._error(term.span, "needs two values or more.")
        elif len(parts) != 1:
            raise self._error(term.span, "needs exactly one value. Write decimals with a point.")
        return term

    def _close(self, bracket: _Token) -> None:
        if self._next.kind == "end":
            raise self._error(bracket.span, "is never closed. Add a ')'.")
        if not self._take(")"):
            raise self._unexpected()

    def _unexpected(self) -> ExpressionError:
        reasons = {
            ")": "closes no bracket. Take it out, or add a '('.",
            ",": "stands outside a function. Write decimals with a point, and no commas in thousands.",
            "=": "can only follow a name at the start, as in g = R - S. In a condition, write ==.",
        }
        usual = "follows without an operator. Write * for a product; a name has no spaces."
        return self._error(self._next.span, reasons.get(self._next.kind, usual))

    def _require_value(self, term: Term) -> None:
        if term.kind not in CONDITIONS:
            return
        remedy = "Use it in if(condition, a, b)."
        if term.kind in COMPARISONS:
            remedy += " A limit state is strength less load, such as R - S, and fails below zero."
        raise self._error(term.span, f"is a condition, where a value is needed. {remedy}")

    def _check(self, term: Term) -> bool:
        """Whether a term has no names. Such a one is worked out now, to name an impossible one at once."""
        fixed = term.kind != "name"
        for number, part in enumerate(term.parts):
            if term.kind not in ("and", "or", "not") and (term.kind, number) != ("if", 0):
                self._require_value(part)
            elif part.kind not in CONDITIONS:
                raise self._error(
                    part.span, f"is not a condition. Compare it, as in {term_text(part)[:40]} > 0."
                )
            fixed &= self._check(part)
        if fixed:
            with np.errstate(all="ignore"):
                if not math.isfinite(evaluate(term, {})):
                    raise self._error(term.span, "is too large, or has no value.")
        return fixed
