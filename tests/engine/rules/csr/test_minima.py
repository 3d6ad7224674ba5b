"""Expected values are worked by hand from the CSR's 6/3 and 8/2, on a hull of this file's own."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, Ship
from engine.rules.checks import check_section
from engine.rules.criteria import Criteria
from engine.rules.csr.local.minima import rounded
from engine.section.editing.strakes import evenly_stiffened, unmirrored
from engine.section.profiles import profile_mm
from projects import Project, read_section
from tests.sections import hulls, plate, section

SHIP = Ship("", "bulk", 200.0, 32.0, 18.0, 12.0, 0.85)
TEE = profile_mm("T", 400, 12, 150, 16)


def strake(name, *ends, spaces, **more):
    left, right = spaces
    more = {"corrosion": 0.003, "mirror": True, "left_space": left, "right_space": right} | more
    made = plate(*ends, 18, "A", name=name, **more)
    if made.radius or name == "Deck girder":
        return made
    return evenly_stiffened(replace(made, profile=TEE), count=max(round(made.line.length / 0.8) - 1, 1))


def hull():
    return [
        strake("Keel", 0, 0, 1.6, 0, spaces=("ballast", "")),
        strake("Bottom", 1.6, 0, 14, 0, spaces=("ballast", "")),
        strake("Bilge", 14, 0, 16, 2, spaces=("ballast", ""), radius=2.0),
        strake("Side", 16, 2, 16, 18, spaces=("ballast", "")),
        strake("Deck", 16, 18, 0, 18, spaces=("", "")),
        strake("Inner bottom", 0, 2, 10, 2, spaces=("hold", "ballast")),
        strake("Hopper", 10, 2, 14, 6, spaces=("hold", "ballast")),
        strake("Inner side", 14, 6, 14, 14, spaces=("hold", "ballast")),
        strake("Slope", 14, 14, 8, 18, spaces=("hold", "ballast")),
        strake("Stringer", 14, 6, 16, 6, spaces=("ballast", "ballast")),
        strake("Centre girder", 0, 0, 0, 2, spaces=("ballast", "ballast")),
        strake("Side girder", 10, 0, 10, 2, spaces=("ballast", "ballast")),
        strake("Deck girder", 4, 18, 4.09, 17.88, spaces=("hold", "hold")),  # sloping, so no longitudinal
    ]


def assessed(strakes, ship=SHIP, position=0.5):
    project = Project(ship, (replace(section(*strakes), position=position),))
    return check_section(project.girder(project.sections[0]), Criteria(("thickness", "slenderness")))


def check_of(title, name, *, ship=SHIP, position=0.5, strakes=None, **changes):
    strakes = [replace(each, **changes) if each.name == name else each for each in strakes or hull()]
    found = assessed(strakes, ship, position).checks
    return next((c for c in found if c.name == title and strakes[c.place.strake].name == name), None)


def without_spaces():
    return [replace(each, left_space="", right_space="") for each in hull()]


@pytest.mark.parametrize("strakes", [hull, without_spaces, lambda: list(unmirrored(hull()))])
def test_each_member_is_found_from_its_place(strakes):
    found = [c for c in assessed(strakes()).checks if c.name == "Minimum thickness of plating"]
    expected = {
        "Keel": ("keel", 13.5),
        "Bottom": ("bottom", 11.5),
        "Bilge": ("bilge", 11.5),
        "Side": ("side", 11.5),
        "Deck": ("deck", 8.5),
        "Inner bottom": ("inner bottom", 11.5),
        "Hopper": ("hopper", 10.0),
        "Inner side": ("inner side", 10.0),
        "Slope": ("topside slope", 10.0),
        "Centre girder": ("centre girder", 10.5),
        "Side girder": ("bottom girder", 9.5),
        "Deck girder": ("primary member", 8.5),
    }
    for name, (member, least) in expected.items():
        check = next(c for c in found if c.location.startswith(f"{name},"))
        assert f"taken as {member}," in check.basis and check.demand == approx(least / 1000), name


def test_a_doubt_takes_the_safe_side_and_the_user_overrules_it():
    title = "Minimum thickness of plating"
    assert check_of(title, "Stringer").demand == approx(0.0085)
    assert check_of(title, "Stringer", strakes=without_spaces()).demand == approx(0.010)
    platform = check_of(title, "Stringer", member="platform")
    assert platform.demand == approx(0.0065) and "given as platform" in platform.basis
    with pytest.raises(InputError, match="keel"):
        replace(hull()[0], member="mast")


def test_outside_the_cargo_region_the_shell_is_thicker_and_the_rest_is_said():
    title = "Minimum thickness of plating"
    for position, least in ((0.1, 0.013), (0.3, 0.0115), (0.95, 0.0125)):
        assert check_of(title, "Side", strakes=without_spaces(), position=position).demand == approx(least)
    assert check_of(title, "Side", position=0.2).demand == approx(0.0115)
    short = replace(SHIP, length=100.0)
    assert check_of(title, "Inner bottom", strakes=without_spaces(), ship=short, position=0.1).demand == 0.009
    assert "outside the cargo region" in " ".join(assessed(without_spaces(), position=0.1).not_checked)
    assert not assessed(hull()).not_checked


def test_rounding_takes_a_tie_upward_and_the_length_stops_at_300():
    assert [rounded(mm / 1000) for mm in (9.24, 9.25, 9.74, 9.75)] == [0.009, 0.0095, 0.0095, 0.01]
    assert check_of("Minimum thickness of plating", "Keel", ship=replace(SHIP, length=340.0)).demand == 0.0165


@pytest.mark.parametrize("addition", [1.5, 2.0, 3.0, 3.5, 4.5, 5.5])
def test_a_thickness_at_its_limit_passes_and_a_hair_less_fails(addition):
    def keel(net):
        changes = {"thickness": (net + addition) * 1e-3, "corrosion": addition * 1e-3}
        return check_of("Minimum thickness of plating", "Keel", **changes)

    assert keel(13.5).passed and keel(13.5).utilisation == 1 and not keel(13.49).passed


def test_no_net_thickness_fails():
    found = assessed([replace(each, corrosion=0.02) for each in hull()])
    assert not any(check.passed for check in found.checks if "plating" in check.name)
    assert all(0 < check.utilisation < math.inf for check in found.checks)


def test_webs_and_flanges_have_a_least_thickness_and_a_web_a_greatest():
    title = "Minimum thickness of longitudinals"
    flange = check_of(title, "Deck", profile=profile_mm("T", 300, 12, 100, 9))
    assert (flange.place.part, flange.demand, flange.capacity) == ("flange", 0.0065, 0.006)
    assert check_of(title, "Stringer", member="platform").demand == 0.006
    web = check_of(title, "Deck", profile=profile_mm("FB", 400, 35))
    assert (web.demand, web.capacity) == approx((0.032, 0.030))


def test_the_slenderness_of_plating():
    title = "Slenderness of plating"
    assert check_of(title, "Inner side").demand == 0.008  # 800/100
    assert check_of(title, "Inner side", member="non-tight bulkhead").demand == 0.0065  # 800/125 = 6.4
    framed = {"profile": None, "count": 0, "framing": "transverse", "span": 0.9}
    assert check_of(title, "Inner side", **framed).demand == 0.009
    strong = plate(0, 0, 1, 0, grade="DH36").material
    assert check_of(title, "Inner side", material=strong).demand == 0.010  # 8 √(355/235) = 9.83
    assert check_of(title, "Side girder").clause == "8/2 [4.1.1]"
    assert check_of(title, "Deck girder").demand == 0.0125  # 150/12
    assert check_of(title, "Deck girder", member="flat bar").demand == 0.007  # 150/22 = 6.8
    assert check_of(title, "Inner side", member="corrugated bulkhead") is None


def test_a_bilge_is_exempt_in_the_parallel_body_alone():
    title = "Slenderness of plating"
    assert check_of(title, "Bilge") is None and check_of(title, "Bilge", position=0.2) is None
    assert check_of(title, "Bilge", position=0.1, ship=replace(SHIP, breadth=36.0)).demand == 0.030


@pytest.mark.parametrize(
    ("profile", "part", "demand", "capacity"),
    [
        (("FB", 330, 16), "web", 15, 13),
        (("HP", 360, 10), "web", 8, 7),
        (("T", 600, 10, 150, 20), "web", 8, 7),
        # These need 10 mm for their whole breadth. It counts only as far as 9 mm allow (8/2 [3.1.1]).
        (("T", 300, 12, 240, 12), "flange", 9, 9),
        (("L", 300, 12, 126, 12), "flange", 9, 9),
        (("T", 450, 14, 80, 20), "flange", 90, 80),
        (("T", 450, 14, 90, 20), "flange", 90, 90),
    ],
)
def test_the_proportions_of_profiles(profile, part, demand, capacity):
    check = check_of("Slenderness of longitudinals", "Inner side", profile=profile_mm(*profile))
    assert (check.place.part, check.passed) == (part, demand <= capacity)
    assert (check.demand, check.capacity) == approx((demand / 1000, capacity / 1000))


def test_the_inertia_of_a_longitudinal():
    """In cm: plating 64 x 1.5 and a web of 15 x 1.2, whose middles lie 8.25 apart."""
    check = check_of("Slenderness of longitudinals", "Inner side", profile=profile_mm("FB", 150, 15))
    inertia = 64 * 1.5**3 / 12 + 1.2 * 15**3 / 12 + 96 * 18 / 114 * 8.25**2
    assert (check.demand, check.capacity) == approx((1.43 * 3**2 * 114e-8, inertia * 1e-8))


@settings(max_examples=15, derandomize=True, deadline=None)
@given(hulls(), st.randoms(use_true_random=False))
def test_the_order_of_the_strakes_changes_nothing(drawn, random):
    def utilisations(strakes):
        return {(c.name, strakes[c.place.strake].name): c.utilisation for c in assessed(strakes).checks}

    strakes = [replace(each, name=str(row)) for row, each in enumerate(drawn.strakes)]
    assert utilisations(random.sample(strakes, len(strakes))) == approx(utilisations(strakes))


def test_a_column_headed_member_still_holds_the_names(tmp_path):
    path = tmp_path / "plate.csv"
    path.write_text("member,y1,z1,y2,z2,t,steel,span,rule member\nK1,0,0,2,0,18,A,3000,Keel\n")
    with pytest.warns(UserWarning, match="almost flat"):
        (read,) = read_section(path).strakes
    assert (read.name, read.member) == ("K1", "keel")
