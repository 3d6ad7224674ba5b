from dataclasses import replace

from engine import Criteria, EnvelopePoint, LoadSettings, steel
from engine.rules.checks import checks_of
from engine.rules.common import iacs
from engine.rules.csr.hull_girder import bending
from engine.section.editing.strakes import part_of_strake
from tests.girders import checks_by_title, first_example, with_condition, with_section
from tests.sections import plate
from tests.validation.comparison import Row, case

DIRECTIONS = ("hogging", "sagging")


@case("The CSR's loads and minima")
def csr_worked_numbers():
    """A separate calculation from the CSR's text for L 232, B 42, D 21, T 14.9 and Cb 0.83, in kNm."""
    tanker = first_example("tanker")
    loads = replace(tanker, ship=replace(tanker.ship, kind="bulk"), loads=LoadSettings()).ship_loads
    yield Row("Wave coefficient C", 10.18926, iacs.wave_coefficient(232), 1e-5)
    yield Row("Horizontal wave moment", 2_398_060, 1000 * loads.horizontal_moment(0.5), 1)
    for direction, value in zip(DIRECTIONS, (3_632_449, 3_883_657), strict=True):
        yield Row(f"Wave, {direction}", value, 1000 * loads.at(0.5, direction).wave, 1)
    for condition, values in (
        ("seagoing", (2_393_915, 1_821_301)),
        ("harbour", (2_992_394, 2_276_626)),
        ("flooded", (2_633_307, 2_003_431)),
    ):
        for direction, value in zip(DIRECTIONS, values, strict=True):
            ours = 1000 * loads.permissible(condition, direction, 0.5).value
            yield Row(f"Least still water, {condition}, {direction}", value, ours, 1)
    checks = checks_by_title(tanker, "modulus")
    deck = checks["Section modulus, deck"]
    yield Row("Least inertia [m⁴]", 220.76, checks["Moment of inertia"].demand, 0.005)
    yield Row("Least modulus over k [m³]", 31.718, deck.demand / deck.working["k"], 0.0005)


@case("Material factors")
def material_factors():
    """UR S4, UR S33 and the CSR's 3/1 [2.2.1]."""
    yield Row("460 MPa in a container ship", 0.62, Criteria().container_ship_factor(460), 0)
    yield Row("265 MPa under the CSR", 0.9175, bending.material_factor(265), 1e-9)
    yield Row("390 MPa", 0.68, Criteria().material_factor(390), 0)
    yield Row(
        "390 MPa with a fatigue assessment", 0.66, Criteria(fatigue_assessed=True).material_factor(390), 0
    )


def _changed(project, which, **changes):
    strakes = (replace(each, **changes) if which(each) else each for each in project.sections[0].strakes)
    return with_section(project, strakes=tuple(strakes))


def _with_mild_side(tanker):
    """Mild steel from the stringer up to 0.94 D."""
    strakes = list(tanker.sections[0].strakes)
    index = next(i for i, strake in enumerate(strakes) if strake.name == "Side upper")
    side = strakes[index]
    seam = 0.94 * tanker.ship.depth - side.z1
    lower = replace(part_of_strake(side, 0, seam), material=steel("A"))
    strakes[index : index + 1] = [lower, part_of_strake(side, seam, side.line.length)]
    return with_section(tanker, strakes=tuple(strakes))


@case("Rule checks of a tanker")
def tanker_checks():
    """A separate calculation from the CSR's text, on the example tanker of version 0.1."""
    tanker = first_example("tanker")
    heavy = with_condition(tanker, still_water_hogging=3600.0)
    mild_bars = _changed(tanker, lambda strake: strake.group == "Deck", profile_material=steel("A"))
    for name, project, value, tolerance in (
        ("As shipped", tanker, 0.874, 0.0006),
        ("At 0.2 L", with_section(tanker, position=0.2), 0.532, 0.0006),
        ("At 0.15 L", with_section(tanker, position=0.15), 0.403, 0.0006),
        ("Still water 3,600 MNm", heavy, 1.044, 0.0006),
        ("That, with a mild-steel side up to 0.94 D", _with_mild_side(heavy), 1.193, 0.0006),
        ("Mild-steel deck longitudinals", mild_bars, 1.12, 0.005),
    ):
        check = checks_by_title(project, "stress")["Bending stress, seagoing, hogging"]
        yield Row(f"Stress utilisation: {name}", value, check.utilisation, tolerance)

    # The reference was worked with UR S11A's tripping stress; the CSR's own adds 0.002.
    light = with_condition(tanker, still_water_hogging=1000.0, still_water_sagging=1000.0)
    girder = replace(light.girder(light.sections[0]), torsion="S11A")
    ultimate = checks_of(girder, Criteria(), ["csr"])[0]
    yield Row("Ultimate, hogging, with 1,000 MNm typed below the floor", 0.815, ultimate.utilisation, 0.0006)

    above = _changed(tanker, lambda strake: strake.group == "Deck", side="right")
    modulus = checks_by_title(above, "modulus")["Section modulus, deck"].capacity
    # The top of a net profile stands 3 mm lower than that of a gross one, which makes 0.007 m³.
    yield Row("Deck modulus with the longitudinals above the deck [m³]", 28.61, modulus, 0.005 + 0.007)
    keeled = with_section(tanker, strakes=(*tanker.sections[0].strakes, plate(0, 0, 0, -0.8, 30)))
    modulus = checks_by_title(keeled, "modulus")["Section modulus, bottom"].capacity
    yield Row("Bottom modulus with a bar keel of 800 x 30 mm [m³]", 36.52, modulus, 0.006)


@case("Rule checks of a container ship")
def container_ship_checks():
    """A separate calculation from UR S11A, on the example container ship of version 0.1."""
    ship = first_example("container")
    for name, project, stress, stiffness in (
        ("as shipped", ship, 0.957, 0.826),
        ("with 11,000 MNm of still water", with_condition(ship, still_water_hogging=11_000.0), 1.111, 0.959),
    ):
        checks = checks_by_title(project, "stress", "stiffness")
        yield Row(f"Yield, {name}", stress, checks["Bending stress, hogging"].utilisation, 0.0006)
        yield Row(f"Stiffness, {name}", stiffness, checks["Stiffness, hogging"].utilisation, 0.0006)

    aft = with_section(ship, position=0.2)
    envelope = (EnvelopePoint(0.1, 4000, 500), EnvelopePoint(0.3, 8200, 1000))
    enveloped = replace(aft, loads=replace(aft.loads, envelope=envelope))
    for name, project, value in (
        ("its envelope", enveloped, 6100),
        ("none: untapered, incomplete", aft, 8200),
    ):
        ours = checks_by_title(project, "stress")["Bending stress, hogging"].working["M_sw"]
        yield Row(f"Still water at 0.2 L, with {name} [MNm]", value, ours, 1e-6)

    always_hogging = with_condition(ship, still_water_sagging=None, least_hogging=2000.0)
    relieved, usual = (
        checks_by_title(each, "s11a")["S11A ultimate, sagging"].demand for each in (always_hogging, ship)
    )
    yield Row(
        "Relief by a least hogging moment of 2,000 for 1,000 sagging [MNm]", 3000, usual - relieved, 1e-6
    )
