"""Puts scantlings on a fixed layout of elements. Compiled, since every random sample needs it anew."""

import numpy as np

from engine.compiled import compiled
from engine.section import element_codes as c
from engine.units import Array, Indices


@compiled
def group_equal_rows(rows: Array) -> tuple[Indices, Indices]:
    """The first row of each group of rows that are equal but for rounding, and each row's group."""
    count, columns = rows.shape
    slots = 64
    while slots < 2 * count:
        slots *= 2
    table = np.full(slots, -1, np.int64)
    first, group, groups = np.empty(count, np.int64), np.empty(count, np.int64), 0
    for i in range(count):
        key = 0.0
        for j in range(columns):
            key += rows[i, j] * (1237.137 + 731.719 * j)
        slot = int(min(abs(key), 1e15)) & (slots - 1)
        while table[slot] >= 0:
            other, same = first[table[slot]], True
            for j in range(columns):
                same &= abs(rows[i, j] - rows[other, j]) <= 1e-11 * (abs(rows[i, j]) + 1e-2)
            if same:
                break
            slot = (slot + 1) & (slots - 1)
        if table[slot] < 0:
            table[slot], first[groups] = groups, i
            groups += 1
        group[i] = table[slot]
    return first[:groups], group


@compiled
def assemble(layout: Array, pieces: Array, scantlings: Array) -> tuple[Array, Array, Indices]:
    """Fibres, the distinct panels, and each fibre's panel."""
    count = len(layout)
    fibres, widths = np.zeros((count, 5)), np.zeros(count)
    for k in range(len(pieces)):
        i, s = int(pieces[k, c.PIECE_ELEMENT]), int(pieces[k, c.PIECE_STRAKE])
        area = pieces[k, c.PIECE_WIDTH] * scantlings[s, c.THICKNESS]
        widths[i] += pieces[k, c.PIECE_WIDTH]
        fibres[i, c.AREA] += area
        fibres[i, c.Y] += area * pieces[k, c.PIECE_Y]
        fibres[i, c.Z] += area * pieces[k, c.PIECE_Z]
        fibres[i, c.YIELD] += area * scantlings[s, c.PLATE_YIELD]
        fibres[i, c.MODULUS] += area * scantlings[s, c.PLATE_MODULUS]

    panels = np.zeros((count, c.PANEL_COLUMNS))
    for i in range(count):
        s, model, plate_area = int(layout[i, c.STRAKE]), int(layout[i, c.MODEL]), fibres[i, c.AREA]
        thickness = plate_area / widths[i] if plate_area > 0 else scantlings[s, c.THICKNESS]
        plate_yield = fibres[i, c.YIELD] / plate_area if plate_area > 0 else scantlings[s, c.PLATE_YIELD]
        if layout[i, c.SHAPE] != c.NO_PROFILE:
            height, flange_thickness = scantlings[s, c.WEB_HEIGHT], scantlings[s, c.FLANGE_THICKNESS]
            web = height * scantlings[s, c.WEB_THICKNESS]
            flange = scantlings[s, c.FLANGE_WIDTH] * flange_thickness
            area = web + flange
            lever = area * thickness / 2 + web * height / 2 + flange * (height + flange_thickness / 2)
            fibres[i, c.AREA] += area
            fibres[i, c.Y] += area * layout[i, c.FOOT_Y] + lever * layout[i, c.NORMAL_Y]
            fibres[i, c.Z] += area * layout[i, c.FOOT_Z] + lever * layout[i, c.NORMAL_Z]
            fibres[i, c.YIELD] += area * scantlings[s, c.PROFILE_YIELD]
            fibres[i, c.MODULUS] += area * scantlings[s, c.PROFILE_MODULUS]
        for column in range(c.Y, c.MODULUS + 1):
            fibres[i, column] /= fibres[i, c.AREA]

        panels[i, c.P_MODEL], panels[i, c.P_OWN_TABLE] = model, layout[i, c.OWN_TABLE]
        if model == c.HARD_CORNER or model == c.OWN_CURVE:
            continue
        panels[i, c.P_WIDTH] = max(layout[i, c.WIDTH], 1e-6) * scantlings[s, c.SPACING_FACTOR]
        panels[i, c.P_SPAN] = layout[i, c.SPAN] * scantlings[s, c.SPAN_FACTOR]
        panels[i, c.P_THICKNESS], panels[i, c.P_PLATE_YIELD] = thickness, plate_yield
        panels[i, c.P_MODULUS] = fibres[i, c.MODULUS]
        panels[i, c.P_PEAK_FACTOR] = scantlings[s, c.PEAK_FACTOR]
        panels[i, c.P_POST_COLLAPSE_FACTOR] = scantlings[s, c.POST_COLLAPSE_FACTOR]
        panels[i, c.P_BASE_PEAK] = layout[i, c.BASE_PEAK]
        if model == c.STIFFENER:
            panels[i, c.P_SHAPE], panels[i, c.P_PROFILE_YIELD] = (
                layout[i, c.SHAPE],
                scantlings[s, c.PROFILE_YIELD],
            )
            for offset in range(4):
                panels[i, c.P_WEB_HEIGHT + offset] = scantlings[s, c.WEB_HEIGHT + offset]

    first, panel_index = group_equal_rows(panels)
    distinct = np.empty((len(first), c.PANEL_COLUMNS))
    for row in range(len(first)):
        for column in range(c.PANEL_COLUMNS):
            distinct[row, column] = panels[first[row], column]
    return fibres, distinct, panel_index
