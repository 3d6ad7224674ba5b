import random
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import Ship, discretise
from engine.errors import no_progress
from engine.rules.csr.factors import DamageRules
from engine.rules.csr.hull_girder import grounding
from engine.rules.csr.hull_girder.damage import collision_region, grounding_region, is_symmetric, worst_damage
from engine.section.editing.cutting import cut_out
from engine.section.editing.strakes import evenly_stiffened, moved, reflected, unmirrored
from engine.section.geometry.topology import extent
from engine.section.strakes import Opening
from engine.section.templates.ships import TEMPLATES, starting_section
from engine.strength.damaged import box, level_residual_moments, remaining_elements, residual_moment
from projects import Project, example_project
from tests.sections import PROFILES, box_girder, hulls, plain_box, plate, section, with_strake
from tests.validation.damage_cases import residual, tanker_girder

RULES = DamageRules()
MILLIMETRE = 1e-3


def girder_of(hull, kind="tanker", breadth=None, depth=None):
    y_min, _, y_max, z_max = extent(hull.strakes)
    ship = Ship("Test", kind, 200.0, breadth or y_max - y_min, depth or z_max, 0.5 * z_max, 0.8)
    return Project(ship, (hull,)).girder(hull)


def random_hull(seed):
    """A double bottom with girders, seams and a bilge at random places, and mixed steel and framing."""
    draw = random.Random(seed)
    half, depth = draw.uniform(8, 28), draw.uniform(10, 26)
    bilge, tank_top = draw.uniform(1, 3), draw.uniform(1.2, 3)
    seam = draw.uniform(0.2, 0.9) * (half - bilge)
    tank_top = max(tank_top, bilge + 0.1)
    lines = [
        (0, 0, seam, 0, 0),
        (seam, 0, half - bilge, 0, 0),
        (half - bilge, 0, half, bilge, bilge),
        (half, bilge, half, depth, 0),
        (half, depth, 0, depth + 0.4, 0),
        (half, tank_top, 0, tank_top, 0),
    ]
    for share in draw.sample(range(10), draw.randint(1, 3)):
        y = share / 10 * (half - bilge)
        lines.append((y, 0, y, tank_top, 0))
    strakes = []
    for *ends, radius in lines:
        strake = plate(*ends, draw.uniform(10, 26), draw.choice(["A", "AH32", "DH36"]), radius=radius)
        if draw.random() < 0.15:
            strake = replace(strake, framing="transverse", span=0.8)
        elif not radius or draw.random() < 0.3:
            strake = replace(strake, profile=draw.choice(PROFILES), span=draw.uniform(2, 5))
            strake = evenly_stiffened(strake, spacing=draw.uniform(0.6, 0.95))
        strakes.append(replace(strake, mirror=True, corrosion=0.003))
    return section(*strakes)


def assert_no_kinder_than_a_scan(girder, positions=81):
    slack = 0.2 * girder.ship.breadth
    middles = np.linspace(0 if is_symmetric(girder.section) else -slack, slack, positions).tolist()
    scan = [
        level_residual_moments(
            girder.capacity.elements,
            grounding_region(girder.capacity.elements, girder.ship, RULES, middle).points,
        )
        for middle in middles
    ]
    for direction, worst in worst_damage(girder, "grounding", RULES, no_progress).items():
        assert worst.moment <= 1.003 * min(moments[direction] for moments in scan)
        left = remaining_elements(girder.capacity.elements, worst.region.points)
        assert worst.moment == approx(residual_moment(left, direction, "level"), rel=1e-6)


@pytest.mark.parametrize("name", ["tanker", "bulk"])
def test_no_grounding_of_an_example_is_worse_than_the_one_found(name):
    project = example_project(name)
    assert_no_kinder_than_a_scan(project.girder(project.sections[0]), positions=161)


@pytest.mark.slow
@pytest.mark.parametrize("template", TEMPLATES)
def test_no_grounding_of_a_template_is_worse_than_the_one_found(template):
    assert_no_kinder_than_a_scan(girder_of(starting_section(template, 190, 31, 17)))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1, 2, 16, 34, 115, 118, 159])
def test_no_grounding_of_a_random_hull_is_worse_than_the_one_found(seed):
    assert_no_kinder_than_a_scan(girder_of(random_hull(seed)))


def test_a_lopsided_hull_is_damaged_on_its_stronger_side_whichever_that_is():
    strakes = unmirrored(random_hull(3).strakes)
    starboard = section(*(replace(s, thickness=0.03) if s.y1 + s.y2 > 0 else s for s in strakes))
    port = section(*map(reflected, starboard.strakes))
    assert_no_kinder_than_a_scan(girder_of(port))
    for kind in ("collision", "grounding"):
        first, second = (
            worst_damage(girder_of(hull), kind, RULES, no_progress)["sagging"] for hull in (starboard, port)
        )
        assert first.moment == approx(second.moment, rel=1e-6)
        assert first.region.anchor[0] == approx(-second.region.anchor[0]) and first.region.anchor[0] > 0


def test_the_two_sides_of_a_symmetric_hull_are_alike_despite_its_centreline_bulkhead():
    girder = tanker_girder()
    starboard, port = (
        level_residual_moments(
            girder.capacity.elements,
            collision_region(girder.capacity.elements, girder.ship, RULES, outward).points,
        )
        for outward in (1, -1)
    )
    assert is_symmetric(girder.section) and starboard == approx(port, rel=1e-6)


@settings(max_examples=15)
@given(hulls(extras=True), st.floats(-4, 4), st.floats(0.5, 9))
def test_dividing_run_by_run_gives_the_moments_of_the_whole_damaged_section(hull, y, z):
    lost = box(y, -1, 30, z)
    whole = discretise(cut_out(hull, lost))
    for direction, moment in level_residual_moments(discretise(hull), lost).items():
        assert moment == approx(residual_moment(whole, direction, "level"), rel=1e-6, nan_ok=True)


def test_a_run_that_is_all_opening_carries_nothing():
    """A plastic box 8 x 4 m without its deck: the bottom balances the two sides, 2 m above it."""
    intact = discretise(with_strake(plain_box(), 2, openings=(Opening(0, 8),)))
    moments = level_residual_moments(intact, box(-1, 3.9, 1, 5))
    assert moments["hogging"] == approx(315 * 0.012 * 8 * 2, rel=0.005)


def test_an_inner_hull_that_the_damage_passes_by_a_millimetre_is_lost():
    """The first release found 5,855 MNm without the inner bottom, at y 2.1 m, which is not the worst."""
    holed = tanker_girder(inner_bottom=1.999)
    moments = level_residual_moments(
        holed.capacity.elements, grounding_region(holed.capacity.elements, holed.ship, RULES, 2.1).points
    )
    assert residual(holed, "grounding", "hogging") < moments["hogging"] == approx(5855, rel=0.001)
    lost, kept = (residual(tanker_girder(inner_side=21 - w), "collision", "sagging") for w in (2.624, 2.625))
    assert lost < 0.95 * kept


@pytest.mark.parametrize("inner_side", [14.087, 14.0875, 14.088])
def test_a_side_tank_of_a_sixteenth_survives_however_it_is_rounded(inner_side):
    inner = plate(inner_side, 0, inner_side, 20, name="Inner side")
    girder = girder_of(section(*plain_box(32.2, 20).strakes, inner))
    assert (
        inner
        in cut_out(
            girder.section, collision_region(girder.capacity.elements, girder.ship, RULES, 1).points
        ).strakes
    )


def test_longitudinals_that_hang_into_the_damage_stay_with_their_plating():
    girder = tanker_girder(inner_bottom=2.0)
    left = cut_out(girder.section, grounding_region(girder.capacity.elements, girder.ship, RULES, 0.0).points)
    assert sum(len(each.stiffeners) for each in left.strakes if "Inner bottom" in each.name) == 2 * (9 + 8)


def test_extents_run_from_the_base_line_and_not_from_a_keel_below_it():
    keeled = girder_of(section(*plain_box(30, 20).strakes, plate(0, -0.8, 0, 0, name="Keel")), depth=20)
    grounding = grounding_region(keeled.capacity.elements, keeled.ship, RULES, 0.0)
    assert grounding.points[2] == approx((0.3 * 30, 2.0), abs=MILLIMETRE)
    assert collision_region(keeled.capacity.elements, keeled.ship, RULES, 1).points[0] == approx(
        (15 - 30 / 16, 5.0), abs=MILLIMETRE
    )
    for size in (0.1, 1.0):
        assert "Keel" not in [each.name for each in cut_out(keeled.section, grounding.scaled(size)).strakes]


def test_a_section_drawn_above_the_base_line_still_grounds():
    raised = section(*(moved(strake, 0, 5) for strake in box_girder().strakes))
    assert residual(girder_of(raised), "grounding", "sagging") == approx(
        residual(girder_of(box_girder()), "grounding", "sagging"), rel=1e-6
    )


@pytest.mark.parametrize(
    ("topside", "corner"),
    [
        ([(16, 0, 16, 19, 0), (16, 19, 15, 20, 1), (15, 20, 0, 20, 0), (14.5, 0, 14.5, 20, 0)], 16),
        ([(16, 0, 16, 10, 0), (16, 10, 14, 20, 0), (14, 20, 0, 20, 0)], 14),
        ([(16, 0, 16, 10, 0), (16, 10, 14.2, 19, 0), (14.2, 19, 13, 20, 1.3), (13, 20, 0, 20, 0)], 14),
        ([(16, 0, 16, 21.5, 0), (16, 20, 0, 20.5, 0)], 16),
    ],
    ids=["rounded gunwale", "tumblehome", "both", "side above the deck"],
)
def test_collision_runs_from_the_deck_corner_without_limit_upward_and_outward(topside, corner):
    strakes = [plate(*ends, radius=radius, mirror=True) for *ends, radius in [(0, 0, 16, 0, 0), *topside]]
    girder = girder_of(section(*strakes), breadth=32, depth=20)
    for outward in (1, -1):
        region = collision_region(girder.capacity.elements, girder.ship, RULES, outward)
        assert region.points[0] == approx((outward * (corner - 2), 5), abs=MILLIMETRE)
        for size in (0.1, 1.0):
            outer, above = region.scaled(size)[2]
            assert outward * outer > 16 and above > extent(strakes)[3]


def test_the_estimates_of_a_large_section_come_in_blocks(monkeypatch):
    """Positions with equal estimates may swap by rounding, so the estimates themselves are compared."""
    elements = discretise(random_hull(3))
    estimate, blocks = grounding._lost_moments, []

    def recorded(*inputs, **damage):
        blocks.append(estimate(*inputs, **damage))
        return blocks[-1]

    monkeypatch.setattr(grounding, "_lost_moments", recorded)
    zones = partial(grounding.grounding_zones, elements, (-3.0, 3.0), half_width=4.0, top=1.0)
    zones()
    at_once = np.array(blocks.pop())
    monkeypatch.setattr(grounding, "PAIRS_AT_ONCE", 3 * len(elements.pieces))
    zones()
    assert len(blocks) >= at_once.shape[1] / 3 and np.hstack(blocks) == approx(at_once, rel=1e-12)
