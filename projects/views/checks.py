"""The tables of checks, their utilisation along the ship, and each formula with its numbers."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.rules.check import Check, Term
from engine.rules.checks import SectionChecks
from projects.units import FORCE, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, PERCENT, SIZE, STRESS, significant
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Formula,
    Note,
    Series,
    Table,
    Value,
    Verdict,
    warning_notes,
)

QUANTITIES = {
    "": NUMBER,
    "MNm": MOMENT,
    "MPa": STRESS,
    "m": LENGTH,
    "m3": MODULUS,
    "m4": INERTIA,
    "MN": FORCE,
    "mm": SIZE,
}
UTILISATION = Column("Utilisation", NUMBER, decimals=3)
FOR_INFORMATION = "For information; these do not decide the verdict"
_SYMBOL = re.compile(r"[^\W\d_]+(?:_[^\W_]+)?")
_CHECK_COLUMNS = (
    Column("Section"),
    Column("Check"),
    Column("Direction"),
    Column("Demand", NUMBER),
    Column("Capacity", NUMBER),
    UTILISATION,
    Column("Result"),
    Column("Rule"),
    Column("Location"),
)


def pass_or_fail(passed: bool) -> Verdict:
    return Verdict(passed, "pass" if passed else "fail")


def check_result(check: Check) -> Verdict:
    """The words pass and fail are kept for the checks that decide."""
    if check.decides:
        return pass_or_fail(check.passed)
    return Verdict(check.passed, "within" if check.passed else "over")


def clause_of(check: Check) -> str:
    """The rule and its clause; the clause alone where it starts with the rule's own number."""
    society, _, number = check.rule.rpartition(" ")
    if check.clause.startswith(f"{number}."):
        return f"{society} {check.clause}".strip()
    return f"{check.rule} {check.clause}".strip()


def checks_table(results: Sequence[SectionChecks]) -> Table:
    rows: list[list[Cell]] = [
        [
            result.section,
            check.name,
            check.direction,
            Value(check.demand, QUANTITIES[check.unit]),
            Value(check.capacity, QUANTITIES[check.unit]),
            check.utilisation,
            check_result(check),
            clause_of(check),
            check.location,
        ]
        for result in results
        for check in result.checks
    ]
    if len(results) == 1:
        return Table(f"Checks of {results[0].section}", _CHECK_COLUMNS, rows).without("Section")
    return Table("Checks", _CHECK_COLUMNS, rows)


def _number(term: Term, system: str) -> str:
    """A negative number stands in brackets, so that it can follow a sign."""
    text = significant(abs(term.value) / QUANTITIES[term.unit].scale(system), 4 if term.unit else 5)
    if not term.unit and "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return f"(−{text})" if term.value < 0 else text


def check_formula(check: Check, system: str) -> Formula:
    """In symbols, in numbers, and worked out.

    Formulas that mix units are filled in SI, where those cancel.
    """
    mixed = check.unit != "MNm" or any(term.unit not in ("", "MNm") for term in check.terms.values())
    shown = "SI" if mixed else system
    sign = "≤" if check.passed else ">"
    formula = check.formula.replace("-", "−")
    in_symbols = re.sub(r" · (?!\d)", " ", formula)
    in_numbers = _SYMBOL.sub(lambda symbol: _number(check.terms[symbol[0]], shown), formula)
    in_numbers = in_numbers.replace("·", "×").replace("≤", sign)
    if check.sides:
        outcome = f"{significant(check.sides[0])} {sign} {check.sides[1]:g}"
    else:
        quantity = QUANTITIES[check.unit]
        demand = significant(check.demand / quantity.scale(shown))
        outcome = f"{demand} {sign} {quantity.text(check.capacity, shown)}"
    source = check.clause if check.rule == check.name else clause_of(check)
    remarks = [source, check.basis, check.condition]
    if shown != system:
        remarks.append("worked in SI")
    if not check.decides:
        remarks.append("for information")
    return Formula(f"{check.title} ({'; '.join(filter(None, remarks))})", (in_symbols, in_numbers, outcome))


def formula_blocks(result: SectionChecks, system: str) -> list[Block]:
    return [check_formula(check, system) for check in result.checks]


def utilisation_chart(results: Sequence[SectionChecks]) -> Chart | None:
    """The greatest deciding utilisation of each kind at each x/L. None for fewer than two places."""
    greatest: dict[str, dict[float, float]] = {}
    for result in sorted(results, key=lambda each: each.position):
        for check in result.deciding:
            along = greatest.setdefault(check.kind, {})
            along[result.position] = max(check.utilisation, along.get(result.position, check.utilisation))
    if len({position for along in greatest.values() for position in along}) < 2:
        return None
    series = [
        Series(kind.capitalize(), list(along), list(along.values()), "marked", colour)
        for colour, (kind, along) in enumerate(sorted(greatest.items()))
    ]
    series.append(Series("Limit", [0.0, 1.0], [1.0, 1.0], "dashed", GREY))
    return Chart("Utilisation along the ship", Axis("x/L from aft"), Axis("Utilisation"), series)


def _only(results: Sequence[SectionChecks], *, decides: bool) -> list[SectionChecks]:
    return [
        replace(result, checks=tuple(check for check in result.checks if check.decides == decides))
        for result in results
    ]


def check_blocks(results: Sequence[SectionChecks]) -> list[Block]:
    """The checks that decide and those for information, each in a table of their own."""
    blocks: list[Block] = [
        Note(f"{result.section} is not checked: {result.error}", "error")
        for result in results
        if result.error
    ]
    if chart := utilisation_chart(results):
        blocks.append(chart)
    tables = (
        checks_table(_only(results, decides=True)),
        replace(checks_table(_only(results, decides=False)), title=FOR_INFORMATION),
    )
    blocks += [table for table in tables if table.rows]
    if not any(result.checks or result.error for result in results):
        blocks.append(Note("No check is chosen that applies here."))
    return [*blocks, *warning_notes([warning for result in results for warning in result.warnings])]


def closed_form_table(moments: dict[str, dict[str, float]]) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            *(cell for each in moments.values() for cell in (each[name], each[name] / each["Smith method"])),
        ]
        for name in moments["hogging"]
    ]
    columns = (
        column
        for d in moments
        for column in (Column(d.capitalize(), MOMENT), Column("Of Smith", PERCENT, decimals=0))
    )
    return Table("Closed-form methods beside the Smith method", (Column("Method"), *columns), rows)
