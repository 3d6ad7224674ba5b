"""Corrosion additions of UR S11A.1.3, in mm."""

from engine.rules.exposure import CorrosionTable, Face

RESERVE = 0.5
# Table 2
ONE_SIDE = {"sea": 1.0, "air": 1.0, "ballast": 1.0, "hold": 1.0, "accommodation": 0.0}
ANY_OTHER_SPACE = 0.5


def one_side(face: Face) -> float:
    return ONE_SIDE.get(face.space, ANY_OTHER_SPACE)


class S11ATable(CorrosionTable):
    name = "UR S11A"

    def plate(self, left: Face, right: Face) -> float:
        return one_side(left) + one_side(right) + RESERVE

    def longitudinal(self, foot: Face) -> float:
        return 2 * one_side(foot) + RESERVE


TABLE = S11ATable()
