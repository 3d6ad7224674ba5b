"""The stresses that hull girder load cases put on panels and longitudinals, and which cases can govern."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.keeping import kept
from engine.rules.buckling.tables import plate_table, shear_thickness
from engine.rules.common.stress_points import LOPSIDED, lopsided_levers, stress_points
from engine.rules.hull_girder import HullGirder
from engine.section.elements.discretisation import Elements
from engine.section.members import NONE, Panels, members_of
from engine.section.shear.flow import shear_flow
from engine.strength.buckling import STRESS_COMBINATIONS
from engine.units import Array, Force, Indices, Mask, Moment


class LoadCase(NamedTuple):
    """Loads that act together, and the utilisation allowed under them.

    `vertical` is positive in hogging, and `horizontal` where it stretches the starboard side.
    """

    condition: str
    vertical: Moment
    shear: Force
    horizontal: Moment = 0.0
    allowable: float = 1.0
    position: float = 0.5


class StressCombination(NamedTuple):
    """A case with its shares of the bending and shear stresses."""

    case: LoadCase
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
class LoadCases:
    """One row a combination, in falling order of shear force over allowable utilisation.

    `gradient` is the rate at which compression grows with y and z, from the `centroid`.
    """

    combinations: tuple[StressCombination, ...]
    gradient: Array
    centroid: Array
    shear_force: Array
    allowable: Array
    lopsided: bool

    def stress_at(self, points: Array) -> Array:
        return self.gradient @ (points - self.centroid).T


@kept
def loading_of(girder: HullGirder, cases: tuple[LoadCase, ...]) -> LoadCases:
    """Both stress combinations of each case; in a lopsided section, about the level and the tilted axis."""
    net = girder.capacity.net
    combinations = [StressCombination(case, *shares) for case in cases for shares in STRESS_COMBINATIONS]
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
    return LoadCases(
        combinations=tuple(combinations[index] for index in order.tolist()),
        gradient=gradient[order],
        centroid=np.array([net.centroid_y, net.neutral_axis]),
        shear_force=force[order],
        allowable=allowable[order],
        lopsided=lopsided,
    )


def edge_stresses(panels: Panels, loading: LoadCases, indices: Indices) -> tuple[Array, Array]:
    """At both edges of these panels. Where a bent one peaks between them, the greater edge takes the peak."""
    first = loading.stress_at(panels.edges[indices, 0])
    second = loading.stress_at(panels.edges[indices, 1])
    for column, panel in enumerate(indices.tolist()):
        if panel in panels.bends:
            peak = loading.stress_at(panels.bends[panel]).max(axis=1)
            one, other = first[:, column], second[:, column]
            first_is_greater = one >= other
            first[:, column] = np.where(first_is_greater, np.maximum(peak, one), one)
            second[:, column] = np.where(first_is_greater, other, np.maximum(peak, other))
    return first, second


@kept
def unit_shear_stresses(elements: Elements) -> tuple[Array, Array]:
    """Under a unit vertical force: at the middle of each member's panel, and on each foot's worse side."""
    flow = shear_flow(elements)
    members = members_of(elements.section.arrangement)
    panels = members.panels
    flows = flow.vertical_at(*panels.middle)
    for panel in np.flatnonzero(panels.has_large_opening).tolist():
        plates, distances = panels.edge_inside[panel].T
        flows[panel] = flow.vertical_at(plates.astype(np.int64), distances).max(initial=flows[panel])
    in_panels = flows[members.panel] / plate_table(elements).stressed_thickness

    has_bar = panels.edge_longitudinal != NONE
    plates, distances = panels.edge_inside[has_bar, 0].astype(np.int64), panels.edge_inside[has_bar, 1]
    strakes = np.array([plate.strake_index for plate in elements.plates])[plates]
    beside = flow.vertical_at(plates, distances) / shear_thickness(elements)[strakes]
    beside /= panels.solid_share[np.nonzero(has_bar)[0]]
    at_feet = np.zeros(len(members.longitudinals))
    np.maximum.at(at_feet, panels.edge_longitudinal[has_bar], beside)
    # Rounding leaves a trace of shear on the centreline, which would be printed.
    return np.where(in_panels < 1e-9, 0.0, in_panels), at_feet


def is_running_maximum(stress: Array) -> Mask:
    """Where a row's stress is above that of all rows before it, which have at least its shear."""
    is_above = np.ones(stress.shape, dtype=bool)
    is_above[1:] = stress[1:] > np.maximum.accumulate(stress, axis=0)[:-1]
    return is_above


def can_govern_plate(first: Array, second: Array) -> Mask:
    """For longitudinally framed panels with both edges held; stresses are over the allowable utilisation.

    A row drops out where an earlier one, with at least its shear, has as much compression at both edges, and
    one has as much tension. Buckling rises with the shear and with each edge's stress: C grows no faster than
    the 0.35th power of the greater stress, and falls as the lesser rises.
    """
    rows = np.arange(len(first))[:, None]
    leader = np.maximum.accumulate(np.where(is_running_maximum(first + second), rows, 0), axis=0)[:-1]
    columns = np.arange(first.shape[1])
    buckles = np.ones(first.shape, dtype=bool)
    buckles[1:] = (first[1:] > first[leader, columns]) | (second[1:] > second[leader, columns])
    buckles[1:] &= np.maximum(first[1:], second[1:]) > 0
    tension = np.maximum(-np.minimum(first, second), 0.0)
    return buckles | is_running_maximum(tension)
