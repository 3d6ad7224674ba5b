"""What is left of a section, and of its ultimate moment, when a region is lost."""

from dataclasses import dataclass, replace

from engine.errors import require
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.editing.cutting import cut_out, left_outside
from engine.section.editing.strakes import unmirrored
from engine.section.elements import codes
from engine.section.elements.discretisation import Elements, discretise
from engine.section.elements.rows import PlatedRun, stacked, with_shapes
from engine.section.geometry.lines import Bounds, Point
from engine.section.geometry.topology import (
    Carried,
    Run,
    connect,
    plates_of,
)
from engine.section.idealising.section import as_it_stands
from engine.section.strakes import Section, Strake
from engine.strength.collapse import DIRECTIONS, ultimate_moments


@dataclass(frozen=True)
class DamageRegion:
    """A polygon that grows and shrinks about its anchor.

    Sides at `open_y` and `open_z` stand for no limit at all, and so stay where they are.
    """

    points: tuple[Point, ...]
    anchor: Point
    open_y: float | None = None
    open_z: float | None = None

    def scaled(self, size: float) -> tuple[Point, ...]:
        y0, z0 = self.anchor
        points = []
        for y, z in self.points:
            new_y = y if y == self.open_y else y0 + size * (y - y0)
            new_z = z if z == self.open_z else z0 + size * (z - z0)
            points.append((new_y, new_z))
        return tuple(points)


def box(y1: float, z1: float, y2: float, z2: float) -> tuple[Point, ...]:
    return (y1, z1), (y2, z1), (y2, z2), (y1, z2)


def remaining_elements(intact: Elements, lost: tuple[Point, ...]) -> Elements:
    """The intact elements themselves, if the polygon misses the section."""
    left = cut_out(intact.section, lost)
    require(left.strakes, "The damage removes the whole section.")
    if left is intact.section:
        return intact
    return discretise(as_it_stands(left, left.strakes), torsion=intact.torsion)


def residual_moment(elements: Elements, direction: str, axis: str) -> float:
    """NaN where there is no peak."""
    return float(ultimate_moments(elements, direction, elements.scantlings[None], axis=axis)[0])


def level_residual_moments(intact: Elements, lost: tuple[Point, ...]) -> dict[str, float]:
    """By direction, with the axis level; NaN where there is no peak.

    They are those of `remaining_elements`, but what needs no scantlings is kept with the arrangement.
    """
    runs = _runs_left(intact.section.arrangement, lost)
    thickness = intact.scantlings[:, codes.THICKNESS].tolist()
    layout, pieces, own_curves = stacked([run.divided(thickness) for run in runs])
    # The collapse kernel reads only the arrays.
    left = replace(
        intact, layout=with_shapes(layout, intact.section.strakes), pieces=pieces, own_curves=own_curves
    )
    return {direction: residual_moment(left, direction, "level") for direction in DIRECTIONS}


@kept
def _both_sides(arrangement: Arrangement) -> tuple[tuple[Strake, ...], list[int]]:
    """The strakes with their images, and the row of each."""
    strakes = arrangement.strakes
    mirrored = [row for row, strake in enumerate(strakes) if strake.has_image]
    return unmirrored(strakes), [*range(len(strakes)), *mirrored]


@kept
def _runs_left(arrangement: Arrangement, lost: tuple[Point, ...]) -> list[PlatedRun]:
    whole, rows = _both_sides(arrangement)
    left = left_outside(whole, lost)
    require(left, "The damage removes the whole section.")
    topology = connect(Section(strakes=tuple(part for _, part in left)).strakes)  # within a section's limits
    runs = []
    for run in topology.runs:
        used = [each.plate for each in run.stretches] + [each.carrier for each in run.carried]
        parts = tuple((rows[left[plate][0]], left[plate][1]) for plate in used)
        stretches = tuple(each._replace(plate=index) for index, each in enumerate(run.stretches))
        carried = tuple(
            Carried(used.index(each.carrier), _stretch_under(run, each), each.at) for each in run.carried
        )
        runs.append(
            _run_alone(arrangement, Run(stretches, run.ends, carried=carried), parts, topology.bounds)
        )
    return runs


def _stretch_under(run: Run, foot: Carried) -> int:
    return next(index for index, each in enumerate(run.stretches) if each.holds(foot))


@kept
def _run_alone(
    arrangement: Arrangement, run: Run, parts: tuple[tuple[int, Strake], ...], bounds: Bounds
) -> PlatedRun:
    """With plates of its own, so that all the damages that leave this run share its division."""
    return PlatedRun(run, [plates_of(row, strake)[0] for row, strake in parts], bounds)
