"""The scantlings of a section's members as the formulas of UR S11A Annex 2 and UR S35 take them.

Capacities are on scantlings less the whole corrosion addition; stresses on those less half of it.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.keeping import kept
from engine.rules.buckling.lips import free_edges_of
from engine.rules.buckling.scope import opening_factor
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements, net_scantlings
from engine.section.elements.division import PanelKind
from engine.section.members import NONE, Members, members_of
from engine.section.properties import reference_modulus
from engine.strength.buckling import GIRDER_EDGE_FACTOR, Longitudinals, Plates, edge_factor, seam_share
from engine.units import MM, Array, Indices, Mask

WIDEST_BILGE = math.radians(120)  # an arc that turns further is a cylinder, and no field between flat panels
NO_THICKNESS = 0.01 * MM  # what stands for a plate or a profile that corrosion has used up


class PlateTable(NamedTuple):
    """An entry for each member of the plating. One that is `turned` has its free edge first in its panel.

    `stiffness` is the modulus of elasticity over that of the section's properties.
    """

    plates: Plates
    stressed_thickness: Array
    stiffness: Array
    wasted: Mask
    turned: Mask
    strake: Indices  # whose thickness it takes


class LongitudinalTable(NamedTuple):
    """`beside` holds the plating on both sides of each longitudinal, and `widths` what is solid of it."""

    bars: Longitudinals
    beside: Indices
    widths: Array
    stiffness: Array
    wasted: Mask


@kept
def _capacity_scantlings(elements: Elements) -> Array:
    net = net_scantlings(elements.section.strakes, 1.0)
    for column in (c.THICKNESS, c.WEB_THICKNESS):
        net[:, column] = np.maximum(net[:, column], NO_THICKNESS)
    return net


def shear_thickness(elements: Elements) -> Array:
    """By strake, less its shear deduction (CSR 8/3 [2.1.2])."""
    deductions = [strake.shear_deduction or 0.0 for strake in elements.section.strakes]
    return np.maximum(elements.scantlings[:, c.THICKNESS] - deductions, NO_THICKNESS)


def _profile_kinds(elements: Elements, members: Members) -> tuple[str, ...]:
    kinds = [strake.profile.kind if strake.profile else "" for strake in elements.section.strakes]
    return tuple(kinds[row] for row in members.feet.strake.tolist())


@kept
def plate_table(elements: Elements) -> PlateTable:
    """Across a seam a transverse panel is taken whole with each thickness, any other with the least."""
    members = members_of(elements.section.arrangement)
    panels, of_member = members.panels, members.panel
    net = _capacity_scantlings(elements)
    thickness, yield_stress, modulus = net[panels.stretch_strake, : c.PLATE_MODULUS + 1].T
    least, thickest = panels.least(thickness), panels.greatest(thickness)
    free = free_edges_of(elements)
    is_held_and_flat = (free.number == 0) & (panels.radius == 0)
    is_transverse = is_held_and_flat & (panels.width > panels.span)
    # By the rule's width alone, a narrow thin strake would make a panel stronger than its thick plate.
    across_seam = np.maximum(
        panels.total(panels.stretch_length * seam_share(least[panels.stretch_panel], thickness)),
        panels.width * least / thickest,
    )
    has_seam = is_held_and_flat & ~is_transverse & (least < thickest)
    width, span = members.fields()
    width = np.where(has_seam[of_member], across_seam[of_member], width)
    thinnest = panels.strake_of_least(thickness)[of_member]
    strake = np.where(is_transverse[of_member], members.strake[members.plating], thinnest)
    return PlateTable(
        plates=Plates(
            width=width,
            span=span,
            thickness=net[strake, c.THICKNESS],
            yield_stress=panels.least(yield_stress)[of_member],
            modulus=panels.least(modulus)[of_member],
            edge_factor=_restraint(elements, members, thickest)[of_member],
            free_edge=free.number[of_member] > 0,
            radius=panels.radius[of_member],
            bilge=((panels.kind == PanelKind.BILGE) & (panels.width <= WIDEST_BILGE * panels.radius))[
                of_member
            ],
            opening_factor=opening_factor(panels)[of_member],
        ),
        stressed_thickness=shear_thickness(elements)[strake] * panels.solid_share[of_member],
        stiffness=panels.greatest(modulus)[of_member] / reference_modulus(elements),
        wasted=net[strake, c.THICKNESS] <= NO_THICKNESS,
        turned=free.edges[of_member, 0],
        strake=strake,
    )


def _restraint(elements: Elements, members: Members, thickness: Array) -> Array:
    """F_long of each panel, the mean over both edges. It is 1 with no longitudinal at either."""
    panels, feet = members.panels, members.feet
    factors = np.where(panels.edge_junction, GIRDER_EDGE_FACTOR, 1.0)
    panel, edge = np.nonzero(panels.edge_longitudinal != NONE)
    bar = panels.edge_longitudinal[panel, edge]
    kinds = np.array(_profile_kinds(elements, members))[bar]
    web = _capacity_scantlings(elements)[feet.strake[bar], c.WEB_THICKNESS]
    factors[panel, edge] = np.where(feet.sniped[bar], 1.0, edge_factor(kinds, web, thickness[panel]))
    return np.where((panels.edge_longitudinal != NONE).any(axis=1), factors.mean(axis=1), 1.0)


@kept
def longitudinal_table(elements: Elements) -> LongitudinalTable:
    members = members_of(elements.section.arrangement)
    panels, feet = members.panels, members.feet
    table = plate_table(elements)
    by_strake = _capacity_scantlings(elements)
    rising = np.lexsort((table.plates.thickness, members.panel))
    thinnest_member = rising[np.unique(members.panel[rising], return_index=True)[1]]
    beside = thinnest_member[feet.panels]
    widths = members.widths_beside().copy()
    widths[feet.on_free_edge, 1] = 0.0
    solid = np.maximum(widths - panels.opening_breadth[feet.panels], 0.01 * widths)
    areas = panels.total(panels.stretch_length * by_strake[panels.stretch_strake, c.THICKNESS])
    net = by_strake[feet.strake]
    bars = Longitudinals(
        kind=_profile_kinds(elements, members),
        web_height=net[:, c.WEB_HEIGHT],
        web_thickness=net[:, c.WEB_THICKNESS],
        flange_width=net[:, c.FLANGE_WIDTH],
        flange_thickness=net[:, c.FLANGE_THICKNESS],
        spacing=widths.mean(axis=1),
        thickness=(areas / panels.width)[feet.panels].mean(axis=1),
        span=feet.span,
        plate_yield=table.plates.yield_stress[beside].min(axis=1),
        profile_yield=net[:, c.PROFILE_YIELD],
        modulus=np.minimum(net[:, c.PROFILE_MODULUS], table.plates.modulus[beside].min(axis=1)),
        sniped=feet.sniped,
    )
    has_no_flange_left = (bars.flange_width != 0) & (bars.flange_thickness <= NO_THICKNESS)
    own_stiffness = net[:, c.PROFILE_MODULUS] / reference_modulus(elements)
    return LongitudinalTable(
        bars=bars,
        beside=beside,
        widths=solid,
        stiffness=np.maximum(own_stiffness, table.stiffness[beside].max(axis=1)),
        wasted=(bars.web_thickness <= NO_THICKNESS) | has_no_flange_left | table.wasted[beside].any(axis=1),
    )
