"""A section's panels by finite elements, and its collapse with their curves beside the rule's."""

import math
from dataclasses import replace

from engine.fe.panel import FePanel
from engine.fe.section_study import SecondOpinion, SectionPanel
from engine.fe.settings import FeSettings
from engine.section.elements.discretisation import Elements
from engine.strength.collapse import DIRECTIONS
from projects.inputs.fields import Context
from projects.inputs.finite_elements import Ratio
from projects.units import MOMENT, NUMBER, PERCENT, SIZE
from projects.views.blocks import (
    GREY,
    SERIES_COLOURS,
    Block,
    Cell,
    Chart,
    Column,
    Note,
    Table,
    Verdict,
    facts,
)
from projects.views.section.elements import ElementColouring
from projects.views.strength.collapse import CURVATURE_AXIS, DIRECTION_COLOURS, MOMENT_AXIS, curve_series
from projects.views.strength.fe_panel import METHOD, run_chart
from projects.views.strength.fe_shape import collapsed_shape

NOTABLE_SHORTFALL = 0.03
PICTURED_PANELS = 3
NAMED_STRAKES = 2
RULE_CURVES_STAND = "This is a second opinion: the rule checks keep the rule's curves."
MODEL = (
    "Each distinct panel is shortened past its peak in a nonlinear finite-element model of half a bay to "
    "each side of a frame, with net scantlings. Its curve then takes the place of the rule's in the Smith "
    "method. Hard corners and the user's own curves stay as they are. Past the end of a run, its curve is "
    "extrapolated. Neither result has been validated by experiment."
)
TABLE_KEY = (
    "Scantlings are net: width x span x thickness, then web and flange; a bulb is its equivalent angle. "
    "Share is the panel's part of the moment at collapse, when it is in compression. Peaks are over the "
    "mean yield stress."
)
_STATUS_COLOURS = {"done": 0, "not run": GREY, "failed": 3, "no panel": 2}


def count_of_panels(count: int) -> str:
    return "1 panel" if count == 1 else f"{count} panels"


def duration(seconds: float) -> str:
    """An estimate, rounded up."""
    if seconds <= 55:
        return f"{5 * max(math.ceil(seconds / 5), 1)} s"
    minutes = math.ceil(seconds / 60)
    return f"{minutes} min" if minutes < 120 else f"{minutes / 60:.1f} h"


def status_of(panel: SectionPanel) -> str:
    if panel.run is None:
        return "not run"
    return "failed" if panel.run.peak is None else "done"


def place_of(panel: SectionPanel, elements: Elements) -> str:
    names = list(dict.fromkeys(elements.strake(index).name for index in panel.elements))
    more = f" and {len(names) - NAMED_STRAKES} more" if len(names) > NAMED_STRAKES else ""
    return ", ".join(names[:NAMED_STRAKES]) + more


def _sizes(system: str, *lengths: float) -> str:
    return "x".join(f"{float(f'{length / SIZE.scale(system):.4g}'):g}" for length in lengths)


def _longitudinal(panel: FePanel, system: str) -> str | None:
    if not panel.is_stiffened:
        return None
    text = f"{panel.shape} {_sizes(system, panel.web_height, panel.web_thickness)}"
    if panel.flange_width:
        text += f"+{_sizes(system, panel.flange_width, panel.flange_thickness)}"
    return text


def panel_table(opinion: SecondOpinion, elements: Elements, system: str) -> Table:
    columns = (
        Column("No.", NUMBER),
        Column("Place"),
        Column(f"Net plating [{SIZE.unit(system)}]"),
        Column(f"Longitudinal [{SIZE.unit(system)}]"),
        Column("Elements", NUMBER),
        Column("Share", PERCENT, decimals=1),
        Column("Rule peak", NUMBER, decimals=3),
        Column("FE peak", NUMBER, decimals=3),
        Column("FE / rule", NUMBER, decimals=3),
        Column("Status"),
    )
    rows: list[list[Cell]] = []
    for number, panel in enumerate(opinion.panels, 1):
        sized = panel.job.panel
        # No tick for a finished run, which would read as a passed check.
        status = Verdict(False, "failed") if status_of(panel) == "failed" else status_of(panel)
        rows.append(
            [
                number,
                place_of(panel, elements),
                _sizes(system, sized.width, sized.span, sized.thickness),
                _longitudinal(sized, system),
                len(panel.elements),
                panel.weight,
                panel.rule_peak,
                panel.run.peak if panel.run else None,
                panel.ratio,
                status,
            ]
        )
    return Table("Distinct panels, those that matter most first", columns, rows)


def by_status(opinion: SecondOpinion, elements: Elements) -> ElementColouring:
    names = ["no panel"] * len(elements)
    for panel in opinion.panels:
        for index in panel.elements:
            names[index] = status_of(panel)
    legend = [(SERIES_COLOURS[colour], name) for name, colour in _STATUS_COLOURS.items() if name in names]
    return ElementColouring([SERIES_COLOURS[_STATUS_COLOURS[name]] for name in names], "", legend)


def why_no_panel(elements: Elements, index: int) -> str:
    if index >= len(elements):
        return "This element is left out and carries no load, so it has no panel to run."
    if elements.kind(index) == "own curve":
        return "This element follows your own curve, which finite elements do not replace."
    return "A hard corner is taken to yield without buckling, so it has no panel to run."


def _ratio(opinion: SecondOpinion, direction: str) -> float | None:
    rule = opinion.rule_curves[direction].ultimate
    found = opinion.fe_curves[direction].ultimate
    return found / rule if found and rule else None


def moments_table(opinion: SecondOpinion) -> Table:
    columns = (
        Column("Direction"),
        Column("Rule curves", MOMENT),
        Column("FE curves", MOMENT),
        Column("FE / rule", NUMBER, decimals=3),
    )
    rows: list[list[Cell]] = []
    for direction in DIRECTIONS:
        curves = opinion.rule_curves[direction], opinion.fe_curves[direction]
        moments = [curve.ultimate or curve.status for curve in curves]
        rows.append([direction.capitalize(), *moments, _ratio(opinion, direction)])
    return Table("Ultimate moment (Smith method, net scantlings)", columns, rows)


def moments_chart(opinion: SecondOpinion) -> Chart:
    series = []
    for direction in DIRECTIONS:
        name = direction.capitalize()
        colour = DIRECTION_COLOURS[direction]
        series += curve_series(f"{name}, rule", opinion.rule_curves[direction], colour, "dashed")
        series += curve_series(f"{name}, FE curves", opinion.fe_curves[direction], colour)
    return Chart("Moment and curvature", CURVATURE_AXIS, MOMENT_AXIS, series)


def coverage(opinion: SecondOpinion) -> str:
    """How many panels still have the rule's curve."""
    counts = {"not run": len(opinion.missing), "failed": len(opinion.failed)}
    if not any(counts.values()):
        return "Every panel has its finite-element curve."
    reasons = ", ".join(f"{count} {reason}" for reason, count in counts.items() if count)
    total = count_of_panels(len(opinion.panels))
    return f"The rule's curve still stands for {sum(counts.values())} of {total}: {reasons}."


def _finding(opinion: SecondOpinion, section: str) -> list[Block]:
    shortfalls = [
        f"{100 * (1 - ratio):.1f} % below the rule's in {direction}"
        for direction in DIRECTIONS
        if (ratio := _ratio(opinion, direction)) and ratio < 1 - NOTABLE_SHORTFALL
    ]
    if not shortfalls:
        return []
    text = f"With finite-element curves the ultimate moment of '{section}' is {' and '.join(shortfalls)}."
    solved = sum(panel.ratio is not None for panel in opinion.panels)
    if solved < len(opinion.panels):
        text += f" That is with such curves for only {solved} of {len(opinion.panels)} panels."
    return [Note(text, "finding")]


def _failures(opinion: SecondOpinion, elements: Elements, *, with_files: bool) -> list[Block]:
    notes: list[Block] = []
    for number, panel in enumerate(opinion.panels, 1):
        if panel.run and panel.run.peak is None:
            text = (
                f"Panel {number} ({place_of(panel, elements)}) has no peak by finite elements, and keeps the "
                f"rule's curve: {panel.run.status.rstrip('.')}."
            )
            if with_files and panel.run.files:
                text += f" Its files are in {panel.run.files}"
            notes.append(Note(text, "warning"))
    return notes


def opinion_blocks(opinion: SecondOpinion, elements: Elements, *, with_files: bool = False) -> list[Block]:
    """`with_files` names the folders of failed runs, which mean nothing to a report's reader."""
    if not opinion.panels:
        return [Note("This section has no panel that can buckle.")]
    text = f"Finite elements for '{elements.section.name}'. {coverage(opinion)}"
    is_partial = bool(opinion.missing or opinion.failed)
    blocks: list[Block] = [Note(text, "warning" if is_partial else "text")]
    if opinion.fe_curves:
        blocks += _finding(opinion, elements.section.name)
        blocks += [moments_table(opinion), Note(RULE_CURVES_STAND), moments_chart(opinion)]
    return [*blocks, *_failures(opinion, elements, with_files=with_files)]


def amplitude_texts(settings: FeSettings) -> list[str]:
    """Of the plate, the bow and the lean."""
    return [Ratio().show(amplitude, Context()) for amplitude in settings.imperfections.amplitudes]


def method_blocks(settings: FeSettings) -> list[Block]:
    chosen = settings.imperfections
    names = (
        "Plating, over its shorter side",
        "Bow of the longitudinal, over its span",
        "Its lean, over its span",
    )
    typed = (chosen.plate, chosen.column, chosen.sideways)
    rows: list[tuple[str, Cell]] = [
        (name, f"{text} ({chosen.level if value is None else 'typed'})")
        for name, text, value in zip(names, amplitude_texts(settings), typed, strict=True)
    ]
    rows.append(("Elements in one spacing", settings.fineness))
    return [Note(MODEL), Note(f"The solver is {METHOD}"), facts("Imperfections and mesh", rows)]


def chapter_blocks(opinion: SecondOpinion, elements: Elements, system: str) -> list[Block]:
    """Nothing until a panel has been run."""
    if len(opinion.missing) == len(opinion.panels):
        return []
    blocks = [*opinion_blocks(opinion, elements), panel_table(opinion, elements, system), Note(TABLE_KEY)]
    solved = [(number, panel) for number, panel in enumerate(opinion.panels, 1) if panel.ratio]
    for number, panel in solved[:PICTURED_PANELS]:
        assert panel.run
        chart = run_chart(panel.run, elements.torsion)
        blocks.append(replace(chart, title=f"Panel {number}: {place_of(panel, elements)}"))
        if shape := collapsed_shape(panel.run, system):
            blocks.append(replace(shape, title=f"Panel {number}: collapsed shape"))
    return blocks
