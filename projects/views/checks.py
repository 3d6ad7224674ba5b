"""The table of checks, and each formula with its numbers."""

import re
from collections.abc import Sequence

from engine.rules.check import Check, Term
from engine.rules.checks import SectionChecks
from projects.units import INERTIA, MODULUS, MOMENT, NUMBER, PERCENT, STRESS, significant
from projects.views.blocks import Block, Cell, Column, Formula, Note, Table, Value, Verdict, warning_notes

QUANTITIES = {"": NUMBER, "MNm": MOMENT, "MPa": STRESS, "m3": MODULUS, "m4": INERTIA}
UTILISATION = Column("Utilisation", NUMBER, decimals=3)
_SYMBOL = re.compile(r"[^\W\d_]+(?:_[^\W_]+)?")


def pass_or_fail(passed: bool) -> Verdict:
    return Verdict(passed, "pass" if passed else "fail")


def checks_table(results: Sequence[SectionChecks]) -> Table:
    rows: list[list[Cell]] = [
        [
            result.section, check.name, check.direction, Value(check.demand, QUANTITIES[check.unit]),
            Value(check.capacity, QUANTITIES[check.unit]), check.utilisation, pass_or_fail(check.passed),
        ]
        for result in results
        for check in result.checks
    ]  # fmt: skip
    columns = (
        Column("Section"),
        Column("Check"),
        Column("Direction"),
        Column("Demand", NUMBER),
        Column("Capacity", NUMBER),
        UTILISATION,
        Column("Result"),
    )
    skip = int(len(results) == 1)
    return Table(
        f"Checks of {results[0].section}" if skip else "Checks", columns[skip:], [row[skip:] for row in rows]
    )


def _number(term: Term, system: str) -> str:
    text = significant(term.value / QUANTITIES[term.unit].scale(system), 4 if term.unit else 5)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text and not term.unit else text


def check_formula(check: Check, system: str) -> Formula:
    """In symbols, in numbers, and worked out.

    Formulas that mix units are filled in SI, where those cancel.
    """
    mixed = check.unit != "MNm" or any(term.unit not in ("", "MNm") for term in check.terms.values())
    shown = "SI" if mixed else system
    filled = _SYMBOL.sub(lambda symbol: _number(check.terms[symbol[0]], shown), check.formula).replace(
        "·", "×"
    )
    quantity, sign = QUANTITIES[check.unit], "≤" if check.passed else ">"
    outcome = (
        f"{significant(check.demand / quantity.scale(shown))} {sign} {quantity.text(check.capacity, shown)}"
    )
    if check.sides:
        outcome = f"{significant(check.sides[0])} {sign} {check.sides[1]:g}"
    remarks = check.source, check.condition, "worked in SI" * (shown != system)
    label = f"{check.title} ({'; '.join(filter(None, remarks))})"
    return Formula(label, (check.formula.replace(" · ", " "), filled.replace("≤", sign), outcome))


def check_blocks(results: Sequence[SectionChecks], system: str, *, formulas: bool = True) -> list[Block]:
    blocks: list[Block] = [
        Note(f"{result.section} is not checked: {result.error}", "error")
        for result in results
        if result.error
    ]
    blocks.append(
        checks_table(results)
        if any(result.checks for result in results)
        else Note("No check is chosen that applies here.")
    )
    blocks += warning_notes([warning for result in results for warning in result.warnings])
    for result in results if formulas else ():
        prefix = f"{result.section}: " if len(results) > 1 else ""
        blocks += [
            Formula(prefix + f.label, f.lines)
            for f in (check_formula(check, system) for check in result.checks)
        ]
    return blocks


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
