"""Models that hold only one side of a symmetric ship, or more of one side than of the other."""

from collections.abc import Sequence
from dataclasses import replace

from engine.section.editing.strakes import part_of_strake, reflected
from engine.section.geometry.topology import extent
from engine.section.plausibility import holds_half
from engine.section.strakes import Strake
from engine.units import MM
from projects.exchange.ocx.remarks import ASSUMED, LEFT_OUT, Remarks

LOPSIDED = 0.02  # the plating's centre off the centreline, as a share of the breadth
ON_CENTRELINE = 2 * MM
CENTRELINE_GIRDER = 50 * MM  # its moulded line may lie a thickness to one side


def symmetry_warning(strakes: Sequence[Strake]) -> str:
    if holds_half(strakes):
        return (
            "The cut holds only one side of the ship. Unless it is mirrored, its area, inertia and strength "
            "are not the ship's."
        )
    areas = [strake.line.length * strake.thickness for strake in strakes]
    middles = [strake.line.point(strake.line.length / 2)[0] for strake in strakes]
    centre = sum(area * y for area, y in zip(areas, middles, strict=True)) / sum(areas)
    y_min, _, y_max, _ = extent(strakes)
    if abs(centre) <= max(LOPSIDED * (y_max - y_min), CENTRELINE_GIRDER):
        return ""
    return (
        f"The plating's centre lies {abs(centre):.2f} m to {'starboard' if centre > 0 else 'port'}. "
        "If the ship is symmetric, the model lacks parts on the other side."
    )


def _crossing(strake: Strake) -> float:
    """How far along it meets the centreline."""
    from scipy.optimize import brentq

    return float(brentq(lambda at: strake.line.point(at)[0], 0, strake.line.length))


def _starboard_part(strake: Strake) -> Strake | None:
    low, high = sorted((strake.y1, strake.y2))
    if max(-low, high) <= CENTRELINE_GIRDER and high - low <= ON_CENTRELINE:
        return replace(strake, y1=0.0, y2=0.0)
    if high <= ON_CENTRELINE:
        return None
    if low >= 0:
        return strake
    at = _crossing(strake)
    # A little is spared, so that a longitudinal on the centreline stays.
    if strake.y1 < 0:
        return replace(part_of_strake(strake, max(at - 1e-7, 0.0), strake.line.length), y1=0.0)
    return replace(part_of_strake(strake, 0.0, min(at + 1e-7, strake.line.length)), y2=0.0)


def side_held(strakes: Sequence[Strake]) -> int:
    """The sign of y in a half."""
    y_min, _, y_max, _ = extent(strakes)
    return -1 if -y_min > y_max else 1


def mirrored(strakes: Sequence[Strake], remarks: Remarks) -> list[Strake]:
    """The half as a starboard one that stands for both sides. What lies on the centreline counts once."""
    is_port = side_held(strakes) < 0
    remarks.add(ASSUMED, f"The model's {'port' if is_port else 'starboard'} side is mirrored.")
    half = []
    for strake in map(reflected, strakes) if is_port else strakes:
        part = _starboard_part(strake)
        if part is None:
            remarks.add(LEFT_OUT, "Plates beyond the centreline, where the mirror image holds.", strake.name)
        else:
            half.append(replace(part, mirror=True))
    return half
