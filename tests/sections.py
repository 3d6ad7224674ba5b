"""Sections that the tests share."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import strategies as st

from engine import Section, Strake, discretise, moment_curvature, steel
from engine.section.editing.strakes import evenly_stiffened, unmirrored
from engine.section.profiles import profile_mm
from engine.section.strakes import Override
from engine.ship import Ship
from projects import Project, read_section

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
BOX_GIRDER = DATA / "box_girder.csv"
# Not ours to distribute: the tests that need it skip without it.
BULK_CARRIER = ROOT.parent / "shared" / "data" / "bulk_carrier_242m.csv"
SHIPS = ("tanker", "bulk", "container", "frigate")
PROFILES = [
    profile_mm("FB", 200, 16),
    profile_mm("HP", 200, 10),
    profile_mm("L", 250, 10, 90, 15),
    profile_mm("T", 350, 11, 150, 15),
]


def box_girder():
    return read_section(BOX_GIRDER)


def bulk_carrier():
    if not BULK_CARRIER.exists():
        pytest.skip("the 242 m bulk carrier's table is not at hand")
    return read_section(BULK_CARRIER)


def bulk_carrier_project():
    return Project(Ship("Bulk carrier", "bulk", 237.805, 45.0, 22.5, 16.0, 0.843), (bulk_carrier(),))


def plate(y1, z1, y2, z2, t=12, grade="AH32", **more):
    return Strake(
        more.pop("name", "Plate"), y1, z1, y2, z2, t / 1000, steel(grade), more.pop("span", 3.0), **more
    )


def section(*strakes):
    return Section("Test", tuple(strakes))


def plain_box(breadth=8.0, depth=4.0, t=12, grade="AH32"):
    """Unstiffened, so by the rule it is all hard corner and nothing buckles."""
    corners = [(-breadth / 2, 0), (breadth / 2, 0), (breadth / 2, depth), (-breadth / 2, depth)]
    return section(*(plate(*corners[i], *corners[(i + 1) % 4], t, grade) for i in range(4)))


def with_strake(base, index, **changes):
    strakes = list(base.strakes)
    strakes[index] = replace(strakes[index], **changes)
    return replace(base, strakes=tuple(strakes))


def turned(base, degrees):
    """The section turned anticlockwise about the origin."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return section(
        *(
            replace(
                s,
                y1=s.y1 * cos - s.z1 * sin,
                z1=s.y1 * sin + s.z1 * cos,
                y2=s.y2 * cos - s.z2 * sin,
                z2=s.y2 * sin + s.z2 * cos,
            )
            for s in unmirrored(base.strakes)
        )
    )


def moments(of, **options):
    elements = discretise(of)
    return [moment_curvature(elements, direction, **options).ultimate for direction in ("hogging", "sagging")]


@st.composite
def hulls(draw, extras=False):
    """Mirrored hulls with a round bilge, an inner bottom, a girder and mixed scantlings."""
    half, depth = draw(st.integers(50, 200)) / 10, draw(st.integers(60, 200)) / 10
    lines = [
        (0, 0, half - 1.5, 0, 0), (half - 1.5, 0, half, 1.5, 1.5), (half, 1.5, half, depth, 0),
        (half, depth, 0, depth + 0.3, 0), (half, 2.137, 0, 2.137, 0), (2.213, 0, 2.213, 2.137, 0),
    ]  # fmt: skip
    strakes = []
    for *ends, radius in lines:
        grade, t = draw(st.sampled_from(["A", "AH32", "DH36"])), draw(st.integers(16, 60)) / 2
        strake = plate(*ends, t, grade, radius=radius, mirror=True, corrosion=draw(st.integers(0, 4)) / 1000)
        if draw(st.integers(0, 4)):
            stiffened = replace(
                strake, profile=draw(st.sampled_from(PROFILES)), span=draw(st.integers(20, 50)) / 10
            )
            strake = (
                evenly_stiffened(stiffened, spacing=draw(st.integers(55, 95)) / 100) if not radius else strake
            )
        else:
            strake = replace(strake, framing="transverse", span=0.7)
        if extras and strake.stiffeners and draw(st.booleans()):
            own = Override(strake.stiffeners[-1], "curve", (0.0, 0.9, 2.5), (0.0, 0.8, 0.4))
            strake = replace(
                strake,
                sniped=(1,),
                overrides=(own,),
                name=draw(st.sampled_from(["=1+1", "Палуба", 'a;"b",c'])),
            )
        strakes.append(strake)
    return section(*strakes)
