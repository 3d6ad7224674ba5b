from dataclasses import replace

from engine import Criteria, Ship
from engine.loads.envelope import SHEAR_SIGNS
from engine.rules.registry import LOAD_RULES
from projects import Project
from tests.girders import checks_by_title, first_example
from tests.sections import box_girder
from tests.validation.comparison import Row, case

TANKER = Ship("", "tanker", 300, 50, 27, 19, 0.82)
CONTAINER_SHIP = Ship("", "container", 300, 48, 25, 14.5, 0.68, 0.85, 2)


@case("Wave shear forces")
def wave_shear():
    """A separate calculation from UR S11, UR S11A and the CSR, in kN."""
    csr_ship = first_example("tanker").ship
    for rule, ship, positions, *by_sign in (
        ("S11", TANKER, (0.25, 0.5, 0.75), (63_035, 51_471, 73_530), (67_648, 51_471, 68_517)),
        ("S11A", CONTAINER_SHIP, (0.25, 0.45, 0.7), (71_842, 58_808, 123_008), (109_833, 58_808, 76_586)),
        (
            "CSR",
            csr_ship,
            (0.25, 0.35, 0.5, 0.75),
            (39_423, 34_709, 29_996, 45_814),
            (42_149, 36_073, 29_996, 42_851),
        ),
    ):
        for sense, values in zip(SHEAR_SIGNS, by_sign, strict=True):
            for position, value in zip(positions, values, strict=True):
                ours = 1000 * LOAD_RULES[rule].wave_shear(ship, sense, position)
                yield Row(f"{rule}, {sense.removeprefix('shear_')}, at {position:g} L", value, ours, 1)


def shear_capacity(section, rule):
    """The force at which the check's utilisation is 1."""
    project = Project(replace(CONTAINER_SHIP, kind="other"), (section,), criteria=Criteria(rule_set=rule))
    check = checks_by_title(project, "shear")["Shear stress, positive"]
    return (check.working["Q_sw"] + check.working["Q_w"]) / check.utilisation


@case("Shear capacity of the box girder")
def box_shear_capacity():
    """A separate calculation of the shear flow with each rule's permissible stress, in MN."""
    yield Row("UR S11, gross", 16.45, shear_capacity(box_girder(), "S11"), "0.5 %")
    yield Row("UR S11A, net", 16.58, shear_capacity(box_girder(), "S11A"), "0.5 %")
