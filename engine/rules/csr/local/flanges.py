"""A flange that is too wide for its thickness counts only up to the limit (8/2 [3.1.1])."""

import math
from dataclasses import replace

from engine.section.strakes import Section, Strake
from engine.units import MM

OUTSTAND = 12  # C_f


def with_effective_flanges(section: Section) -> Section:
    strakes = tuple(map(_trimmed, section.strakes))
    return section if strakes == section.strakes else replace(section, strakes=strakes)


def _trimmed(strake: Strake) -> Strake:
    profile = strake.profile
    if not (strake.stiffeners and profile and profile.flange_width):
        return strake
    # Down to half a millimetre, as the limit is rounded to that.
    net = math.floor(2 * (profile.flange_thickness - strake.profile_corrosion) / MM + 1e-6) * MM / 2
    outstand = OUTSTAND * net * (235 / strake.stiffener_material.yield_stress) ** 0.5  # from mid-web
    widest = max(
        2 * outstand if profile.kind == "T" else outstand + profile.web_thickness / 2,
        profile.flange_thickness,
    )
    if profile.flange_width <= widest * (1 + 0.24 * MM / max(net, MM)):
        return strake
    return replace(strake, profile=replace(profile, flange_width=widest))
