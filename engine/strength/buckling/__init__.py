"""Buckling of plate panels and longitudinals by IACS UR S11A Annex 2 and UR S35 Section 5."""

from engine.strength.buckling.longitudinals import longitudinal_buckling
from engine.strength.buckling.plates import GIRDER_EDGE_FACTOR, edge_factor, plate_buckling, seam_share
from engine.strength.buckling.records import (
    EDITIONS,
    OUTRIGHT_FAILURE,
    InducedFailure,
    LongitudinalBuckling,
    LongitudinalLoads,
    Longitudinals,
    PlateBuckling,
    PlateLoads,
    Plates,
    Reason,
)

STRESS_COMBINATIONS = ((1.0, 0.7), (0.7, 1.0))  # shares of the bending and shear stresses (S11A.4.4.1)

__all__ = [
    "EDITIONS",
    "GIRDER_EDGE_FACTOR",
    "OUTRIGHT_FAILURE",
    "STRESS_COMBINATIONS",
    "InducedFailure",
    "LongitudinalBuckling",
    "LongitudinalLoads",
    "Longitudinals",
    "PlateBuckling",
    "PlateLoads",
    "Plates",
    "Reason",
    "edge_factor",
    "longitudinal_buckling",
    "plate_buckling",
    "seam_share",
]
