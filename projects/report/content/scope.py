"""What stands beside the verdict: the section's picture, and what the report covers."""

from engine.rules.verdict import ShipVerdict
from engine.section.strakes import Section
from projects.inputs.fields import Context
from projects.inputs.ship import ASKED_OF, SHIP_FIELDS, is_asked
from projects.model.project import Project
from projects.model.report_settings import CHAPTERS
from projects.report.figures.axes import shortened
from projects.units import LENGTH
from projects.views.blocks import Drawing
from projects.views.section.drawing import ColourBy, strake_colouring

NAMED_SECTIONS = 3  # of more, only the first and last places are given


def main_section(project: Project, verdict: ShipVerdict) -> Section | None:
    """That of the governing check, or else the nearest to amidships."""
    governing = verdict.governing
    for section, result in zip(project.sections, verdict.sections, strict=False):
        if any(check is governing for check in result.checks):
            return section
    drawn = [section for section in project.sections if section.strakes]
    return min(drawn, key=lambda section: abs(section.position - 0.5), default=None)


def section_picture(project: Project, verdict: ShipVerdict) -> Drawing | None:
    section = main_section(project, verdict)
    if section is None:
        return None
    colouring = strake_colouring(section, ColourBy.THICKNESS, project.units)
    return Drawing(f"{shortened(section.name)}, by plate thickness", section, colouring)


def _ship(project: Project) -> str:
    ship = project.ship
    kind = next(field for field in SHIP_FIELDS if field.key == "kind")
    sizes = {"L": ship.length, "B": ship.breadth, "D": ship.depth, "T": ship.draught}
    known = [f"{symbol} {LENGTH.text(size, project.units)}" for symbol, size in sizes.items() if size]
    unbroken = [text.replace(" ", "\u00a0") for text in known]
    text = ", ".join([kind.show(ship.kind, Context()), *unbroken])
    for field in SHIP_FIELDS:
        if field.key in ASKED_OF and is_asked(field.key, ship):
            answer = field.show(field.get(ship), Context())
            text += f". {field.label}: {answer.replace(':', ',')}"
    return text


def _section(project: Project, section: Section) -> str:
    text = f"{shortened(section.name)} at x/L\u00a0{section.position:g}"
    extent = project.extent(section)
    if extent.aft == extent.forward:
        return f"{text}, for that place only"
    return f"{text}, for {extent.aft:.4g}\u00a0to\u00a0{extent.forward:.4g}"


def _sections(project: Project) -> str:
    sections = project.sections
    if len(sections) <= NAMED_SECTIONS:
        return "; ".join(_section(project, each) for each in sections) or "None"
    positions = [section.position for section in sections]
    return f"{len(sections)}, from x/L\u00a0{min(positions):g} to {max(positions):g}"


def scope_lines(project: Project, verdict: ShipVerdict) -> list[tuple[str, str]]:
    kinds = dict.fromkeys(check.kind for check in verdict.deciding)
    lines = [
        ("Ship", _ship(project)),
        ("Rule set", verdict.rule),
        ("Sections", _sections(project)),
        ("Checks", ", ".join(kinds).capitalize() or "None that decides"),
    ]
    if left_out := [title for key, title in CHAPTERS.items() if key not in project.report.chapters]:
        lines.append(("Left out", f"Chapters: {', '.join(left_out).lower()}"))
    return lines
