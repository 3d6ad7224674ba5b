"""How a ship is drawn changes neither its checks nor its ultimate moments."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from engine import discretise
from engine.loads.design import LoadingCondition, LoadSettings
from engine.rules.criteria import Criteria
from engine.rules.registry import RULE_SETS
from engine.section.editing.strakes import evenly_stiffened, reversed_strake, split, unmirrored
from engine.section.idealising.section import idealised
from engine.section.members import members_of
from engine.section.profiles import profile_mm
from engine.ship import Ship
from projects import Project, example_project, load_project
from tests.girders import verdict_of, with_section
from tests.sections import DATA, SHIPS, moments, plate, section

BARS = profile_mm("FB", 220, 18), profile_mm("L", 250, 12, 90, 16), profile_mm("T", 300, 12, 120, 16)


def governing(project):
    """By kind of check, at the section's own place."""
    place = project.sections[0].position
    (checks,) = verdict_of(with_section(project, extent_aft=place, extent_forward=place)).sections
    assert not checks.error
    found = {}
    for check in checks.checks:
        found[check.kind] = max(found.get(check.kind, 0.0), check.utilisation)
    return found


def saved(name):
    return load_project(DATA / "verdict" / f"{name}.h5")


def as_lines(strake):
    """The bare strake, and the mid-lines of its webs and flanges."""
    bar = strake.profile
    if not strake.stiffeners:
        return [strake]
    bare = replace(strake, profile=None, count=0, positions=())
    part = replace(bare, name="Bar", radius=0.0, mirror=strake.has_image, left_space="", right_space="")
    height = strake.thickness / 2 + bar.height + bar.flange_thickness / 2
    ends = {"FB": (), "L": (0, bar.flange_width - bar.web_thickness / 2)}.get(
        bar.kind, (-bar.flange_width / 2, bar.flange_width / 2)
    )
    lines = [bare]
    for at in strake.stiffeners:
        (y, z), (across, up) = strake.line.point(at), strake.line.left_normal(at)
        tip_y, tip_z = y + height * across, z + height * up
        lines.append(replace(part, y1=y, z1=z, y2=tip_y, z2=tip_z, thickness=bar.web_thickness))
        if ends:
            (y1, z1), (y2, z2) = ((tip_y + each * up, tip_z - each * across) for each in ends)
            lines.append(replace(part, y1=y1, z1=z1, y2=y2, z2=z2, thickness=bar.flange_thickness))
    return lines


def as_chords(strake, count):
    if not strake.radius:
        return [strake]
    points = [strake.line.point(strake.line.length * step / count) for step in range(count + 1)]
    typed = [(round(y, 3), round(z, 3)) for y, z in points]
    return [replace(strake, y1=a[0], z1=a[1], y2=b[0], z2=b[1], radius=0.0) for a, b in pairwise(typed)]


def ordinary_ship(chance, rule_set):
    """With a round bilge, a double bottom and a centre bulkhead."""
    half, depth = chance.randint(100, 120) / 10, chance.randint(120, 140) / 10
    radius = chance.randint(12, 17) / 10
    lines = [
        ("Bottom", 0, 0, half - radius, 0, "ballast", "sea"),
        ("Bilge", half - radius, 0, half, radius, "ballast", "sea"),
        ("Lower side", half, radius, half, 2.6, "ballast", "sea"),
        ("Side", half, 2.6, half, depth, "cargo oil", "sea"),
        ("Deck", half, depth, 0, depth + 0.3, "cargo oil", "air"),
        ("Inner bottom", half, 2.6, 0, 2.6, "ballast", "cargo oil"),
        ("Girder", 0, 0, 0, 2.6, "ballast", "ballast"),
        ("Bulkhead", 0, 2.6, 0, depth + 0.3, "cargo oil", "cargo oil"),
    ]
    strakes = []
    for name, *ends, left, right in lines:
        strake = plate(
            *ends, chance.randint(15, 20), name=name, mirror=True, left_space=left, right_space=right
        )
        if name == "Bilge":
            strakes.append(replace(strake, radius=radius))
        else:
            stiffened = replace(strake, profile=chance.choice(BARS))
            strakes.append(evenly_stiffened(stiffened, spacing=chance.randint(70, 85) / 100))
    ship = Ship("Random", "tanker", 155.0, 2 * half, depth, 0.7 * depth, 0.8)
    loads = LoadSettings(conditions=(LoadingCondition("Sea", 600, 500, 15, 15),), whipping=100)
    return Project(ship, (section(*strakes),), loads=loads, criteria=Criteria(rule_set=rule_set))


def redrawings(strakes, chance):
    yield "lines", [line for each in strakes for line in as_lines(each)]
    count = chance.randint(3, 9)
    yield "chords", [chord for each in strakes for chord in as_chords(each, count)]
    yield "whole and reversed", [reversed_strake(each) for each in unmirrored(strakes)]
    cuts = [chance.choice([0.012, each.line.length * chance.uniform(0.3, 0.7)]) for each in strakes]
    yield "split", [part for each, at in zip(strakes, cuts, strict=True) for part in split(each, at)]


@pytest.mark.parametrize(("seed", "rule_set"), list(enumerate(RULE_SETS)))
def test_redrawing_changes_no_kind_of_check(seed, rule_set):
    chance = random.Random(seed)
    project = ordinary_ship(chance, rule_set)
    expected = governing(project)
    strakes = project.sections[0].strakes
    for name, redrawn in redrawings(strakes, chance):
        if name == "split":
            # A strake's addition is the greatest along it, so the parts keep that of the whole.
            redrawn = [replace(each, corrosion_source="typed") for each in redrawn]
            typed = tuple(replace(each, corrosion_source="typed") for each in strakes)
            expected = governing(with_section(project, strakes=typed))
        found = governing(with_section(project, strakes=tuple(redrawn)))
        if name in ("split", "chords"):  # the keel is the strake at the centreline, however narrow
            found["thickness"] = expected.get("thickness")
        assert {kind: found[kind] for kind in expected} == approx(expected, rel=0.01), name


def test_bars_drawn_as_lines_are_checked_as_the_same_profiles():
    project = saved("bars")
    drawn = project.sections[0]
    stiffened = [
        replace(each, profile=profile_mm("FB", 100, 20), first=0.4, spacing=0.8, count=count)
        for each, count in zip(drawn.strakes, (15, 17, 15), strict=False)
    ]
    as_profiles = with_section(project, strakes=tuple(stiffened))
    assert governing(project) == approx(governing(as_profiles))
    assert governing(project)["buckling"] == approx(1.85, abs=0.005)
    assert moments(drawn) == approx(moments(as_profiles.sections[0]))
    assert "taken as longitudinals" in discretise(drawn).warnings[0]
    assert not members_of(idealised(drawn).arrangement).unlisted()


def hull(*more):
    shell = plate(0, 0, 8, 0), plate(8, 0, 8, 9), plate(8, 9, 0, 9)
    return section(*(replace(each, mirror=True) for each in (*shell, *more)))


@pytest.mark.parametrize(
    "strake",
    [
        plate(7, 0, 7, -0.4, name="Bilge keel"),
        plate(7.9, 9, 7.9, 10, name="Bulwark"),
        plate(4, 9, 4, 9.8, name="Coaming"),
        plate(4, 9, 4, 7.5, name="Deep girder"),
        plate(4, 9, 4, 8.6, name="Typed", member="primary member"),
        plate(4, 9, 4.3, 8.7, name="Sloping"),
    ],
    ids=lambda strake: strake.name,
)
def test_what_is_no_longitudinal_stays_plating(strake):
    drawn = hull(strake)
    assert idealised(drawn) is drawn


def test_a_tee_on_the_centreline_counts_once():
    drawn = hull(plate(0, 9, 0, 8.686), plate(0, 8.686, 0.06, 8.686, t=16))
    elements = discretise(drawn)
    assert str(elements.section.strakes[3].profile) == "T 300x12+120x16"
    assert elements.area.sum() - discretise(hull()).area.sum() == approx(0.3 * 0.012 + 0.12 * 0.016)


@pytest.mark.parametrize("name", SHIPS)
def test_the_examples_are_calculated_as_drawn(name):
    assert all(idealised(each) is each for each in example_project(name).sections)


def test_a_chine_is_no_arc():
    corners = (0, 0), (6, 0), (7, 0.5), (7.7, 1.4), (8, 2.5), (8, 9), (0, 9)
    drawn = section(*(plate(*a, *b, mirror=True) for a, b in pairwise(corners)))
    assert idealised(drawn) is drawn


def test_a_longitudinal_on_a_sliver_has_its_plating():
    """The values are those on a piece of 30 mm, which is wider than the joining tolerance."""
    project = saved("sliver_under_longitudinal")
    assert moments(project.sections[0])[1] == approx(500, abs=0.5)
    assert governing(project)["buckling"] == approx(0.653, abs=5e-4)


def test_a_sliver_at_a_junction_belongs_to_its_panel():
    after = governing(saved("sliver_after"))
    assert after == approx(governing(saved("sliver_before")), rel=0.01)
    assert after["buckling"] == approx(0.792, abs=5e-4)


@pytest.mark.parametrize("seam", [3.985, 4.015])
def test_a_seam_beside_a_girder_moves_no_panel_edge(seam):
    whole = hull(plate(4, 0, 4, 9))
    seamed = section(*split(whole.strakes[0], seam), *whole.strakes[1:])
    widths = [sorted(members_of(each.arrangement).panels.width) for each in (whole, seamed)]
    assert widths[1] == approx(widths[0])


def test_a_longitudinal_on_a_girder_is_left_out():
    def with_bottom(**longitudinals):
        bottom, *others = hull(plate(4, 0, 4, 9)).strakes
        return section(replace(bottom, profile=BARS[0], **longitudinals), *others)

    doubled = discretise(with_bottom(positions=(2.0, 4.0, 6.0)))
    assert doubled.area.sum() == approx(discretise(with_bottom(positions=(2.0, 6.0))).area.sum())
    assert any("falls on a girder is left out" in each for each in doubled.warnings)
    assert not members_of(doubled.section.arrangement).unlisted()
    opposite = with_bottom(positions=(2.0, 4.0, 6.0), side="right")
    assert idealised(opposite) is opposite


def test_a_corrugated_bulkhead_adds_nothing_to_the_deck_modulus():
    """27.49 m3 at the deck line is that of the same ship without the bulkhead."""
    project = saved("corr")
    net = project.girder(project.sections[0]).capacity.net
    assert net.inertia / (project.ship.depth - net.neutral_axis) == approx(27.49, abs=0.005)
