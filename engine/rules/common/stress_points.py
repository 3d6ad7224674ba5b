"""Every point of a section at which the bending stress can be greatest, each with its own steel."""

from dataclasses import dataclass

import numpy as np

from engine.keeping import kept
from engine.rules.check import Part, Place
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.elements.rows import holes_in, solid_parts
from engine.section.geometry.lines import Line
from engine.section.geometry.topology import Stretch
from engine.section.members import Members, members_of
from engine.section.properties import SectionProperties, reference_modulus
from engine.section.strakes import Section
from engine.units import Array, Indices, Mask

# Rule formulas take the neutral axis as level. Past this error they no longer hold for the section.
LOPSIDED = 0.01


@dataclass(frozen=True, eq=False)
class StressPoints:
    """`stiffness` is each point's modulus of elasticity over that of the section's properties."""

    y: Array
    z: Array
    member: Indices
    strake: Indices
    on_profile: Mask
    yield_stress: Array
    stiffness: Array

    def place(self, section: Section, index: int) -> Place:
        part = Part.LONGITUDINAL if self.on_profile[index] else Part.PLATE
        return Place.on(section, self.strake[index], (self.y[index], self.z[index]), part)


def outside_girder(elements: Elements) -> Indices:
    """Members that carry no hull girder stress: sniped, omitted, or wholly in an opening."""
    omitted_feet = tuple(share.foot for share in elements.omitted if share.foot)
    return _outside(members_of(elements.section.arrangement), elements.omitted_plating, omitted_feet)


@kept
def _outside(members: Members, omitted: tuple[Stretch, ...], feet: tuple[tuple[int, float], ...]) -> Indices:
    holes = holes_in(members.plates, omitted)
    cut = [
        member
        for member, stretches in enumerate(members.stretches)
        if not any(any(solid_parts(each, holes[each.plate])) for each in stretches)
    ]
    is_omitted = [
        foot in feet for foot in zip(members.feet.plate.tolist(), members.feet.at.tolist(), strict=True)
    ]
    bars = members.longitudinals[members.feet.sniped | np.array(is_omitted, dtype=bool)]
    return np.concatenate([np.array(cut, dtype=np.int64), bars])


def _extremes(line: Line, start: float, stop: float) -> list[float]:
    """Distances along a plate at which a stress can peak. The equivalent deck line is not quite linear."""
    steps = 1 + int((stop - start) / (abs(line.radius) / 50 if line.radius else 0.5))
    level = [(turns * np.pi - line.first_heading) * line.radius for turns in range(-2, 3)]
    return [start + (stop - start) * step / steps for step in range(steps + 1)] + [
        at for at in level if start < at < stop
    ]


@kept
def _plating_points(members: Members, omitted: tuple[Stretch, ...]) -> Array:
    """Rows of y, z and the member."""
    holes = holes_in(members.plates, omitted)
    rows = []
    for member, stretches in enumerate(members.stretches):
        for stretch in stretches:
            line = members.plates[stretch.plate].line
            for part in solid_parts(stretch, holes[stretch.plate]):
                rows += [(*line.point(at), member) for at in _extremes(line, part.start, part.stop)]
    return np.array(rows)


@kept
def stress_points(elements: Elements) -> StressPoints:
    """Across the plating, at mid-thickness; the foot and the top of each longitudinal."""
    members = members_of(elements.section.arrangement)
    counts = ~np.isin(members.longitudinals, outside_girder(elements))
    feet, normal = members.feet.point[counts], members.feet.normal[counts]
    sizes = elements.scantlings[members.feet.strake[counts]].T[:, :, None]
    top = feet + (sizes[c.THICKNESS] / 2 + sizes[c.WEB_HEIGHT] + sizes[c.FLANGE_THICKNESS]) * normal
    across = sizes[c.FLANGE_WIDTH] / 2 * normal[:, ::-1] * (-1, 1)
    bars = [
        np.column_stack([each, members.longitudinals[counts]]) for each in (feet, top - across, top + across)
    ]
    y, z, owners = np.vstack([_plating_points(members, elements.omitted_plating), *bars]).T
    member = owners.astype(np.int64)
    strake = members.strake[member]
    on_profile = member >= len(members.plating)
    moduli = elements.scantlings[strake, np.where(on_profile, c.PROFILE_MODULUS, c.PLATE_MODULUS)]
    return StressPoints(
        y=y,
        z=z,
        member=member,
        strake=strake,
        on_profile=on_profile,
        yield_stress=elements.scantlings[strake, np.where(on_profile, c.PROFILE_YIELD, c.PLATE_YIELD)],
        stiffness=moduli / reference_modulus(elements),
    )


def lopsided_levers(points: StressPoints, properties: SectionProperties) -> Array | None:
    """Stress over M/I at each point when the neutral axis tilts; None if it all but stays level."""
    tilt = properties.product_of_inertia / properties.horizontal_inertia
    height = points.z - properties.neutral_axis
    levers = height - tilt * (points.y - properties.centroid_y)
    levers /= 1 - tilt * properties.product_of_inertia / properties.inertia
    return abs(levers) if abs(levers - height).max() > LOPSIDED * abs(height).max() else None
