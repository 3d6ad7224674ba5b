"""The report's last chapter: assumptions, warnings, unconfirmed values and the inputs' fingerprint."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from engine.fingerprints import fingerprint
from engine.rules.csr.factors import DamageRules
from engine.rules.verdict import ShipVerdict
from projects.inputs.studies import DAMAGE_RULE_FIELDS
from projects.model.project import Project
from projects.model.report_settings import ReportSettings
from projects.report.content.introductions import counted
from projects.report.content.texts import report_texts
from projects.version import VERSION
from projects.views.blocks import Block, Bullets, Cell, Heading, Note, adverse_notes, facts
from projects.views.ship.inputs import input_facts

CLOSING = "Assumptions, warnings and unconfirmed values"


def closing_chapter(
    project: Project, verdict: ShipVerdict, printed: Iterable[Block], *, short: bool = False
) -> list[Block]:
    noted = adverse_notes(printed)
    blocks: list[Block] = [Note(_opening(noted)), Heading("Assumptions")]
    blocks += map(Note, report_texts()["assumptions"])
    is_residual_checked = any(check.kind == "residual" for each in verdict.sections for check in each.checks)
    if is_residual_checked or (project.sections and project.damages):
        damage = project.criteria.damage
        if damage != DamageRules():
            blocks.append(
                input_facts("Damage, as changed by the user", damage, DAMAGE_RULE_FIELDS, project.units)
            )
        elif not short:
            blocks.append(input_facts("Damage", damage, DAMAGE_RULE_FIELDS, project.units))

    blocks.append(Heading("Warnings"))
    blocks += noted or [Note("None.")]

    if project.sections:
        blocks.append(Heading("Unconfirmed values"))
        blocks.append(Note("No primary source at hand settles these. Check them before relying on them."))
        blocks.append(Bullets("", (*verdict.unconfirmed, *_unconfirmed_loads(project))))

    if short:
        return blocks  # the foot of each page names the program and the inputs
    identity: list[tuple[str, Cell]] = [
        ("Program", f"Midship {VERSION}"),
        ("Fingerprint of the inputs (SHA-256)", inputs_fingerprint(project)),
    ]
    return [*blocks, Heading("Program and inputs"), facts("What made this report", identity)]


def _opening(noted: Sequence[Note]) -> str:
    levels = Counter[str](note.level for note in noted)
    names = {"finding": "adverse finding", "error": "missing result", "warning": "warning"}
    counts = [counted(levels[level], name) for level, name in names.items() if levels[level]]
    listed = " and ".join(counts) or "no warning"
    return f"Every figure of this report holds only under these assumptions. The calculations gave {listed}."


def _unconfirmed_loads(project: Project) -> list[str]:
    loads = project.loads
    found = [f"The correlation of vertical and horizontal wave moments, {loads.horizontal_correlation:g}"]
    if not loads.waves.transfer:
        found.append("Jensen's transfer function, which is taken from secondary sources")
    return found


def inputs_fingerprint(project: Project) -> str:
    """The same for the same inputs, whatever the units, the report's settings, or how long runs took."""
    runs = sorted(
        (replace(run, seconds=0.0, files="", shape=()) for run in project.finite_elements.runs),
        key=fingerprint,
    )
    settings = replace(project.finite_elements, runs=tuple(runs))
    return fingerprint(replace(project, units="SI", report=ReportSettings(), finite_elements=settings))
