"""A longitudinal's web and flange in a bay's cross-section."""

from collections.abc import Sequence

import numpy as np

from engine.fe.bay_outline import Cut, Outline, Tie, Wave, moved
from engine.fe.bay_plan import BayPlan
from engine.section.elements import codes as c
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate
from engine.section.strakes import ROUNDING


def add_profile(outline: Outline, plan: BayPlan, plate: Plate, at: float, base: Cut) -> None:
    """`base` is the cut of the plating under the web.

    Halfway across a block as wide as the web, the two share their points. At an edge, they are tied.
    """
    row = plate.strake_index
    scantlings = plan.elements.scantlings[row].tolist()
    height, thickness, flange_width, flange_thickness = scantlings[c.WEB_HEIGHT : c.FLANGE_THICKNESS + 1]
    place = plate.line.point(at)
    normal = plate.line.left_normal(at)
    up = plate.side * normal[0], plate.side * normal[1]
    along = normal[1], -normal[0]  # the way that the plate runs, and that an angle's flange points
    left = -up[1], up[0]
    foot = moved(base.centre, up, scantlings[c.THICKNESS] / 2)

    is_fine = plan.is_compressed(place)
    is_halved = plan.is_half and abs(place[0]) <= ROUNDING
    bays = plan.bays(plate.strake)
    lean = (
        plan.settings.imperfections.amplitudes[2] * plan.length / bays if is_fine and not is_halved else 0.0
    )
    web_centre = 0.0
    if is_halved:
        along = (1.0, 0.0)
        web_centre = thickness / 4

    def position(sideways: float, level: float) -> Point:
        return moved(moved(foot, up, level), along, sideways)

    def waves(level: float) -> Sequence[Wave]:
        return [*outline.waves[base.left], Wave(*moved((0, 0), along, lean * level / height), bays)]

    count = plan.settings.fineness // 2 if is_fine else 1
    levels = np.linspace(0, height, 2 * count + 1).tolist()
    if flange_width:
        levels += [height + flange_thickness / 2, height + flange_thickness]
    width = thickness / 2 if is_halved else thickness
    web = [
        outline.cut(position(web_centre, level), left, width, waves(level), is_edge=index % 2 == 0)
        for index, level in enumerate(levels)
    ]
    outline.add_strip(web, row, is_plating=False)
    outline.webs.append((row, web[::2]))
    if base.middle is not None:
        outline.ties.append(Tie(web[0], base))

    assert plate.strake.profile
    outstands = _outstands(plate.strake.profile.kind, thickness, flange_width)
    for start, stop in outstands[-1:] if is_halved else outstands:
        places = np.linspace(start, stop, 3).tolist()
        middle = height + flange_thickness / 2
        cuts = [
            outline.cut(
                position(sideways, middle), (-along[1], along[0]), flange_thickness, waves(middle), i != 1
            )
            for i, sideways in enumerate(places)
        ]
        outline.add_strip(cuts, row, is_plating=False)


def _outstands(kind: str, web_thickness: float, flange_width: float) -> list[tuple[float, float]]:
    """From and to where the flange reaches beyond the web, measured from the web's middle."""
    half = web_thickness / 2
    if flange_width <= 1.05 * web_thickness:
        return []
    if kind == "T":
        return [(-flange_width / 2, -half), (half, flange_width / 2)]
    return [(half, flange_width - half)]
