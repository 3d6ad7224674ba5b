"""The stresses that hull girder load cases put on panels and longitudinals, and which cases can govern."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.keeping import kept
from engine.rules.buckling.tables import plate_table, shear_thickness
from engine.rules.common.stress_points import LOPSIDED, lopsided_levers, stress_points
from engine.rules.hull_girder import HullGirder
from engine.rules.working import Work
from engine.section.elements.discretisation import Elements
from engine.section.members import NONE, Panels, members_of
from engine.section.shear.flow import shear_flow
from engine.strength.buckling import STRESS_COMBINATIONS
from engine.units import Array, Force, Indices, Mask, Moment


class LoadCase(NamedTuple):
    """Loads that act together, and the utilisation allowed under them.

    `vertical` is positive in hogging, and `horizontal` where it stretches the starboard side.
    `work` writes how they add up, as the steps M_V, Q and M_H.
    """

    condition: str
    vertical: Moment
    shear: Force
    horizontal: Moment = 0.0
    allowable: float = 1.0
    position: float = 0.5
    work: Work | None = None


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


class CaseTable:
    """A row for both stress combinations of each case, in falling order of shear over allowable utilisation.

    `moments` are the horizontal and the vertical one.
    """

    def __init__(self, cases: Iterable[LoadCase]) -> None:
        combinations = [StressCombination(case, *shares) for case in cases for shares in STRESS_COMBINATIONS]
        combinations.sort(key=lambda each: -abs(each.case.shear) * each.shear_share / each.case.allowable)
        self.combinations = combinations
        self.moments = np.array(
            [(case.horizontal * share, case.vertical * share) for case, share, _ in combinations]
        )
        self.shear_force = np.array([abs(case.shear) * share for case, _, share in combinations])
        self.allowable = np.array([each.case.allowable for each in combinations])

    @cached_property
    def outermost(self) -> Indices:
        """Without the rows that others enclose, which govern nowhere that the stresses keep their sign.

        For each of the four senses of the two moments, an earlier row then goes at least as far in both.
        """
        scaled = self.moments / self.allowable[:, None]
        is_outermost = np.zeros(len(scaled), dtype=bool)
        for signs in product((1, -1), repeat=2):
            left, (first, second) = np.arange(len(scaled)), (scaled * signs).T
            while len(left):
                is_outermost[left[0]] = True
                left = left[(first[left] > first[left[0]]) | (second[left] > second[left[0]])]
        return np.flatnonzero(is_outermost)


@dataclass(frozen=True, eq=False)
class LoadCases:
    """Some `rows` of the `table`, on one section. If that is lopsided, each is there twice.

    `gradient` is the rate at which compression grows with y and z, from the `centroid`.
    """

    table: CaseTable
    rows: Indices
    gradient: Array
    centroid: Array
    lopsided: bool

    @cached_property
    def shear_force(self) -> Array:
        return self.table.shear_force[self.rows]

    @cached_property
    def allowable(self) -> Array:
        return self.table.allowable[self.rows]

    @property
    def every(self) -> Indices:
        return np.arange(len(self.rows))

    @property
    def outermost(self) -> Indices:
        return self.every if self.lopsided else self.table.outermost

    def stress_at(self, points: Array, cases: Indices) -> Array:
        return self.gradient[cases] @ (points - self.centroid).T


@kept
def loading_of(girder: HullGirder, table: CaseTable) -> LoadCases:
    """In a lopsided section, about both the level and the tilted axis."""
    net = girder.capacity.net
    rows = np.arange(len(table.moments))
    gradient = -table.moments / (net.horizontal_inertia, net.inertia)
    product_of_inertia = net.product_of_inertia
    # An axis that rises this little across the ship is surely level, which saves a search of all points.
    y_min, z_min, y_max, z_max = girder.capacity.elements.topology.bounds
    rise = abs(product_of_inertia) / net.horizontal_inertia * (y_max - y_min)
    may_tilt = rise > LOPSIDED * (z_max - z_min) / 4
    lopsided = may_tilt and lopsided_levers(stress_points(girder.capacity.elements), net) is not None
    if lopsided:
        inertias = [[net.horizontal_inertia, product_of_inertia], [product_of_inertia, net.inertia]]
        gradient = np.hstack([gradient, -table.moments @ np.linalg.inv(inertias)]).reshape(-1, 2)
        rows = rows.repeat(2)
    return LoadCases(table, rows, gradient, np.array([net.centroid_y, net.neutral_axis]), lopsided)


def edge_stresses(
    panels: Panels, loading: LoadCases, indices: Indices, cases: Indices
) -> tuple[Array, Array]:
    """At both edges of these panels. Where a bent one peaks between them, the greater edge takes the peak."""
    first = loading.stress_at(panels.edges[indices, 0], cases)
    second = loading.stress_at(panels.edges[indices, 1], cases)
    for column, panel in enumerate(indices.tolist()):
        if panel in panels.bends:
            peak = loading.stress_at(panels.bends[panel], cases).max(axis=1)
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
