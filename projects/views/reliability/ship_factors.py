"""The factors that the ship's target needs, beside the rule's."""

from collections.abc import Sequence

from engine.studies.ship_factors import DirectionFactors, FactorSet, ShipFactors
from projects.units import MOMENT, NUMBER
from projects.views.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Formula,
    Note,
    Table,
    Verdict,
    bar_chart,
    warning_notes,
)

METHOD = (
    "The ultimate moment is scaled until each direction reaches the target. A load's factor is its "
    "value at the design point over its nominal value. The rule's γW includes its heading factor. Sets "
    "compare best by the moment that they require."
)


def _row(found: DirectionFactors, origin: str, factors: FactorSet, with_whipping: bool) -> list[Cell]:
    on_loads = [factors.still_water, factors.wave]
    if with_whipping:
        on_loads.append(factors.whipping)
    is_met = found.ultimate >= factors.required
    met = Verdict(is_met, "met" if is_met else "short")
    return [found.direction, origin, *on_loads, factors.strength, factors.required, found.ultimate, met]


def _table(model: ShipFactors) -> Table:
    sets = [
        (found, origin, factors)
        for found in model.directions
        for origin, factors in ((f"Target {model.target:g}", found.needed), (found.rule_name, found.rule))
        if factors
    ]
    with_whipping = any(factors.whipping for _, _, factors in sets)
    labels = ["γS, still water", "γW, wave"]
    if with_whipping:
        labels.append("γD, whipping")
    columns = (
        Column("Direction"),
        Column("Factors of"),
        *(Column(label, NUMBER, decimals=3) for label in (*labels, "φ, strength")),
        Column("Mu required", MOMENT),
        Column("Mu", MOMENT),
        Column("Result"),
    )
    title = f"{model.name}: factors for the {model.period} index {model.target:g}"
    return Table(title, columns, [_row(*each, with_whipping) for each in sets])


def _required_chart(models: Sequence[ShipFactors]) -> Chart:
    bars = []
    for same_direction in zip(*(model.directions for model in models), strict=True):
        first = same_direction[0]
        name = first.direction.capitalize()
        bars.append((f"{name}, as drawn", first.ultimate))
        if first.rule:
            bars.append((f"{name}, {first.rule_name} rule", first.rule.required))
        for model, found in zip(models, same_direction, strict=True):
            if found.needed:
                bars.append((f"{name}, {model.name}", found.needed.required))
    return bar_chart("The ultimate moment, and what each set requires", Axis("Moment", MOMENT), bars)


def ship_factor_blocks(models: Sequence[ShipFactors]) -> list[Block]:
    blocks: list[Block] = []
    for model in models:
        blocks.append(_table(model))
        blocks += [
            Note(f"{model.name}, {found.direction}, has no valid result: {found.status}.", "error")
            for found in model.directions
            if not found.needed
        ]
    needs = [found.needed for model in models for found in model.directions if found.needed]
    whipping = " + γ_D k_D M_D" if any(each.whipping for each in needs) else ""
    equation = Formula("On the nominal moments of the checks", (f"γ_S M_sw + γ_W M_w{whipping} ≤ φ M_U",))
    warnings = warning_notes([text for model in models for text in model.warnings])
    return [*blocks, *warnings, _required_chart(models), equation, Note(METHOD)]
