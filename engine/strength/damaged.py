"""What is left of a section, and of its ultimate moment, when a region is lost."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.errors import InputError, require
from engine.section.editing.cutting import cut_out
from engine.section.elements import codes
from engine.section.elements.discretisation import Elements, discretise, elements_on
from engine.section.geometry.lines import Bounds, Point
from engine.section.geometry.topology import Run, Stretch, Topology, connect, expand, join_tolerance
from engine.section.strakes import Override, Section, Strake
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
    # A study tries many damages, each once, so their rows are not kept.
    return elements_on(left, connect(left.strakes), net=True, torsion=intact.torsion)


def residual_moment(elements: Elements, direction: str, axis: str) -> float:
    """NaN where there is no peak."""
    return float(ultimate_moments(elements, direction, elements.scantlings[None], axis=axis)[0])


def level_residual_moments(intact: Elements, lost: tuple[Point, ...]) -> dict[str, float]:
    """By direction, with the axis level; NaN where there is no peak.

    They are those of `remaining_elements`, but only runs of plating not seen before are divided.
    """
    left = cut_out(intact.section, lost)
    require(left.strakes, "The damage removes the whole section.")
    elements = intact
    if left is not intact.section:
        topology = connect(left.strakes)
        try:
            elements = _stacked([_elements_of_run(topology, run, intact.torsion) for run in topology.runs])
        except InputError:  # a run that is all opening cannot stand alone
            elements = discretise(left, torsion=intact.torsion)
    return {direction: residual_moment(elements, direction, "level") for direction in DIRECTIONS}


def _elements_of_run(topology: Topology, run: Run, torsion: str) -> Elements:
    strakes = tuple(topology.plates[stretch.plate].strake for stretch in run.stretches)
    stretches = tuple(Stretch(index, each.start, each.stop) for index, each in enumerate(run.stretches))
    return _divided(strakes, Run(stretches, run.ends), topology.bounds, torsion)


@lru_cache(maxsize=2048)
def _divided(strakes: tuple[Strake, ...], run: Run, bounds: Bounds, torsion: str) -> Elements:
    """One run of unmirrored strakes, as it is divided within a section of these bounds."""
    alone = Topology(
        plates=expand(strakes),
        bounds=bounds,
        tolerance=join_tolerance(bounds),
        runs=[run],
        neighbours=[],
        contacts={},
        free_ends=[],
        parts=[],
    )
    return elements_on(Section(strakes=strakes), alone, net=True, torsion=torsion)


def _stacked(parts: list[Elements]) -> Elements:
    """The parts' arrays joined, which is all that the collapse kernel reads. The rest is the first part's."""
    layout = np.concatenate([part.layout for part in parts])
    pieces = np.concatenate([part.pieces for part in parts])
    part_of_element = np.repeat(np.arange(len(parts)), [len(part.layout) for part in parts])
    part_of_piece = np.repeat(np.arange(len(parts)), [len(part.pieces) for part in parts])
    first_element = np.cumsum([0, *(len(part.layout) for part in parts)])
    first_strake = np.cumsum([0, *(len(part.scantlings) for part in parts)])
    first_curve = np.cumsum([0, *(len(part.own_curves) for part in parts)])
    has_own_curve = layout[:, codes.MODEL] == codes.OWN_CURVE
    layout[has_own_curve, codes.OWN_TABLE] += first_curve[part_of_element[has_own_curve]]
    layout[:, codes.STRAKE] += first_strake[part_of_element]
    pieces[:, codes.PIECE_STRAKE] += first_strake[part_of_piece]
    pieces[:, codes.PIECE_ELEMENT] += first_element[part_of_piece]
    own_curves: list[Override] = [curve for part in parts for curve in part.own_curves]
    return replace(
        parts[0],
        layout=layout,
        pieces=pieces,
        scantlings=np.concatenate([part.scantlings for part in parts]),
        own_curves=tuple(own_curves),
    )
