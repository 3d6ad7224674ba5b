"""The box girder as a ship, with loads that are easy to follow by hand."""

from engine.loads.design import LoadingCondition, LoadSettings
from engine.rules.girder import Girder
from engine.ship import Ship
from tests.sections import box_girder

CONDITIONS = (
    LoadingCondition("Permissible", 40, 30, 70, 80),
    LoadingCondition("Laden", 0, 25, 70, 80, full_load=True),
)
LOADS = LoadSettings(conditions=CONDITIONS, whipping=20, k_d_hogging=0.5, k_d_sagging=0.7)


def girder(kind="tanker", **particulars):
    return Girder(Ship("Box", kind, 100.0, 8.0, 6.4, 4.0, 0.8, **particulars), box_girder(), "S11A", LOADS)
