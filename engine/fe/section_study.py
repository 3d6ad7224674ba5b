"""A section's distinct panels, and its collapse with their finite-element curves in place of the rule's."""

from dataclasses import dataclass, replace

import numpy as np

from engine.fe.panel import FePanel, PanelJob, PanelRun
from engine.fe.settings import FeSettings
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.strakes import Override
from engine.strength.capacity import Capacity
from engine.strength.collapse import DIRECTIONS, MomentCurvature, moment_curvature
from engine.strength.curves import NODES, panel_strengths

_BUCKLING_MODELS = (c.STIFFENER, c.FRAMED_PLATE, c.LONG_PLATE)


@dataclass(frozen=True)
class SectionPanel:
    """`weight` is its elements' share of the moment at collapse, in the direction where that is greatest,
    counting only compression. `run` is None until it has been run.
    """

    job: PanelJob
    elements: tuple[int, ...]
    weight: float
    rule_peak: float
    run: PanelRun | None

    @property
    def ratio(self) -> float | None:
        """Finite elements over the rule."""
        return self.run.peak / self.rule_peak if self.run and self.run.peak else None


@dataclass(frozen=True, eq=False)
class SecondOpinion:
    """The panels, those that matter most first, and the collapse curves by direction.

    A panel without a peak keeps the rule's curve. `fe_curves` is empty while no panel has one.
    """

    panels: tuple[SectionPanel, ...]
    rule_curves: dict[str, MomentCurvature]
    fe_curves: dict[str, MomentCurvature]

    @property
    def missing(self) -> tuple[SectionPanel, ...]:
        return tuple(panel for panel in self.panels if panel.run is None)

    @property
    def failed(self) -> tuple[SectionPanel, ...]:
        return tuple(panel for panel in self.panels if panel.run and panel.run.peak is None)


def panel_of(elements: Elements, index: int) -> FePanel | None:
    """None for a hard corner, and for an element with the user's own curve."""
    row = elements.panels[elements.panel_index[index]]
    return FePanel.of_row(row) if row[c.P_MODEL] in _BUCKLING_MODELS else None


def section_panels(capacity: Capacity, settings: FeSettings) -> tuple[SectionPanel, ...]:
    elements = capacity.elements
    groups: dict[FePanel, list[int]] = {}
    for index in range(len(elements)):
        if panel := panel_of(elements, index):
            groups.setdefault(panel, []).append(index)
    strengths = panel_strengths(elements).stress
    shares = []
    for curve in capacity.curves.values():
        strains = curve.strain_ratios(elements, curve.peak_step)
        # The strain stands for the lever about the neutral axis.
        forces = np.clip(strains, -1, strengths) * elements.yield_stress * elements.area
        moments = forces * strains * elements.yield_strain
        shares.append(np.where(strains > 0, moments, 0) / moments.sum())
    panels = [
        SectionPanel(
            job=settings.job(panel),
            elements=tuple(members),
            weight=max(float(share[members].sum()) for share in shares),
            rule_peak=panel.rule_peak(elements.torsion),
            run=settings.run_of(panel),
        )
        for panel, members in groups.items()
    ]
    return tuple(sorted(panels, key=lambda panel: -panel.weight))


def whole_curve(run: PanelRun) -> Override:
    """A run's curve, carried on past its end.

    A run that stalled as its panel snapped ends high. So the tail follows the lower of the run's last slope
    and a fall as one over the root of the strain, but never drops below half of that fall.
    """
    strains, stresses = np.array(run.strains), np.array(run.stresses)
    later = np.array([strain for strain in NODES if 1.001 * strains[-1] < strain < 100])
    slope = min((stresses[-1] - stresses[-2]) / (strains[-1] - strains[-2]), 0.0)
    as_root = stresses[-1] * np.sqrt(strains[-1] / later)
    tail = np.clip(stresses[-1] + slope * (later - strains[-1]), as_root / 2, as_root)
    # Restraint across a stocky panel can lift it a hair over yield, which the Smith method cannot use.
    capped = np.minimum(np.concatenate([stresses, tail]), 1.0)
    return Override(0.0, "curve", tuple(np.concatenate([strains, later]).tolist()), tuple(capped.tolist()))


def with_fe_curves(elements: Elements, panels: tuple[SectionPanel, ...]) -> Elements:
    """Each element whose panel gave a peak takes that panel's curve.

    Where its scantlings differ from the run's, by rounding or as a random sample, the curve is scaled as the
    rule's peak changes.
    """
    layout = elements.layout.copy()
    curves = list(elements.own_curves)
    for panel in panels:
        if panel.run and panel.run.peak:
            layout[panel.elements, c.BASE_PEAK] = panel.rule_peak
            layout[panel.elements, c.OWN_TABLE] = len(curves)
            curves.append(whole_curve(panel.run))
    return replace(elements, layout=layout, own_curves=tuple(curves))


def second_opinion(capacity: Capacity, settings: FeSettings) -> SecondOpinion:
    panels = section_panels(capacity, settings)
    fe_curves = {}
    if any(panel.ratio for panel in panels):
        elements = with_fe_curves(capacity.elements, panels)
        fe_curves = {direction: moment_curvature(elements, direction) for direction in DIRECTIONS}
    return SecondOpinion(panels, capacity.curves, fe_curves)
