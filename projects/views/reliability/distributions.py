"""A variable's density, and distributions fitted to a sample."""

from collections.abc import Sequence

import numpy as np

from engine.reliability.distributions import density_curve
from engine.reliability.fitting import Fit
from engine.reliability.methods import histogram
from engine.reliability.variable import Variable
from projects.units import NUMBER, significant
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Chart,
    Column,
    Series,
    Table,
)


def density_chart(variable: Variable) -> Chart:
    kind = variable.distribution
    if variable.truncate_below is not None or variable.truncate_above is not None:
        kind = f"truncated {kind}"
    if variable.largest_of != 1:
        kind = f"largest of {variable.largest_of:g} {kind}"
    title = (
        f"{variable.name}: {kind}, mean {significant(variable.mean_value)}, std "
        f"{significant(variable.deviation)}"
    )
    series = Series("", [variable.mean_value] * 2, [0, 1])
    if variable.deviation:
        values, density = density_curve(variable.marginal())
        if len(values):
            series = Series("", [values[0], *values, values[-1]], [0, *density, 0])
    return Chart(title, Axis(""), Axis("Density"), [series])


def fit_table(fits: Sequence[Fit]) -> Table:
    columns = (
        Column("Distribution"),
        Column("Mean", NUMBER),
        Column("Std", NUMBER),
        Column("BIC", NUMBER, decimals=2),
        Column("AIC", NUMBER, decimals=2),
    )
    return Table(
        "Fits, best first (lowest BIC)",
        columns,
        [[f.distribution, f.mean, f.std, f.bic, f.aic] for f in fits],
    )


def fit_blocks(fits: Sequence[Fit], sample: Sequence[float]) -> list[Block]:
    observed = histogram("Sample", np.array(sample), max(5, min(40, int(len(sample) ** 0.5))))
    series = (
        [Series("Sample", observed.values, observed.density, "steps", GREY)] if len(observed.density) else []
    )
    series += [
        Series(fit.distribution, fit.values, fit.density, colour=colour)
        for colour, fit in enumerate(fits[:3])
    ]
    return [fit_table(fits), Chart("The three best fits", Axis("Value"), Axis("Density"), series)]
