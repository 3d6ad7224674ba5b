"""Buckling of longitudinals (UR S11A Annex 2, 3 and 4; UR S35 Section 5, 2.1 and 2.3)."""

from engine.strength.buckling.records import LongitudinalBuckling, LongitudinalLoads, Longitudinals


def longitudinal_buckling(
    bars: Longitudinals, loads: LongitudinalLoads, edition: str
) -> LongitudinalBuckling:
    raise NotImplementedError
