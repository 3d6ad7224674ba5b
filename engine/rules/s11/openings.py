"""The openings that UR S5 lets the section modulus ignore."""

from dataclasses import replace

from engine.keeping import kept
from engine.rules.hull_girder import HullGirder
from engine.section.members import Members
from engine.section.strakes import Opening, Strake
from engine.strength.capacity import Capacity, capacity_of

FREE_REDUCTION = 0.03  # of the modulus at deck or bottom
FREE_SHARE_OF_WEB = 0.25
LEVEL_SLOPE = 0.5


@kept
def counted_capacity(girder: HullGirder) -> Capacity:
    """Of the section without its small openings, unless they take more than 3 % of a modulus."""
    strakes = girder.section.strakes
    filled = tuple(
        replace(
            strake,
            openings=tuple(
                each for each in strake.openings if not _is_free(girder.members, row, strake, each)
            ),
        )
        if strake.openings
        else strake
        for row, strake in enumerate(strakes)
    )
    if filled == strakes:
        return girder.capacity
    whole = capacity_of(replace(girder.section, strakes=filled), girder.torsion)
    holed = girder.capacity.gross
    share = min(
        holed.deck_modulus / whole.gross.deck_modulus, holed.bottom_modulus / whole.gross.bottom_modulus
    )
    return whole if share >= 1 - FREE_REDUCTION else girder.capacity


def _is_free(members: Members, row: int, strake: Strake, opening: Opening) -> bool:
    is_large = any(
        (members.plates[plate].strake_index, each) == (row, opening)
        for plate, each in members.panels.large_openings
    )
    if is_large or any(opening.start < at < opening.stop for at in strake.stiffeners):
        return False
    if abs(strake.z2 - strake.z1) <= LEVEL_SLOPE * abs(strake.y2 - strake.y1):
        return True
    panels = members.panels
    of_strake = panels.stretch_panel[panels.stretch_strake == row]
    depth = panels.web_width[of_strake[panels.opening_breadth[of_strake] > 0]].min(initial=float("inf"))
    return bool(opening.breadth <= FREE_SHARE_OF_WEB * depth)
