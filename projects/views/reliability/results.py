"""Results of FORM, SORM and sampling; sweeps and fits."""

from collections.abc import Sequence

import numpy as np

from engine.errors import InputError
from engine.reliability.distributions import index
from engine.reliability.methods import FormCheck, Histogram
from engine.reliability.results import METHOD_NAMES, Reliability
from projects.model.analysis import Analysis
from projects.tasks.analysis import AnalysisResult, Sweep
from projects.units import NUMBER, PERCENT, Quantity, significant
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Figure,
    Note,
    Series,
    Table,
    Value,
    Verdict,
    bar_chart,
    facts,
    warning_notes,
)
from projects.views.blocks.symbols import labels
from projects.views.reliability.design_point import (
    MOST_ROWS,
    design_point_table,
    importance_charts,
    variable_value,
)

INDEX_AXIS = Axis("Reliability index β")
MOST_MODES = 6
SYSTEM_NOTE = (
    "The reliability index is that of the whole system of modes. The design point and the importances are "
    "those of the likeliest way to fail."
)


def index_column(label: str) -> Column:
    return Column(label, NUMBER, decimals=3)


def index_cell(beta: float) -> Figure:
    return Figure(beta, f"{beta:.3f}")


def probability_cell(pf: float) -> Figure:
    return Figure(
        pf,
        significant(pf, 3) if pf < 0.9 else f"{pf:.5f}" if pf < 0.9999 else f"1 − {significant(1 - pf, 3)}",
    )


def against_target(beta: float | None, target: float) -> Verdict | None:
    return (
        None
        if beta is None
        else Verdict(beta >= target, f"{'meets' if beta >= target else 'below'} {target:g}")
    )


def summary_table(result: Reliability, target: float, period: str) -> Table:
    title = METHOD_NAMES[result.method] + ("" if period == "unstated" else f", {period}")
    rows: list[tuple[str, Cell]] = [("Status", result.status.split(":")[0])]
    if result.beta is not None and result.pf is not None:
        rows = [
            ("Reliability index β", index_cell(result.beta)),
            ("Target", against_target(result.beta, target)),
            ("Probability of failure", probability_cell(result.pf)),
        ]
        if result.cov is not None:
            low, high = result.interval
            rows += [
                ("95 % interval", f"{probability_cell(low).text} to {probability_cell(high).text}"),
                ("95 % interval of β", f"{index(high):.3f} to {index(low):.3f}"),
                ("COV of the estimate", Value(result.cov, PERCENT, 2)),
            ]
    return facts(title, [*rows, ("Evaluations", result.evaluations)])


def convergence_chart(result: Reliability) -> Chart:
    if not result.interval:
        series = Series("", np.arange(len(result.trace)), result.trace[:, 0], "marked")
        return Chart("Iterations of FORM", Axis("Iteration"), INDEX_AXIS, [series])
    count, pf, low, high = result.trace.T
    interval = [
        Series("95 % interval", count, low, "band", upper=high),
        Series("", [count[-1]] * 2, [low[-1], high[-1]]),
    ]
    series_list = [*interval, Series("Estimate", count, pf, "marked")]
    return Chart(
        "Convergence of sampling", Axis("Samples", log=True), Axis("Probability of failure"), series_list
    )


def _convergence(result: Reliability) -> list[Block]:
    """A single round or iteration makes no curve."""
    return [convergence_chart(result)] if result.converged and len(result.trace) > 1 else []


def densities_chart(title: str, histograms: Sequence[Histogram], axis: Axis) -> Chart:
    """Densities are scaled to a common peak of 1, which frees them of units."""
    top = max((each.density.max() for each in histograms if len(each.density)), default=1.0)
    series = [
        Series(each.name, each.values, each.density / top, "steps", colour)
        if len(each.density)
        else Series(each.name, np.repeat(each.values, 2), [0, 1] * len(each.values), "line", colour)
        for colour, each in enumerate(histograms)
    ]
    return Chart(title, axis, Axis("Relative density"), series)


def modes_table(result: Reliability) -> Table:
    columns = (
        Column("No.", NUMBER, decimals=0),
        Column("Mode"),
        index_column("Own index β"),
        Column("Own probability", NUMBER),
        Column("Share", PERCENT, decimals=1),
    )
    rows: list[list[Cell]] = [
        [number, mode.name, mode.beta, probability_cell(mode.pf) if mode.pf else None, mode.share]
        for number, mode in enumerate(result.modes, 1)
    ]
    return Table("Failure modes", columns, rows)


def _mode_comparisons(result: Reliability, units: dict[str, Quantity]) -> list[Block]:
    """The correlations and design points of the modes with the largest shares, side by side."""
    solved = [place for place, mode in enumerate(result.modes) if mode.coordinates]
    places = sorted(sorted(solved, key=lambda place: -result.modes[place].share)[:MOST_MODES])
    if len(places) < 2:
        return []
    modes = [result.modes[place] for place in places]
    headings = [f"Mode {place + 1}" for place in places]
    correlations = Table(
        "Correlation of the modes",
        (Column("Mode"), *(Column(heading, NUMBER, decimals=3) for heading in headings)),
        [
            [heading, *(mode.correlations[place] for place in places)]
            for heading, mode in zip(headings, modes, strict=True)
        ],
    )
    shown = labels(result.design_point)
    points = Table(
        "Design point of each mode",
        (Column("Variable"), *(Column(heading, NUMBER) for heading in headings)),
        [
            [
                shown[name],
                *(variable_value(mode.design_point[name], units.get(name, NUMBER)) for mode in modes),
            ]
            for name in list(result.design_point)[:MOST_ROWS]
        ],
    )
    return [correlations, points]


def _how_it_fails(cut_sets: Sequence[Sequence[int]]) -> str:
    if all(len(cut_set) == 1 for cut_set in cut_sets):
        return "In series: any one mode is a failure."
    if len(cut_sets) == 1:
        return "In parallel: all modes must fail together."
    ways = [" with ".join(str(mode + 1) for mode in cut_set) for cut_set in cut_sets[:MOST_MODES]]
    if len(cut_sets) > MOST_MODES:
        ways.append(f"and {len(cut_sets) - MOST_MODES} more")
    return f"The modes that make a failure: {'; '.join(ways)}."


def mode_blocks(result: Reliability, units: dict[str, Quantity]) -> list[Block]:
    if len(result.modes) < 2:
        return []
    return [
        modes_table(result),
        Note(f"{_how_it_fails(result.cut_sets)} {SYSTEM_NOTE}"),
        *_mode_comparisons(result, units),
    ]


def result_blocks(
    solved: AnalysisResult,
    target: float,
    period: str,
    units: dict[str, Quantity] | None = None,
    of: Quantity = NUMBER,
) -> list[Block]:
    """`units` are those of the variables that have one, and `of` that of the limit state."""
    result = solved.reliability
    blocks: list[Block] = [] if result.converged else [Note(f"No valid result: {result.status}.", "error")]
    blocks += [*warning_notes(result.warnings), summary_table(result, target, period)]
    blocks += mode_blocks(result, units or {})
    blocks += importance_charts(result)
    if solved.densities:
        title = "Strength and load" if len(solved.densities) > 1 else "Value of the limit state"
        blocks.append(densities_chart(title, solved.densities, Axis("Value", of)))
    blocks += _convergence(result)
    if result.coordinates:
        blocks.append(design_point_table(result, units or {}))
    return blocks


def check_blocks(check: FormCheck, target: float, period: str) -> list[Block]:
    first, sampled = check.form, check.sampled
    if first.beta is None or sampled.beta is None:
        failed = first if first.beta is None else sampled
        note = Note(f"The two cannot be compared. {METHOD_NAMES[failed.method]}: {failed.status}.", "warning")
    elif check.agrees and sampled.beta < target <= first.beta:
        note = Note(
            f"FORM ({first.beta:.2f}) and sampling ({sampled.beta:.2f}) are close, but only FORM meets the "
            f"target of {target:g}. Do not count it as met.",
            "warning",
        )
    elif check.agrees:
        note = Note(f"✓ Sampling confirms FORM: {sampled.beta:.2f} against {first.beta:.2f}.")
    else:
        note = Note(
            f"FORM gives {first.beta:.2f}, but sampling gives {sampled.beta:.2f}. They disagree: "
            "rely on sampling.",
            "warning",
        )
    blocks = [
        note,
        *warning_notes(sampled.warnings),
        *(summary_table(each, target, period) for each in (first, sampled)),
    ]
    if first.beta is not None and sampled.beta is not None:
        indices = [("FORM", first.beta), ("Sampling", sampled.beta), ("Target", target)]
        blocks.append(bar_chart("The two indices beside the target", INDEX_AXIS, indices))
    return [*blocks, *_convergence(sampled)]


def target_line(x: Sequence[float] | np.ndarray, target: float) -> Series:
    return Series("Target", [min(x), max(x)], [target, target], "dashed", GREY)


def sweep_chart(sweep: Sweep, target: float) -> Chart:
    series = [Series("FORM", sweep.values, sweep.beta, "marked"), target_line(sweep.values, target)]
    return Chart(f"Index against {sweep.parameter}", Axis(sweep.parameter), INDEX_AXIS, series)


def sweep_blocks(sweep: Sweep, target: float) -> list[Block]:
    missing = int(np.isnan(sweep.beta).sum())
    notes = (
        [f"{missing} points are left out: the value is impossible, or FORM did not converge."]
        if missing
        else []
    )
    return [*warning_notes(notes), sweep_chart(sweep, target)]


def analyses_table(outcomes: Sequence[tuple[Analysis, AnalysisResult | InputError]]) -> Table:
    rows: list[list[Cell]] = []
    for analysis, outcome in outcomes:
        beta = None if isinstance(outcome, InputError) else outcome.reliability.beta
        rows.append(
            [
                analysis.name,
                METHOD_NAMES[analysis.method],
                analysis.period,
                beta,
                against_target(beta, analysis.target_beta) or "no result",
            ]
        )
    columns = (
        Column("Analysis"),
        Column("Method"),
        Column("Period"),
        index_column("Index β"),
        Column("Against target"),
    )
    return Table("Own analyses", columns, rows)
