"""Combined bending: interaction formulas beside the Smith method, their LRFD checks and their reliability."""

from dataclasses import dataclass, replace

from engine.errors import InputError, Progress, no_progress, part_of
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.hull_models.variables import factor
from engine.reliability.form import form
from engine.reliability.problem import Correlation, Problem
from engine.reliability.results import Reliability
from engine.reliability.variable import Variable
from engine.rules.check import Check
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.checks import ASSUMED_HORIZONTAL, ROWS, horizontal_capacity, interaction_check
from engine.strength.collapse import DIRECTIONS
from engine.strength.interaction import Interaction, fit_exponents, interaction_diagram, load_ratio

PAIK_EXPONENTS = (1.85, 1.0)
# The mean and deviation of delta (Ayyub et al., hull girder LRFD, section 3.1.3).
PAIK_DELTA = (0.973, 0.097)
SOARES_GORDO_DELTA = (0.925, 0.099)


@dataclass(frozen=True, eq=False)
class InteractionFormula:
    """`gap` is its largest difference from the Smith method along a ray; `reliability` is for a lifetime."""

    name: str
    direction: str
    exponents: tuple[float, float]
    delta: tuple[float, float]
    gap: float
    reliability: Reliability


@dataclass(frozen=True, eq=False)
class CombinedBending:
    """`loads` has the unfactored vertical and horizontal moment by direction."""

    diagram: Interaction
    formulas: tuple[InteractionFormula, ...]
    loads: dict[str, tuple[float, float]]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]


def interaction_problem(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    direction: str,
    exponents: tuple[float, float],
    delta: tuple[float, float],
) -> Problem:
    """The Navy model's variables. One error multiplies both capacities, since they are of one structure."""
    separate = replace(settings, navy_strength="ultimate", navy_loads="separate")
    navy = hull_model("navy", girder, criteria, separate, direction)
    ratio = horizontal_capacity(girder.capacity.elements) / girder.capacity.ultimate(direction)
    vertical = f"abs(Msw + {criteria.k_w:.10g}*(Mw + {girder.loads(direction).k_d:.4f}*Md))/abs(Mu)"
    text = f"delta - ({vertical})**{exponents[0]:.6f} - abs(Mh/({ratio:.8f}*Mu))**{exponents[1]:.6f}"
    more = (
        factor("Mh", "gumbel", girder.horizontal_load, 1.0, 0.15, "wave", "As the vertical wave moment"),
        Variable("delta", "normal", delta[0], std=delta[1], group="strength"),
    )
    rho = max(-0.8, min(girder.settings.horizontal_correlation, 0.99))
    return Problem(text, (*navy.variables, *more), (Correlation("Mw", "Mh", rho),))


def study_combined_bending(
    girder: HullGirder, criteria: Criteria, settings: ModelSettings, progress: Progress = no_progress
) -> CombinedBending:
    """Without loads, as when particulars are missing, it still gives the diagram and the exponents."""
    diagram = interaction_diagram(girder.capacity.elements, progress=part_of(progress, 0, 2))
    warnings = []
    try:
        # Whether they count is for the verdict to say, so here they are information.
        checks = tuple(replace(interaction_check(girder, criteria, row), decides=False) for row in ROWS)
        totals = {d: max(case.still_water + case.wave for case in girder.loads(d).cases) for d in DIRECTIONS}
        loads = {direction: (total, girder.horizontal_load) for direction, total in totals.items()}
    except InputError as error:
        checks = ()
        loads = {}
        warnings.append(f"Load points, checks and indices are left out. {error}")
    if girder.ship.kind not in ("tanker", "container"):
        warnings.append(
            "Soares and Gordo give exponents for tankers and container ships; the tanker's are used here."
        )
    formulas = []
    for direction in DIRECTIONS:
        progress(0.75)
        vertical, horizontal = diagram.ratios(direction)
        alike = 1.2 if (girder.ship.kind, direction) == ("container", "sagging") else 1.5
        for name, exponents, delta in (
            ("Soares and Gordo", (alike, alike), SOARES_GORDO_DELTA),
            ("Paik", PAIK_EXPONENTS, PAIK_DELTA),
            ("Fitted", fit_exponents(vertical, horizontal), PAIK_DELTA),
        ):
            gap = max(abs(load_ratio(v, h, exponents) - 1) for v, h in zip(vertical, horizontal, strict=True))
            if loads:
                result = form(interaction_problem(girder, criteria, settings, direction, exponents, delta))
            else:
                result = Reliability("form", "no loads")
            formulas.append(InteractionFormula(name, direction, exponents, delta, gap, result))
    if loads and girder.settings.horizontal is None:
        warnings.append(ASSUMED_HORIZONTAL)
    return CombinedBending(diagram, tuple(formulas), loads, checks, tuple(warnings))
