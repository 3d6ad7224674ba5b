"""Doubtful geometry in a section: gaps, overlaps, loose strakes, slender hard corners."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import NEAR_MISS, Plate, Topology, mirror_point, topology_of
from engine.section.strakes import Section
from engine.units import MM, Metres


@dataclass(frozen=True)
class SectionProblem:
    """`kind` is gap, overlap, loose, half or slender. The fix acts on the first of `strakes`.

    For a gap, `detail` is the end (1 or 2) and the y and z it should move to; for an overlap, the
    two distances along the strake between which it is doubled.
    """

    kind: str
    message: str
    strakes: tuple[int, ...]
    y: Metres
    z: Metres
    detail: tuple[float, ...] = ()


def find_problems(section: Section, slender: set[int]) -> tuple[SectionProblem, ...]:
    return (*geometry_faults(section.arrangement), *(_slender(section, index) for index in sorted(slender)))


@kept
def geometry_faults(arrangement: Arrangement) -> tuple[SectionProblem, ...]:
    topology = topology_of(arrangement)
    found = [
        *_half_section(arrangement, topology),
        *_gaps(arrangement, topology),
        *_overlaps(arrangement, topology),
        *_loose_parts(arrangement, topology),
    ]
    # A mirrored strake has the same problem twice.
    return tuple({problem.message: problem for problem in reversed(found)}.values())[::-1]


def _middle(plate: Plate) -> Point:
    return plate.line.point(plate.line.length / 2)


def _half_section(arrangement: Arrangement, topology: Topology) -> Iterator[SectionProblem]:
    y_min, _, y_max, _ = topology.bounds
    if min(abs(y_min), abs(y_max)) > topology.tolerance or y_max - y_min <= topology.tolerance:
        return
    for index, along in topology.free_ends:
        y, z = topology.plates[index].line.point(along)
        if abs(y) <= topology.tolerance:
            message = "The plating stops at the centreline. If this is a half section, mirror its strakes."
            yield SectionProblem("half", message, tuple(range(len(arrangement.strakes))), y, z)


def _is_turned_back(topology: Topology, index: int, other: int, near: list[int]) -> bool:
    """Whether a plate runs beside another and a third joins them, as the flanges of a channel do."""
    line, beside = topology.plates[index].line, topology.plates[other].line
    is_parallel = abs(math.sin(line.heading(0.0) - beside.heading(0.0))) < 0.1
    is_beside = 0 < beside.nearest(line.point(line.length / 2))[0] < beside.length
    contacts = topology.contacts
    return (
        is_parallel
        and is_beside
        and any(
            all((min(each, third), max(each, third)) in contacts for each in (index, other)) for third in near
        )
    )


def _gaps(arrangement: Arrangement, topology: Topology) -> Iterator[SectionProblem]:
    apart: dict[int, list[int]] = {}
    for first, second in topology.neighbours:
        apart.setdefault(first, []).append(second)
        apart.setdefault(second, []).append(first)
    for index, along in topology.free_ends:
        plate = topology.plates[index]
        point = plate.line.point(along)
        others = [
            topology.plates[other]
            for other in apart.get(index, ())
            if (min(index, other), max(index, other)) not in topology.contacts
            and not _is_turned_back(topology, index, other, apart[index])
        ]
        if not others:
            continue
        other = min(others, key=lambda other: other.line.nearest(point)[1])
        on_other, gap = other.line.nearest(point)
        if gap > NEAR_MISS * topology.tolerance:
            continue
        target = mirror_point(other.line.point(on_other), plate.mirrored)
        if other.strake_index == plate.strake_index:
            target = (0.0, target[1])
        low, high = sorted((plate.strake_index, other.strake_index))
        between = (
            arrangement.label(low)
            + " and "
            + ("its mirror image" if low == high else arrangement.label(high))
        )
        message = f"A gap of {gap / MM:.0f} mm lies between {between}: they are not joined."
        end = 1 if along == 0 else 2
        yield SectionProblem("gap", message, (plate.strake_index, other.strake_index), *point, (end, *target))


def _overlaps(arrangement: Arrangement, topology: Topology) -> Iterator[SectionProblem]:
    for (first, second), contacts in topology.contacts.items():
        low, high = min(contacts), max(contacts)
        if high - low <= 2 * topology.tolerance:
            continue
        plate, other = topology.plates[first], topology.plates[second]
        middle = plate.line.point((low + high) / 2)
        if other.line.nearest(middle)[1] > topology.tolerance:
            continue
        names = arrangement.label(plate.strake_index), arrangement.label(other.strake_index)
        partner = "its own mirror image" if names[0] == names[1] else names[1]
        message = f"The plating of {names[0]} overlaps {partner} for {high - low:.2f} m and counts twice."
        on_other = sorted(other.line.nearest(plate.line.point(at))[0] for at in (low, high))
        yield SectionProblem(
            "overlap", message, (other.strake_index, plate.strake_index), *middle, tuple(on_other)
        )


def _loose_parts(arrangement: Arrangement, topology: Topology) -> Iterator[SectionProblem]:
    plates = topology.plates
    parts = sorted(topology.parts, key=lambda part: sum(plates[index].line.length for index in part))
    for part in parts[:-1]:
        strakes = tuple(sorted({plates[index].strake_index for index in part}))
        more = f" with {len(strakes) - 1} more" if len(strakes) > 1 else ""
        message = (
            f"Loose plating: {arrangement.label(strakes[0])}{more} is not joined to the rest, "
            "yet carries load."
        )
        yield SectionProblem("loose", message, strakes, *_middle(plates[part[0]]))


def _slender(section: Section, index: int) -> SectionProblem:
    line = section.strakes[index].line
    message = (
        f"A wide unstiffened panel in {section.label(index)} counts as a hard corner, as the rule has it. "
        "That overrates a slender plate; the long-plate curve lets it buckle."
    )
    return SectionProblem("slender", message, (index,), *line.point(line.length / 2))
