"""Tables as people save them. Each must read as the clean file does, or be refused with the reason."""

import re
import zipfile
from contextlib import suppress
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, Material
from engine.section.strakes import Opening
from projects import read_section, write_section
from projects.examples import example_project, recommended_variables
from projects.exchange.tables.grids import read_grids, rows_as_text, text_grid, write_rows
from projects.exchange.tables.reader import layout_at, read_records, read_table, table_rows
from projects.inputs.fields import Context
from projects.inputs.loads import BONJEAN, CONDITIONS, WEIGHTS
from projects.inputs.numbers import parse_quantity
from projects.inputs.profile_names import parse_profile
from projects.inputs.strakes import STRAKES
from projects.inputs.variables import VARIABLES
from projects.units import SIZE
from tests.sections import BOX_GIRDER, box_girder, hulls, moments, with_strake

CLEAN = BOX_GIRDER.read_text()
HEADER, *ROWS = CLEAN.splitlines()
FORMS = {
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "mark and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "cp1252 with a multiplication sign": re.sub(r"(\d)x", r"\1×", CLEAN).encode("cp1252"),
    "semicolons and decimal commas": CLEAN.replace(",", ";")
    .replace(".", ",")
    .replace("4000", "4.000")
    .encode(),
    "in a code fence": f"```csv\n{CLEAN}```\n".encode(),
    "padded with NULs": CLEAN.replace("Deck,", "Deck\0\0,").encode(),
    "tabs": CLEAN.replace(",", "\t").encode(),
    "declared separator": f"sep=|\n{CLEAN.replace(',', '|')}".encode(),
    "titles and blank rows": "\n\n".join(
        ["Box girder, rev. B", ",,", HEADER, *ROWS, "Total,,,,,,54", "# end"]
    ).encode(),
    "other order": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()).encode(),
    "synonyms": CLEAN.replace("t [mm],steel", "Thickness (mm),GRADE")
    .replace("y1 [m]", "Y start")
    .replace("count", "Qty")
    .encode(),
    "units in a row": "\n".join([re.sub(r" \[.*?\]", "", HEADER), ",m,m,m,m,m,mm,,,,,mm,mm,,m,,mm,", *ROWS])
    .replace("4000", "4")
    .encode(),
    "quoted and padded": "\n".join(
        ", ".join(f'" {cell} "' for cell in line.split(",")) for line in CLEAN.splitlines()
    ).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_resaved_table_reads_like_the_clean_one(form, tmp_path):
    (tmp_path / "box.csv").write_bytes(FORMS[form])
    assert read_table(read_grids(tmp_path / "box.csv"), STRAKES).records == box_girder().strakes


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Палуба верхняя", "cp1251"), ("Bordé de fond", "cp1252")],
)
def test_names_in_a_code_page(name, encoding, tmp_path):
    (tmp_path / "box.csv").write_bytes(CLEAN.replace("Deck", name).encode(encoding))
    with pytest.warns(UserWarning, match="encoding"):
        assert read_section(tmp_path / "box.csv").strakes[2].name == name


def test_one_stray_byte_does_not_spoil_the_rest_of_a_utf8_file(tmp_path):
    (tmp_path / "box.csv").write_bytes(CLEAN.replace("Deck", "Tôle été ?").encode().replace(b"?", b"\xe0"))
    with pytest.warns(UserWarning, match="encoding"):
        assert read_section(tmp_path / "box.csv").strakes[2].name == "Tôle été à"


def test_a_workbook_with_a_cover_sheet_and_inches(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Scantlings")
    for cells in (
        ["Title"],
        [],
        ["Y1 [ft]", "Z1 [m]", "Y2 [mm]", "Z2 [m]", "t [in]", "Yield [ksi]", "Span [mm]"],
        [10, 0, 5000, "1,5", 0.5, 51, 800],
    ):
        sheet.append([None, *cells])
    book.save(tmp_path / "box.xlsx")
    (strake,) = read_table(read_grids(tmp_path / "box.xlsx"), STRAKES).records
    assert (strake.y1, strake.y2, strake.z2, strake.thickness, strake.material.yield_stress) == approx(
        (3.048, 5, 1.5, 0.0127, 351.6326)
    )
    sheet["C4"] = "=1+1"
    book.save(tmp_path / "box.xlsx")
    with pytest.raises(InputError, match=r"Row 4.*formula without a saved value"):
        read_section(tmp_path / "box.xlsx")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("FB200*16", "FB 200x16"),
        ("200x16 FB", "FB 200x16"),
        ("HP200X10", "HP 200x10"),
        ("350x11+150x15 T", "T 350x11+150x15"),
        ("t 350 × 11,5 + 150 × 15", "T 350x11.5+150x15"),
        ("L250x90x10/15", "L 235x10+90x15"),
        ("flat bar 8x0.5 in", "FB 203.2x12.7"),
    ],
)
def test_profiles_as_yards_write_them(text, expected):
    assert str(parse_profile(text)) == expected


@pytest.mark.parametrize(
    ("text", "mm"),
    [
        ("12,5", 12.5),
        ("0.5 in", 12.7),
        ('1 1/2"', 38.1),
        ("1 200", 1200),
        ("1,200.5", 1200.5),
        ("−2 cm", -20),
        ("0,125", 0.125),
    ],
)
def test_a_cell_takes_units_and_decimal_commas(text, mm):
    assert parse_quantity(text, SIZE, "mm") == approx(mm / 1000)


@pytest.mark.parametrize(("text", "words"), [
    (CLEAN.replace(",", ";").replace("6.4", "6,400"), "could mean 6400 or 6.400"),
    (CLEAN.replace("FB 200x16", "200x16"), "add FB or HP"),
    (CLEAN.replace("corrosion", "corosion"), "If it means 'corrosion'"),
    (CLEAN.replace("radius [m]", "thickness"), "both mean 't'"),
    (CLEAN.replace("t [mm]", "t [kg]", 1), "'kg' is not a unit"),
    (CLEAN.replace("6.4", "6,4"), "more cells than the header"),
    (CLEAN.replace(",16,", ",nan,"), "not a number"),
    (HEADER, "no rows"),
], ids=range(8))  # fmt: skip
def test_an_ambiguous_table_says_why(text, words):
    with pytest.raises(InputError, match=words):
        read_table([text_grid(text)], STRAKES)


def test_a_header_with_no_known_column_does_not_import_defaults():
    layout = layout_at(text_grid("apples,pears\n1,2"), 1, CONDITIONS)
    with pytest.raises(InputError, match="None of these columns"):
        read_records(layout, CONDITIONS, Context())


def test_all_faulty_rows_are_listed_at_once():
    with pytest.raises(InputError) as caught:
        read_table([text_grid(CLEAN.replace(",13,A,", ",x,Q,").replace(",16,", ",0,"))], STRAKES)
    places = [re.match(r"Row (\d).*column '(\w+)'", fault).groups() for fault in caught.value.faults]
    assert places == [("2", "t"), ("3", "t"), ("3", "steel"), ("5", "t"), ("5", "steel")]


@pytest.mark.parametrize(("text", "words"), [
    (CLEAN + "\n".join(ROWS * 600), "at most 2,000 rows"), (CLEAN + "x\n" * 30_000, "more than 20,000 rows"),
    (CLEAN.replace(",9,", ",999999999,"), "count must lie"), (CLEAN + " " * 11_000_000, "limit of 10 MB"),
    (HEADER + "\nA,0,0,400,0,,9,A,FB 50x5,,15000,1,2,,900" * 2, "at most 20,000 stiffeners"),
], ids=range(5))  # fmt: skip
def test_input_past_a_limit_is_refused(text, words, tmp_path):
    (tmp_path / "big.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_section(tmp_path / "big.csv")


def test_a_small_workbook_that_unpacks_to_a_huge_one_is_refused(tmp_path):
    write_section(box_girder(), tmp_path / "box.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "box.xlsx") as small,
        zipfile.ZipFile(tmp_path / "huge.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as huge,
    ):
        for part in small.namelist():
            huge.writestr(part, small.read(part) + (b" " * 201_000_000 if "sheet1" in part else b""))
    with pytest.raises(InputError, match="unpacks to more than"):
        read_section(tmp_path / "huge.xlsx")


def test_a_name_that_begins_with_an_equals_sign_stays_text(tmp_path):
    named = with_strake(box_girder(), 0, name="=SUM(1,2)")
    for name in ("box.xlsx", "box.csv"):
        write_section(named, tmp_path / name)
        assert read_section(tmp_path / name).strakes == named.strakes
    assert openpyxl.load_workbook(tmp_path / "box.xlsx").active["A2"].data_type == "s"
    assert '"\'=SUM(1,2)"' in (tmp_path / "box.csv").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["csv", "xlsx", "dxf"])
@settings(max_examples=15)
@given(hull=hulls(extras=True))
def test_a_round_trip_keeps_the_ultimate_moments(hull, suffix, tmp_path):
    hull = with_strake(
        hull, 3, material=Material("Alloy, 5083", 215, 70_000, 2.66), openings=(Opening(1.0, 1.7),)
    )
    write_section(hull, tmp_path / f"hull.{suffix}")
    back = read_section(tmp_path / f"hull.{suffix}")
    assert moments(back) == approx(moments(hull), rel=1e-6)
    assert [strake.name for strake in back.strakes] == [strake.name for strake in hull.strakes]


@given(hulls(extras=True))
def test_the_clipboard_in_us_units_keeps_the_ultimate_moments(hull):
    back = read_table([text_grid(rows_as_text(table_rows(hull.strakes, STRAKES, "US")))], STRAKES).records
    assert moments(replace(hull, strakes=back)) == approx(moments(hull), rel=1e-6)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_variable_and_load_tables_go_out_and_come_back(suffix, tmp_path):
    loads = example_project().loads
    conditions = example_project("frigate").loads.conditions
    for schema, records in (
        (VARIABLES, recommended_variables()),
        (WEIGHTS, loads.conditions[1].weights),
        (BONJEAN, loads.bonjean),
        (CONDITIONS, conditions),
    ):
        write_rows(tmp_path / f"table.{suffix}", schema.name, table_rows(records, schema))
        assert read_table(read_grids(tmp_path / f"table.{suffix}"), schema).records == records


@pytest.mark.slow
@settings(max_examples=400)
@given(
    st.sampled_from(STRAKES.fields),
    st.lists(st.sampled_from([*"0129.,;/x+- e\"'", "FB", "in", "at ", "curve ", "٣", "²", "\0"]), max_size=9),
)
def test_any_cell_is_refused_or_read_into_a_strake(field, pieces):
    rows = table_rows(box_girder().strakes, STRAKES)
    rows[1][STRAKES.fields.index(field)] = "".join(pieces)
    with suppress(InputError):
        assert len(read_table([text_grid(rows_as_text(rows))], STRAKES).records) == 4
