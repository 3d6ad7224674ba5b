"""The stresses that hull girder load cases put on panels and longitudinals, and which cases can govern."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.rules.buckling.tables import LongitudinalTable, PlateTable
from engine.rules.common.stress_points import LOPSIDED, lopsided_levers, stress_points
from engine.rules.hull_girder import HullGirder
from engine.section.elements.codes import THICKNESS
from engine.section.elements.discretisation import Elements
from engine.section.panels import Longitudinal, PlatePanel, panel_layout
from engine.section.shear.flow import shear_flow
from engine.strength.buckling import STRESS_COMBINATIONS
from engine.units import Array, Force, Indices, Mask, Moment

BESIDE_FOOT = 1e-4  # m; how far into a panel the shear flow at its edge is read


class GirderCase(NamedTuple):
    """Loads that act together, and the utilisation allowed under them.

    `vertical` is positive in hogging, and `horizontal` where it stretches the starboard side.
    """

    condition: str
    vertical: Moment
    shear: Force
    horizontal: Moment = 0.0
    allowable: float = 1.0


class Combination(NamedTuple):
    """A case with its shares of the bending and shear stresses."""

    case: GirderCase
    bending_share: float
    shear_share: float

    @property
    def direction(self) -> str:
        return "hogging" if self.case.vertical >= 0 else "sagging"

    @property
    def condition(self) -> str:
        shares = "σ with 0.7 τ" if self.bending_share > self.shear_share else "0.7 σ with τ"
        return f"{self.case.condition}; {shares}"


@dataclass(frozen=True, eq=False)
class Loading:
    """One row a combination, in falling order of shear force over allowable utilisation.

    `gradient` is the rate at which compression grows with y and z, from the `centroid`.
    """

    combinations: tuple[Combination, ...]
    gradient: Array
    centroid: Array
    shear_force: Array
    allowable: Array
    lopsided: bool

    def stress_at(self, points: Array) -> Array:
        return self.gradient @ (points - self.centroid).T


def loading_of(girder: HullGirder, cases: Sequence[GirderCase]) -> Loading:
    """Both stress combinations of each case; in a lopsided section, about the level and the tilted axis."""
    net = girder.capacity.net
    combinations = [Combination(case, *shares) for case in cases for shares in STRESS_COMBINATIONS]
    moments = np.array([(each.case.horizontal, each.case.vertical) for each in combinations])
    moments = moments * np.array([[each.bending_share] for each in combinations])
    gradient = -moments / (net.horizontal_inertia, net.inertia)
    product = net.product_of_inertia
    # An axis that rises this little across the ship is surely level, which saves a search of all points.
    y_min, z_min, y_max, z_max = girder.capacity.elements.topology.bounds
    may_tilt = abs(product) / net.horizontal_inertia * (y_max - y_min) > LOPSIDED * (z_max - z_min) / 4
    lopsided = may_tilt and lopsided_levers(stress_points(girder.capacity.elements), net) is not None
    if lopsided:
        flexibility = np.linalg.inv([[net.horizontal_inertia, product], [product, net.inertia]])
        gradient = np.vstack([gradient, -moments @ flexibility])
        combinations += combinations
    force = np.array([abs(each.case.shear) * each.shear_share for each in combinations])
    allowable = np.array([each.case.allowable for each in combinations])
    order = np.argsort(-force / allowable, kind="stable")
    return Loading(
        combinations=tuple(combinations[index] for index in order.tolist()),
        gradient=gradient[order],
        centroid=np.array([net.centroid_y, net.neutral_axis]),
        shear_force=force[order],
        allowable=allowable[order],
        lopsided=lopsided,
    )


def edge_stresses(plates: PlateTable, loading: Loading, rows: Indices) -> tuple[Array, Array]:
    """At both edges of these rows. Where a bent panel peaks between them, the greater edge takes the peak."""
    first = loading.stress_at(plates.edges[rows, 0])
    second = loading.stress_at(plates.edges[rows, 1])
    for column, row in enumerate(rows.tolist()):
        if row in plates.bends:
            peak = loading.stress_at(plates.bends[row]).max(axis=1)
            one, other = first[:, column], second[:, column]
            first_is_greater = one >= other
            first[:, column] = np.where(first_is_greater, np.maximum(peak, one), one)
            second[:, column] = np.where(first_is_greater, other, np.maximum(peak, other))
    first *= plates.stiffness[rows]
    second *= plates.stiffness[rows]
    return first, second


def unit_shear_stresses(
    elements: Elements, plates: PlateTable, bars: LongitudinalTable
) -> tuple[Array, Array]:
    """Under a unit vertical force: at the middle of each panel, and at each foot on its worse side."""
    flow = shear_flow(elements)
    layout = panel_layout(elements)
    on, at = np.array([panel.middle for panel in layout.panels]).T
    in_panels = flow.vertical_at(on.astype(np.int64), at)[[row.panel for row in plates.rows]]
    in_panels /= [row.stressed_thickness for row in plates.rows]

    at_feet = np.zeros(len(bars.parts))
    if len(sides := _beside_feet(layout.panels, layout.longitudinals)):
        bar, on = sides[:, :2].astype(np.int64).T
        strakes = np.array([plate.strake_index for plate in elements.plates])[on]
        np.maximum.at(
            at_feet, bar, flow.vertical_at(on, sides[:, 2]) / elements.scantlings[strakes, THICKNESS]
        )
    # Rounding leaves a trace of shear on the centreline, which would be printed.
    return np.where(in_panels < 1e-9, 0.0, in_panels), at_feet


@lru_cache(maxsize=16)
def _beside_feet(panels: tuple[PlatePanel, ...], longitudinals: tuple[Longitudinal, ...]) -> Array:
    """For each side of each longitudinal: its row in the table, the plate, and the distance along that."""
    feet = [(bar.plate, bar.at) for bar in longitudinals if bar.panels]
    number = {foot: index for index, foot in enumerate(feet)}
    sides = []
    for panel in panels:
        inward = (panel.stretches[0], panel.stretches[-1].reversed())
        for edge, stretch in zip(panel.edges, inward, strict=True):
            if edge.foot:
                step = BESIDE_FOOT if stretch.stop > stretch.start else -BESIDE_FOOT
                sides.append((number[edge.foot], stretch.plate, stretch.start + step))
    return np.array(sides)


def sets_a_record(stress: Array) -> Mask:
    """Where a row's stress is above that of all rows before it, which have at least its shear."""
    record = np.ones(stress.shape, dtype=bool)
    record[1:] = stress[1:] > np.maximum.accumulate(stress, axis=0)[:-1]
    return record


def can_govern_plate(first: Array, second: Array) -> Mask:
    """For longitudinally framed panels with both edges held; stresses are over the allowable utilisation.

    A row drops out where an earlier one, with at least its shear, has as much compression at both edges, and
    one has as much tension. Buckling rises with the shear and with each edge's stress: C grows no faster than
    the 0.35th power of the greater stress, and falls as the lesser rises.
    """
    rows = np.arange(len(first))[:, None]
    leader = np.maximum.accumulate(np.where(sets_a_record(first + second), rows, 0), axis=0)[:-1]
    columns = np.arange(first.shape[1])
    buckles = np.ones(first.shape, dtype=bool)
    buckles[1:] = (first[1:] > first[leader, columns]) | (second[1:] > second[leader, columns])
    buckles[1:] &= np.maximum(first[1:], second[1:]) > 0
    tension = np.maximum(-np.minimum(first, second), 0.0)
    return buckles | sets_a_record(tension)
