"""Reliability problems that the tests share."""

from engine import Problem, Variable

TANKER = Problem(
    "chi_u*chi_ys*10985 - chi_sw*Msw - chi_w*chi_nl*Mw",
    (
        Variable("chi_u", "normal", 1.0, 0.1),
        Variable("chi_ys", "lognormal", 1.1, 0.06),
        Variable("chi_sw", "normal", 1.0, 0.1),
        Variable("Msw", "normal", 1484.0, std=424.0),
        Variable("chi_w", "normal", 1.2, 0.2),
        Variable("chi_nl", "normal", 1.0, 0.1),
        Variable("Mw", "gumbel", 4014.0, std=350.0),
    ),
)


def normals(limit_state, **moments):
    return Problem(
        limit_state, [Variable(name, "normal", mean, std=std) for name, (mean, std) in moments.items()]
    )


def standard(limit_state, count=2):
    return normals(limit_state, **{f"x{i + 1}": (0, 1) for i in range(count)})


def benchmark_problem(entry):
    return Problem(entry["limit_state"], [Variable(**variable) for variable in entry["variables"]])
