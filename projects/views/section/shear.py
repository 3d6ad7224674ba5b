"""Shear flow: its diagram, the properties that come with it, and the stress in each strake."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from engine.section.geometry.lines import Point
from engine.section.geometry.topology import extent
from engine.section.shear.flow import Flow, ShearFlow
from engine.units import FOOT
from projects.tasks.shear import NoShear, Shear
from projects.units import AREA, FORCE, INERTIA, LENGTH, NUMBER, SIZE, STRESS, Quantity
from projects.views.blocks import (
    GREY,
    SERIES_COLOURS,
    Arrow,
    Block,
    Cell,
    Colouring,
    Column,
    Drawing,
    FlowDiagram,
    FlowStrip,
    Note,
    Table,
    Value,
)
from projects.views.section.drawing import RAMP

FORCES = {"vertical": "Vertical force, upward", "horizontal": "Horizontal force, to starboard"}
UNIT_STRESS = Quantity(
    "MPa per MN",
    "ksi per 1000 LT",
    {"MPa per MN": 1.0, "ksi per 1000 LT": STRESS.scale("US") / (1000 * FORCE.scale("US"))},
)
UNIT_FLOW = Quantity(
    "kN/m per MN", "LT/ft per 1000 LT", {"kN/m per MN": 1e-3, "LT/ft per 1000 LT": 1e-3 / FOOT}
)
METHOD = (
    "Shear flow follows UR S11A Annex 1, for a force through the shear centre. Openings and omitted elements "
    "cut the plating, and no shear deduction is taken here. The shear centre, shear areas and torsion "
    "constant are those of thin-walled beam theory, which the rule does not give."
)

# Shares of the section's size.
BAND_WIDTH = 0.036
SHORTEST_STRIP = 0.002  # of the section's size
STRIP_LENGTH = 0.008
ARROW_SPACING = 0.07
LEAST_ARROW = 0.03  # of the greatest flow


def _flow_under(solved: ShearFlow, force: str) -> Flow:
    return solved.vertical if force == "vertical" else solved.horizontal


def _greatest_stress(solved: ShearFlow, force: str) -> float:
    return float((_flow_under(solved, force).greatest / solved.thickness).max())


def _to_a_micrometre(length: float) -> float:
    """A symmetric section's shear centre is then on the centreline, and not a rounding error from it."""
    return round(length, 6) + 0.0


def shear_properties(shear: Shear) -> Table:
    def values(solved: ShearFlow) -> dict[str, Value]:
        return {
            "Shear centre, y": Value(_to_a_micrometre(solved.centre_y), LENGTH),
            "Shear centre, z": Value(_to_a_micrometre(solved.centre_z), LENGTH),
            "Shear area, vertical": Value(solved.area_vertical, AREA),
            "Shear area, horizontal": Value(solved.area_horizontal, AREA),
            "Torsion constant": Value(solved.torsion_constant, INERTIA),
            "Peak stress, vertical": Value(_greatest_stress(solved, "vertical"), UNIT_STRESS),
            "Peak stress, horizontal": Value(_greatest_stress(solved, "horizontal"), UNIT_STRESS),
        }

    net, gross = values(shear.net), values(shear.gross)
    columns = Column("Property"), Column("Net", NUMBER), Column("Gross", NUMBER)
    return Table("Shear and torsion properties", columns, [[name, net[name], gross[name]] for name in net])


def strake_peaks(shear: Shear, solved: ShearFlow, force: str) -> list[int]:
    """The segment in which each strake's stress is greatest, the most stressed strake first."""
    stress = _flow_under(solved, force).greatest / solved.thickness
    peaks: dict[int, int] = {}
    # Rounding lets the strake as drawn come before its mirror image.
    for segment in np.argsort(-(stress / stress.max()).round(9), kind="stable").tolist():
        peaks.setdefault(shear.plates[solved.plate[segment]].strake_index, segment)
    return list(peaks.values())


def peak_place(solved: ShearFlow, force: str, segment: int) -> tuple[int, float]:
    """The segment, and the share of its length at which its flow is greatest."""
    return segment, float(_flow_under(solved, force).peak_share[segment])


def point_at(shear: Shear, solved: ShearFlow, segment: int, share: float) -> Point:
    along = solved.start[segment] + share * solved.walls.length[segment]
    return shear.plates[solved.plate[segment]].line.point(float(along))


def strake_stresses(shear: Shear, solved: ShearFlow, force: str) -> Table:
    flow = _flow_under(solved, force)
    rows: list[list[Cell]] = []
    for segment in strake_peaks(shear, solved, force):
        plate = shear.plates[solved.plate[segment]]
        y, z = point_at(shear, solved, *peak_place(solved, force, segment))
        stress = flow.greatest[segment] / solved.thickness[segment]
        rows.append([plate.strake_index + 1, plate.strake.name, stress, y, z])
    columns = (
        Column("Row", NUMBER),
        Column("Strake"),
        Column("Stress", UNIT_STRESS, decimals=3),
        Column("At y", LENGTH, decimals=2),
        Column("At z", LENGTH, decimals=2),
    )
    scantlings = "net" if solved is shear.net else "gross"
    return Table(f"Peak shear stress by strake ({force} force, {scantlings})", columns, rows)


def readout(shear: Shear, solved: ShearFlow, force: str, place: tuple[int, float], system: str) -> str:
    segment, share = place
    y, z = point_at(shear, solved, segment, share)
    flow = round(abs(float(_flow_under(solved, force).at(np.array(segment), share))), 12)
    thickness = float(solved.thickness[segment])
    position = Column("", LENGTH, decimals=2)
    return (
        f"{shear.plates[solved.plate[segment]].strake.name} at y {position.text(y, system)}, "
        f"z {position.text(z, system)} {LENGTH.unit(system)}, {SIZE.text(thickness, system, 3)} thick: "
        f"flow {UNIT_FLOW.text(flow, system)}, stress {UNIT_STRESS.text(flow / thickness, system)}"
    )


def flow_diagram(shear: Shear, solved: ShearFlow, force: str, system: str) -> FlowDiagram:
    y_min, z_min, y_max, z_max = extent(shear.section.strakes)
    size = max(y_max - y_min, z_max - z_min)
    peak = _greatest_stress(solved, force)
    centre = solved.centre_y, solved.centre_z
    reach = BAND_WIDTH * size / 2
    return FlowDiagram(
        strips=list(_strips(shear, solved, force, size)),
        arrows=list(_arrows(shear, solved, force, size)),
        centre=centre,
        bounds=(
            min(y_min, centre[0]) - reach,
            min(z_min, centre[1]) - reach,
            max(y_max, centre[0]) + reach,
            max(z_max, centre[1]) + reach,
        ),
        ramp=RAMP,
        ramp_top=peak / UNIT_STRESS.scale(system),
        ramp_title=f"Shear stress [{UNIT_STRESS.unit(system)}]",
    )


def _spans(solved: ShearFlow, shortest: float) -> list[tuple[int, float]]:
    """Each segment with its length. One too short to see also stands for the next ones on its plate."""
    spans: list[tuple[int, float]] = []
    for segment, length in enumerate(solved.walls.length.tolist()):
        if spans:
            first, so_far = spans[-1]
            follows = solved.plate[segment] == solved.plate[first] and math.isclose(
                solved.start[segment], solved.start[first] + so_far
            )
            if follows and so_far + length < shortest:
                spans[-1] = first, so_far + length
                continue
        spans.append((segment, length))
    return spans


def _strips(shear: Shear, solved: ShearFlow, force: str, size: float) -> Iterator[FlowStrip]:
    flow = _flow_under(solved, force)
    half_width = BAND_WIDTH * size / 2 / flow.greatest.max()
    peak = _greatest_stress(solved, force)
    for segment, length in _spans(solved, SHORTEST_STRIP * size):
        line = shear.plates[solved.plate[segment]].line
        shares = np.linspace(0, 1, math.ceil(length / (STRIP_LENGTH * size)) + 1)
        flows = abs(flow.at(np.array(segment), shares)).tolist()
        edges = []
        for along, magnitude in zip((solved.start[segment] + shares * length).tolist(), flows, strict=True):
            y, z = line.point(along)
            across, up = (half_width * magnitude * part for part in line.left_normal(along))
            edges.append(((y + across, z + up), (y - across, z - up)))
        for index, (first, second) in enumerate(pairwise(edges)):
            stress = max(flows[index : index + 2]) / solved.thickness[segment]
            yield FlowStrip(
                corners=(*first, *second[::-1]),
                colour=_blend(stress / peak),
                segment=segment,
                share=float(shares[index : index + 2].mean()),
            )


def _blend(share: float) -> str:
    """The colour at a share of the way along the ramp."""
    place = min(share, 1.0) * (len(RAMP) - 1)
    index = min(int(place), len(RAMP) - 2)
    low, high = (bytes.fromhex(colour[1:]) for colour in RAMP[index : index + 2])
    return "#" + bytes(round(a + (b - a) * (place - index)) for a, b in zip(low, high, strict=True)).hex()


def _arrows(shear: Shear, solved: ShearFlow, force: str, size: float) -> Iterator[Arrow]:
    flow = _flow_under(solved, force)
    least = LEAST_ARROW * flow.greatest.max()
    for index, plate in enumerate(shear.plates):
        segments = np.flatnonzero(solved.plate == index)
        count = round(plate.line.length / (ARROW_SPACING * size) + 0.2)
        for step in range(count):
            along = plate.line.length * (step + 0.5) / count
            for segment in segments[(solved.start[segments] <= along) & (along < solved.stop[segments])]:
                here = flow.at(segment, (along - solved.start[segment]) / solved.walls.length[segment])
                if abs(here) > least:
                    heading = plate.line.heading(along)
                    yield Arrow(plate.line.point(along), heading if here > 0 else heading + math.pi)


def loose_drawing(refusal: NoShear) -> Drawing:
    loose, joined = SERIES_COLOURS[1], SERIES_COLOURS[GREY]
    colours = [loose if row in refusal.loose_rows else joined for row in range(len(refusal.section.strakes))]
    legend = [(loose, "Loose, wholly or in part"), (joined, "Joined")] if refusal.loose_rows else []
    return Drawing("Loose strakes", refusal.section, Colouring(colours, colours, legend))


def shear_summary(shear: Shear | NoShear) -> list[Block]:
    return [Note(shear.reason, "warning")] if isinstance(shear, NoShear) else [shear_properties(shear)]


def shear_blocks(shear: Shear | NoShear, system: str) -> list[Block]:
    if isinstance(shear, NoShear):
        return [*shear_summary(shear), loose_drawing(shear)] if shear.loose_rows else shear_summary(shear)
    drawings = [
        Drawing(
            f"Shear flow, net. {title}", shear.section, flow=flow_diagram(shear, shear.net, force, system)
        )
        for force, title in FORCES.items()
    ]
    return [
        shear_properties(shear),
        *drawings,
        Note(f"The band's width shows the flow, and the cross marks the shear centre. {METHOD}"),
        strake_stresses(shear, shear.net, "vertical"),
    ]
