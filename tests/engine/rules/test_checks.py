"""Expected values follow by hand from each check's formula."""

from pytest import approx

from engine.rules.checks import check_section
from engine.rules.criteria import Criteria
from engine.rules.registry import CHECK_SETS
from tests.girders import first_example, girder
from tests.sections import box_girder, moments

ALL = Criteria(tuple(CHECK_SETS))


def checks(of, criteria=ALL):
    return {(check.name, check.direction): check for check in check_section(of, criteria).checks}


def test_each_check_by_hand():
    box, (hogging, sagging) = girder(), moments(box_girder())
    net, gross = box.capacity.net, box.capacity.gross
    basis = (10.75 - 2**1.5) * 100**2 * 8 * 1.5
    # The mild-steel sides reach the deck, so k is 1.
    expected = {
        ("Section modulus, deck", "both"): (basis * 1e-6, gross.deck_modulus),
        ("Moment of inertia", "both"): (3 * basis * 100e-8, gross.inertia),
        ("Bending stress", "hogging"): (110 / gross.deck_modulus, 175),
        ("CSR ultimate, scenario A", "hogging"): (40 + 1.2 * 1.05 * 70, hogging / 1.21),
        ("CSR ultimate, scenario B", "sagging"): (25 + 1.3 * 1.05 * 80, sagging / 1.1),
        ("Stiffness", "sagging"): (1.55e-4 * 100 * 110, net.inertia),
        ("S11A ultimate", "hogging"): (40 + 1.2 * 70, hogging / (1.05 * 1.15)),
        ("LRFD c Fy Z, WD", "hogging"): (
            1.05 * 40 + 1.55 * 80,
            0.52 * 0.74 * net.bottom_yield * net.bottom_modulus,
        ),
        ("LRFD c Fy Z, W + D", "sagging"): (
            1.05 * 30 + 1.7 * 80 + 1.1 * 14,
            0.60 * 0.36 * net.deck_yield * net.deck_modulus,
        ),
        ("LRFD Mu, WD", "sagging"): (1.05 * 30 + 1.55 * 94, 0.66 * sagging),
        ("LRFD Mu, W + D", "hogging"): (1.05 * 40 + 1.7 * 70 + 1.1 * 10, 0.74 * hogging),
        ("Own factors", "sagging"): (1.04 * 30 + 1.22 * 80 + 1.17 * 14, 0.48 * sagging),
    }
    found = checks(box)
    for key, values in expected.items():
        assert (found[key].demand, found[key].capacity) == approx(values), key


def test_the_csrs_harbour_and_flooded_conditions_by_hand():
    """The ship has no notation, so its γ_DB is the 1.25 of a BC-A's empty hold."""
    project = first_example("bulk")
    bulk = project.girder(project.sections[0])
    found = checks(bulk, Criteria(("stress", "csr")))
    least, wave = bulk.loads("hogging").still_water, bulk.loads("hogging").wave
    ultimate = bulk.capacity.ultimate("hogging")
    modulus = found["Bending stress, seagoing", "hogging"].working["Z"]
    for name, values in {
        "Bending stress, harbour": (1.25 * least / modulus, 143 / 0.72),
        "Bending stress, flooded": ((1.1 * least + 0.8 * wave) / modulus, 190 / 0.72),
        "CSR ultimate, harbour": (1.25 * least, ultimate / (1.1 * 1.25)),
        "CSR ultimate, flooded": (1.1 * least + 1.2 * 0.8 * wave, ultimate / 1.1),
    }.items():
        assert (found[name, "hogging"].demand, found[name, "hogging"].capacity) == approx(values), name


def test_the_type_picks_the_checks_and_the_double_bottom_factor():
    assert len({name for name, _ in checks(girder("naval"), Criteria()) if name.startswith("LRFD")}) == 4
    assert (
        checks(girder("bulk", empty_holds=True))["CSR ultimate, scenario A", "hogging"].working["gamma_DB"]
        == 1.25
    )
    assert {check.name[:7] for check in check_section(girder("naval"), ALL).deciding} == {"LRFD Mu"}
