"""Series and parallel systems. Run as a module for all 100 seeded systems of each kind."""

import math
from dataclasses import replace

import numpy as np
from scipy.special import log_ndtr, ndtri

from engine import Problem, SamplingOptions, Variable, analyse_reliability, form
from projects.exchange.problems.problem_file import read_problem
from tests.sections import DATA
from tests.validation.comparison import Row, case

TOLERANCE = 0.03
EXACT_INDICES = {"series_two_units": 3.456, "parallel_common_load": 3.541, "capped_load": 3.575}


def series_text(modes):
    return f"min({', '.join(modes)})"


def independent_system(seed):
    """Two to eight modes of one to five variables, in units up to 1e8 apart, and the exact index.

    A mode is a sum of normal loads or a product of lognormal ones, so its own index has a closed form.
    """
    random = np.random.default_rng(seed)
    betas = random.uniform(2, 4.5) + random.uniform(0, 1.2, random.integers(2, 9))
    modes, variables = [], []
    for number, beta in enumerate(betas):
        names = [f"x{number}_{i}" for i in range(random.integers(1, 6))]
        unit, covs = 10 ** random.uniform(-4, 4), random.uniform(0.05, 0.3, len(names))
        if random.random() < 0.5:
            kind, load = "normal", " + ".join(names)
            limit = len(names) + beta * np.linalg.norm(covs)
        else:
            kind, load = "lognormal", " * ".join(names)
            log_variance = np.log1p(covs**2).sum()
            limit = math.exp(beta * math.sqrt(log_variance) - log_variance / 2)
        variables += [Variable(name, kind, 1.0, float(cov)) for name, cov in zip(names, covs, strict=True)]
        modes.append(f"{unit:.12g} * ({limit:.12g} - ({load}))")
    return Problem(series_text(modes), variables), float(-ndtri(-np.expm1(log_ndtr(betas).sum())))


def shared_system(seed):
    """Two to eight linear modes on the same three to six normal variables."""
    random = np.random.default_rng(seed)
    names = [f"x{i}" for i in range(random.integers(3, 7))]
    modes = []
    for beta in random.uniform(2.5, 3.3, random.integers(2, 9)):
        weights = random.normal(0.6, 0.6, len(names))
        load = " + ".join(f"{weight:.6f} * {name}" for weight, name in zip(weights, names, strict=True))
        modes.append(f"{10 ** random.uniform(-4, 4):.6g} * ({beta * np.linalg.norm(weights):.6f} - ({load}))")
    return Problem(series_text(modes), [Variable(name, "normal", 0.0, std=1.0) for name in names])


def as_function(problem):
    """The same limit state, which can no longer be taken apart."""
    expression = problem.checked_function()
    return replace(problem, limit_state=lambda **values: expression(**values))


@case("Series and parallel systems")
def systems():
    """The closed form for two independent modes in different units; quadrature for two members under one
    load, and for a capped load.
    """
    for name, exact in EXACT_INDICES.items():
        problem = read_problem(DATA / f"{name}.toml")
        label = name.replace("_", " ").capitalize()
        yield Row(f"{label}, FORM", exact, form(problem).beta, 0.001)
        yield Row(f"{label}, SORM", exact, analyse_reliability(problem, "sorm").beta, 0.001)
        yield Row(
            f"{label}, importance sampling", exact, analyse_reliability(problem, "importance").beta, TOLERANCE
        )


@case("Seeded series systems")
def seeded_systems():
    """Independent modes in mixed units, whose probabilities have closed forms."""
    for seed in range(3):
        problem, exact = independent_system(seed)
        yield Row(f"System {seed}, FORM", exact, form(problem).beta, 0.001)
        yield Row(
            f"System {seed}, FORM on a Python function", exact, form(as_function(problem)).beta, TOLERANCE
        )
        yield Row(
            f"System {seed}, importance sampling",
            exact,
            analyse_reliability(problem, "importance").beta,
            TOLERANCE,
        )


def report_independent(count):
    systems = [independent_system(seed) for seed in range(count)]
    for method in ("form", "importance"):
        for kind, prepare in (("typed", lambda problem: problem), ("function", as_function)):
            results = [analyse_reliability(prepare(problem), method) for problem, _ in systems]
            errors = np.array([result.beta for result in results], dtype=float) - [
                exact for _, exact in systems
            ]
            is_off = ~(abs(errors) <= TOLERANCE)
            silent = sum(not results[seed].warnings for seed in np.flatnonzero(is_off))
            print(
                f"{method}, {kind}: largest error {np.nanmax(abs(errors)):.4f}; "
                f"off or without a result {np.flatnonzero(is_off)}, {silent} of them with no warning"
            )


def report_shared(count):
    gaps, inside = [], 0
    for seed in range(count):
        problem = shared_system(seed)
        long_run = analyse_reliability(problem, "mc", SamplingOptions(seed, 0.0, 2_000_000))
        results = [form(problem), analyse_reliability(problem, "importance"), form(as_function(problem))]
        inside += long_run.interval[0] <= results[0].pf <= long_run.interval[1]
        gaps.append([result.beta - long_run.beta for result in results])
    print(f"Shared variables: FORM is inside the 95 % interval of 2e6 samples in {inside} of {count}")
    print(f"Largest gaps (FORM, importance sampling, a function): {np.abs(gaps).max(axis=0).round(4)}")


if __name__ == "__main__":
    report_independent(100)
    report_shared(100)
