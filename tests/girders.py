"""The box girder as a ship, with loads that are easy to follow by hand."""

from engine.loads.design import LoadingCondition, LoadSettings
from engine.ship import Ship
from projects import Project
from tests.sections import box_girder

CONDITIONS = (
    LoadingCondition("Permissible", 40, 30, 70, 80),
    LoadingCondition("Laden", 0, 25, 70, 80, full_load=True),
)
LOADS = LoadSettings(conditions=CONDITIONS, whipping=20, k_d_hogging=0.5, k_d_sagging=0.7)


def girder(kind="tanker", **particulars):
    ship = Ship("Box", kind, 100.0, 8.0, 6.4, 4.0, 0.8, **particulars)
    return Project(ship, loads=LOADS).girder(box_girder())
