"""Corrosion additions of UR S11A.1.3, in mm."""

from engine.rules.common.exposure import CorrosionTable, ExposedFace
from engine.section.strakes import Space

RESERVE = 0.5
# Table 2
ONE_SIDE = {Space.SEA: 1.0, Space.AIR: 1.0, Space.BALLAST: 1.0, Space.HOLD: 1.0, Space.ACCOMMODATION: 0.0}
ANY_OTHER_SPACE = 0.5


def one_side(face: ExposedFace) -> float:
    return ONE_SIDE.get(face.space, ANY_OTHER_SPACE)


class S11ATable(CorrosionTable):
    name = "UR S11A"
    minimum = RESERVE
    minimum_outside = ONE_SIDE[Space.SEA] + RESERVE

    def plate(self, left: ExposedFace, right: ExposedFace) -> float:
        return one_side(left) + one_side(right) + RESERVE

    def longitudinal(self, foot: ExposedFace) -> float:
        return 2 * one_side(foot) + RESERVE


TABLE = S11ATable()
