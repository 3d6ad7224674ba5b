"""Load-shortening curves of UR S11A Annex 3, and the parametric curve of Li et al. (2025).

Strain is shortening over the element's yield strain; stress is over its yield stress.
"""

import math
from typing import TypeAlias

import numpy as np

from engine.compiled import Kernel, helper, inlined
from engine.section.elements import codes as c
from engine.units import Array

FULLY_EFFECTIVE_SLENDERNESS = 1.25
POISSON = 0.3
FLAT_BAR_BUCKLING = 160_000 / 206_000  # the rule's stress for steel, as a share of the modulus
SQRT2 = math.sqrt(2)

Recipe: TypeAlias = tuple[Array, Array, Array, bool, int, Array]


@inlined
def effective_width_ratio(inverse_slenderness: float) -> float:
    """Share of a plate's width that still carries load."""
    inverse = min(inverse_slenderness, 1 / FULLY_EFFECTIVE_SLENDERNESS)
    return inverse * (2.25 - 1.25 * inverse)


@inlined
def johnson(elastic: float, yielding: float, strain: float, inverse_strain: float) -> float:
    """Buckling stress or force with the Johnson-Ostenfeld correction for plasticity."""
    if elastic <= 0.5 * yielding * strain:
        return elastic * inverse_strain
    return yielding * (1 - strain * (0.25 * yielding / elastic))


@inlined
def _greatest(values: Array, count: int) -> float:
    """Of the first values."""
    greatest = values[0]
    for j in range(count):
        greatest = max(greatest, values[j])
    return greatest


@helper
def torsional_stress(panel: Array, use_s35: bool) -> float:
    """Elastic tripping stress of a stiffener about the foot of its web."""
    s, t, span, shape = panel[c.P_WIDTH], panel[c.P_THICKNESS], panel[c.P_SPAN], panel[c.P_SHAPE]
    hw, tw = panel[c.P_WEB_HEIGHT], panel[c.P_WEB_THICKNESS]
    bf, tf = panel[c.P_FLANGE_WIDTH], panel[c.P_FLANGE_THICKNESS]
    web, flange, arm = hw * tw, bf * tf, hw + tf / 2
    polar = web * hw**2 / 3 + flange * arm**2
    torsion = hw * tw**3 / 3 * (1 - 0.63 * tw / hw)
    if shape == c.FLAT:
        warping = web**3 / 36
    else:
        torsion += bf * tf**3 / 3 * (1 - 0.63 * tf / bf)
        if shape == c.TEE:
            warping = bf**3 * tf * arm**2 / 12
        elif use_s35:
            spread = (flange * bf**2 + web * tw**2) / 3 - (flange * bf + web * tw) ** 2 / (4 * (web + flange))
            warping = (flange**3 + web**3) / 36 + arm**2 * spread
        else:
            warping = flange * arm**2 * bf**2 / 12 * (flange + 2.6 * web) / (web + flange)
    half_wave = (span / math.pi) ** 2
    if not use_s35:
        fixation = 1 + half_wave / math.sqrt(warping * (0.75 * s / t**3 + hw / tw**3))
        return panel[c.P_MODULUS] / polar * (fixation * warping / half_wave + 0.385 * torsion)
    spring = t**3 / (3 * s) if shape == c.FLAT else 1 / (3 * s / t**3 + 2 * hw / tw**3)
    waves = max(1.0, np.floor(math.sqrt(half_wave * math.sqrt(spring / warping))))
    fewer, more = waves**2 / half_wave, (waves + 1) ** 2 / half_wave
    least = min(fewer * warping + spring / fewer, more * warping + spring / more)
    return panel[c.P_MODULUS] / polar * (least + torsion / (2 * (1 + POISSON)))


@helper
def stiffener_modes(panel: Array, use_s35: bool, strains: Array, inverse_roots: Array, out: Array) -> None:
    """Beam-column, torsional and web buckling into the rows of `out`; `inverse_roots` is strain**-0.5."""
    s, t, span, modulus = panel[c.P_WIDTH], panel[c.P_THICKNESS], panel[c.P_SPAN], panel[c.P_MODULUS]
    hw, tw = panel[c.P_WEB_HEIGHT], panel[c.P_WEB_THICKNESS]
    bf, tf = panel[c.P_FLANGE_WIDTH], panel[c.P_FLANGE_THICKNESS]
    plate_yield, bar_yield = panel[c.P_PLATE_YIELD], panel[c.P_PROFILE_YIELD]
    plate, web, flange = s * t, hw * tw, bf * tf
    bar, top = web + flange, t + hw + tf
    per_yield_force = 1 / (plate * plate_yield + bar * bar_yield)
    # Moments of the profile about the plate's outer face.
    first = web * (t + hw / 2) + flange * (top - tf / 2)
    second = web * (hw**2 / 12 + (t + hw / 2) ** 2) + flange * (tf**2 / 12 + (top - tf / 2) ** 2)
    plate_stockiness, web_stockiness = (
        t / s * math.sqrt(modulus / plate_yield),
        tw / hw * math.sqrt(modulus / bar_yield),
    )
    euler, tripping = math.pi**2 * modulus / span**2, torsional_stress(panel, use_s35)
    is_flat, flat_buckling = panel[c.P_SHAPE] == c.FLAT, FLAT_BAR_BUCKLING * modulus * (tw / hw) ** 2

    for j in range(len(strains)):
        strain, stockiness = strains[j], plate_stockiness * inverse_roots[j]
        stiff_plate = plate * min(stockiness, 1.0)
        effective = bar + plate * effective_width_ratio(stockiness)
        moment = first + stiff_plate * t / 2
        axis = moment / (bar + stiff_plate)
        inertia = second + stiff_plate * t * t / 3 - moment * axis
        below, above = stiff_plate * axis, bar * (top - axis)
        mean_yield = bar_yield
        if plate_yield != bar_yield:
            mean_yield = (plate_yield * below + bar_yield * above) / (below + above)
        force = johnson(euler * inertia, mean_yield * effective, strain, inverse_roots[j] * inverse_roots[j])
        out[0, j] = min(strain, 1.0) * per_yield_force * force
    for j in range(len(strains)):
        strain, scale = strains[j], min(strains[j], 1.0) * per_yield_force
        inverse_strain = inverse_roots[j] * inverse_roots[j]
        plate_force = plate * plate_yield * effective_width_ratio(plate_stockiness * inverse_roots[j])
        out[1, j] = scale * (plate_force + bar * johnson(tripping, bar_yield, strain, inverse_strain))
        if is_flat:
            out[2, j] = scale * (
                plate_force + bar * johnson(flat_buckling, bar_yield, strain, inverse_strain)
            )
        else:
            effective_web = web * effective_width_ratio(web_stockiness * inverse_roots[j])
            out[2, j] = scale * (plate_force + (effective_web + flange) * bar_yield)


@inlined
def _framed_plate_ratio(aspect: float, inverse_slenderness: float) -> float:
    inverse = inverse_slenderness
    return aspect * inverse * (2.25 - 1.25 * inverse) + 0.1 * (1 - aspect) * (1 + inverse * inverse) ** 2


@helper
def plate_curve(panel: Array, strains: Array, inverse_roots: Array, out: Array) -> None:
    """Buckling of a transversely framed panel, or of a long plate."""
    framed, width = panel[c.P_MODEL] == c.FRAMED_PLATE, panel[c.P_WIDTH]
    short = min(panel[c.P_SPAN], width) if framed else width
    stockiness = panel[c.P_THICKNESS] / short * math.sqrt(panel[c.P_MODULUS] / panel[c.P_PLATE_YIELD])
    for j in range(len(strains)):
        inverse = stockiness * inverse_roots[j]
        ratio = _framed_plate_ratio(short / width, inverse) if framed else effective_width_ratio(inverse)
        if framed and inverse > 1:
            # The rule's expression turns negative at small strain for a nearly square panel.
            ratio = max(ratio, _framed_plate_ratio(short / width, 1.0))
        out[j] = min(strains[j], 1.0) * min(ratio, 1.0)


@helper
def panel_formula(formula: int, beta: float, lam: float) -> float:
    """Ultimate stress over yield, from the plate slenderness beta and the column slenderness lambda."""
    b2, l2 = beta * beta, lam * lam
    if formula == c.ZHANG_KHAN:
        strength = 1 / (max(beta, 1.0) ** 0.28 * math.sqrt(1 + lam**3.2))
    elif formula == c.KIM:
        strength = 1 / (0.8884 + math.exp(min(l2, 500.0))) + 1 / (0.4121 + math.exp(math.sqrt(beta)))
    else:
        if formula == c.PAIK_THAYAMBALLI:
            total = 0.995 + 0.936 * l2 + 0.170 * b2 + 0.188 * l2 * b2 - 0.067 * l2 * l2
        elif formula == c.LIN:
            total = 0.960 + 0.765 * l2 + 0.176 * b2 + 0.131 * l2 * b2 + 1.046 * l2 * l2
        else:
            total = 3.5595 - 3.5796 * lam - 3.4189 * beta + 1.0015 * lam * beta + 4.792 * l2 + 1.8091 * b2
            total += -0.2206 * l2 * b2 - 2.5672 * l2 * lam - 0.2798 * b2 * beta
            total += 0.0201 * l2 * lam * b2 * beta + 0.4539 * l2 * l2
        strength = 1 / math.sqrt(max(total, 1.0))
    return min(strength, 1 / max(l2, 1.0))


@helper
def slenderness(panel: Array) -> tuple[float, float]:
    """Plate and column slenderness of a stiffener with its full plating."""
    s, t, hw, tf = panel[c.P_WIDTH], panel[c.P_THICKNESS], panel[c.P_WEB_HEIGHT], panel[c.P_FLANGE_THICKNESS]
    plate, web, flange = s * t, hw * panel[c.P_WEB_THICKNESS], panel[c.P_FLANGE_WIDTH] * tf
    area, to_web, to_flange = plate + web + flange, (t + hw) / 2, (t + tf) / 2 + hw
    axis = (web * to_web + flange * to_flange) / area
    second = (plate * t**2 + web * hw**2 + flange * tf**2) / 12 + web * to_web**2 + flange * to_flange**2
    mean_yield = (plate * panel[c.P_PLATE_YIELD] + (web + flange) * panel[c.P_PROFILE_YIELD]) / area
    gyration = math.sqrt(second / area - axis**2)
    beta = s / t * math.sqrt(panel[c.P_PLATE_YIELD] / panel[c.P_MODULUS])
    return beta, panel[c.P_SPAN] / (math.pi * gyration) * math.sqrt(mean_yield / panel[c.P_MODULUS])


@helper
def make_parametric(curve: Array, peak_scale: float, peak_factor: float, post_collapse_factor: float) -> None:
    """Replace a tabulated rule curve by the parametric one through its peak and two later points."""
    one, two = c.NODES_PER_YIELD, 2 * c.NODES_PER_YIELD
    middle = (one + two) // 2
    peak = min(1.0, max(1e-6, peak_factor * peak_scale * _greatest(curve, one + 1)))
    at_middle = min(peak, max(0.0, post_collapse_factor * peak_scale * curve[middle]))
    at_two = min(peak, peak_scale * curve[two])
    # A straight line, then an arc that is level at the peak. Under a peak of 0.414 the arc would
    # start before the origin, so the lowest arc that fits is shrunk.
    shrink = min(1.0, peak / (SQRT2 - 1))
    radius = (shrink - peak) / (SQRT2 - 1)
    for j in range(one + 1):
        strain = j / one
        short = max(shrink - strain, 0.0)
        on_arc = peak - radius + math.sqrt(max(radius * radius - short * short, 0.0))
        curve[j] = strain if short > radius / SQRT2 else on_arc
    tail = at_two / curve[two]
    for j in range(one + 1, middle + 1):
        curve[j] = peak + (at_middle - peak) * (j - one) / (middle - one)
    for j in range(middle + 1, two + 1):
        curve[j] = at_middle + (at_two - at_middle) * (j - middle) / (two - middle)
    for j in range(two + 1, c.NODE_COUNT):
        curve[j] *= tail


@helper
def follow_base(table: Array, base: Array, scale: float, post_collapse_factor: float) -> None:
    """Fill a table with a base curve. Stress and strain are scaled alike, which keeps the elastic slope.

    As in the parametric curve, the post-collapse factor acts fully at 1.5 times the peak's strain, and
    fades to nothing at the peak and at twice its strain.
    """
    top = 1
    for j in range(1, c.NODE_COUNT):
        if base[j] > base[top]:
            top = j
    peak = min(1.0, scale * base[top])
    for j in range(c.NODE_COUNT):
        share = max(0.0, 1 - 2 * abs(j / top - 1.5))
        table[j] = min(peak, max(0.0, scale * base[j] * (1 + share * (post_collapse_factor - 1))))
    table[c.NODE_COUNT] = base[c.NODE_COUNT] / scale


def recipe_for(own_tables: Array, nodes: Array, use_s35: bool, source: int) -> Recipe:
    """How curves are made, with room for one panel's three modes."""
    return own_tables, nodes, 1 / np.sqrt(nodes), use_s35, source, np.empty((3, len(nodes)))


def tabulate(panels: Array, recipe: Recipe) -> Array:
    """The governing curve of each panel at the nodes; a last column holds its nodes per yield strain."""
    tables = np.empty((len(panels), c.NODE_COUNT + 1))
    tabulate_into(tables, panels, recipe)
    return tables


def rule_modes(panel: Array, strains: Array, use_s35: bool) -> tuple[Array, Array]:
    """One panel's governing curve by the rule at these strains, and the three modes if it is a stiffener."""
    panels = panel[None].copy()
    panels[0, c.P_BASE_PEAK] = 0.0
    # A table starts at the origin, and ends with a column that is no stress.
    recipe = recipe_for(np.empty((0, 0)), np.append(1.0, strains), use_s35, c.RULE_CURVE)
    tables = np.empty((1, len(strains) + 2))
    tabulate_into(tables, panels, recipe)
    modes = recipe[-1]
    return tables[0, 1:-1], modes[:, 1:]


@Kernel
def tabulate_into(tables: Array, panels: Array, recipe: Recipe) -> None:
    own_tables, nodes, inverse_roots, use_s35, source, modes = recipe
    count = len(nodes)
    for i in range(len(panels)):
        panel, curve, model = panels[i], tables[i], panels[i, c.P_MODEL]
        curve[count] = c.NODES_PER_YIELD
        if model == c.OWN_CURVE:
            for j in range(count + 1):
                curve[j] = own_tables[int(panel[c.P_OWN_TABLE]), j]
            continue
        if model == c.HARD_CORNER:
            for j in range(count):
                curve[j] = min(nodes[j], 1.0)
        elif model == c.STIFFENER:
            stiffener_modes(panel, use_s35, nodes, inverse_roots, modes)
            for j in range(count):
                curve[j] = min(min(modes[0, j], modes[1, j]), min(modes[2, j], min(nodes[j], 1.0)))
        else:
            plate_curve(panel, nodes, inverse_roots, curve)
        curve[0] = 0.0
        if panel[c.P_BASE_PEAK] > 0:
            scale = max(1e-6, panel[c.P_PEAK_FACTOR] * _greatest(curve, count) / panel[c.P_BASE_PEAK])
            base = own_tables[int(panel[c.P_OWN_TABLE])]
            follow_base(curve, base, scale, panel[c.P_POST_COLLAPSE_FACTOR])
        elif source != c.RULE_CURVE and model != c.HARD_CORNER:
            scale = 1.0
            if source != c.RULE_PEAK and model == c.STIFFENER:
                beta, lam = slenderness(panel)
                scale = panel_formula(source, beta, lam) / _greatest(curve, c.NODES_PER_YIELD + 1)
            make_parametric(curve, scale, panel[c.P_PEAK_FACTOR], panel[c.P_POST_COLLAPSE_FACTOR])
