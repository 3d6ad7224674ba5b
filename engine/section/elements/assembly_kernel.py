"""Puts scantlings on a fixed layout of elements. Compiled, since every random sample needs it anew."""

from typing import TypeAlias

import numpy as np

from engine.compiled import Kernel, inlined
from engine.section.elements import codes as c
from engine.section.elements.grouping_kernel import are_equal, clear, first_equal, slots_for
from engine.units import Array, Indices

Assembly: TypeAlias = tuple[Array, Array, Indices, Array, Indices]


def empty_assembly(count: int) -> Assembly:
    """Room for so many elements: fibres, panels, each fibre's panel, widths of plating, and a hash table."""
    fibres = np.empty((count, c.FIBRE_COLUMNS))
    panels = np.empty((count, c.PANEL_COLUMNS))
    return fibres, panels, np.empty(count, np.int64), np.empty(count), slots_for(count)


def assemble(layout: Array, pieces: Array, scantlings: Array) -> tuple[Array, Array, Indices]:
    """Fibres, the distinct panels, and each fibre's panel."""
    assembly = empty_assembly(len(layout))
    distinct = assemble_into(assembly, layout, pieces, scantlings)
    fibres, panels, panel_index, _, _ = assembly
    return fibres, panels[:distinct], panel_index


@inlined
def _lay_plating(fibres: Array, widths: Array, pieces: Array, scantlings: Array) -> None:
    for element in range(len(fibres)):
        widths[element] = 0.0
        for column in range(c.FIBRE_COLUMNS):
            fibres[element, column] = 0.0
    for k in range(len(pieces)):
        i, s = np.uint64(int(pieces[k, c.PIECE_ELEMENT])), np.uint64(int(pieces[k, c.PIECE_STRAKE]))
        area = pieces[k, c.PIECE_WIDTH] * scantlings[s, c.THICKNESS]
        widths[i] += pieces[k, c.PIECE_WIDTH]
        fibres[i, c.AREA] += area
        fibres[i, c.Y] += area * pieces[k, c.PIECE_Y]
        fibres[i, c.Z] += area * pieces[k, c.PIECE_Z]
        fibres[i, c.YIELD] += area * scantlings[s, c.PLATE_YIELD]
        fibres[i, c.MODULUS] += area * scantlings[s, c.PLATE_MODULUS]


@inlined
def _add_profile(fibre: Array, element: Array, strake: Array, thickness: float) -> None:
    height, flange_thickness = strake[c.WEB_HEIGHT], strake[c.FLANGE_THICKNESS]
    web = height * strake[c.WEB_THICKNESS]
    flange = strake[c.FLANGE_WIDTH] * flange_thickness
    area = web + flange
    lever = area * thickness / 2 + web * height / 2 + flange * (height + flange_thickness / 2)
    fibre[c.AREA] += area
    fibre[c.Y] += area * element[c.FOOT_Y] + lever * element[c.NORMAL_Y]
    fibre[c.Z] += area * element[c.FOOT_Z] + lever * element[c.NORMAL_Z]
    fibre[c.YIELD] += area * strake[c.PROFILE_YIELD]
    fibre[c.MODULUS] += area * strake[c.PROFILE_MODULUS]


@inlined
def _describe_panel(
    panel: Array, element: Array, strake: Array, thickness: float, plate_yield: float, modulus: float
) -> None:
    """What the element's curve does not depend on is left at zero, so that more of them are alike."""
    for column in range(c.PANEL_COLUMNS):
        panel[column] = 0.0
    model = element[c.MODEL]
    panel[c.P_MODEL], panel[c.P_OWN_TABLE] = model, element[c.OWN_TABLE]
    if model == c.HARD_CORNER or model == c.OWN_CURVE:
        return
    panel[c.P_WIDTH] = max(element[c.WIDTH], 1e-6) * strake[c.SPACING_FACTOR]
    panel[c.P_SPAN] = element[c.SPAN] * strake[c.SPAN_FACTOR]
    panel[c.P_THICKNESS], panel[c.P_PLATE_YIELD], panel[c.P_MODULUS] = thickness, plate_yield, modulus
    panel[c.P_PEAK_FACTOR] = strake[c.PEAK_FACTOR]
    panel[c.P_POST_COLLAPSE_FACTOR] = strake[c.POST_COLLAPSE_FACTOR]
    panel[c.P_BASE_PEAK] = element[c.BASE_PEAK]
    if model == c.STIFFENER:
        panel[c.P_SHAPE], panel[c.P_PROFILE_YIELD] = element[c.SHAPE], strake[c.PROFILE_YIELD]
        for offset in range(4):
            panel[c.P_WEB_HEIGHT + offset] = strake[c.WEB_HEIGHT + offset]


@Kernel
def assemble_into(assembly: Assembly, layout: Array, pieces: Array, scantlings: Array) -> int:
    """Returns the number of distinct panels."""
    fibres, panels, panel_index, widths, slots = assembly
    _lay_plating(fibres, widths, pieces, scantlings)
    clear(slots)
    distinct = found = 0
    for i in range(len(layout)):
        fibre, element = fibres[i], layout[i]
        strake = scantlings[int(element[c.STRAKE])]
        thickness, plate_yield = strake[c.THICKNESS], strake[c.PLATE_YIELD]
        if fibre[c.AREA] > 0:
            thickness, plate_yield = fibre[c.AREA] / widths[i], fibre[c.YIELD] / fibre[c.AREA]
        if element[c.SHAPE] != c.NO_PROFILE:
            _add_profile(fibre, element, strake, thickness)
        for column in range(c.Y, c.MODULUS + 1):
            fibre[column] /= fibre[c.AREA]
        fibre[c.AREA] *= element[c.COPIES]

        _describe_panel(panels[distinct], element, strake, thickness, plate_yield, fibre[c.MODULUS])
        # Most elements are like their neighbour, and need no search.
        if i == 0 or not are_equal(panels, distinct, found):
            found = first_equal(panels, distinct, slots)
            if found == distinct:
                distinct += 1
        panel_index[i] = found
    return distinct
