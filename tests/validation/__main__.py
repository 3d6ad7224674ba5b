"""Writes docs/verification.md from the validation cases: python -m tests.validation"""

import inspect
from pathlib import Path

from tests.sections import ROOT
from tests.validation.comparison import all_cases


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
for title, rows in all_cases():
    lines = [
        f"| {r.name} | {number(r.reference)} | {number(r.ours)} | "
        f"{tolerance(r)}{'' if r.agrees else ', **missed**'} |"
        for r in rows()
    ]
    table = "\n".join(["| Quantity | Reference | Midship | Tolerance |", "|---|--:|--:|--:|", *lines])
    parts.append(f"## {title}\n\n{inspect.getdoc(rows)}\n\n{table}")
(ROOT / "docs" / "verification.md").write_text("\n\n".join(parts) + "\n", encoding="utf-8")
