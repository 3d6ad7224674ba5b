"""Distributions fitted to a sample by maximum likelihood, ranked by the Bayesian information criterion."""

import math
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import scipy

from engine.errors import require
from engine.units import Array

LEAST_SAMPLE = 5
# Our name, SciPy's name, the number of parameters, and whether it starts at zero.
_CANDIDATES = (
    ("normal", "norm", 2, False),
    ("lognormal", "lognorm", 2, True),
    ("gumbel", "gumbel_r", 2, False),
    ("gumbel of minima", "gumbel_l", 2, False),
    ("weibull", "weibull_min", 2, True),
    ("gamma", "gamma", 2, True),
    ("exponential", "expon", 1, True),
    ("uniform", "uniform", 2, False),
)


@dataclass(frozen=True, eq=False)
class Fit:
    """`density` is at `values`, which span the sample."""

    distribution: str
    mean: float
    std: float
    bic: float
    aic: float
    values: Array
    density: Array


def fit_distributions(sample: Sequence[float] | Array) -> tuple[Fit, ...]:
    """The best fit, with the lowest BIC, comes first."""
    data = np.asarray(sample, dtype=float)
    require(
        len(data) >= LEAST_SAMPLE and np.isfinite(data).all(),
        f"A fit needs at least {LEAST_SAMPLE} finite values.",
    )
    require(
        np.ptp(data) > 1e-9 * abs(data).max(),
        "The values are all the same, so no distribution can be fitted.",
    )
    # Fitted on a scaled copy, because the optimisers' tolerances are absolute.
    scale, fits = float(abs(data).mean()), []
    values = np.linspace(data.min() - 0.1 * np.ptp(data), data.max() + 0.1 * np.ptp(data), 200)
    for name, scipy_name, count, from_zero in _CANDIDATES:
        if from_zero and data.min() <= 0:
            continue
        family = getattr(scipy.stats, scipy_name)
        with warnings.catch_warnings(), suppress(RuntimeError, ValueError):
            warnings.simplefilter("ignore")
            fitted = family(*family.fit(data / scale, **({"floc": 0} if from_zero else {})))
            deviance = -2 * (float(fitted.logpdf(data / scale).sum()) - len(data) * math.log(scale))
            moments = (scale * float(fitted.mean()), scale * float(fitted.std()))
            density = fitted.pdf(values / scale) / scale
            if math.isfinite(deviance + sum(moments)):
                fits.append(
                    Fit(
                        name,
                        *moments,
                        deviance + count * math.log(len(data)),
                        deviance + 2 * count,
                        values,
                        density,
                    )
                )
    return tuple(sorted(fits, key=lambda fit: fit.bic))
