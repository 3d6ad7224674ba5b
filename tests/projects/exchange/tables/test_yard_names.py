"""Profiles and steels as yards name them. A file must give the section of the plain one beside it."""

import json
import time

import pytest
from pytest import approx

from engine import InputError, Material, steel
from engine.section.plausibility import doubts, material_doubt, profile_doubt
from projects import read_section
from projects.commands.cli import run_command
from projects.exchange.sections import read_section_with_notes
from projects.exchange.tables.grids import rows_as_text, text_grid
from projects.exchange.tables.reader import read_table, table_rows
from projects.inputs.decisions import ImportLog, Undecided
from projects.inputs.fields import Context
from projects.inputs.profile_names import parse_profile
from projects.inputs.scantlings import standard_profiles
from projects.inputs.strakes import STRAKES, change_strake
from tests.projects.exchange.tables.workbooks.books import CASES
from tests.sections import box_girder, with_strake

HEADER = "y1,z1,y2,z2,t,steel,profile,profile steel,count,first,spacing,span"


def strake(t=12, grade="A", profile="FB 160x14", own="", **answers):
    row = [0, 0, 4, 0, t, grade, profile, own, 4, 800, 800, 2400]
    text = f"{HEADER}\n{rows_as_text([row], ',')}"
    return read_table([text_grid(text)], STRAKES, Context(log=ImportLog(answers))).records[0]


@pytest.mark.parametrize(
    "name", ["inch_fraction_angle", "profiles_korean", "profiles_chinese_russian", "steel_class_prefix"]
)
def test_a_yards_file_reads_as_the_plain_one(name):
    found, right = (read_section_with_notes(CASES / f"{each}.csv")[0] for each in (name, f"{name}_right"))
    assert found.strakes == right.strakes


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("L6X4X1/2", "L 6x4x0.5 in"),
        ("L3-1/2X3X5/16", "L 3.5x3x0.3125 in"),
        ('L 8" x 8" x 1⅛"', "L 8x8x1.125 in"),
        ("L 8x6x15/16", "L 8x6x0.9375 in"),
        ("T 12x1/2+6x3/4 in", "T 12x0.5+6x0.75 in"),
        ("L 100x75x7/8", "L 92x7+75x8"),
        ("⊥(10×300)/(14×100)", "T 300x10+100x14"),
        ("—14×160", "FB 160x14"),
        ("Уголок 125х80х8", "L 117x8+80x8"),
        ("ＨＰ２００×１０", "HP 200x10"),
        ("WT6x13", "T 5.73x0.23+6.49x0.38 in"),  # AISC: d 6.11, tw 0.23, bf 6.49, tf 0.38
    ],
)
def test_profile_names(text, plain):
    assert str(parse_profile(text)) == str(parse_profile(plain))


@pytest.mark.parametrize(
    "text",
    [
        "L 8x8x9/8 in",
        "HP 200x10 net",
        "L8X8X1",
        "WT 6x14",
        "160 I.A (150x90x9/12)",
        'FB 6"x12mm',
        "FB 150x12 AH36",
    ],
)
def test_a_name_that_says_more_or_less_than_a_profile_is_refused(text):
    with pytest.raises(InputError, match="'"):
        parse_profile(text)


@pytest.mark.parametrize(
    ("text", "subject", "overall", "web"),
    [
        ("TBar 434 x 150 x 11 x 16", "Height of tees", "T 418x11+150x16", "T 434x11+150x16"),
        ("AngleBar 450 x 150 x 11 x 14", "Height of angles", "L 436x11+150x14", "L 450x11+150x14"),
    ],
)
def test_four_numbers_leave_the_height_open(text, subject, overall, web):
    with pytest.raises(Undecided, match=r"Row 2, column 'profile'.*include the flange"):
        strake(profile=text)
    found = [str(strake(profile=text, **{subject: answer}).profile) for answer in ("overall", "web")]
    assert found == [overall, web]


def test_a_steel_marked_on_a_profile_is_the_profiles():
    assert strake(grade="AH36", profile='200x90x9/14 "A" I.A').stiffener_material == steel("A")
    assert strake(profile="150x12 AH36 F.B").stiffener_material == steel("AH36")
    with pytest.raises(Undecided, match="marked AH"):
        strake(grade="AH36", profile='200x90x9/14 "AH" I.A')
    with pytest.raises(InputError, match="marked AH36, but"):
        strake(profile="150x12 AH36 F.B", own="AH32")


@pytest.mark.parametrize(
    ("grade", "t", "stress"),
    [  # UR W11; ASTM A36 and A572; EN 10025-2, Table 7
        ("NV A36", 12, 355),
        ("AB/EH40-Z35", 12, 390),
        ("РСД32", 12, 315),
        ("ASTM A131 Grade A", 12, 235),
        ("ASTM A36", 12, 250),
        ("A572 Gr. 50", 12, 345),
        ("S355", 16, 355),
        ("S355J2+N", 16.5, 345),
        ("S355", 40, 345),
        ("S355", 41, 335),
        ("S235JR", 20, 225),
    ],
)
def test_yield_stresses(grade, t, stress):
    found = strake(t, grade)
    assert found.material.yield_stress == stress
    exported = text_grid(rows_as_text(table_rows([found], STRAKES)))
    assert read_table([exported], STRAKES).records == (found,)


def test_an_en_steel_follows_the_thickness_of_plate_and_profile():
    thin = strake(12, "S355", "FB 200x20")
    assert (thin.material.yield_stress, thin.stiffener_material.yield_stress) == (355, 345)
    thick = change_strake(thin, {"thickness": 0.045})
    assert (thick.material.yield_stress, thick.stiffener_material.yield_stress) == (335, 345)
    assert change_strake(thick, {"thickness": 0.012}) == thin
    assert "345 MPa, not 355" in material_doubt(steel("S355"), 0.02)


def test_the_command_line_names_the_flag_and_heeds_it(capsys):
    path = str(CASES / "steel_astm_a36.csv")
    assert run_command(["strength", path]) == 2
    assert '--answer "Steel A36=ASTM A36, 250 MPa"' in capsys.readouterr().err
    assert run_command(["strength", path, "--json", "--answer", "steel a36=astm"]) == 0
    found = json.loads(capsys.readouterr().out)["sagging"]["ultimate_MNm"]
    assert run_command(["strength", str(CASES / "steel_astm_a36_right.csv"), "--json"]) == 0
    assert found == approx(json.loads(capsys.readouterr().out)["sagging"]["ultimate_MNm"])
    assert run_command(["strength", path, "--answer", "Steel A36=AH36", "--answer", "Stel=1"]) == 2
    assert "no question 'Stel'" in capsys.readouterr().err
    with pytest.warns(UserWarning, match="as you chose"):
        assert read_section(path, answers={"Steel A36": "AH36"}).strakes[0].material == steel("AH36")


def test_a_projects_own_a36_is_exported_so_that_nobody_need_ask():
    strakes = with_strake(box_girder(), 0, material=steel("A36")).strakes
    assert read_table([text_grid(rows_as_text(table_rows(strakes, STRAKES)))], STRAKES).records == strakes


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bulb_300x21", "HP 300x21 in row 3 (Deck): bulb flats of that height are rolled about 11 to 13"),
        ("angle_web_flange_swapped", "thicknesses swapped"),
        ("steel_modulus_slip", "modulus of 20,600 MPa"),
    ],
)
def test_a_product_that_nobody_makes_is_questioned(name, words):
    (doubt,) = doubts(read_section_with_notes(CASES / f"{name}.csv")[0])
    assert words in doubt


def test_real_products_are_not_questioned():
    others = ("HP 230x11", "HP 240x14", "HP 430x21", "L 100x100x10", "WT7x45", "T 400x30+200x15")
    assert not any(map(profile_doubt, [*standard_profiles(), *map(parse_profile, others)]))
    assert not material_doubt(Material("5083", 215, 70_000, 2.66), 0.01)
    assert all(profile_doubt(parse_profile(slip)) for slip in ("L 90x250x10/15", "HP 190x9"))


def test_a_table_of_too_many_longitudinals_is_refused_before_they_are_placed():
    grid = text_grid(HEADER + "\n0,0,400,0,9,A,FB 50x5,,20000,1,2,900" * 2000)
    start = time.process_time()
    with pytest.raises(InputError, match="Row 3: A section may have at most 20,000"):
        read_table([grid], STRAKES)
    assert time.process_time() - start < 2  # placing them all takes over 10 s
