"""A section that large openings part has no shear flow. What fails with smaller ones fails with them too."""

from dataclasses import replace

from engine.keeping import kept
from engine.rules.coverage import Coverage, cover
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import AnyRequirement, Reads
from engine.section.shear.flow import LooseSection, shear_flow
from engine.section.strakes import LONGEST_SMALL_OPENING, WIDEST_SMALL_OPENING, Opening, Strake


def cover_with_doors(
    requirement: AnyRequirement, girder: HullGirder, factors: object, *, decides: bool = True
) -> Coverage:
    found = cover(requirement, girder, factors, decides=decides)
    if Reads.SHEAR_FORCES not in requirement.reads or not (joined := _joined(girder)):
        return found
    note = "This is with the openings that part the section made small; it is no better as drawn."
    checks = cover(requirement, joined, factors, decides=decides).checks
    failing = [replace(check, notes=(*check.notes, note)) for check in checks if not check.passed]
    return replace(found, findings=(*found.findings, *failing))


@kept
def _joined(girder: HullGirder) -> HullGirder | None:
    """Openings that meet at a seam stay large when narrowed, so they are then left out."""
    strakes = girder.section.strakes
    if not any(strake.openings for strake in strakes) or _has_shear_flow(girder):
        return None
    trials = (
        replace(
            girder, section=replace(girder.section, strakes=tuple(_narrowed(each, to) for each in strakes))
        )
        for to in (WIDEST_SMALL_OPENING, 0.0)
    )
    return next(filter(_has_shear_flow, trials), None)


def _has_shear_flow(girder: HullGirder) -> bool:
    try:
        shear_flow(girder.capacity.elements)
    except LooseSection:
        return False
    return True


def _narrowed(strake: Strake, breadth: float) -> Strake:
    """A hatch in a deck stays."""
    if not strake.openings or abs(strake.z2 - strake.z1) < abs(strake.y2 - strake.y1):
        return strake
    openings = (
        Opening(
            each.start, min(each.stop, each.start + breadth), min(each.length_taken, LONGEST_SMALL_OPENING)
        )
        for each in strake.openings
    )
    return replace(strake, openings=tuple(openings) if breadth else ())
