"""Expected additions are sums of the CSR's 3/3 Table 1 and UR S11A's Table 2."""

import pickle
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import Criteria, Section, Ship, discretise, section_properties
from engine.rules.common.exposure import ExposedFace
from engine.rules.csr.corrosion import LONG_SHIPS, SHORT_SHIPS
from engine.section.compartments import conflicts_of
from engine.section.elements import codes
from engine.section.elements.discretisation import net_scantlings
from engine.section.strakes import SPACES
from engine.section.templates.ships import TEMPLATES, starting_section
from projects import Project, example_project, load_project, read_section, save_project, write_section
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES, change_strake
from tests.girders import first_example, verdict_of, with_section
from tests.validation.corrosion_cases import additions_mm, short_container_ship

TANKER = example_project("tanker")
INNER_BOTTOM = 1


def edited(project, change, row=INNER_BOTTOM):
    strakes = list(project.sections[0].strakes)
    strakes[row] = change(strakes[row])
    return with_section(project, strakes=tuple(strakes))


def inner_bottom(project):
    return additions_mm(project)["Inner bottom 1"]


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        (ExposedFace("dry", "dry", 5), ExposedFace("dry", "dry", 5), 1.5),
        (ExposedFace("void", "dry", 5), ExposedFace("dry", "void", 5), 2.0),
        (ExposedFace("ballast", "fuel", 5), ExposedFace("fuel", "ballast", 5), 3.5),
        (ExposedFace("sea", "void", 1), ExposedFace("void", "sea", 1), 2.5),
        (ExposedFace("sea", "void", 5), ExposedFace("void", "sea", 5), 3.0),
        (ExposedFace("air", "dry", 20, upward=1), ExposedFace("dry", "air", 20, upward=-1), 3.0),
        (ExposedFace("air", "air", 20, upward=1), ExposedFace("air", "air", 20, upward=-1), 2.5),
        (*[ExposedFace("ballast", "ballast", 5, has_free_edge=True)] * 2, 3.5),
        (*[ExposedFace("ballast", "ballast", 19, near_tank_top=True, has_free_edge=True)] * 2, 4.5),
        (*[ExposedFace("cargo oil", "cargo oil", 5, upward=1)] * 2, 2.5),
    ],
)
def test_the_csr_table(left, right, expected):
    assert LONG_SHIPS.plate(left, right) == LONG_SHIPS.plate(right, left) == expected


@pytest.mark.parametrize("first", SPACES)
def test_no_pair_of_spaces_is_below_the_csr_minima(first):
    for second in SPACES:
        least = 1.5 if {first, second} <= {"dry", "accommodation"} else 2.0
        assert SHORT_SHIPS.plate(ExposedFace(first, second, 1), ExposedFace(second, first, 1)) >= least
        assert SHORT_SHIPS.longitudinal(ExposedFace(first, second, 1)) >= 1.5


def test_a_short_bulk_carrier_has_the_lighter_hold():
    bulk = example_project("bulk")
    additions = additions_mm(replace(bulk, ship=replace(bulk.ship, length=140.0)))
    assert [additions[name][0] for name in ("Hopper", "Side framed", "Topside slope")] == [4.5, 3.5, 3.5]


def test_derived_additions_follow_the_space_the_type_and_the_rule_set():
    assert inner_bottom(TANKER) == (4.5, 3.5)
    assert inner_bottom(edited(TANKER, lambda s: replace(s, right_space="void"))) == (2.5, 3.0)
    assert inner_bottom(replace(TANKER, ship=replace(TANKER.ship, kind="other"))) == (2.0, 2.5)
    assert inner_bottom(replace(TANKER, criteria=Criteria(rule_set="S11A"))) == (2.0, 2.5)


@pytest.mark.parametrize("typed", [0.0, 3.0, 4.5])
def test_a_typed_addition_overrides_even_an_equal_one_until_the_cell_is_emptied(typed):
    project = edited(TANKER, lambda s: replace(s, corrosion=typed / 1000, corrosion_source="typed"))
    assert inner_bottom(project) == (typed, typed)
    assert inner_bottom(edited(project, lambda s: replace(s, right_space="void"))) == (typed, typed)
    verdict = verdict_of(project, "stress")
    assert any("is below the 4.5 mm" in text for text in verdict.sections[0].warnings) == (typed < 4.5)
    assert ("corrosion" in {missing.field for missing in verdict.open_items}) == (typed < 4.5)
    assert edited(project, lambda s: change_strake(s, {"corrosion": None})) == TANKER


def test_the_cell_tells_derived_from_typed():
    field = STRAKES.field("corrosion")
    strake = TANKER.sections[0].strakes[INNER_BOTTOM]
    cells = [
        strake,
        replace(strake, corrosion=0.0045, corrosion_source="typed"),
        replace(strake, corrosion=0.0),
    ]
    assert [field.show(field.get(each), Context()) for each in cells] == ["rule 4.5 / 3.5", "4.5", "0"]


def test_plate_and_profile_each_lose_their_own_addition():
    section = TANKER.sections[0]
    columns = [codes.THICKNESS, codes.WEB_THICKNESS]
    assert 1000 * discretise(section).scantlings[INNER_BOTTOM, columns] == pytest.approx([15.25, 9.75])
    assert 1000 * net_scantlings(section.strakes, 1.0)[INNER_BOTTOM, columns] == pytest.approx([13, 8])


def test_a_tanker_without_additions_is_incomplete_until_it_has_spaces():
    plain = first_example("tanker")
    bare = [change_strake(each, {"corrosion": None}) for each in plain.sections[0].strakes]
    verdict = verdict_of(with_section(plain, strakes=tuple(bare)), "stress")
    assert verdict.outcome != "pass" and "corrosion" in {missing.field for missing in verdict.open_items}
    spaced = [
        replace(each, left_space=like.left_space, right_space=like.right_space)
        for each, like in zip(bare, TANKER.sections[0].strakes, strict=True)
    ]
    assert additions_mm(with_section(plain, strakes=tuple(spaced))) == additions_mm(TANKER)


def test_the_outside_is_found_by_itself():
    strakes = [
        replace(each, right_space="") if each.right_space in ("sea", "air") else each
        for each in TANKER.sections[0].strakes
    ]
    assert additions_mm(with_section(TANKER, strakes=tuple(strakes))) == additions_mm(TANKER)


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_has_spaces_that_agree_and_no_typed_addition(template):
    section = Project(sections=(starting_section(template, 200, 32, 18),)).sections[0]
    assert not conflicts_of(section)
    assert {strake.corrosion_source for strake in section.strakes} == {"rule"}


def test_the_side_of_a_short_container_ship_has_2_mm_or_more():
    additions = additions_mm(short_container_ship())
    assert min(plate for name, (plate, _) in additions.items() if name.startswith("Side")) == 2.0


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "dxf", "h5"])
def test_files_keep_spaces_and_what_is_typed(suffix, tmp_path):
    project = edited(TANKER, lambda s: replace(s, corrosion=0.0045, corrosion_source="typed"))
    project = edited(project, lambda s: replace(s, corrosion=0.0), row=0)
    path = tmp_path / f"ship.{suffix}"
    if suffix == "h5":
        save_project(project, path)
    else:
        write_section(project.sections[0], path)
    back = read_section(path).strakes
    assert back == project.sections[0].strakes
    assert [each.corrosion_source for each in back[:3]] == ["typed", "typed", "rule"]
    assert replace(back[2], corrosion=0.0035).corrosion_source == "typed"
    assert replace(back[2], thickness=0.02).corrosion_source == "rule"


def test_a_copy_of_a_project_still_follows_the_rule(tmp_path):
    save_project(TANKER, tmp_path / "ship.h5")
    for copy in (load_project(tmp_path / "ship.h5"), pickle.loads(pickle.dumps(TANKER))):
        assert inner_bottom(replace(copy, criteria=Criteria(rule_set="S11A"))) == (2.0, 2.5)


BOX = """name,y1,z1,y2,z2,t,steel,span,mirror,corrosion,left space,right space
Bottom,0,0,4,0,16,A,800,yes,{0},{1},{2}
Side,4,0,4,6,16,A,800,yes,{0},{1},{2}
Deck,4,6,0,6,16,A,800,yes,{0},{1},{2}
"""


def test_a_table_with_spaces_is_net_and_says_by_which_rule(tmp_path):
    (tmp_path / "box.csv").write_text(BOX.format("", "Water ballast", "sea"))
    with pytest.warns(UserWarning, match="UR S11A"):
        section = read_section(tmp_path / "box.csv")
    assert section_properties(discretise(section)).area == pytest.approx(28 * (0.016 - 0.0025 / 2))


def test_zero_in_a_table_without_spaces_means_none_given(tmp_path):
    (tmp_path / "box.csv").write_text(BOX.format("0", "", ""))
    strakes = read_section(tmp_path / "box.csv").strakes
    assert all(each.lacks_corrosion for each in strakes)
    spaced = Section(strakes=tuple(replace(each, left_space="void", right_space="sea") for each in strakes))
    assert [each.corrosion for each in Project(sections=(spaced,)).sections[0].strakes] == [0.002] * 3


def test_a_plate_too_thin_for_its_addition_lacks_one():
    foil = edited(TANKER, lambda s: replace(s.with_rule_additions(None), thickness=0.002))
    assert foil.sections[0].strakes[INNER_BOTTOM].lacks_corrosion


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.data(), st.sampled_from([None, 3.0, 14.9]))
def test_a_half_drawn_section_is_never_refused_and_filling_twice_changes_nothing(data, draught):
    drawn = data.draw(st.lists(st.sampled_from(TANKER.sections[0].strakes), min_size=1, unique=True))
    spaces = st.sampled_from(("", *SPACES))
    strakes = [replace(each, left_space=data.draw(spaces), right_space=data.draw(spaces)) for each in drawn]
    project = Project(Ship(kind="tanker", draught=draught), (Section(strakes=tuple(strakes)),))
    assert replace(project) == project
    for strake in project.sections[0].strakes:
        assert strake.corrosion >= 0.0015 or not (strake.left_space and strake.right_space)
