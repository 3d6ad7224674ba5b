"""Typed limit states and their formulas, set as mathematics."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from types import MappingProxyType

from engine.errors import InputError
from engine.reliability.expressions import Expression
from engine.reliability.names import is_name
from engine.reliability.problem import Problem
from engine.reliability.syntax import parse
from engine.reliability.terms import CONSTANTS, Term, binds_tighter
from projects.views.blocks import Block, Bullets, Formula
from projects.views.blocks.formulas import formula_text, literal
from projects.views.blocks.symbols import GREEK, SHIP_VARIABLES

LINE_LENGTH = 80  # characters that fit the width of a page
MAX_LINES = 30  # that fit its height
TITLE = "Limit state: failure is below zero"
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_INDEXED = re.compile(r"(\D+)(\d+)|([A-Z](?=[a-z]$)|[Α-ϵµ])([a-z]+)")


def limit_state_formula(text: str, symbols: Mapping[str, str] = MappingProxyType({})) -> str:
    """Typed arithmetic in the notation of `projects.views.blocks.formulas`, without any `g =`.

    `symbols` gives names a notation of their own, such as {"Mwd": "M_{w+d}"}.
    """
    term = parse(text).term
    return _Setter(_symbols([term]) | dict(symbols)).set(term)


def limit_state_lines(problem: Problem) -> list[str]:
    """The limit state, and then the formulas that it uses, each in one line."""
    return ["".join(pieces) for pieces in _equations(problem)]


def limit_state_block(problem: Problem) -> Block:
    """As typed, if it is at fault or would not fit a page as mathematics."""
    try:
        lines = [line for pieces in _equations(problem) for line in _broken(pieces)]
    except InputError:
        lines = []
    if 0 < len(lines) <= MAX_LINES and all(_length(line) <= 1.3 * LINE_LENGTH for line in lines):
        return Formula(TITLE, tuple(lines))
    typed = [f"{each.name} = {each.text}" for each in problem.definitions]
    return Bullets(TITLE, (f"g = {problem.limit_state or 'the minimum of the named limit states'}", *typed))


def _equations(problem: Problem) -> list[list[str]]:
    """Each equation in the pieces between which a line may break."""
    expression = problem.checked_function()
    if not isinstance(expression, Expression):
        return []
    arithmetic = expression.arithmetic
    setter = _Setter(_symbols([arithmetic.root, *arithmetic.formulas.values()]))
    # Acceleration is often called g, too.
    is_taken = "g" in expression.names or "g" in arithmetic.formulas
    equations = [[f"{literal('margin') if is_taken else 'g'} = ", *setter.pieces(arithmetic.root)]]
    for name in dict.fromkeys(term.text for term in arithmetic.walk() if term.kind == "name"):
        if name in arithmetic.formulas:
            equations.append([f"{setter.symbols[name]} = ", *setter.pieces(arithmetic.formulas[name])])
    return equations


def _length(line: str) -> int:
    return len(formula_text(line).replace("_", ""))


def _broken(pieces: list[str]) -> list[str]:
    lines = [pieces[0] + pieces[1]]
    for piece in pieces[2:]:
        if _length(lines[-1] + piece) > LINE_LENGTH:
            lines.append("    ")
        lines[-1] += piece
    return lines


def _symbols(terms: Iterable[Term]) -> dict[str, str]:
    """Names that would look alike, as Mw and M_w, stay as they were typed."""
    symbols = {part.text: _symbol(part.text) for term in terms for part in term.walk() if part.kind == "name"}
    counts = Counter(symbols.values())
    return {name: symbol if counts[symbol] == 1 else literal(name) for name, symbol in symbols.items()}


def _symbol(name: str) -> str:
    plain = "".join(unicodedata.normalize("NFKC", each) if each.isdigit() else each for each in name)
    stem, *subscripts = plain.split("_")
    if not (is_name(name) and stem and all(subscripts)):
        return literal(name)
    if indexed := _INDEXED.fullmatch(stem):
        stem = indexed[1] or indexed[3]
        subscripts.insert(0, indexed[2] or indexed[4])
    elif stem in SHIP_VARIABLES and stem[0] == "M":
        subscripts.insert(0, stem[1:])
        stem = "M"
    stem = GREEK.get(stem, stem)
    if len(stem) > 1:
        return literal(name)
    if not subscripts:
        return stem
    return f"{stem}_{{{','.join(GREEK.get(each, each) for each in subscripts)}}}"


class _Setter:
    def __init__(self, symbols: Mapping[str, str]) -> None:
        self.symbols = symbols

    def pieces(self, term: Term) -> list[str]:
        if term.kind != "sum":
            return [self.set(term)]
        pieces = [self.set(term.parts[0])]
        for part in term.parts[1:]:
            if part.kind == "negative":
                pieces.append(f" − {self._operand(part.parts[0], 'sum')}")
            else:
                pieces.append(f" + {self._operand(part, 'sum')}")
        return pieces

    def set(self, term: Term) -> str:
        kind, parts = term.kind, term.parts
        if kind == "name":
            return self.symbols[term.text]
        if kind == "number":
            return _number(term.text)
        if kind == "sum":
            return "".join(self.pieces(term))
        if kind == "product":
            return self._product(parts)
        if kind == "negative":
            return f"−{self._operand(parts[0], 'sum')}"
        if kind == "power":
            return f"{{{self._operand(parts[0], 'power')}}}^{{{self.set(parts[1])}}}"
        if kind == "abs":
            return f"|{self.set(parts[0])}|"
        if kind == "sqrt":
            return f"√({self.set(parts[0])})"
        if kind == "if":
            condition, then, otherwise = (self.set(part) for part in parts)
            return f"({then}  if {condition},  else {otherwise})"
        if kind == "not":
            return f"not ({self.set(parts[0])})"
        if not binds_tighter(term, "sum"):
            return f" {_SIGNS.get(kind, kind)} ".join([self._operand(part, kind) for part in parts])
        name = {"log": "ln", "log10": "log_{10}"}.get(kind, kind)
        return f"{name}({', '.join([self.set(part) for part in parts])})"

    def _operand(self, term: Term, kind: str) -> str:
        text = self.set(term)
        doubles_a_sign = kind in ("sum", "product") and text.startswith("−")
        is_unclear_base = kind == "power" and (term.kind == "sqrt" or "×" in text)
        if doubles_a_sign or is_unclear_base or not binds_tighter(term, kind):
            return f"({text})"
        return text

    def _product(self, parts: tuple[Term, ...]) -> str:
        above = self._factors([part for part in parts if part.kind != "divisor"])
        below = [part.parts[0] for part in parts if part.kind == "divisor"]
        return f"{{{above}}}/{{{self._factors(below)}}}" if below else above

    def _factors(self, factors: list[Term]) -> str:
        if len(factors) == 1:
            return self.set(factors[0])
        first = factors[0]
        pieces = [self.set(first) if first.kind == "negative" else self._operand(first, "product")]
        for factor in factors[1:]:
            text = self._operand(factor, "product")
            # Side by side, two numbers or two words would read as one.
            needs_dot = text.lstrip("{")[0] in '0123456789."' or pieces[-1].endswith('"')
            pieces += [" · " if needs_dot else " ", text]
        return "".join(pieces)


def _number(text: str) -> str:
    if text in CONSTANTS:
        return "π"
    digits, _, exponent = text.replace("_", "").lower().partition("e")
    if not exponent:
        return digits
    power = exponent.lstrip("+-").lstrip("0") or "0"
    return f"{digits}×10^{{{'−' if exponent.startswith('-') else ''}{power}}}"
