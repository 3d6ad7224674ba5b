"""Partial safety factors, fleets, targets and the unstiffened plate."""

from collections.abc import Iterable

import numpy as np

from engine.reliability.calibration import Calibration
from engine.reliability.targets import implied_indices
from engine.studies.papers.plate import PUBLISHED_FACTORS, PlateStudy
from projects.tasks.calibration import FactorStudy, FleetStudy, TargetStudy
from projects.units import NUMBER, STRESS
from projects.views.blocks import (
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
    bar_chart,
    facts,
    warning_notes,
)
from projects.views.blocks.symbols import labels, symbol
from projects.views.checks.tables import pass_or_fail
from projects.views.reliability.results import (
    INDEX_AXIS,
    against_target,
    index_cell,
    index_column,
    target_line,
)

RECOMMENDED_TARGETS = Table(
    "Recommended targets",
    (Column("Structure"), Column("Index"), Column("Period"), Column("Source")),
    [
        ["Commercial hull girder", "4.0 to 5.5", "lifetime", "Hull girder LRFD, Table 11"],
        ["Naval hull girder", "4.5 to 6.0", "lifetime", "Hull girder LRFD, Table 11"],
        ["Naval hull girder, sagging", "4.0 to 5.0", "lifetime", "Hull girder LRFD, section 5.1"],
        ["Naval hull girder, hogging", "5.0 to 6.0", "lifetime", "Hull girder LRFD, section 5.1"],
        ["Unstiffened plate (example)", "3.0", "lifetime", "LRFD methodology, section 3.2"],
        ["Oil tanker, sagging", "3.09", "annual", "Tanker reliability study (JMSE 2024), section 4"],
    ],
)


def _factor_column(label: str) -> Column:
    return Column(label, NUMBER, decimals=4)


def _factor_names(variables: Iterable[str], solve_for: str) -> dict[str, str]:
    return {name: f"{'φ' if name == solve_for else 'γ'} {shown}" for name, shown in labels(variables).items()}


def calibration_blocks(
    calibration: Calibration, solve_for: str, target: float, more: list[tuple[str, Cell]]
) -> list[Block]:
    if calibration.mean is None or calibration.beta is None:
        return [Note(f"No valid result: {calibration.status}.", "error")]
    rows: list[list[Cell]] = [
        [shown, calibration.factors[name], calibration.nominal_factors[name]]
        for name, shown in _factor_names(calibration.factors, solve_for).items()
    ]
    required: list[tuple[str, Cell]] = [
        (f"Required mean of {symbol(solve_for)}", Value(calibration.mean, NUMBER, 5))
    ]
    return [
        *warning_notes(calibration.warnings),
        facts(
            f"Target index {target:g}", [*required, ("Index reached", index_cell(calibration.beta)), *more]
        ),
        Table(
            "Partial safety factors",
            (Column("Factor"), _factor_column("On the mean"), _factor_column("On the nominal")),
            rows,
        ),
    ]


def factor_blocks(study: FactorStudy) -> list[Block]:
    settings, grid = study.settings, study.grid
    revised: list[tuple[str, Cell]] = (
        [("Nominal φ for the given factors", study.revised_factor)] if study.revised_factor else []
    )
    blocks = calibration_blocks(study.calibration, settings.solve_for, study.target, revised)
    if grid is None:
        return blocks
    by_ratio = bool(np.isfinite(study.grid_ratios).all())
    ratio = f"{settings.varied} / {settings.reference or 1}"
    axis, x = (
        (Axis(f"Load ratio {ratio}"), study.grid_ratios)
        if by_ratio
        else (Axis("Target index"), study.grid_targets)
    )
    main = (study.grid_targets == study.target) | (not by_ratio)
    factors = {
        shown: grid.factors[name] for name, shown in _factor_names(grid.factors, settings.solve_for).items()
    }
    series = [
        Series(name, x[main], values[main], "marked", colour)
        for colour, (name, values) in enumerate(factors.items())
    ]
    blocks.append(
        Chart(
            f"Mean factors at target {study.target:g}" if by_ratio else "Mean factors",
            axis,
            Axis("Factor"),
            series,
        )
    )
    groups = (
        {f"Target {t:g}": study.grid_targets == t for t in np.unique(study.grid_targets)}
        if by_ratio
        else {"": main}
    )
    means = [
        Series(name, x[cases], grid.mean[cases], "marked", colour)
        for colour, (name, cases) in enumerate(groups.items())
    ]
    blocks.append(Chart("Required strength", axis, Axis(f"Mean of {symbol(settings.solve_for)}"), means))
    columns = (
        Column("Target", NUMBER, 3),
        Column(ratio if by_ratio else "Ratio", NUMBER, 3),
        Column(f"Mean {symbol(settings.solve_for)}", NUMBER, 5),
    )
    rows = np.column_stack([study.grid_targets, study.grid_ratios, grid.mean, *factors.values()]).tolist()
    blocks.append(Table("Mean factors over the grid", (*columns, *map(_factor_column, factors)), rows))
    return blocks + warning_notes(
        ["A dash marks a target that is out of reach."] * bool(np.isnan(grid.mean).any())
    )


def fleet_blocks(study: FleetStudy) -> list[Block]:
    optimum, numbers = study.optimum, np.arange(1, len(study.cases) + 1)
    factors: list[list[Cell]] = [
        [shown, optimum.factors[name], "given" if name in study.given else ""]
        for name, shown in _factor_names(optimum.factors, study.solve_for).items()
    ]
    cases: list[list[Cell]] = [
        [c.name, c.weight, mean, beta]
        for c, mean, beta in zip(study.cases, optimum.mean, optimum.beta, strict=True)
    ]
    columns = (
        Column("Case"),
        Column("Weight", NUMBER, 3),
        Column(f"Mean {symbol(study.solve_for)}", NUMBER, 5),
        index_column("Index"),
    )
    series = [
        Series("Designed to these factors", numbers, optimum.beta, "points"),
        target_line(numbers, study.target),
    ]
    return [
        Table("One set of nominal factors", (Column("Factor"), _factor_column("Value"), Column("")), factors),
        Table("The index that each case then reaches", columns, cases),
        Chart("Indices over the fleet", Axis("Case"), INDEX_AXIS, series),
    ]


def target_blocks(study: TargetStudy) -> list[Block]:
    costs = study.costs
    rows: list[list[Cell]] = [
        [case.name, beta] for case, beta in zip(study.cases, study.existing, strict=True)
    ]
    if len(rows) > 1:
        mean, of_mean_probability = implied_indices(study.existing, [case.weight for case in study.cases])
        rows += [["Weighted mean", mean], ["Index of the mean probability", of_mean_probability]]
    total = costs.initial + costs.risk
    near = abs(costs.beta - costs.best - 0.25) < 1.25 if costs.best else np.isfinite(total)
    series = [
        Series("Expected total", costs.beta[near], total[near], "bold"),
        Series("Initial", costs.beta[near], costs.initial[near], "dashed", 2),
    ]
    title = (
        f"Minimum expected cost at an index of {costs.best:.2f}"
        if costs.best
        else "The expected cost has no minimum in this range"
    )
    if costs.best:
        series.append(Series("", [costs.best], [total.min()], "points"))
    return [
        RECOMMENDED_TARGETS,
        Table("Implied by existing designs", (Column("Design"), index_column("Index")), rows),
        Chart(title, INDEX_AXIS, Axis("Cost"), series),
    ]


def plate_blocks(study: PlateStudy) -> list[Block]:
    sets = {"Published, index 3": PUBLISHED_FACTORS}
    if study.calibration.mean:
        sets[f"Calibrated, index {study.case.target_beta:g}"] = study.calibration.nominal_factors
    rows: list[list[Cell]] = []
    for name, factors in sets.items():
        demand, capacity = study.check(factors)
        rows.append(
            [
                name,
                *(factors[key] for key in PUBLISHED_FACTORS),
                demand,
                capacity,
                demand / capacity,
                pass_or_fail(demand <= capacity),
            ]
        )
    columns = (
        Column("Factors"),
        *(Column(factor, NUMBER, decimals=3) for factor in ("φ", "γ SW", "γ W")),
        Column("Demand", STRESS),
        Column("Capacity", STRESS),
        Column("Utilisation", NUMBER, decimals=3),
        Column("Result"),
    )
    strength: list[tuple[str, Cell]] = [
        ("Nominal strength", Value(study.strength, STRESS)),
        ("Bias, by simulation", study.bias),
        ("COV, by simulation", Value(study.cov, NUMBER, 3)),
        ("Index under these stresses", "not converged" if study.beta is None else index_cell(study.beta)),
        ("Target", against_target(study.beta, study.case.target_beta)),
    ]
    return [
        facts("Unstiffened plate", strength),
        Formula("LRFD check", ("γ_SW f_SW + γ_W f_W ≤ φ F_u",)),
        Table("LRFD check of the plate", columns, rows),
        Note("Ayyub et al., LRFD methodology, section 3. The paper offers its factors as a demonstration."),
    ]


def plate_chart(study: PlateStudy) -> Chart:
    case = study.case
    bars = [
        ("Nominal strength", study.strength),
        ("Still water and wave", case.still_water_stress + case.wave_stress),
    ]
    sets = {"published": PUBLISHED_FACTORS}
    if study.calibration.mean:
        sets["calibrated"] = study.calibration.nominal_factors
    for name, factors in sets.items():
        demand, capacity = study.check(factors)
        bars += [(f"Capacity, {name} factors", capacity), (f"Demand, {name} factors", demand)]
    return bar_chart("What the factors do to strength and load", Axis("Stress", STRESS), bars)
