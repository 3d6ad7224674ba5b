"""The hull girder's stresses for UR S11.5, on the gross section and at their greatest in its stretch."""

import numpy as np

from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.open_items import OpenItem
from engine.rules.buckling.tables import shear_thickness
from engine.rules.common.equations import Side, combined_loads
from engine.rules.common.iacs import SteelFactors
from engine.rules.common.shear import total_force
from engine.rules.hull_girder import HullGirder
from engine.rules.s11.openings import counted_capacity
from engine.section.properties import reference_modulus
from engine.section.shear.flow import LooseSection, shear_flow
from engine.units import Array

LEAST_STRESS = 30.0  # MPa, for k = 1 (S11.5.4.1)


class Stresses:
    """`moments` are the hogging and the sagging one. `shear` is by panel, under the shear `force`."""

    def __init__(self, girder: HullGirder, factors: SteelFactors) -> None:
        self.factors = factors
        self.properties = counted_capacity(girder).gross
        self.modulus = reference_modulus(girder.capacity.gross_elements)
        self.moments = [
            max((combined_loads(here.loads(each).cases, {}) for here in girder.along), key=_size)
            for each in SIGNS
        ]
        self.force = max(
            (total_force(girder, Condition.SEAGOING, each, {}) for each in SHEAR_SIGNS), key=_size
        )
        self.open_items = [
            item for sense in SHEAR_SIGNS for item in girder.lacking(Condition.SEAGOING, sense)
        ]
        self.shear = np.zeros(len(girder.members.panels))
        try:
            self.shear = self.force.value * self._flow_over_thickness(girder)
        except LooseSection as error:
            self.open_items.append(OpenItem(str(error), "strakes", error.rows))

    def _flow_over_thickness(self, girder: HullGirder) -> Array:
        """The greatest in each panel, from both ends and the middle of each of its plates."""
        panels, elements = girder.members.panels, girder.capacity.gross_elements
        start, stop = panels.stretch_ends.T
        flow = shear_flow(elements)
        flows = [
            flow.vertical_at(panels.stretch_plate, start + at * (stop - start)) for at in (0.001, 0.5, 0.999)
        ]
        thickness = shear_thickness(elements)[panels.stretch_strake]
        return panels.greatest(np.max(flows, axis=0) / thickness) / panels.solid_share

    def compression(self, points: Array, modulus: Array | float) -> Array:
        """In hogging and in sagging: the greater of the rule's stress and that about a tilted axis."""
        p = self.properties
        tilt = p.product_of_inertia / p.horizontal_inertia
        height = points[:, 1] - p.neutral_axis
        tilted = (height - tilt * (points[:, 0] - p.centroid_y)) / (
            1 - tilt * p.product_of_inertia / p.inertia
        )
        moments = -np.array(list(SIGNS.values())) * [max(each.value, 0.0) for each in self.moments]
        per_height = moments[:, None] / p.inertia * modulus / self.modulus
        return np.maximum(per_height * height, per_height * tilted)

    def position(self, direction: str) -> float:
        """Where the moment in this direction is greatest, or else the shear force."""
        return dict(zip(SIGNS, self.moments, strict=True)).get(direction, self.force).position

    def least(self, yield_stress: Array) -> Array:
        return LEAST_STRESS / np.array([self.factors.material_factor(each) for each in yield_stress.tolist()])


def _size(load: Side) -> float:
    return round(load.value, 9)
