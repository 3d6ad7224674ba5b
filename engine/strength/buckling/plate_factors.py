"""Buckling factors K and reduction factors C of plates, by the cases of UR S11A Annex 2, 2.1 and 2.2.

`psi` is the edge stress ratio, `aspect` the long side over the short, and `slenderness` the rule's lambda.
Every branch is worked for every entry, so callers silence numpy's warnings about those not taken.
"""

import numpy as np

from engine.units import Array, Mask

SQRT3 = 3**0.5


def reference_stress(modulus: Array, thickness: Array, length: Array) -> Array:
    """sigma_E (2.1)."""
    return np.pi**2 * modulus * (thickness / length) ** 2 / 10.92


def longitudinal_factor(psi: Array) -> Array:
    """K over F_long of case 1: compression on the short edges."""
    partly_stretched = np.where(psi > -1, 7.63 - 6.26 * psi + 10 * psi**2, 5.975 * (1 - psi) ** 2)
    return np.where(psi >= 0, 8.4 / (psi + 1.1), partly_stretched)


def _reduction_constant(psi: Array) -> Array:
    return np.minimum(1.25, 1.25 - 0.12 * psi)


def _limit_slenderness(c: Array) -> Array:
    return c / 2 * (1 + np.sqrt(1 - 0.88 / c))


def longitudinal_reduction(slenderness: Array, psi: Array) -> Array:
    """C of case 1."""
    c = _reduction_constant(psi)
    return np.where(slenderness <= _limit_slenderness(c), 1.0, c * (1 / slenderness - 0.22 / slenderness**2))


def transverse_factor(psi: Array, aspect: Array) -> Array:
    """K of case 2: compression on the long edges."""
    long_panel = np.minimum(0.6 * (1 - 6 * psi / aspect) * (aspect + 14 / aspect), 14.5 - 0.35 / aspect**2)
    f1 = np.where(aspect <= 6, (1 - psi) * (aspect - 1), long_panel)
    compressed = 2 * (1 + 1 / aspect**2) ** 2 / (1 + psi + (1 - psi) * (2.4 / aspect**2 + 6.9 * f1) / 100)
    return np.where(psi >= 0, compressed, _partly_stretched_transverse_factor(psi, aspect))


def _partly_stretched_transverse_factor(psi: Array, aspect: Array) -> Array:
    beta = (1 - psi) / aspect
    omega = np.minimum(3.0, aspect)
    f4 = (1.5 - np.minimum(1.5, aspect)) ** 2
    f1 = np.select(
        [beta < 1 / 6, beta <= 1 / 3, beta <= 2 / 3, (beta <= 1) & (aspect > 1.5), beta <= 1],
        [
            np.minimum(0.6 * (1 / beta + 14 * beta), 14.5 - 0.35 * beta**2),
            1 / beta - 1,
            1 / beta - np.square((2 - omega * beta) ** 2) - 9 * (omega * beta - 1) * (2 / 3 - beta),
            2 * (1 / beta - 16 * (1 - omega / 3) ** 4) * (1 / beta - 1),
            2 * (1.5 / (1 - psi) - 1) * (1 / beta - 1),
        ],
    )
    f2 = np.select(
        [beta <= 2 / 3, (beta <= 1) & (aspect > 1.5), beta <= 1],
        [0.0, 3 * beta - 2, psi * (1 - 16 * f4**2) / (1 - aspect)],
        1 + 2.31 * (beta - 1) - 48 * (4 / 3 - beta) * f4**2,
    )
    # UR S35 prints a minus before the last bracket, which would make K negative in places.
    f3 = np.where(beta <= 1, 0.0, 3 * f4 * (beta - 1) * (f4 / 1.81 - (aspect - 1) / 1.31))
    f5 = 9 / 16 * (1 + np.maximum(-1.0, psi)) ** 2
    mostly_compressed = 200 * (1 + beta**2) ** 2 / ((1 - f3) * (100 + 2.4 * beta**2 + 6.9 * f1 + 23 * f2))
    mostly_stretched = 5.972 * beta**2 / (1 - f5 * (f5 / 1.81 + (1 + 3 * psi) / 5.24))
    return np.where(beta <= 4 / 3, mostly_compressed, mostly_stretched)


def transverse_reduction(slenderness: Array, psi: Array, factor: Array, aspect: Array) -> Array:
    """C of case 2: that of case 1, less what the panel loses by behaving as a column."""
    c = _reduction_constant(psi)
    r = np.where(slenderness < _limit_slenderness(c), slenderness * (1 - slenderness / c), 0.22)
    plasticity = np.clip(slenderness**2 - 0.5, 1.0, 3.0)
    f = np.maximum(0.0, (1 - (factor / 0.91 - 1) / plasticity) * (1 - 1 / aspect))
    t = slenderness + 14 / (15 * slenderness) + 1 / 3
    h = np.maximum(r, slenderness - 2 * slenderness / (c * (t + np.sqrt(t**2 - 4))))
    return longitudinal_reduction(slenderness, psi) - c * f**2 * (h - r) / slenderness**2


def free_edge_factor(psi: Array, width_over_span: Array, peak_at_free_edge: Mask) -> Array:
    """K of cases 3, 4, 6 and 7, for psi from -1."""
    uniform = 0.425 + width_over_span**2
    partly_stretched = 4 * uniform * (1 + psi) - 5 * psi * (1 - 3.42 * psi)
    peak_at_support = np.where(psi >= 0, 4 * uniform / (3 * psi + 1), partly_stretched)
    return np.where(peak_at_free_edge, uniform * (3 - psi) / 2, peak_at_support)


def free_edge_reduction(slenderness: Array, edition: str) -> Array:
    """C of cases 3, 4, 6 and 7; by UR S35, its method A."""
    if edition == "S35":
        return np.minimum(1.0, 0.75 / slenderness)
    return np.minimum(1.0, 1 / (slenderness**2 + 0.51))


def shear_factor(aspect: Array, free_edge: Mask, transverse: Mask, single_side: Mask) -> Array:
    """K of case 15; of 18 and 19 with a long or a short edge free; of UR S35's case 16 for a single side."""
    ends = np.where(single_side, np.maximum(4 / aspect**2, 7.15 / aspect**2.5), 4 / aspect**2)
    one_edge_free = np.where(transverse, 8.0, SQRT3 * (0.6 + ends))
    return np.where(free_edge, one_edge_free, SQRT3 * (5.34 + ends))


def shear_reduction(slenderness: Array) -> Array:
    """C_tau of a flat panel."""
    return np.minimum(1.0, 0.84 / slenderness)


def curved_factors(span: Array, radius: Array, thickness: Array) -> tuple[Array, Array]:
    """K of a curved panel in axial compression, and in shear (2.2)."""
    x = span**2 / (radius * thickness)
    y = span / radius * np.sqrt(thickness / radius)
    axial = np.where(y <= 0.5, 1 + 2 * x / 3, x * np.maximum(0.267 * (3 - y), 0.4))
    long_in_shear = 0.28 * SQRT3 * x * np.sqrt(thickness / radius)
    return axial, np.where(y <= 8.7, np.sqrt(3 * (28.3 + 0.67 * x**1.5)), long_in_shear)


def curved_reduction(slenderness: Array, bilge: Mask) -> Array:
    """C of a curved panel in axial compression (2.2)."""
    general = np.select(
        [slenderness <= 0.25, slenderness <= 1, slenderness <= 1.5],
        [1.0, 1.233 - 0.933 * slenderness, 0.3 / slenderness**3],
        0.2 / slenderness**2,
    )
    return np.where(bilge, np.minimum(1.0, 0.65 / slenderness**2), general)


def curved_shear_reduction(slenderness: Array) -> Array:
    """C_tau of a curved panel (2.2)."""
    return np.select(
        [slenderness <= 0.4, slenderness <= 1.2], [1.0, 1.274 - 0.686 * slenderness], 0.65 / slenderness**2
    )
