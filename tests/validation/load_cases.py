from functools import partial

from engine.loads.long_term import WaveSettings, by_regression, directly
from engine.loads.still_water import BonjeanPoint, Weight, balance_ship
from engine.loads.whipping import whipping_correlation
from engine.rules.registry import LOAD_RULES
from engine.ship import Ship
from engine.units import FOOT, TONNE_FORCE
from tests.validation.comparison import Row, case

SUEZMAX = Ship("Suezmax", "tanker", 263, 48, 22.4, 17, 0.84)
BARGE = [BonjeanPoint(x, draught, 20 * draught) for x in (0, 100) for draught in (0, 8)]


@case("Rule moments")
def rule_formulas():
    """A separate calculation from UR S11, UR S11A and the CSR, in kNm."""
    tanker = Ship("", "tanker", 300, 50, 27, 19, 0.82)
    boxship = Ship("", "container", 300, 48, 25, 14.5, 0.68, 0.85, 2)
    for name, formula, ship, expected in (
        ("UR S11 wave", LOAD_RULES["S11"].wave_moment, tanker, (7_536_825, 8_088_300)),
        ("CSR wave", LOAD_RULES["CSR"].wave_moment, tanker, (7_536_825, 8_103_006)),
        (
            "CSR least still water",
            partial(LOAD_RULES["CSR"].floor, position=0.5),
            tanker,
            (5_036_805, 3_800_030),
        ),
        ("UR S11A wave", LOAD_RULES["S11A"].wave_moment, boxship, (6_082_453, 10_807_228)),
    ):
        for direction, value in zip(("hogging", "sagging"), expected, strict=True):
            yield Row(f"{name}, {direction}", value, 1000 * formula(ship, direction), 1)


@case("Still water")
def box_barge():
    """Statics of a box barge, 100 x 20 m, of 4,000 t, with 2,000 t of cargo."""
    hull = Weight("Hull", 4000, 0, 100)
    middle = balance_ship([hull, Weight("Cargo", 2000, 25, 75)], BARGE)
    yield Row("Cargo on the middle half: draught [m]", 6000 / (1.025 * 2000), middle.draught_aft, 1e-9)
    yield Row("Its shear force [MN]", 500 * TONNE_FORCE, middle.shear.max(), 1e-6)
    yield Row("Its moment, -WL/16 [MNm]", -2000 * 100 / 16 * TONNE_FORCE, middle.moment.min(), 1e-4)
    ends = balance_ship([hull, Weight("Aft", 1000, 0, 0), Weight("Fore", 1000, 100, 100)], BARGE)
    yield Row(
        "Cargo at the two ends: moment, WL/8 [MNm]", 2000 * 100 / 8 * TONNE_FORCE, ends.moment.max(), "0.01 %"
    )
    aft = balance_ship([hull, Weight("Cargo", 2000, 0, 100, 40)], BARGE)
    yield Row(
        "Cargo as a trapezium: trim by the stern [m]",
        12 * 2000 * 10 / (1.025 * 20 * 100**2),
        aft.draught_aft - aft.draught_forward,
        1e-5,
    )
    yield Row("Its moment [MNm]", 0, abs(aft.moment).max(), 1e-3)


@case("Long-term wave moment of a Suezmax")
def long_term_waves():
    """Separate calculations: by the regression of JMSE 2024, 12, 642, and directly with Jensen's
    transfer function.
    """
    for revision, shape, scale, annual, life in (
        ("Rev.1", 1.010, 282.9, 3857, 4732),
        ("Rev.2", 0.864, 151.5, 3257, 4248),
    ):
        peaks = by_regression(SUEZMAX, revision)
        yield Row(f"{revision}, Weibull shape", shape, peaks.shape, 0.0005)
        yield Row(f"{revision}, Weibull scale [MNm]", scale, peaks.scales[0], 0.05)
        yield Row(
            f"{revision}, most probable in 0.425 years [MNm]", annual, peaks.extreme(0.425).most_probable, 0.5
        )
        yield Row(
            f"{revision}, directly, in 25 years [MNm]",
            life,
            directly(SUEZMAX, WaveSettings(), revision).extreme(25).most_probable,
            "0.5 %",
        )


@case("Whipping correlation")
def k_d():
    """Ayyub et al., hull girder LRFD, Table 1."""
    table = {
        "sagging": (0.5779, 0.672, 0.734, 0.778, 0.810, 0.835, 0.854, 0.870),
        "hogging": (0.2539, 0.369, 0.461, 0.533, 0.591, 0.637, 0.675, 0.706),
    }
    for direction, values in table.items():
        for feet, value in zip(range(300, 1100, 100), values, strict=True):
            yield Row(
                f"kD, {direction}, {feet} ft", value, whipping_correlation(feet * FOOT, direction), 0.001
            )
