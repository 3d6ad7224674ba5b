"""The section that is calculated. It has the drawn section's rows, and is never saved or edited."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.errors import InputError
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.editing.strakes import without_stiffener
from engine.section.geometry.lines import Line
from engine.section.geometry.topology import KNUCKLE, Topology, topology_of
from engine.section.idealising.bars import Bar, bars_in
from engine.section.idealising.chords import arcs_in
from engine.section.profiles import Profile
from engine.section.strakes import Carrier, Section, Strake
from engine.units import MM

HALF_CARRIER = 1 * MM
THICKEST_BAR = 0.3  # m, as for any profile
EVEN_FLANGE = 0.8  # one outstand over the other; a flange further off centre is that of an angle


@dataclass(frozen=True)
class IdealisedSection(Section):
    """It is taken as it stands, so the stub of a girder that damage leaves does not become a longitudinal."""


class _Reading(NamedTuple):
    """By row: the `radii` of chords, and the numbers of the longitudinals that are `left_out`."""

    radii: dict[int, float]
    left_out: dict[int, set[int]]
    bars: list[Bar]

    def applied(self, drawn: Sequence[Strake]) -> tuple[Strake, ...]:
        strakes = list(drawn)
        for row, numbers in self.left_out.items():
            for number in sorted(numbers, reverse=True):
                strakes[row] = without_stiffener(strakes[row], number)
        for row, radius in self.radii.items():
            strakes[row] = _rounded(strakes[row], radius)
        for bar in self.bars:
            for row, carrier in _carriers(bar, drawn):
                strakes[row] = carrier
        return tuple(strakes)


def idealised(section: Section) -> Section:
    """With bars drawn as lines as longitudinals, chords as arcs, and no longitudinal on a girder."""
    if isinstance(section, IdealisedSection) or not any(_reading(section.arrangement)):
        return section
    return _idealised(section)


def as_it_stands(section: Section, strakes: tuple[Strake, ...], like: Arrangement | None = None) -> Section:
    return IdealisedSection(
        section.name, strakes, section.position, section.extent_aft, section.extent_forward, like
    )


@kept
def _idealised(section: Section) -> Section:
    strakes = _reading(section.arrangement).applied(section.strakes)
    return as_it_stands(section, strakes, _arrangement(section.arrangement))


@kept
def _arrangement(drawn: Arrangement) -> Arrangement:
    return Arrangement(_reading(drawn).applied(drawn.strakes))


@kept
def _reading(arrangement: Arrangement) -> _Reading:
    try:
        topology = topology_of(arrangement)
    except InputError:  # whatever needs the topology says why
        return _Reading({}, {}, [])
    radii = {row: radius for arc in arcs_in(topology) for row, radius in arc.items()}
    left_out: dict[int, set[int]] = {}
    for (row, number), sides in _on_girders(arrangement).items():
        if sides == 1 + arrangement.strakes[row].has_image:
            left_out.setdefault(row, set()).add(number)
    reading = _Reading(radii, left_out, [])
    rounded = Arrangement(reading.applied(arrangement.strakes)) if radii else arrangement
    return reading._replace(bars=bars_in(rounded))


def notes_on(section: Section) -> Iterator[str]:
    """What was read otherwise than it is drawn."""
    if isinstance(section, IdealisedSection):
        return
    reading = _reading(section.arrangement)
    if reading.bars:
        rows = [row for bar in reading.bars for row in bar.rows]
        yield (
            f"Bars drawn as strakes are taken as longitudinals: {section.labels(rows)}. "
            "To keep one as plating, give it a rule member."
        )
    if reading.radii:
        yield f"Chords of one circle are taken as its arc: {section.labels(reading.radii)}."
    if reading.left_out:
        yield f"A longitudinal that falls on a girder is left out, in {section.labels(reading.left_out)}."
    on_girders = _on_girders(section.arrangement)
    if rows := sorted({row for row, number in on_girders if number not in reading.left_out.get(row, ())}):
        yield (
            f"A longitudinal falls on a girder on one side of the ship only, and still counts there, in "
            f"{section.labels(rows)}. Draw the two sides apart to leave it out."
        )


@kept
def _on_girders(arrangement: Arrangement) -> dict[tuple[int, int], int]:
    """By row and number: on how many sides of the ship plating leaves from a longitudinal's own foot."""
    topology = topology_of(arrangement)
    found = {
        (host, number)
        for pair in topology.contacts
        for host, girder in (pair, pair[::-1])
        for number in _displaced(topology, host, topology.plates[girder].line)
    }
    sides: dict[tuple[int, int], int] = {}
    for host, number in found:
        key = topology.plates[host].strake_index, number
        sides[key] = sides.get(key, 0) + 1
    return sides


def _displaced(topology: Topology, host: int, girder: Line) -> Iterator[int]:
    plate, tolerance = topology.plates[host], topology.tolerance
    y_min, z_min, y_max, z_max = girder.bounds()
    for number, at in enumerate(plate.strake.stiffeners, 1):
        y, z = plate.line.point(at)
        if not (y_min - tolerance <= y <= y_max + tolerance and z_min - tolerance <= z <= z_max + tolerance):
            continue
        along, gap = girder.nearest((y, z))
        normal_y, normal_z = plate.line.left_normal(at)
        reach = 3 * tolerance
        further, _ = girder.nearest((y + plate.side * reach * normal_y, z + plate.side * reach * normal_z))
        is_square = abs(math.cos(girder.heading(along) - plate.line.heading(at))) < math.sin(KNUCKLE)
        if gap <= tolerance and is_square and abs(further - along) > reach / 2:
            yield number


def _rounded(chord: Strake, radius: float) -> Strake:
    stretch = Line(chord.start, chord.end, radius).length / chord.line.length
    positions = tuple(min(at, chord.line.length) * stretch for at in chord.stiffeners)
    return replace(chord, radius=radius, count=0, positions=positions)


def _carriers(bar: Bar, drawn: Sequence[Strake]) -> Iterator[tuple[int, Carrier]]:
    """The first row of the web carries the profile. Its corrosion and steel are the worst of the bar's."""
    host, web = drawn[bar.host.strake_index], drawn[bar.web[0]]
    parts = [drawn[row] for row in bar.rows]
    corroded = max(parts, key=lambda each: (each.lacks_corrosion, each.corrosion))
    additions = corroded.rule_additions
    # On a mirror image it runs backwards, so that left and right are those of the host's row.
    sense = -1 if bar.host.mirrored else 1
    side = "left" if sense * bar.side > 0 else "right"
    y, z = bar.host.line.point(bar.at)
    heading = bar.host.line.heading(bar.at)
    across, up = sense * HALF_CARRIER * math.cos(heading), sense * HALF_CARRIER * math.sin(heading)
    profile = _profile(bar, drawn)
    for row in bar.rows:
        carrier = Carrier(
            name=drawn[row].name,
            y1=y - across,
            z1=z - up,
            y2=y + across,
            z2=z + up,
            thickness=max(host.thickness, corroded.corrosion),
            material=host.material,
            # Frames lie closer than the webs that hold a longitudinal.
            span=max(host.span, web.span) if host.framing == "transverse" else host.span,
            profile=profile,
            profile_material=min((each.material for each in parts), key=lambda steel: steel.yield_stress),
            positions=(HALF_CARRIER,) if row == bar.web[0] else (),
            side=side,
            corrosion=corroded.corrosion,
            corrosion_source=corroded.corrosion_source,
            rule_additions=additions and replace(additions, profile=additions.plate),
            mirror=web.has_image,
            group=drawn[row].group,
            left_space=host.left_space,
            right_space=host.right_space,
            pressure=host.pressure and host.pressure * (1 if side == host.side else -1),
            shear_deduction=host.shear_deduction,
            member=host.member,
            host=bar.host.strake_index,
            web=bar.web[0],
        )
        yield row, carrier


def _profile(bar: Bar, drawn: Sequence[Strake]) -> Profile:
    """Lines are mid-lines, so the web is shorter by half the plating and half the flange."""
    web = min(THICKEST_BAR, *(drawn[row].thickness for row in bar.web))
    height = bar.height - drawn[bar.host.strake_index].thickness / 2
    if not bar.flange:
        return Profile("FB", max(height, web, MM), web)
    flange = min(THICKEST_BAR, *(drawn[row].thickness for row in bar.flange))
    height = max(height - flange / 2, web, MM)
    if len(bar.outstands) == 1:
        return Profile("L", height, web, max(bar.outstands[0] + web / 2, flange), flange)
    is_even = min(bar.outstands) >= EVEN_FLANGE * max(bar.outstands)
    return Profile("T" if is_even else "L", height, web, max(sum(bar.outstands), flange), flange)
