"""The ship's index by sampling min(g hogging, g sagging), which owes nothing to the series formula.

`python -m tests.either_direction` compares the two for every example and model.
"""

import numpy as np
from scipy.special import logsumexp
from scipy.stats import norm

from engine.hull_models.either_direction import either_direction
from engine.reliability.form import solve_form
from engine.reliability.space import StandardSpace
from projects import example_project
from projects.tasks.indices import indices_task
from tests.sections import SHIPS


def sampled_index(hogging, sagging, count):
    """Both problems have the same independent variables. The still-water moments are opposed."""
    spaces = [StandardSpace(hogging), StandardSpace(sagging)]
    names = [variable.name for variable in spaces[0].random]
    assert names == [variable.name for variable in spaces[1].random]
    to_sagging = np.array([[-1.0 if name == "Msw" else 1.0] for name in names])
    hogging_point, sagging_point = (solve_form(space)[1].points for space in spaces)
    centres = np.hstack([hogging_point, to_sagging * sagging_point])

    points = np.random.default_rng(0).standard_normal((len(names), count)) + np.tile(centres, count // 2)
    log_ratios = centres.T @ points - (centres**2).sum(axis=0)[:, None] / 2
    weights = 2 * np.exp(-logsumexp(log_ratios, axis=0))
    margins = np.minimum(spaces[0].margins(points), spaces[1].margins(to_sagging * points))
    return norm.isf(np.mean(weights * ~(margins >= 0)))


if __name__ == "__main__":
    for example in SHIPS:
        project = example_project(example)
        found = indices_task(project, project.sections[0]).run()
        for ship in found.ship:
            hogging, sagging = (found.find(ship.key, direction) for direction in ("hogging", "sagging"))
            ours = either_direction(hogging.result, sagging.result).beta
            sampled = sampled_index(hogging.model.problem, sagging.model.problem, 6000)
            print(
                f"{example}, {ship.name}: hogging {hogging.result.beta:.3f}, sagging "
                f"{sagging.result.beta:.3f}, ship {ours:.3f}, sampled {sampled:.3f}"
            )
