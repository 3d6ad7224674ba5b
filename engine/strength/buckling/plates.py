"""Buckling of plate panels (UR S11A Annex 2, 2; UR S35 Section 5, 2.2)."""

from engine.strength.buckling.records import PlateBuckling, PlateLoads, Plates

GIRDER_EDGE_FACTOR = 1.4
EDGE_RESTRAINT = {"FB": 0.1, "HP": 0.3, "L": 0.4, "T": 0.3}


def edge_factor(kind: str, web_thickness: float, thickness: float) -> float:
    """F_long of an edge held by a continuous longitudinal (Annex 2, 2.1). It is 1 at a sniped one."""
    return 1 + EDGE_RESTRAINT[kind] * min(1.0, web_thickness / thickness) ** 3


def seam_width(widths: list[float], thicknesses: list[float]) -> float:
    """Width of a longitudinally framed panel with seams, taken at its least thickness (Annex 2, 1.2)."""
    least = min(thicknesses)
    return sum(
        width * (least / thickness) ** 1.5 for width, thickness in zip(widths, thicknesses, strict=True)
    )


def plate_buckling(plates: Plates, loads: PlateLoads, edition: str) -> PlateBuckling:
    raise NotImplementedError
