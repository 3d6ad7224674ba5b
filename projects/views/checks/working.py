"""A check's working as mathematics, and the checks that a report works out."""

import ast
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from engine.rules.check import Check, Kind
from engine.rules.checks import SectionChecks
from engine.rules.working import Step
from projects.views.blocks import Block, Derivation, DerivedLine, Heading
from projects.views.blocks.symbols import GREEK

DIGITS = 5
FAILURES_OF_A_KIND = 2  # that are worked out beside the governing check
_POWERS = str.maketrans("2346", "²³⁴⁶")


class Binding(IntEnum):
    """How tightly a piece of mathematics holds together."""

    SUM = 0
    PRODUCT = 1
    FRACTION = 2
    POWER = 3
    ATOM = 4


class Piece(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM

    def at_least(self, binding: Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def _symbol(name: str) -> Piece:
    letter, *subscripts = (GREEK.get(part, part) for part in name.split("_"))
    return Piece(f"{letter}_{{{','.join(subscripts)}}}" if subscripts else letter)


def _number(value: float) -> Piece:
    """A negative one binds like a sum, so that it stands in brackets after a sign."""
    digits, _, exponent = f"{abs(value):.{DIGITS}g}".partition("e")
    if 1e5 <= abs(value) < 1e6:
        digits, exponent = f"{abs(value):.0f}", ""
    piece = (
        Piece(f"{digits} × 10^{{{int(exponent)}}}".replace("-", "−"), Binding.PRODUCT)
        if exponent
        else Piece(digits)
    )
    return Piece(f"−{piece.text}", Binding.SUM) if value < 0 else piece


def _set(node: ast.expr, named: Callable[[str], Piece], times: str) -> Piece:
    """In the notation of `projects.views.blocks.formulas`. `times` stands between two factors."""
    match node:
        case ast.Name("pi"):
            return Piece("π")
        case ast.Name(name):
            return named(name)
        case ast.Constant(int(value) | float(value)):
            return _number(value)
        case ast.UnaryOp(ast.USub(), operand):
            return Piece(f"−{_set(operand, named, times).at_least(Binding.PRODUCT)}", Binding.SUM)
        case ast.Call(ast.Name(function), arguments):
            inside = ", ".join(_set(each, named, times).text for each in arguments)
            if function == "sqrt":
                return Piece(f"√({inside})", Binding.POWER)
            return Piece(f"|{inside}|" if function == "abs" else f"{function}({inside})", Binding.POWER)
    assert isinstance(node, ast.BinOp), ast.dump(node)
    left, right = _set(node.left, named, times), _set(node.right, named, times)
    match node.op:
        case ast.Div():
            return Piece(f"{{{left.text}}}/{{{right.text}}}", Binding.FRACTION)
        case ast.Pow():
            return Piece(f"{left.at_least(Binding.ATOM)}^{{{right.text}}}", Binding.POWER)
        case ast.Mult():
            second = right.at_least(Binding.PRODUCT)
            # Side by side, a number would run into what it follows, and a factor into a denominator.
            if second.lstrip("{")[0].isdigit() or "}/{" in left.text:
                times = " × "
            return Piece(f"{left.at_least(Binding.PRODUCT)}{times}{second}", Binding.PRODUCT)
    sign = "+" if isinstance(node.op, ast.Add) else "−"
    return Piece(f"{left.text} {sign} {right.at_least(Binding.PRODUCT)}", Binding.SUM)


def _line(step: Step, check: Check) -> DerivedLine:
    value = f"{step.value:.3f}" if step.name == "eta" else _number(step.value).text
    sides = [_symbol(step.name).text]
    if step.formula:
        tree = ast.parse(step.formula, mode="eval").body
        sides.append(_set(tree, _symbol, " ").text)
        sides.append(_set(tree, lambda name: _number(check.working[name]), " × ").text)
    sides = [*dict.fromkeys(each for each in sides if each != value)]
    sides.append(f'{value} "{step.unit.translate(_POWERS)}"' if step.unit else value)
    return DerivedLine(step, (sides[0], *(f"= {each}" for each in sides[1:])))


def clause_of(check: Check) -> str:
    """The rule and its clause; the clause alone where it starts with the rule's own number."""
    society, _, number = check.rule.rpartition(" ")
    if check.clause.startswith(f"{number}."):
        return f"{society} {check.clause}".strip()
    return f"{check.rule} {check.clause}".strip()


def derivation(check: Check, system: str, section: str = "") -> Derivation:
    """The rules' formulas hold in their own units, so it is in SI whatever the `system`."""
    remarks = [check.clause if check.rule == check.name else clause_of(check), check.basis, check.condition]
    if system != "SI":
        remarks.append("worked in SI")
    if not check.decides:
        remarks.append("for information")
    if check.screening:
        remarks.append("a screening")
    title = f"{check.title}: {check.location}" if check.place else check.title
    return Derivation(
        title=f"{section}. {title}" if section else title,
        remark="; ".join(filter(None, remarks)),
        lines=tuple(_line(step, check) for step in check.working),
    )


def _worth_working(results: Sequence[SectionChecks]) -> set[Check]:
    """In the whole ship, the governing check of each kind and its next few failures.

    Plates and longitudinals buckle by different formulas, so each has its own.
    """
    kinds: dict[tuple[Kind, str], list[Check]] = {}
    checks = [check for result in results for check in result.deciding or result.checks]
    for check in sorted(checks, key=lambda each: -each.utilisation):
        kinds.setdefault((check.kind, check.name if check.kind == Kind.BUCKLING else ""), []).append(check)
    chosen = set()
    for governing, *others in kinds.values():
        chosen |= {governing, *(each for each in others[:FAILURES_OF_A_KIND] if not each.passed)}
    return chosen


def working_blocks(results: Sequence[SectionChecks], system: str, *, of_all: bool = False) -> list[Block]:
    chosen = _worth_working(results)
    blocks = [
        derivation(check, system, result.section if len(results) > 1 else "")
        for result in results
        for check in result.checks
        if of_all or check in chosen
    ]
    return [Heading("Workings" if of_all else "Workings of the governing checks"), *blocks] if blocks else []
