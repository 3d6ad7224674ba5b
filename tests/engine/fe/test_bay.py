from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from engine import discretise
from engine.errors import InputError
from engine.fe.bay import BayModel
from engine.fe.bay_equations import Equations
from engine.fe.panel import Imperfections
from engine.fe.settings import FeSettings
from engine.section.properties import section_properties
from engine.section.strakes import Opening, Override
from projects import example_project
from tests.sections import PROFILES, SHIPS, box_girder, hulls, plate, section, turned, with_strake

NEARLY_PERFECT = FeSettings(Imperfections(plate=1e-5, column=0, sideways=0))
CORNERS = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
MIDDLES = [(0, -1), (1, 0), (0, 1), (-1, 0)]
# The nodes of a C3D20 in its own coordinates, in the order of CalculiX's manual.
BRICK = np.array(
    [(*point, end) for ring in (CORNERS, MIDDLES) for end in (-1, 1) for point in ring]
    + [(*point, 0) for point in CORNERS]
)
GAUSS = BRICK[:8] / 3**0.5


def shape(at):
    linear = np.where(BRICK == 0, 1 - at**2, 1 + BRICK * at).prod(axis=1)
    return np.where((BRICK == 0).any(axis=1), linear / 4, linear * (BRICK @ at - 2) / 8)


def jacobians(nodes, at):
    slopes = np.array([(shape(at + step) - shape(at - step)) / 2 for step in np.eye(3)])  # exact: quadratic
    return np.linalg.det(slopes @ nodes)


def awkward():
    """No symmetry; a bilge, a seam, a sharp wedge, a crossing, a near miss, an outstand and every profile."""
    flat, bulb, angle, tee = PROFILES
    return section(
        plate(0, 0, 1.6, 0, 14, profile=tee, positions=(0.8, 1.6), span=2.4),
        plate(1.6, 0, 3, 0, 18, "A", span=2.4),
        plate(3, 0, 4, 1, radius=1.0, profile=flat, positions=(0.7,), span=2.4),
        plate(4, 1, 4, 3, framing="transverse", span=0.6),
        plate(4.3, 3, 0, 3.2, 10, profile=angle, positions=(1.0, 1.8, 3.4), span=2.4, corrosion=0.002),
        plate(0, 3.2, 0, 0, profile=bulb, positions=(0.8, 1.6), span=3.0),
        plate(0.008, 0.9, 3, 0, 9, span=2.4),
        plate(2, 0, 2, 3.107, 11, span=2.4, openings=(Opening(1.5, 1.9),)),
    )


@cache
def model_of(name):
    built = {"box": box_girder, "awkward": awkward, "heeled": lambda: turned(box_girder(), 20)}
    hull = built[name]() if name in built else example_project(name).sections[0]
    return BayModel(discretise(hull), FeSettings())


def assert_sound(model, tolerance):
    """Area, axis and inertia by Gauss's rule over one layer of bricks, against the section's rectangles."""
    mesh = model.mesh
    nodes = mesh.points[mesh.bricks[:, 0] - 1]
    thickness = mesh.ring_x[2]
    areas = np.concatenate([jacobians(nodes, at) for at in GAUSS]) / thickness
    heights = np.concatenate([nodes[..., 2] @ shape(at) for at in GAUSS])
    axis = np.average(heights, weights=areas)
    halves = 2 if model.plan.is_half else 1
    expected = section_properties(model.plan.elements)
    assert halves * areas.sum() == approx(expected.area, rel=tolerance)
    assert axis == approx(expected.neutral_axis, abs=tolerance * (expected.top - expected.bottom))
    assert halves * areas @ (heights - axis) ** 2 == approx(expected.inertia, rel=2 * tolerance)
    assert areas.min() > 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["box", "awkward", "heeled", *SHIPS])
def test_the_mesh_is_the_section_in_one_piece_and_no_brick_is_inside_out(name):
    model = model_of(name)
    assert_sound(model, tolerance=1.5e-3)
    mesh = model.mesh
    assert len(mesh.outline.parts()) == 1
    held = {point for _, cut in mesh.outline.plating for point in (cut.left, cut.right)}
    tied = {tie.follower.left for tie in mesh.outline.ties}
    assert all(web[0].left in held | tied for _, web in mesh.outline.webs)
    nodes = mesh.points[mesh.bricks.reshape(-1, 20) - 1]
    assert min(jacobians(nodes, at).min() for at in GAUSS) > 0
    assert np.array_equal(np.unique(mesh.bricks), np.arange(mesh.node_count) + 1)


@settings(max_examples=5, deadline=None, derandomize=True)
@given(hulls())
def test_any_hull_is_meshed_whole(hull):
    model = BayModel(discretise(hull), NEARLY_PERFECT, "hogging")
    assert_sound(model, tolerance=1e-3)
    assert len(model.mesh.outline.parts()) == 1


def cards_of(deck):
    """Each keyword line with its lines of data."""
    cards = []
    for line in deck.splitlines():
        if line.startswith("**"):
            continue
        if line.startswith("*"):
            cards.append((line, []))
        else:
            cards[-1][1].append([word.strip() for word in line.split(",")])
    return cards


@pytest.mark.parametrize("name", ["box", "awkward"])
def test_no_freedom_is_dependent_twice_or_both_dependent_and_held(name):
    cards = cards_of(model_of(name).deck())
    equations = [[tuple(term[:2]) for term in lines[1:]] for key, lines in cards if key == "*EQUATION"]
    dependent = [terms[0] for terms in equations]
    held = [tuple(line[:2]) for key, lines in cards if key == "*BOUNDARY" for line in lines]
    assert len(set(dependent + held)) == len(dependent) + len(held)
    assert not set(dependent + held) & {term for terms in equations for term in terms[1:]}


@pytest.mark.parametrize("hull", [box_girder(), awkward()], ids=["half", "whole"])
def test_ends_frames_and_ties_let_the_bay_bend_as_an_elastic_beam(hull):
    """Saint-Venant's solution for pure bending (Timoshenko and Goodier) meets every condition."""
    model = BayModel(discretise(hull), NEARLY_PERFECT, "sagging")
    mesh = model.mesh
    length = model.plan.length
    x, y, z = (mesh.points - (0, *mesh.centroid)).T
    axial, level, upright = 0.5, -1.0, (0.0 if model.plan.is_half else 0.4)
    sag = (x**2 - length**2 / 4) / 2
    moves = np.column_stack(
        [
            x * (axial + level * z + upright * y),
            -upright * sag - 0.3 * (axial * y + level * y * z + upright * (y**2 - z**2) / 2),
            -level * sag - 0.3 * (axial * z + upright * y * z + level * (z**2 - y**2) / 2),
        ]
    )
    spares = [(strain * length, 0, 0) for strain in (axial, -level, upright)]
    moves = np.vstack([np.zeros(3), moves, spares])
    misfits = {
        (node, axis): moves[node, axis - 1] - sum(f * moves[n, a - 1] for (n, a), f in row.items())
        for (node, axis), row in mesh.equations.dependent.items()
    }
    # Webs are kept upright, and so miss the small turn that Poisson's strain gives them.
    webs = [cut.middle for _, web in mesh.outline.webs for cut in web[1:]]
    in_webs = set(mesh.numbers[:, webs].ravel().tolist())
    assert max(abs(misfit) for (node, _), misfit in misfits.items() if node not in in_webs) < 1e-2
    assert abs(moves).max() > 5


def test_a_condition_that_follows_from_others_is_dropped():
    equations = Equations(spare_nodes=[9])
    for first, second in ((1, 2), (2, 3), (3, 1), (9, 3)):
        equations.add([(first, 1, 1.0), (second, 1, -1.0)])
    assert equations.dependent == {(node, 1): {(9, 1): 1.0} for node in (1, 2, 3)}


@pytest.mark.parametrize("direction", ["sagging", "hogging"])
def test_only_the_compressed_side_is_imperfect(direction):
    """The deck's and the bottom's panels wave by s/200, and their longitudinals bow by a/1000."""
    mesh = BayModel(discretise(box_girder()), FeSettings(), direction).mesh
    drawn = np.array(mesh.outline.points)
    lift = abs(mesh.points[mesh.numbers[0] - 1, 2] - drawn[:, 1])
    deck, bottom = lift[drawn[:, 1] > 6.39].max(), lift[drawn[:, 1] < 0.01].max()
    expected = (0.008, 0) if direction == "sagging" else (0, 0.008)
    assert (deck, bottom) == approx(expected, abs=1e-5)


def test_only_a_symmetric_section_is_halved():
    def is_half(hull, **options):
        return BayModel(discretise(hull), FeSettings(), **options).plan.is_half

    box = box_girder()
    assert is_half(box)
    assert not is_half(box, whole=True)
    for change in ({"thickness": 0.014}, {"span": 2.0}, {"material": box.strakes[0].material}):
        assert not is_half(with_strake(box, 1, **change))
    assert not is_half(with_strake(box, 2, profile=PROFILES[2]))
    assert not is_half(replace(box, strakes=(*box.strakes, plate(0, 0, 0, 6.4))))


def test_frames_and_assumptions_follow_the_strakes():
    model = model_of("awkward")
    assert model.mesh.ring_x[model.mesh.frame_rings(3)] == approx([0.3, 0.9, 1.5, 2.1])
    assert model.mesh.ring_x[model.mesh.frame_rings(0)] == approx([1.2])
    header = " ".join(model.deck().split("*HEADING")[0].replace("**", "").split())
    for words in ("3000 mm (1 of the strakes) does not fit", "transversely framed", "Openings"):
        assert words in " ".join(model.warnings)
        assert words in header


def test_omitted_elements_and_sniped_longitudinals_are_left_out():
    hull = with_strake(box_girder(), 2, sniped=(1,), overrides=(Override(2.4, "omit"), Override(4.0, "omit")))
    model = BayModel(discretise(hull), FeSettings())
    assert_sound(model, tolerance=1e-3)
    assert "2 separate parts" in model.warnings[-1]


def test_names_reach_the_deck_only_as_plain_comments():
    name = "Pont é\r\n*INCLUDE, INPUT=x\u2028*STEP\x00 甲板 ＊" + "x" * 500
    hull = replace(with_strake(awkward(), 0, name=name), name=name)
    hull = replace(hull, strakes=(*hull.strakes, plate(1, 2, 1.5, 2, name=name)))  # named in a warning
    deck = BayModel(discretise(hull), FeSettings()).deck()
    assert deck.isascii()
    assert all(len(line) <= 132 and line.isprintable() for line in deck.split("\n"))
    named = [line for line in deck.splitlines() if "INCLUDE" in line]
    assert len(named) >= 3
    assert all(line.startswith("** ") and "*" not in line[2:] for line in named)


@pytest.mark.parametrize(
    "change", [{"span": 0.01, "framing": "transverse"}, {"count": 3000, "spacing": 0.0018}]
)
def test_a_model_past_the_limit_is_refused(change):
    hull = with_strake(with_strake(box_girder(), 2, span=200.0), 1, **change)
    with pytest.raises(InputError, match="250,000 bricks"):
        BayModel(discretise(hull), FeSettings())


def test_moment_and_curvature_are_read_as_the_header_says():
    printed = "\n forces (fx,fy,fz) for set BEND and time  0.7000000E-01\n\n 17940  2.400000E+07  0.0  0.0\n"
    assert model_of("box").curve(printed) == ([0, approx(7e-5)], [0, approx(48)])
