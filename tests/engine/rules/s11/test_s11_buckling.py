"""Expected values follow by hand from UR S11.5."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import LoadingCondition, LoadSettings, Opening, Ship
from engine.rules.s11.critical import standard_deduction
from engine.section.editing.strakes import evenly_stiffened
from engine.section.profiles import profile_mm
from projects import Project
from tests.girders import verdict_of
from tests.sections import plate, section, with_strake


def barge(space="dry", deck=16, moment=150.0):
    bar = {"profile": profile_mm("T", 300, 12, 120, 16), "mirror": True, "left_space": space}
    lines = {"Bottom": (0, 0, 8, 0, 20), "Side": (8, 0, 8, 8, 18), "Deck": (8, 8, 0, 8, deck)}
    strakes = (evenly_stiffened(plate(*line, name=name, **bar), count=9) for name, line in lines.items())
    loads = LoadSettings(conditions=(LoadingCondition("Own", moment, moment, still_water_shear=5.0),))
    return Project(Ship("", "other", 100, 16, 8, 5, 0.8), (section(*strakes),), loads=loads)


def deck_plate(project):
    checks = verdict_of(project, "buckling").deciding
    return next(check for check in checks if check.name == "Plate buckling" and check.place.strake == 2)


@pytest.mark.parametrize(
    ("thickness", "wet_sides", "is_steep", "deduction"),
    [
        (8, 0, False, 0.5),
        (16, 1, True, 0.8),
        (30, 0, True, 1),
        (16, 1, False, 2),
        (25, 2, True, 2.5),
        (30, 2, False, 4),
    ],
)
def test_the_standard_deductions(thickness, wet_sides, is_steep, deduction):
    assert standard_deduction(thickness / 1000, wet_sides, is_steep) == approx(deduction / 1000)


@pytest.mark.parametrize(("space", "net"), [("dry", 15.2), ("ballast", 14.0)])
def test_a_deck_panel_by_hand(space, net):
    project = barge(space)
    # A longitudinal on the centreline makes every panel 800 mm wide.
    drawn = with_strake(project.sections[0], 2, count=10)
    project = replace(project, sections=(drawn,))
    girder = project.girder(project.sections[0])
    stress = (150 + girder.loads("sagging").wave) / girder.capacity.gross.deck_modulus
    elastic = 0.9 * 4 * 206_000 * (net / 800) ** 2
    check = deck_plate(project)
    assert check.direction == "sagging"
    assert (check.demand, check.capacity) == approx((stress, 315 * (1 - 315 / (4 * elastic))))


def test_unnamed_spaces_are_taken_as_tanks_and_asked_for_only_where_that_fails():
    assert deck_plate(barge("", deck=30)).capacity == deck_plate(barge("ballast", deck=30)).capacity
    assert "corrosion" not in {missing.field for missing in verdict_of(barge("", 30, 10.0)).open_items}
    thin = barge("", deck=9)
    assert deck_plate(thin).capacity == deck_plate(barge("dry", deck=9)).capacity
    assert "corrosion" in {missing.field for missing in verdict_of(thin).open_items}


def test_a_panel_outside_the_formulas_is_named_and_never_passed():
    project = barge(deck=30, moment=10.0)
    drawn = project.sections[0]

    def verdict(changed):
        return verdict_of(replace(project, sections=(changed,)))

    assert verdict(drawn).outcome == "pass"
    # UR S5 counts an opening as small up to a length of 2.5 m.
    small, large = (
        verdict(with_strake(drawn, 2, openings=(Opening(1.0, 1.3, each),))) for each in (0.6, 2.6)
    )
    assert small.outcome == "pass"
    assert large.outcome == "incomplete" and any("large opening" in each.text for each in large.open_items)
