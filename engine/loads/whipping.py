"""Whipping, and combined wave moments (Ayyub et al., hull girder LRFD, Eqs. 18 and 21 to 28)."""

import math

from engine.units import FOOT

LONG_TON_FOOT = 3.037e-3
LIFETIME_FACTOR = 4.6


def mean_whipping_moment(length: float, breadth: float, fine_bow: bool) -> float:
    """Mean peak-to-peak moment. The paper's formulas take feet."""
    length, breadth = length / FOOT, breadth / FOOT
    if fine_bow and length**2 * breadth >= 5e6:
        return 5.4 * length * math.sqrt(breadth) * LONG_TON_FOOT
    return 0.0022 * length**2 * breadth * LONG_TON_FOOT


def whipping_correlation(length: float, direction: str) -> float:
    """k_D. The paper prints it without the minus sign, which its own Table 1 needs."""
    feet = length / FOOT
    return math.exp(
        -{"hogging": 53080, "sagging": 21200}[direction] / ((158 * feet**-0.2 + 14.2 * feet**0.3) * feet)
    )


def combined_wave_moment(
    vertical: float, horizontal: float, modulus_ratio: float, correlation: float
) -> float:
    """Kaplan's equivalent vertical moment; `modulus_ratio` is vertical over horizontal section modulus."""
    sideways = modulus_ratio * horizontal
    return math.sqrt(max(vertical**2 + sideways**2 + 2 * correlation * vertical * sideways, 0.0))
