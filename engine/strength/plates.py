"""The simply supported, unstiffened plate in compression (Ayyub et al., LRFD methodology, Eqs. 32 to 34)."""

import math

import numpy as np

from engine.units import Array, Numeric

POISSON = 0.3
ELASTIC_SLENDERNESS = 3.5


def plate_strength(
    length: Numeric, width: Numeric, thickness: Numeric, yield_stress: Numeric, modulus: Numeric
) -> Array:
    """Ultimate stress. `length` runs along the load; slenderness is taken on the width, as in the paper."""
    slenderness = width / thickness * np.sqrt(yield_stress / modulus)
    stocky = np.maximum(slenderness, 1.0)
    elastic = math.pi / math.sqrt(3 * (1 - POISSON**2)) / stocky
    long_plate = np.where(slenderness >= ELASTIC_SLENDERNESS, elastic, 2.25 / stocky - 1.25 / stocky**2)
    aspect = np.minimum(length / width, 1.0)
    wide_plate = np.minimum(aspect * long_plate + 0.08 * (1 - aspect) * (1 + 1 / slenderness**2) ** 2, 1.0)
    return yield_stress * np.where(aspect < 1, wide_plate, long_plate)
