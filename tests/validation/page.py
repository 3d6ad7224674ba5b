"""The verification page's text for each case."""

import inspect

from tests.sections import ROOT

PAGE = ROOT / "docs" / "verification.md"
PREFACE = (ROOT / "tests" / "validation" / "preface.md").read_text(encoding="utf-8").rstrip()


def _number(value):
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{round(value, 12) + 0.0:.6g}"


def _tolerance(row):
    if row.tolerance is None:
        return "not held to one"
    text = row.tolerance if isinstance(row.tolerance, str) else f"{row.tolerance:.2g}"
    return text if row.agrees else f"{text}, **missed**"


def section_text(title, case, rows):
    lines = ["| Quantity | Reference | Midship | Tolerance |", "|---|--:|--:|--:|"]
    for row in rows:
        lines.append(f"| {row.name} | {_number(row.reference)} | {_number(row.ours)} | {_tolerance(row)} |")
    return "\n\n".join([f"## {title}", inspect.getdoc(case), "\n".join(lines)])
