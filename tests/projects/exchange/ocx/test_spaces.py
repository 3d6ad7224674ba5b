"""Compartments, and the way from a model to a verdict. Expected values follow from the drawn geometry."""

import pytest
from pytest import approx

from engine import Section, discretise, moment_curvature
from engine.section.compartments import compartments_of, conflicts_of, sides_of
from engine.section.editing.naming import with_space
from engine.section.geometry.regions import regions_of
from projects import load_project
from projects.exchange.ocx import cutting
from projects.exchange.ocx.reading import read_model
from projects.exchange.ocx.review import review_cut, ship_particulars
from tests.ocx_files import Writer, sample, tag
from tests.projects.exchange.ocx.saying import named, said

W = Writer()
# The box, with an inner bottom at 1 m and a bulkhead 3 m to each side.
STRUCTURE = (
    *W.box(),
    W.wall("inner bottom", (-5, 1), (5, 1)),
    W.wall("port bulkhead", (3, 1), (3, 6)),
    W.wall("starboard bulkhead", (-3, 1), (-3, 6)),
)
POINTS = ((0, 0.5), (-4, 3), (0, 3), (4, 3))  # the double bottom, then from port to starboard
CRUDE = tag("LiquidCargo", liquidCargoType="crude oil")


def tank(name, purpose, left, right, *cargo, bottom=1, top=6, **ends):
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    return W.compartment(name, purpose, corners, *cargo, **ends)


TANKS = (
    tank("DB", "Ballast", -5, 5, bottom=0, top=1),
    tank("FO P", "Fuel", 3, 5),
    tank("CO", "Cargo", -3, 3, CRUDE),
    tank("Void S", "Void", -5, -3),
    tank("Next hold", "Freshwater", -3, 3, aft=12, fore=20),
)


def kinds(section, points=POINTS):
    spaces = compartments_of(section.arrangement)
    return [next(each.kind for each in spaces if each.region.contains(point)) for point in points]


def test_compartments_name_the_spaces_with_port_on_the_left(cut):
    made = cut(W.document(*STRUCTURE, tag("Arrangement", *TANKS)))
    assert kinds(made.section) == ["ballast", "fuel", "cargo oil", "void"]
    assert not conflicts_of(made.section) and said(made, "taken as fuel") == ("FO P",)
    assert [each.left_space for each in made.section.strakes if "inner" in each.name] == [
        "fuel",
        "cargo oil",
        "void",
    ]


def test_a_port_half_with_its_compartments_is_mirrored(cut):
    half = (*W.half_box(), W.wall("bulkhead", (3, 0), (3, 6)))
    tanks = tank("wing", "Ballast", 3, 5, bottom=0), tank("CO", "Cargo", 0, 3, CRUDE, bottom=0)
    section = cut(W.document(*half, tag("Arrangement", *tanks)), mirror=True).section
    assert kinds(section, POINTS[1:]) == ["ballast", "cargo oil", "ballast"]


@pytest.mark.parametrize(
    ("tanks", "words"),
    [
        ([tank("A", "Cargo", -3, 3, tag("LiquidCargo", liquidCargoType="methanol"))], "leaves open"),
        ([tank("A", "Cargo", -3, 3)], "leaves open"),
        ([tank("A", "Ballast", -3, 0), tank("B", "Fuel", 0, 3)], "name no space"),
        ([tank("A", "Ballast", -3, 3, top=3)], "name no space"),
        ([tank("A", "Ballast", -3, 3, top=1.3), tank("B", "Fuel", -3, 3, bottom=1.3)], "name no space"),
        ([tank("A", "Ballast", -3, 3).replace(W.strip((3, 1), (3, 6)), "")], "name no space"),
    ],
    ids=["chemical", "unknown cargo", "no bulkhead", "half filled", "no tank top", "face missing"],
)
def test_a_doubtful_compartment_names_nothing_and_is_listed(cut, tanks, words):
    made = cut(W.document(*STRUCTURE, tag("Arrangement", *tanks)))
    assert kinds(made.section) == [""] * 4 and "A" in said(made, words)


def test_without_compartments_strakes_are_split_and_twins_are_named_together(cut):
    made = cut(W.document(*STRUCTURE))
    section = made.section
    assert [each.line.length for each in section.strakes if "deck" in each.name] == approx([2, 6, 2])
    assert len(named(made, "bottom")) == 1
    for point, name in (((0, 0.5), "ballast"), ((4, 3), "void"), ((0, 3), "hold")):
        section = with_space(section, regions_of(section.arrangement).region_at(point), name)
    assert kinds(section) == ["ballast", "void", "hold", "void"]
    assert all(sides.are_known for sides in sides_of(section.arrangement))
    section = with_space(section, regions_of(section.arrangement).region_at((-4, 3)), "fuel")
    assert kinds(section) == ["ballast", "fuel", "hold", "void"]


def test_splitting_a_real_block_leaves_its_strength(monkeypatch):
    def strength():
        section: Section = review_cut(model, 4.9, None, None).cut.section
        return len(section.strakes), section.weight, moment_curvature(discretise(section), "sagging").ultimate

    model = read_model(sample("test2"))
    count, *split = strength()
    monkeypatch.setattr(cutting, "with_compartments", lambda section, *_: section)
    fewer, *whole = strength()
    assert fewer < count and split == approx(whole, rel=1e-6)


def test_three_tanks_abreast_give_their_volume(model_of):
    volume = tag("CompartmentProperties", tag("Volume", numericvalue=200, unit="Um3"))
    tanks = [tank("CO", "Cargo", *sides, CRUDE, volume) for sides in ((-5, -3), (-3, 3), (3, 5))]
    model = model_of(W.document(*STRUCTURE, tag("Arrangement", *tanks)))
    found = ship_particulars(model, [cutting.cut_model(model, 4.5)])
    assert found == {"cargo_tank_length": 12, "three_tanks_volume": 600}


@pytest.mark.parametrize(
    ("sides", "found"),
    [
        ([(-5, 0), (0, 5)], {"cargo_tank_length": 12}),
        ([(-3, 3), (3, 5)], {}),
        ([(0, 3), (3, 5)], {}),
        ([(-5, -3), (3, 5)], {}),
    ],
)
def test_two_of_three_tanks_are_not_taken_for_two_abreast(model_of, sides, found):
    model = model_of(W.document(*STRUCTURE, *(tank("CO", "Cargo", *each, CRUDE) for each in sides)))
    assert ship_particulars(model, [cutting.cut_model(model, 4.5)]) == found


@pytest.mark.parametrize(("ship", "kind"), [("Tanker", "cargo oil"), ("Bulk carrier", "")])
def test_an_unspecified_liquid_fills_no_hold(cut, ship, kind):
    liquid = tank("A", "Cargo", -3, 3, tag("LiquidCargo"))
    made = cut(W.document(tag("ShipDesignation", shipType=ship), *STRUCTURE, liquid))
    assert kinds(made.section)[2] == kind


def test_new_takes_all_that_the_model_holds_and_lists_the_spaces_that_it_lacks(midship, tmp_path):
    model, project = tmp_path / "block.3docx", tmp_path / "ship.h5"
    ship = W.particulars(RuleLength=90, MouldedBreadth=10, MouldedDepth=6, FP_Pos=49.5)
    model.write_text(W.document(ship, *STRUCTURE, tag("Arrangement", *TANKS[1:])))
    command = "new", project, "--section", model, "--x", 4.5, "--draught", 4
    assert midship(*command)["warnings"][-1].endswith("--space Y Z NAME: (0, 0.5).")
    assert not any("--space" in each for each in midship(*command, "--space", -2, 0.5, "Ballast")["warnings"])
    saved = load_project(project)
    assert (saved.ship.length, saved.ship.draught, saved.sections[0].position) == (90, 4, 0.5)
    assert kinds(saved.sections[0]) == ["ballast", "fuel", "cargo oil", "void"]
    twice = "--space", 0, 0.5, "fuel", "--space", 1, 0.5, "void"
    assert "a later --space" in midship(*command, *twice, status=2)["error"]
    assert "no plating closes" in midship(*command, "--space", 9, 9, "void", status=2)["error"]
    assert "--x needs an OCX model" in midship("new", project, "--x", 0, status=2)["error"]
