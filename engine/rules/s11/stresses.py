"""The hull girder's stresses for UR S11.5, on the gross section and at their greatest in its stretch."""

import numpy as np

from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.rules.buckling.tables import shear_thickness
from engine.rules.common import inputs
from engine.rules.common.equations import Side, loads_here
from engine.rules.common.iacs import SteelFactors
from engine.rules.common.shear import no_shear_flow, total_force
from engine.rules.hull_girder import HullGirder
from engine.rules.s11.openings import counted_capacity
from engine.rules.working import Working
from engine.section.properties import reference_modulus
from engine.section.shear.flow import LooseSection, shear_flow
from engine.units import Array

COMPRESSION = "S11.5.4.1"
LEAST_STRESS = 30.0  # MPa, for k = 1


class Stresses:
    """`moments` are the hogging and the sagging one. `shear` is by panel, under the shear `force`."""

    def __init__(self, girder: HullGirder, factors: SteelFactors) -> None:
        self.factors = factors
        self.properties = counted_capacity(girder).gross
        self.modulus = reference_modulus(girder.capacity.gross_elements)
        self.moments = [max((loads_here(here, each) for here in girder.along), key=_size) for each in SIGNS]
        self.force = max(
            (total_force(girder, Condition.SEAGOING, each, {}) for each in SHEAR_SIGNS), key=_size
        )
        self.open_items = [
            item for sense in SHEAR_SIGNS for item in girder.lacking(Condition.SEAGOING, sense)
        ]
        self.unit_shear = np.zeros(len(girder.members.panels))
        try:
            self.unit_shear = self._flow_over_thickness(girder)
        except LooseSection as error:
            self.open_items.append(no_shear_flow(girder, error))
        self.shear = self.force.value * self.unit_shear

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

    def compression_steps(
        self, w: Working, direction: str, points: dict[str, tuple[str, Array]], modulus: float
    ) -> None:
        """`points` has, for each subscript of sigma, what the place is called and its y and z."""
        row, p = list(SIGNS).index(direction), self.properties
        moment = self.moments[row]
        if moment.value < 0:
            moment = moment._replace(formula=f"max(0, {moment.formula})")
        with w.under(COMPRESSION):
            moment.write(w, "M", f"Total {direction} moment", "MNm")
        ratio = inputs.stiffness(w, modulus / self.modulus)
        places = np.array([point for _, point in points.values()])
        level = (
            -SIGNS[direction] * w["M"] * (places[:, 1] - p.neutral_axis) / p.inertia * modulus / self.modulus
        )
        is_tilted = self.compression(places, modulus)[row] > level + 1e-9
        inputs.section(w, p, "gross", tilted=bool(is_tilted.any()))
        for (mark, (where, point)), tilted in zip(points.items(), is_tilted, strict=True):
            y, z = f"y_{mark}", f"z_{mark}"
            w.given(z, f"Height of {where}", point[1], "m", "As drawn")
            lever = f"(z_n - {z})" if direction == "hogging" else f"({z} - z_n)"
            if tilted:
                w.given(y, f"Offset of {where}", point[0], "m", "As drawn")
                with w.under(COMPRESSION):
                    w.let(f"V_{mark}", "Its height above the tilted axis", inputs.tilted_lever(y, z), "m")
                lever = f"(-V_{mark})" if direction == "hogging" else f"V_{mark}"
            with w.under(COMPRESSION):
                w.let(f"sigma_{mark}", f"Compression at {where}", f"{ratio}M * {lever} / I_y", "MPa")

    def edges(self, direction: str, ends: Array, bends: Array | None) -> list[tuple[str, Array]]:
        """Both edges of a panel. In an arc, the peak of the compression stands for the greater edge."""
        found = [("edge 1", ends[0]), ("edge 2", ends[1])]
        if bends is not None:
            row = list(SIGNS).index(direction)
            peak = bends[self.compression(bends, 1.0)[row].argmax()]
            found[self.compression(ends, 1.0)[row].argmax()] = "the arc's most compressed point", peak
        return found

    def least_steps(self, w: Working, yield_stress: float) -> None:
        inputs.material_factor(
            w, self.factors.material_factor(yield_stress), f"Steel of {yield_stress:g} MPa"
        )
        with w.under(COMPRESSION):
            w.let("sigma_min", "Minimum compression", f"{LEAST_STRESS:g} / k", "MPa")

    def shear_steps(self, w: Working, panel: int, share: str = "") -> None:
        with w.under("S11.5.4.2"):
            self.force.write(w, "Q", "Total shear force", "MN")
            source = "Shear flow analysis, gross; the greatest in the panel"
            w.given("q_t", "Shear stress of a unit force", self.unit_shear[panel], "1/m2", source)
            w.let("tau_a", "Shear stress", f"{share}Q * q_t", "MPa")


def _size(load: Side) -> float:
    return round(load.value, 9)
