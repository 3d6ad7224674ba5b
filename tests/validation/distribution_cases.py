import math

import numpy as np
import scipy

from engine import Problem, Variable, form
from tests.validation.comparison import Row, case

TAILS = np.array([1e-9, 1e-6, 1e-3, 0.1, 0.5])
VARIABLES = {
    "Shifted lognormal": Variable(
        "X", "lognormal", parameters={"mu_log": 1, "sigma_log": 0.4, "location": 2}
    ),
    "Shifted Weibull": Variable("X", "weibull", parameters={"shape": 1.7, "scale": 3, "location": 2}),
    "Shifted gamma": Variable("X", "gamma", parameters={"shape": 2.5, "rate": 4, "location": 1}),
    "Shifted exponential": Variable("X", "exponential", parameters={"rate": 4, "location": 1}),
    "Gumbel": Variable("X", "gumbel", parameters={"location": 10, "scale": 2}),
    "Gumbel of minima": Variable("X", "gumbel of minima", parameters={"location": 10, "scale": 2}),
    "GEV, heavy tail": Variable("X", "gev", parameters={"shape": 0.2, "location": 10, "scale": 2}),
    "GEV, bounded": Variable("X", "gev", parameters={"shape": -0.3, "location": 10, "scale": 2}),
    "Rayleigh": Variable("X", "rayleigh", parameters={"scale": 2}),
    "Beta": Variable("X", "beta", parameters={"alpha": 2, "beta": 5, "lower": 1, "upper": 4}),
    "Truncated normal": Variable("X", "normal", 10, std=2, truncate_below=9, truncate_above=15),
    "Truncated Weibull": Variable("X", "weibull", parameters={"shape": 1.7, "scale": 3}, truncate_below=6),
}


def scipy_twins():
    stats = scipy.stats
    return {
        "Shifted lognormal": stats.lognorm(0.4, 2, math.e),
        "Shifted Weibull": stats.weibull_min(1.7, 2, 3),
        "Shifted gamma": stats.gamma(2.5, 1, 0.25),
        "Shifted exponential": stats.expon(1, 0.25),
        "Gumbel": stats.gumbel_r(10, 2),
        "Gumbel of minima": stats.gumbel_l(10, 2),
        "GEV, heavy tail": stats.genextreme(-0.2, 10, 2),
        "GEV, bounded": stats.genextreme(0.3, 10, 2),
        "Rayleigh": stats.rayleigh(0, 2),
        "Beta": stats.beta(2, 5, 1, 3),
        "Truncated normal": stats.truncnorm(-0.5, 2.5, 10, 2),
        "Truncated Weibull": stats.truncweibull_min(1.7, 2, 40, 0, 3),
    }


def tail_values(variable, tails=TAILS):
    """The values with these probabilities below them, and those with these above."""
    normals = scipy.special.ndtri(tails)
    return variable.marginal()(normals), variable.marginal()(-normals)


@case("Distributions, far into both tails")
def against_scipy():
    """The quantiles of scipy.stats, which has truncated distributions of its own."""
    for name, twin in scipy_twins().items():
        low, high = tail_values(VARIABLES[name], 1e-9)
        yield Row(f"{name}, 1e-9 below", float(twin.ppf(1e-9)), float(low), "1e-7 %")
        yield Row(f"{name}, 1e-9 above", float(twin.isf(1e-9)), float(high), "1e-7 %")


@case("The largest of 1e8 repeats")
def largest_of_many():
    """Closed forms: F to the power n, inverted; the largest Gumbel is a Gumbel moved by scale times ln n;
    and the largest exponential has the harmonic number as its mean.
    """
    count = 1e8
    wave = Variable("W", "weibull", parameters={"shape": 0.9, "scale": 200}, largest_of=count)
    log_probabilities = {"below": math.log(1e-9), "above": math.log1p(-1e-9)}
    for (side, log_probability), ours in zip(log_probabilities.items(), tail_values(wave, 1e-9), strict=True):
        exact = 200 * (-math.log(-math.expm1(log_probability / count))) ** (1 / 0.9)
        yield Row(f"Weibull, 1e-9 {side}", exact, float(ours), "1e-9 %")
    exceeded = -math.expm1(count * math.log1p(-math.exp(-((12000 / 200) ** 0.9))))
    index = form(Problem("12000 - W", [wave])).beta
    yield Row("Weibull, index against 12,000", -scipy.special.ndtri(exceeded), index, 1e-5)
    gumbel = Variable("X", "gumbel", 10, std=2, largest_of=count)
    yield Row("Gumbel, mean", 10 + 2 * math.sqrt(6) / math.pi * math.log(count), gumbel.mean_value, "1e-9 %")
    yield Row("Gumbel, standard deviation", 2, gumbel.deviation, "1e-9 %")
    exponential = Variable("X", "exponential", 1, largest_of=count)
    harmonic = math.log(count) + np.euler_gamma + 0.5 / count
    yield Row("Exponential, mean", harmonic, exponential.mean_value, "1e-9 %")
