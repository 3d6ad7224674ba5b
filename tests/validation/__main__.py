"""Writes docs/verification.md from the validation cases: python -m tests.validation"""

import inspect
from pathlib import Path

from tests.sections import ROOT
from tests.validation import (
    corrosion_cases,
    damage_cases,
    load_cases,
    reliability_cases,
    rule_cases,
    ship_cases,
    strength_cases,
)
from tests.validation.comparison import CASES

ORDER = [
    module.__name__
    for module in (
        strength_cases,
        load_cases,
        rule_cases,
        corrosion_cases,
        damage_cases,
        reliability_cases,
        ship_cases,
    )
]


def number(value):
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{round(value, 12) + 0.0:.6g}"


def tolerance(row):
    return (
        "not held to one"
        if row.tolerance is None
        else row.tolerance
        if isinstance(row.tolerance, str)
        else f"{row.tolerance:.2g}"
    )


parts = [Path(__file__).with_name("preface.md").read_text(encoding="utf-8").rstrip()]
for title, rows in sorted(CASES, key=lambda case: ORDER.index(case[1].__module__)):
    lines = [
        f"| {r.name} | {number(r.reference)} | {number(r.ours)} | "
        f"{tolerance(r)}{'' if r.agrees else ', **missed**'} |"
        for r in rows()
    ]
    table = "\n".join(["| Quantity | Reference | Midship | Tolerance |", "|---|--:|--:|--:|", *lines])
    parts.append(f"## {title}\n\n{inspect.getdoc(rows)}\n\n{table}")
(ROOT / "docs" / "verification.md").write_text("\n\n".join(parts) + "\n", encoding="utf-8")
