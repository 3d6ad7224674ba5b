"""What a file says is read or asked about. Expected values are the files' own numbers."""

import zipfile
from dataclasses import astuple, replace

import pytest
from openpyxl.comments import Comment
from pytest import approx

from engine import InputError
from engine.units import FOOT, INCH
from projects import read_section, write_section
from projects.exchange.sections import read_section_with_notes
from projects.exchange.tables.envelopes import read_envelope
from projects.exchange.tables.grids import read_grids, rows_as_text, text_grid, workbook_bytes
from projects.exchange.tables.loads.reading import read_load_table
from projects.exchange.tables.reader import find_layout, read_table
from projects.inputs.decisions import ImportLog, Undecided
from projects.inputs.envelopes import ENVELOPE
from projects.inputs.fields import Context
from projects.inputs.loads import SCATTER, TRANSFER_FUNCTION, WEIGHTS
from projects.inputs.strakes import STRAKES
from projects.inputs.studies import SURVEY
from tests.projects.exchange.tables.loads.samples import CASES, SHIP, case, read
from tests.projects.exchange.tables.workbooks.books import book_of
from tests.sections import box_girder, with_strake

PLATE = "y1,z1,y2,z2,t,steel,span\n0,0,40,0,2,A,100"


def records(text, schema=STRAKES, answers=None):
    return read_table([text_grid(text)], schema, Context(log=ImportLog(answers or {}))).records


@pytest.mark.parametrize(
    ("title", "y2", "t"),
    [
        ("M/V Ocean, a 150 m pontoon; weights in tons", 40, 0.002),
        ("Breadth [m],24", 40, 0.002),
        ("All dimensions in inches", 40 * INCH, 2 * INCH),
        ('"Coordinates in ft, scantlings in inches"', 40 * FOOT, 2 * INCH),
        ("Coordinates in m and thicknesses in cm", 40, 0.02),
    ],
)
def test_a_title_gives_units(title, y2, t):
    (strake,) = records(f"{title}\n{PLATE}")
    assert (strake.y2, strake.thickness) == approx((y2, t))


def test_a_note_under_the_table_gives_units():
    assert records(f"{PLATE}\n# All dimensions in inches")[0].thickness == approx(2 * INCH)


@pytest.mark.parametrize(
    "title",
    [
        "Midship section (ft)",
        "Thicknesses in inches",
        "Dimensions in dm",
        "US units",
        "z measured down from deck",
    ],
)
def test_a_doubtful_title_is_asked_about(title):
    with pytest.raises(Undecided, match="A title says"):
        records(f"{title}\n{PLATE}")


def test_a_sheets_name_is_a_title(tmp_path):
    rows = [line.split(",") for line in PLATE.splitlines()]
    (tmp_path / "book.xlsx").write_bytes(workbook_bytes([("Section_ft", rows)]))
    with pytest.raises(Undecided, match="unit of y1, z1, y2, z2"):
        read_section(tmp_path / "book.xlsx")
    log = ImportLog({"Unit of y1, z1, y2, z2": "ft", "Unit of t, span": "in"})
    (strake,) = read_table(read_grids(tmp_path / "book.xlsx"), STRAKES, Context(log=log)).records
    assert (strake.y2, strake.span) == approx((40 * FOOT, 100 * INCH))


def test_numbers_without_a_heading_are_asked_about():
    with pytest.raises(Undecided, match="Row 2 has a number in column 6, beside 't'"):
        records("y1,z1,y2,z2,t,,steel,span\n0,0,4,0,12,10,A,800")


def test_a_row_of_data_is_not_taken_for_the_header():
    layout = find_layout(read_grids(CASES / "data_row_taken_as_header.csv"), STRAKES)
    assert (layout.first_row, layout.columns[0].heading) == (1, "Member kind")


@pytest.mark.parametrize(
    ("name", "heights"),
    [
        ("scatter_unit_after_slash.csv", [3 * FOOT, 6 * FOOT, 10 * FOOT, 16 * FOOT]),
        ("scatter_full_width_point.csv", [1.5, 3.5, 5.5, 8.5]),
        ("scatter_tilde_bins.csv", [2, 4, 6]),
    ],
)
def test_wave_heights(name, heights):
    assert sorted({astuple(sea)[0] for sea in case(name, SCATTER).records}) == approx(heights)


def test_fractions_and_units_after_a_slash():
    assert astuple(read("Hs,Tz,n\n5½,9,10\n2,7,5", SCATTER).records[0])[0] == 5.5
    (weight,) = read("name,mass/kg,aft/ft,fwd/ft\na,9000,10,100", WEIGHTS).records
    assert (weight.mass, weight.aft, weight.forward) == approx((9, 10 * FOOT, 100 * FOOT))


@pytest.mark.parametrize(
    ("text", "schema", "words"),
    [
        ("Hs,Tz,n\n5?,9,10\n2,7,5", SCATTER, "Row 2, 'Hs': '5\\?'"),
        ("Hs,Tz,n\n5,9 min,10\n2,7,5", SCATTER, "Row 2, 'Tz'"),
        ("Hs,Tz,n\n5,9,10\n2 ft,7,5", SCATTER, "Row 3, 'Hs'.*not in m"),
        ("Hs/Fuss,Tz,n\n5,9,10\n2,7,5", SCATTER, "In which unit"),
        ("Hs,Tz,n\n12/14,9,10\n2,7,5", SCATTER, "Row 2.*not one number"),
        ("No.,mass,aft,fwd\n4,90,0,100\n2,90,0,100", WEIGHTS, "one piece"),
        ("Hs/yd,Tz,n\n5,9,10\n2,7,5", SCATTER, "In which unit"),
        ("omega [rad/s],VBM [MNm/m]\n0.3,5\n0.6,60k\n0.9,9", TRANSFER_FUNCTION, "Row 3"),
        ("name,weight tons,aft,fwd\na,9000,0,100", WEIGHTS, "In which unit"),
        ("Masses in 1000 t\nname,mass,aft,fwd\na,9,0,100", WEIGHTS, "A title says"),
        ("name,mass,aft frame,fwd frame\na,9000,0,100 m", WEIGHTS, "Row 2, 'fwd frame'|frame spacing"),
    ],
)
def test_an_unknown_tail_or_unit_is_refused(text, schema, words):
    with pytest.raises(InputError, match=words):
        read(text, schema)


def test_a_column_of_quantities_is_asked_about():
    text = (CASES / "weights_with_quantity.csv").read_text()

    def total(table, **answers):
        return sum(weight.mass for weight in read(table, WEIGHTS, **answers).records)

    with pytest.raises(Undecided, match="one piece"):
        total(text)
    assert total(text, Each_mass_is_of="one piece") == total(text.replace("Weight", "Unit weight")) == 12_270
    assert total(text, Each_mass_is_of="all pieces") == total(text.replace("Weight", "Total weight")) == 7800


SIDES = [
    (name, approx(mm / 1000), side)
    for name, pair in (("Deck", (11.4, 9.8)), ("Side", (11.5, 11.1)), ("Bottom", (11.2, 10.6)))
    for mm, side in zip(pair, ("port", "starboard"), strict=True)
]


@pytest.mark.parametrize("name", ["gauging_starboard_dropped.csv", "gauging_tm2.xlsx", "gauging_tm2_csr.csv"])
def test_port_and_starboard_are_kept_apart(name):
    assert list(map(astuple, read_table(read_grids(CASES / name), SURVEY).records)) == SIDES


@pytest.mark.parametrize(
    "text",
    [
        "Strake,Thickness,Gauged P,Gauged S\nDeck,12,11.4,9.8",
        "Strake,Thickness,Stbd,Port\nDeck,12,9.8,11.4",
        "strake,gauged [cm],side\nDeck,1.14,P\nDeck,0.98,S",
        "Strake,Gauged\nPort side\nDeck,11.4\nStarboard side\nDeck,9.8",
        "Ship's name:,Star,Class no.,123\nStrake position,Org. Thk.,Gauged,\n,,P,S\nDeck,12,11.4,9.8",
        "Readings in cm\nStrake,Org. Thk.,Gauged,\n,,P,S\nDeck,1.2,1.14,0.98\nKeel,1.5,-,",
    ],
)
def test_forms_of_readings(text):
    assert sorted(map(astuple, records(text, SURVEY)), key=lambda each: each[2]) == SIDES[:2]


def test_several_sections_on_one_form_are_asked_about():
    text = (
        ",First section at frame 62,,,Second section at frame 80,,\n"
        "Strake position,Org. Thk.,Gauged,,Org. Thk.,Gauged,\n,mm,P,S,mm,P,S\nDeck,12,10,10,12,11.4,9.8"
    )
    with pytest.raises(Undecided, match="Which column"):
        records(text, SURVEY)
    assert list(map(astuple, records(text, SURVEY, {"Readings in column": "6"}))) == SIDES[:2]
    with pytest.raises(Undecided, match="Which column"):
        records("Strake,Thickness,Diminution\nDeck,12,0.6", SURVEY)


def test_an_unquoted_decimal_comma_is_no_second_reading():
    with pytest.raises(InputError, match="Row 2 has more cells"):
        records("Strake,Gauged\nDeck,11,4", SURVEY)


def rewritten(source, target, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for part in old.namelist():
            new.writestr(part, change(part, old.read(part)))
    return target


def test_dummy_values_of_formulas_are_refused_with_the_remedy(tmp_path):
    with pytest.raises(InputError, match=r"Row 2 \(Bottom\), column 'corrosion'.*recalculate"):
        read_section(CASES / "formulas_not_calculated.xlsx")
    rows = [["Hs/Tz", 6, 8], ["=1+1", "=2+2", "=3+3"], [4, 5, 6], [6, 1, 2]]
    book_of(rows)[0].save(tmp_path / "seas.xlsx")
    with pytest.raises(InputError, match=r"Row 2.*recalculate"):
        read_load_table(read_grids(tmp_path / "seas.xlsx"), SCATTER, SHIP)


def test_a_count_with_rounding_noise_is_whole():
    names = ("count_with_rounding_noise.xlsx", "formulas_not_calculated_right.csv")
    noisy, right = (read_section_with_notes(CASES / name)[0].strakes for name in names)
    assert noisy == right


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be"])
def test_a_part_in_utf16_is_read_and_guarded_like_any_other(encoding, tmp_path):
    write_section(box_girder(), tmp_path / "box.xlsx")

    def recoded(doctype):
        def change(part, xml):
            text = f'<?xml version="1.0" encoding="UTF-16"?>{doctype}{xml.decode().rpartition("?>")[2]}'
            return text.encode(encoding) if "sheet1" in part else xml

        return rewritten(tmp_path / "box.xlsx", tmp_path / "wide.xlsx", change)

    assert read_section(recoded("")).strakes == box_girder().strakes
    with pytest.raises(InputError, match="XML entities"):
        read_section(recoded('<!DOCTYPE worksheet [<!ENTITY a "b">]>'))


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("name", ["#N/A", "a_x000D_x000A_b"])
def test_an_odd_name_comes_back(name, suffix, tmp_path):
    named = with_strake(box_girder(), 0, name=name, group=name)
    write_section(named, tmp_path / f"box.{suffix}")
    assert read_section_with_notes(tmp_path / f"box.{suffix}")[0].strakes == named.strakes


def test_what_a_spreadsheet_cannot_hold_or_would_run_is_made_safe(tmp_path):
    assert rows_as_text([["\t=1+1"]], ",") == "'\t=1+1\n"
    (tmp_path / "book.xlsx").write_bytes(workbook_bytes([("a\uffff", [["De\ufffec\ud800k"]])]))
    (grid,) = read_grids(tmp_path / "book.xlsx")
    assert (grid.name, grid.rows) == ("a", ((1, ("Deck",)),))


MOMENTS = "x [m],BM max,BM min\n30,400,-300\n60,650,-550"
MASSES = "Item,Mass [t],From,To\nA,3000,0,50\nB,6000,50,120"
CURVES = "omega,0,90,180\n0.3,5,1,6\n0.7,60,7,70\n1.5,5,3,10"
SEAS = "Hs/Tz,6,8,10\n1,30,25,8\n2,4,12,9"


def table_of(text, schema, **answers):
    if schema is ENVELOPE:
        return read_envelope([text_grid(text)]).records
    if schema in (STRAKES, SURVEY):
        return records(text, schema)
    return read(text, schema, replace(SHIP, frame_spacing=0.8), **answers).records


@pytest.mark.parametrize(
    ("schema", "text", "words"),
    [
        (STRAKES, f"Thicknesses are net\n{PLATE}", "as gross"),
        (STRAKES, f"Corrosion per side\n{PLATE}", "both faces"),
        (STRAKES, f"Thickness in lb/ft2\n{PLATE}", "unit of t"),
        (STRAKES, PLATE.replace("y1", "y1 [ft]"), "'z1' names no unit"),
        (STRAKES, f"{PLATE}\nz1,y1,z2,y2,t,steel,span\n0,0,9,0,2,A,100", "Row 3"),
        (STRAKES, f"{PLATE}\ny1,z1,y2,z2,t,steel,span,name\n0,0,0,9,2,A,100,Side", "Row 2 holds numbers"),
        (
            STRAKES,
            PLATE.replace("span", "span,profile,positions") + ',FB 90x9,"800,1600"',
            "one number or two",
        ),
        (ENVELOPE, f"Unit: 1000 t-m\n{MOMENTS}", "as they stand"),
        (ENVELOPE, f"Moments [tm/1000]\n{MOMENTS}", "as they stand"),
        (ENVELOPE, f"x = 0 at midships\n{MOMENTS}", "from the aft end"),
        (ENVELOPE, f"Distance from Fr. 20\n{MOMENTS}", "from the aft end"),
        (ENVELOPE, f"Minus = hogging\n{MOMENTS}", "Which moments are positive"),
        (ENVELOPE, f"Still water + wave\n{MOMENTS}", "still-water loads"),
        (ENVELOPE, f"Non-flooded condition\n{MOMENTS}", "For which are these"),
        (ENVELOPE, f"Sea (kNm)\n{MOMENTS}\nHarbour (tm)\n30,50,-40", "in one unit"),
        (ENVELOPE, f"Thousand tonne-metres\n{MOMENTS}", "as they stand"),
        (ENVELOPE, f"x100 t-m\n{MOMENTS}", "as they stand"),
        (ENVELOPE, "x,Hog,Sag,Unit\n30,400,300,tm", "names the unit tm"),
        (WEIGHTS, "Item\tMass\tAft\tFwd\nA\t3.000\t0\t40\nB\t950\t40\t120", "could mean 3000"),
        (WEIGHTS, f",,Frame,\n{MASSES}", "stations or frames"),
        (WEIGHTS, f"{MASSES}\nItem,Mass [kg],From,To\nC,500,0,10", "Row 2 holds numbers"),
        (WEIGHTS, "Item,Mass,Aft frame,Fwd frame,LCG\nA,9000,0,150,62", "Is 'LCG' a length"),
        (WEIGHTS, "Item,Mass,Aft,Fwd\nA,3000,120,80\nB,6000,80,0", "From where"),
        (WEIGHTS, "Item,Mass,Unit,Aft,Fwd\nA,9000,t,0,120\nB,500,kg,0,9", "names the unit kg"),
        (WEIGHTS, "Tank,Max weight,Load,Aft,Fwd\nA,3000,1500,0,40", "Which column holds the mass"),
        (WEIGHTS, "From,To,Weight per metre [t]\n0,120,75", "per length"),
        (SCATTER, f"Upper class limits\n{SEAS}", "bins' edges"),
        (SCATTER, f"Max observed 12 m,,\n{SEAS}", "bins' edges"),
        (SCATTER, f"Water depth (ft),300\n{SEAS}", "In which unit"),
        (SCATTER, "Tz from,5,7,9\nTz to,7,9,11\n1,30,25,8\n2,4,12,9", "could both head"),
        (SCATTER, f"{SEAS}\nhigher,,,4", "Row 4"),
        (TRANSFER_FUNCTION, f"0 deg corresponds to head seas\n{CURVES}", "Which heading"),
        (TRANSFER_FUNCTION, f"VBM in kip-ft/ft\n{CURVES}", "In which unit"),
        (SURVEY, "Strake,Gauged Fr 62,Gauged Fr 80\nDeck,11.8,10.4", "Which column"),
        (ENVELOPE, f"{MOMENTS}\nDocking\n70,900,-800", "sea, harbour or flooding"),
        (WEIGHTS, MASSES.replace("3000", "#N/A"), "Row 2.*error #N/A"),
        (WEIGHTS, MASSES.replace("3000", "60 t/m"), "per length"),
        (WEIGHTS, f"One side only\n{MASSES}", "whole ship"),
        (SURVEY, "Strake,Org,Measured wear\nDeck,12,1.5", "no column of gauged"),
        (SURVEY, "Diminution\nStrake,P,S\nDeck,0.6,2.2", "Which column"),
        (SURVEY, "Strake,Year,Gauged\nDeck,2015,11.8\nDeck,2020,10.4", "another survey"),
        (SURVEY, "Strake,Gauged\nDeck,11.4\nLongitudinals\nDeck,9", "another survey"),
        (SURVEY, "Strake,Original [in],Gauged\nDeck,0.5,0.45", "name no unit"),
        (SURVEY, "Readings in 1/10 mm\nStrake,Gauged\nDeck,114", "as they stand"),
    ],
)
def test_what_would_change_the_numbers_is_not_passed_over(schema, text, words):
    with pytest.raises(InputError, match=words):
        table_of(text, schema)


@pytest.mark.parametrize("title", ["Block unit 103", "Dwg H/1000", "Net tonnage 3000", "1000 t barge"])
def test_a_title_that_only_looks_like_a_factor_is_passed_over(title):
    assert records(f"{title}\n{PLATE}") == records(PLATE)


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("Item,Mass,Aft,Fwd,L.C.G. from midship\nA,3000,0,40,-38", (0, 40, 22)),
        ("Item,Mass,Aft [m],Fwd frame,LCG [m]\nA,3000,0,50,22", (0, 40, 22)),
        ("LCF 2 m aft of midship\nItem,Mass,Aft,Fwd,LCG\n1,2,3,4,5\nA,3000,0,40,22", (0, 40, 22)),
        ("Station 0 at FP\nItem,Mass,Aft station,Fwd station\nA,3000,5,0", (90, 120, None)),
    ],
)
def test_each_place_has_its_own_measure_and_origin(text, places):
    answers = {"Positions_are": "stations 0 to 20"} if "station" in text else {}
    (weight,) = table_of(text, WEIGHTS, **answers)
    assert (weight.aft, weight.forward, weight.centre) == approx(places)


def test_bins_signs_and_units_in_words():
    assert astuple(table_of(f"Waves from S,,\n{SEAS}", SCATTER)[0]) == (1, 6, 30)
    (point,) = table_of("BM: t-m / SF: t\nx,Hog,SF\n30,40000,2000", ENVELOPE)
    assert (point.hogging, point.shear_positive) == approx((392.4, 19.62))
    assert astuple(table_of(SEAS.replace("\n1,", "\nless than 1,"), SCATTER)[0]) == (0.5, 6, 30)
    assert astuple(
        table_of(f"Upper limits\n{SEAS}", SCATTER, Numbers_for_Hs="upper", Numbers_for_the_period="middles")[
            0
        ]
    ) == (0.5, 6, 30)
    (point,) = table_of("Moment tm\nx,Hogging (-),Sagging (+)\n30,-40000,30000", ENVELOPE)
    assert (point.hogging, point.sagging) == approx((392.4, 294.3))


def test_a_heading_that_is_merged_downwards_keeps_its_unit_to_itself(tmp_path):
    book, sheet = book_of(
        [["Start", None, "End", None, "t [cm]", "steel", "span"], [*"yzyz"], [0, 0, 9, 0, 2, "A", 800]]
    )
    for cells in ("A1:B1", "C1:D1", "E1:E2", "F1:F2", "G1:G2"):
        sheet.merge_cells(cells)
    book.save(tmp_path / "book.xlsx")
    (strake,) = read_table(read_grids(tmp_path / "book.xlsx"), STRAKES).records
    assert (strake.y2, strake.thickness, strake.span) == approx((9, 0.02, 0.8))


@pytest.mark.parametrize(
    ("schema", "text", "words"),
    [
        (WEIGHTS, MASSES.replace("\nA", "\nCARGO,9000,0,120\nA"), "'CARGO', is counted"),
        (WEIGHTS, f"{MASSES}\n{MASSES}", "several loading conditions"),
        (WEIGHTS, "Item,Mass,Aft,Fwd,Include\nA,9000,0,120,yes\nB,50,0,9,no", "not applied"),
        (SCATTER, "Month,Hs,Tz,n\nJan,1,6,30\nAll,1,6,30", "more than once"),
        (TRANSFER_FUNCTION, f"Wave amplitude 2 m\n{CURVES}", "amplitude of 2"),
        (TRANSFER_FUNCTION, f"At x = 30 m\n{CURVES}", "0.25 L"),
    ],
)
def test_what_may_count_twice_or_elsewhere_draws_a_warning(schema, text, words):
    assert words in " ".join(read(text, schema).warnings)


def with_column(text, heading, *cells):
    return "\n".join(
        f"{line},{cell}" for line, cell in zip(text.splitlines(), (heading, *cells), strict=True)
    )


def warnings_of(text, schema):
    if schema is ENVELOPE:
        return " ".join(read_envelope([text_grid(text)]).notes)
    if schema in (STRAKES, SURVEY):
        return " ".join(read_table([text_grid(text)], schema).notes)
    return " ".join(read(text, schema).warnings)


CURVE = "omega,VBM\n0.3,5\n0.7,70\n1.5,10"


@pytest.mark.parametrize(
    ("schema", "text", "words"),
    [
        *(
            (TRANSFER_FUNCTION, f"{title}\n{CURVES}", f"'{title}'")
            for title in ("Station 5", "Frame 40", "FR40", "Half model", "Values x 10", "Maßstab 1:50")
        ),
        (
            TRANSFER_FUNCTION,
            with_column(CURVE.replace("VBM", "VBM Fr 40 [MNm/m]"), "Heading", 180, 180, 180),
            "Fr 40",
        ),
        (TRANSFER_FUNCTION, with_column(CURVE, "Speed", 0, 0, 10), "'Speed: 0, 10'"),
        (ENVELOPE, f"80 % of class limits\n{MOMENTS}", "'80 % of class limits'"),
        (ENVELOPE, f"{MOMENTS}\nLess 2000 tm in ice", "'Less 2000 tm in ice'"),
        (STRAKES, with_column(PLATE, "Remark", "not effective"), "'not effective'"),
        (SURVEY, "Strake,Gauged,Remarks\nDeck,9.1,renewed", "'renewed'"),
        (WEIGHTS, MASSES.replace("\nA", "\n2 x Crane"), "'2 x Crane': each mass counts once"),
        (WEIGHTS, MASSES.replace("\nA", "\nWinch (each)"), "counts once"),
        (WEIGHTS, MASSES.replace("\nA", "\nCrane (removed)"), "taken off"),
        (WEIGHTS, MASSES.replace("Mass", "Mass 100%"), "'Mass 100% [t]'"),
        (WEIGHTS, with_column(MASSES, "Bemerkung", "2 Stück", ""), "'2 Stück'"),
        (WEIGHTS, with_column(MASSES, "Contingency", 10, 5), "'Contingency: 10, 5'"),
        (WEIGHTS, "Item,Mass [t],,From,To\n,P,S,,\nA,4500,4500,0,120", "Column 3 has no heading"),
    ],
)
def test_words_that_were_not_understood_are_quoted(schema, text, words):
    assert words in warnings_of(text, schema)


@pytest.mark.parametrize(
    ("schema", "text"),
    [
        (STRAKES, f"Hull No. 1234\nMidship section Fr. 62\nDwg 1234-100 Rev. B 12.03.2021\n{PLATE}"),
        (ENVELOPE, f"IMO 9123456\nTable 4.2 Permissible moments (kNm)\nPage 12 of 80\n{MOMENTS}"),
        (WEIGHTS, f"Loading condition 3: Full load departure\n{MASSES}"),
        (TRANSFER_FUNCTION, f"VBM [MNm/m]\n180 deg = head seas\nSpeed 5 kn\n{CURVES}"),
    ],
)
def test_plain_titles_are_not_quoted(schema, text):
    assert "understood" not in warnings_of(text, schema)


@pytest.mark.parametrize(
    ("schema", "text", "words"),
    [
        (ENVELOPE, with_column(MOMENTS, "Remarks", "harbour only", ""), "read for the seagoing"),
        (ENVELOPE, with_column(MOMENTS, "Remarks", "", "harbour only"), "read for the seagoing"),
        (ENVELOPE, "x,Hog [% of allowable]\n30,55", "which is unclear"),
        (STRAKES, f"name,{PLATE}".replace("\n", "\nDeck,") + "\nAll,0,0,0,9,,A,100", r"Row 3 \(All\)"),
        (STRAKES, PLATE.replace(",A,", ",316,"), "stainless"),
        (TRANSFER_FUNCTION, CURVE.replace("VBM", "VBM Fr 40"), "Are they headings"),
        (TRANSFER_FUNCTION, CURVES.replace("0,90,180", "V=0,V=10,V=15"), "Are they headings"),
        (WEIGHTS, f"{MASSES}\nAll,400,30,", "Row 4"),
    ],
)
def test_a_doubtful_row_is_not_read_as_it_stands(schema, text, words):
    with pytest.raises(InputError, match=words):
        table_of(text, schema)


def test_a_yield_stress_of_316_comes_back(tmp_path):
    (strake,) = records(PLATE.replace(",A,", ",316 MPa,"))
    write_section(with_strake(box_girder(), 0, material=strake.material), tmp_path / "box.csv")
    assert read_section_with_notes(tmp_path / "box.csv")[0].strakes[0].material.yield_stress == 316


@pytest.mark.parametrize("title", ["Station 0 = FP", "Stations numbered from forward"])
def test_stations_from_the_bow(title):
    text = f"{title}\nItem,Mass,Aft station,Fwd station\nA,3000,5,0"
    (weight,) = table_of(text, WEIGHTS, Positions_are="stations 0 to 20")
    assert (weight.aft, weight.forward) == approx((90, 120))


def test_comments_on_cells_are_noted(tmp_path):
    book, sheet = book_of([["Strake", "Gauged"], ["Deck", 9.1]])
    sheet["B2"].comment = Comment("renewed since", "")
    book.save(tmp_path / "book.xlsx")
    assert "comments" in read_grids(tmp_path / "book.xlsx")[0].notes[0]
