"""The ship's reliability indices, the uncertainty of its panels, and the tanker fleet."""

from collections.abc import Sequence

import numpy as np

from engine.hull_models.models import HullModel
from engine.hull_models.presets import PRESETS
from engine.reliability.methods import Histogram
from engine.reliability.results import Reliability
from engine.strength.collapse import DIRECTIONS
from engine.studies.papers.panel_uncertainty import PanelError, PanelStudy
from engine.studies.papers.tanker_fleet import FleetCalibration, Scheme, rational_factors
from projects.tasks.indices import HullIndex, SectionIndices, ShipIndex
from projects.units import MODULUS, MOMENT, NUMBER, PERCENT, STRESS, Quantity
from projects.views.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Formula,
    Heading,
    Note,
    Series,
    Table,
    Value,
    facts,
    warning_notes,
)
from projects.views.blocks.symbols import label
from projects.views.reliability.design_point import importance_charts, variable_value
from projects.views.reliability.distributions import fit_blocks
from projects.views.reliability.limit_states import limit_state_formula
from projects.views.reliability.results import (
    INDEX_AXIS,
    against_target,
    densities_chart,
    index_column,
    probability_cell,
    target_line,
)

UNITS: dict[str, Quantity] = dict.fromkeys(("Mu", "Msw", "Mw", "Md", "Mwd", "Mh", "Muh"), MOMENT) | {
    "Fy": STRESS,
    "Z": MODULUS,
}
PERIOD_NOTE = (
    "Annual and lifetime indices cannot be compared with each other. A model made for another type of "
    "ship is shown for comparison only."
)
EITHER = "the ship"
SHIP_NOTE = (
    "The ship fails if it fails in hogging or in sagging. The two share the strength, the model errors and "
    "the sea; their still-water moments are taken as opposed, which is on the safe side."
)
_RATIONAL = tuple(Column(name, NUMBER, decimals=3) for name in ("γ sw", "γ w", "γ R"))


def _direction_row(index: HullIndex, share: float | None) -> list[Cell]:
    result = index.result
    verdict = against_target(result.beta, index.model.target) if index.model else None
    outcome = "no result" if result.beta is None else verdict if index.applies else "for comparison"
    return [
        index.title,
        index.direction,
        index.period,
        result.beta,
        probability_cell(result.pf) if result.pf else None,
        outcome,
        share,
    ]


def _ship_row(index: ShipIndex) -> list[Cell]:
    result = index.result
    return [
        index.title,
        EITHER,
        index.period,
        result.beta,
        probability_cell(result.pf) if result.pf else None,
        "no result" if index.target is None else against_target(result.beta, index.target),
        "",
    ]


def index_rows(indices: SectionIndices, *, for_comparison: bool = True) -> list[list[Cell]]:
    """Each model that suits the ship, with the ship's index over its directions; then the others."""
    rows = []
    for ship in indices.ship:
        rows.append(_ship_row(ship))
        for direction in DIRECTIONS:
            rows.append(_direction_row(indices.find(ship.key, direction), ship.shares.get(direction)))
    if for_comparison:
        rows += [_direction_row(index, share=None) for index in indices.indices if not index.applies]
    return rows


INDEX_COLUMNS = (
    Column("Model"),
    Column("Direction"),
    Column("Period"),
    index_column("Index β"),
    Column("Probability", NUMBER),
    Column("Against target"),
    Column("Share", PERCENT, decimals=1),
)


def indices_blocks(indices: SectionIndices, *, revisions: bool = True) -> list[Block]:
    blocks: list[Block] = [
        Table(f"Reliability of {indices.section}, by FORM", INDEX_COLUMNS, index_rows(indices)),
        Note(SHIP_NOTE),
        Note(PERIOD_NOTE),
    ]
    blocks += [
        Note(f"{i.title}, {i.direction}: {i.result.status}", "error")
        for i in indices.indices
        if not i.result.converged
    ]
    if revisions:
        rows: list[list[Cell]] = [
            [*case, result.beta, *factors] for case, (result, factors) in indices.revisions.items()
        ]
        columns = (Column("Direction"), Column("Rec. 34"), index_column("Annual β"), *_RATIONAL)
        blocks.append(Table("IACS tanker model: both revisions, with the rational factors", columns, rows))
    warnings = [
        warning
        for index in indices.indices
        if index.model and index.applies
        for warning in index.model.warnings
    ]
    warnings += [
        f"{index.title}, {index.direction}: {w}" for index in indices.indices for w in index.result.warnings
    ]
    return blocks + warning_notes(warnings)


def equation_of(model: HullModel) -> str:
    return f"g = {limit_state_formula(model.equation)}"


def model_blocks(model: HullModel, result: Reliability) -> list[Block]:
    """A model in full: its limit state, each variable with its source and design point, and what
    matters most.
    """
    found = {coordinate.name: coordinate for coordinate in result.coordinates}
    rows: list[list[Cell]] = []
    for variable in model.variables:
        unit = UNITS.get(variable.name, NUMBER)
        at_failure = found.get(variable.name) if variable.deviation else None
        rows.append(
            [
                label(variable.name),
                variable.distribution,
                variable_value(variable.mean_value, unit),
                variable.cov,
                variable_value(at_failure.value, unit) if at_failure else None,
                at_failure.alpha if at_failure else None,
                variable.source,
            ]
        )
    columns = (
        Column("Variable"),
        Column("Distribution"),
        Column("Mean", NUMBER),
        Column("COV", NUMBER, decimals=3),
        Column("At failure", NUMBER),
        Column("α", NUMBER, decimals=3),
        Column("Source"),
    )
    blocks: list[Block] = [
        Heading(f"{model.title}, {model.direction} ({model.period})"),
        Formula("Limit state", (equation_of(model),)),
        Table("Variables and design point", columns, rows),
    ]
    return [*blocks, *importance_charts(result)]


def panel_error_blocks(error: PanelError) -> list[Block]:
    figures: list[tuple[str, Cell]] = [
        ("Ratios", len(error.ratios)),
        ("Mean", float(error.ratios.mean())),
        ("COV", Value(error.ratios.std(ddof=1) / error.ratios.mean(), NUMBER, 3)),
        ("Mean of the logarithm", Value(error.log_mean, NUMBER, 3)),
        ("Deviation of the logarithm", Value(error.log_std, NUMBER, 3)),
    ]
    return [
        facts("χe: true over predicted panel strength", figures),
        *fit_blocks(error.fits, error.ratios.tolist()),
    ]


def panel_study_blocks(study: PanelStudy) -> list[Block]:
    sampled = [
        Series("" if i else "Sampled", study.strains, curve, "thin", 5)
        for i, curve in enumerate(study.curves)
    ]
    rule = Histogram("By the rule's curves", np.array([study.rule_moment]), np.empty(0))
    return [
        Table(
            "Four scenarios",
            (Column("Model uncertainty"), index_column("Annual β")),
            list(study.scenarios.items()),
        ),
        facts(
            "Sampled ultimate moment",
            [
                ("Mean", Value(study.mean_moment, MOMENT)),
                ("COV", Value(study.moment_cov, NUMBER, 3)),
                ("As drawn, by the rule's curves", Value(study.rule_moment, MOMENT)),
            ],
        ),
        Chart(
            "Index against the mean of χe",
            Axis("Mean of χe"),
            INDEX_AXIS,
            [Series("", study.by_mean[0], study.by_mean[1], "marked")],
        ),
        Chart(
            "Index against the scatter of χe",
            Axis("Deviation of ln χe"),
            INDEX_AXIS,
            [Series("", study.by_spread[0], study.by_spread[1], "marked")],
        ),
        Chart(
            "The first stiffener to buckle",
            Axis("Shortening / yield strain"),
            Axis("Stress / yield"),
            [*sampled, Series("The rule's", study.strains, study.rule_curve, "bold", 1)],
        ),
        densities_chart("Ultimate moment", [study.moments, rule], Axis("Mu", MOMENT)),
        Note(
            f"Preset: {PRESETS[study.preset].title}. A χe whose median is above 1, as the paper's is, can "
            "raise the index as well as lower it."
        ),
    ]


def tanker_blocks(fleet: FleetCalibration) -> list[Block]:
    tankers, schemes = fleet.tankers, fleet.results
    betas = {
        name: np.array([result.beta for result in results], dtype=float)
        for name, (_, results) in schemes.items()
    }
    rows: list[list[Cell]] = [
        [tanker.name, *(values[i] for values in betas.values())] for i, tanker in enumerate(tankers)
    ]
    rows.append(["Mean", *(values.mean() for values in betas.values())])
    rows += [
        [f"γ W, scenario {letter}", *(factors[i] for factors, _ in schemes.values())]
        for i, letter in enumerate("AB")
    ]
    required: list[list[Cell]] = [
        [
            t.name,
            *t.required(schemes[Scheme.REV1_CSR][0]),
            *(max(t.required(schemes[name][0])) for name in (Scheme.PROPOSED, Scheme.BEST_FIT)),
        ]
        for t in tankers
    ]
    numbers = np.arange(1, len(tankers) + 1)
    series = [
        Series(name, numbers, values, "points", colour) for colour, (name, values) in enumerate(betas.items())
    ]

    def rational(name: Scheme) -> Sequence[list[Cell]]:
        governing = [
            (t.permissible, t.full_load)[int(np.argmax(t.required(schemes[name][0])))] for t in tankers
        ]
        return [
            [t.name, name, *rational_factors(r, m, t.wave)]
            for t, r, m in zip(tankers, schemes[name][1], governing, strict=True)
        ]

    return [
        Table(
            "Annual index in sagging, at the minimum capacity",
            (Column("Tanker"), *map(index_column, schemes)),
            rows,
        ),
        Note(
            f"The best fit brings the indices nearest {fleet.target:g} by least squares. The "
            "proposed factors are the paper's, and no rule."
        ),
        Table(
            "Required ultimate moment",
            (
                Column("Tanker"),
                *(Column(name, MOMENT) for name in ("CSR, A", "CSR, B", "Proposed", "Best fit")),
            ),
            required,
        ),
        Chart(
            "Indices over the fleet",
            Axis("Tanker"),
            INDEX_AXIS,
            [*series, target_line(numbers, fleet.target)],
        ),
        Table(
            "Rational factors",
            (Column("Tanker"), Column("Scheme"), *_RATIONAL),
            [*rational(Scheme.REV1_CSR), *rational(Scheme.PROPOSED)],
        ),
    ]
