"""What the progressive collapse model takes from finite-element runs: its base curves, and chi_e."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from engine.errors import require
from engine.fe.section_study import SectionPanel, section_panels, with_fe_curves
from engine.fe.settings import FeSettings
from engine.hull_models.settings import FE_CURVES, LoopSettings
from engine.rules.hull_girder import HullGirder
from engine.section.elements.discretisation import Elements

RUNS_SOURCE = "Finite elements over the rule, on this section's panels"
MOST_NOT_RUN = 0.05  # of the moment; more, and an edit could raise the index by falling back on the rule


@lru_cache(maxsize=8)
def _panels(girder: HullGirder) -> tuple[SectionPanel, ...]:
    panels = section_panels(girder.capacity, girder.finite_elements or FeSettings())
    not_run = [panel for panel in panels if panel.run is None]
    require(
        sum(panel.weight for panel in not_run) <= MOST_NOT_RUN,
        f"The model is set to use finite elements, and {len(not_run)} of the section's {len(panels)} panels "
        "have not been run. Run them on the Strength page.",
    )
    require(
        any(panel.ratio for panel in panels),
        "The model is set to use finite elements, and no run of this section's panels gave a peak.",
    )
    return panels


def ratio_log_moments(panels: tuple[SectionPanel, ...]) -> tuple[float, float]:
    """Mean and deviation of ln(finite elements over the rule), each panel weighted by its share."""
    logs = np.log([panel.ratio for panel in panels if panel.ratio])
    weights = [max(panel.weight, 1e-6) for panel in panels if panel.ratio]
    mean = float(np.average(logs, weights=weights))
    return mean, math.sqrt(np.average((logs - mean) ** 2, weights=weights))


def with_chi_e_of_runs(girder: HullGirder, loop: LoopSettings) -> LoopSettings:
    """The same settings, with what the runs give for chi_e written in.

    Runs at one level of imperfection scatter less than real panels do, so their scatter can raise the
    preset's but not lower it. A typed deviation holds.
    """
    if not loop.chi_e_from_runs:
        return loop
    log_mean, log_std = ratio_log_moments(_panels(girder))
    mean = math.exp(log_mean + log_std**2 / 2)
    if loop.peak == FE_CURVES:
        mean = 1.0  # the curves hold the bias already
    _, typed_or_preset = loop.chi_e_log_moments
    log_std = max(log_std, typed_or_preset) if loop.chi_e_log_std is None else typed_or_preset
    log_mean = math.log(mean) - log_std**2 / 2
    return replace(loop, chi_e_from_runs=False, chi_e_log_mean=log_mean, chi_e_log_std=log_std)


def base_elements(girder: HullGirder, loop: LoopSettings, elements: Elements) -> Elements:
    """The girder's net or gross elements, with the curves that the model starts from."""
    if loop.peak != FE_CURVES:
        return elements
    require(
        np.array_equal(elements.model, girder.capacity.elements.model),
        "The gross section divides into other elements than the net one, whose panels were run.",
    )
    return with_fe_curves(elements, _panels(girder))


def runs_warnings(girder: HullGirder, loop: LoopSettings) -> list[str]:
    if not loop.uses_runs:
        return []
    panels = _panels(girder)
    warnings = []
    if without := sum(panel.ratio is None for panel in panels):
        outcome = "keep the rule's curve" if loop.peak == FE_CURVES else "are left out of χe"
        warnings.append(f"{without} of {len(panels)} panels have no finite-element peak, and {outcome}.")
    if loop.chi_e_from_runs and loop.with_chi_e:
        log_mean, log_std = ratio_log_moments(panels)
        taken = with_chi_e_of_runs(girder, loop).chi_e_log_moments[1]
        warnings.append(
            f"Finite elements give {math.exp(log_mean + log_std**2 / 2):.3f} of the rule's peaks, with a "
            f"deviation of {log_std:.3f} in the logarithm. That leaves out the scatter of imperfections "
            f"and residual stress. χe takes {taken:.3f}."
        )
        if loop.peak == FE_CURVES:
            warnings.append("The finite-element curves hold that bias already, so χe has a mean of 1.")
        else:
            warnings.append("χe corrects the peaks only. After them, the rule's curves fall too slowly.")
    return warnings
