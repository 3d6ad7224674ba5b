"""What any load table leaves open is asked, what is implausible is warned of, and the rest is refused."""

import math
from contextlib import suppress
from dataclasses import astuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine.errors import InputError
from projects import example_project
from projects.exchange.tables.grids import read_grids, rows_as_text, text_grid, workbook_bytes
from projects.exchange.tables.loads.reading import read_load_table
from projects.exchange.tables.reader import table_rows
from projects.inputs.decisions import Undecided
from projects.inputs.loads import BONJEAN, SCATTER, TRANSFER_FUNCTION, WEIGHTS
from tests.projects.exchange.tables.loads.samples import (
    AMPLITUDES,
    AREAS,
    BONJEANS,
    CURVE,
    DRAUGHTS,
    OMEGAS,
    PLAIN_SCATTER,
    RHO_G_B_L2,
    SCATTERS,
    SHIP,
    TRANSFERS,
    WAVELENGTHS,
    WEIGHT_TABLES,
    X,
    lines,
    listed,
    matrix,
    read,
    seas,
)

QUESTIONS = {
    "Period": (SCATTER, seas("Hs/T"), "Peak, Tp"),
    "Listed by": (TRANSFER_FUNCTION, matrix("", WAVELENGTHS / 120), "wavelength over ship length, λ/L"),
    "Amplitudes in": (TRANSFER_FUNCTION, matrix("omega", cells=AMPLITUDES / RHO_G_B_L2), "M / (ρ g B L² a)"),
    "Headings in": (TRANSFER_FUNCTION, matrix("omega", top=(0, 1, 3)), "radians"),
    "Speed": (TRANSFER_FUNCTION, matrix("omega_e"), "0 knots"),
    "Across the top": (BONJEAN, "Draft,2,4\n1,2,4\n3,5,8", "the draught"),
    "x runs from": (BONJEAN, matrix("x", X - 60, DRAUGHTS, AREAS), "amidships, forward"),
    "Unit of the draught": (BONJEAN, matrix("x", X, ["WL 2", "WL 5", "WL 8"], AREAS), "m"),
    "Unit of the area": (BONJEAN, matrix("x [ft] / T [ft]", X, DRAUGHTS, AREAS), "ft²"),
    "Column of the mass": (WEIGHTS, "aft,forward,Gewicht\n0,120,9000", "3: Gewicht"),
}


@pytest.mark.parametrize("subject", QUESTIONS)
def test_what_the_file_leaves_open_is_asked(subject):
    schema, text, answer = QUESTIONS[subject]
    with pytest.raises(Undecided):
        read(text, schema)
    assert f"{subject}: {answer} (as you chose)." in read(text, schema, **{subject: answer}).understood


@pytest.mark.parametrize(
    ("schema", "text", "cause"),
    [
        (TRANSFER_FUNCTION, "Speed 10 kn\n" + matrix("encounter frequency [rad/s]"), "abaft the beam"),
        (TRANSFER_FUNCTION, listed("heading,omega,real", lambda *point: point), "no imaginary part"),
        (TRANSFER_FUNCTION, "RAO [10^3 kNm/m]\n" + matrix("omega"), "In which unit"),
        (TRANSFER_FUNCTION, "M/(rho g L^3 a)\n" + matrix("omega"), "In which unit"),
        (TRANSFER_FUNCTION, matrix("omega", top=(0, 90)), "has more cells"),
        (SCATTER, lines("Winter", seas("Hs/Tz"), "Summer", seas("Hs/Tz")), "given twice"),
        (SCATTER, "Hs/Tz,6,eight,10\n2,30,25,8\n,4,12,9\n6,0,2,4", "Which column"),
        (SCATTER, seas("Hs/Tz", (2, "#N/A", 6)), "Row 3: '#N/A'"),
        (WEIGHTS, "aft,forward,mass\n#DIV/0!,20,300\n20,60,900", "Row 2, 'aft'"),
        (TRANSFER_FUNCTION, matrix("omega", OMEGAS * 1e300), "too large"),
        (SCATTER, "Cumulative\n" + seas("Hs/Tz"), "cumulative"),
        (SCATTER, seas("Hs/Tz", (2, "four", 6)), "Row 3: 'four'"),
        (SCATTER, seas("Hs/Tz", (2, "", 6)), "Row 3"),
        (SCATTER, seas("Hs/Tz").replace("12.0", "1x2"), "Row 3"),
        (WEIGHTS, "aft,forward,mass [lb]\n0,120,9000", "In which unit is the mass"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(schema, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, schema)


@pytest.mark.parametrize(
    ("schema", "text", "warning"),
    [
        (TRANSFER_FUNCTION, matrix("omega [rad/s]", math.tau / OMEGAS), "listed by period"),
        (TRANSFER_FUNCTION, "[kNm/m]\n" + matrix("omega"), "another unit"),
        (TRANSFER_FUNCTION, matrix("omega/heading [deg]", top=(0, 1.57, 3.14)), "in radians"),
        (SCATTER, lines("Tz,Hs,n", *PLAIN_SCATTER), "steeper than breaking"),
        (BONJEAN, matrix("x", X, DRAUGHTS, AREAS * 2), "more than B × T"),
        (BONJEAN, matrix("x", X, DRAUGHTS, AREAS / 2), "whole section"),
        (BONJEAN, matrix("x", X / 6, DRAUGHTS, AREAS), "rule length runs"),
        (WEIGHTS, "name,aft,forward,mass\nA,0,9,10\nB,0,9,20\nLightship,0,120,30", "Is it a total"),
        (WEIGHTS, "aft,forward,mass\n0,120,90000", "add up to 90,000 t"),
    ],
)
def test_a_table_that_no_ship_could_have_is_questioned(schema, text, warning):
    assert warning in " ".join(read(text, schema).warnings)


@pytest.mark.parametrize("system", ["SI", "US"])
def test_the_tables_that_version_0_1_exported_still_read(system):
    tanker = example_project("tanker")
    for schema, records, ship in (
        (WEIGHTS, tanker.loads.conditions[1].weights, tanker.ship),
        (BONJEAN, tanker.loads.bonjean, tanker.ship),
        (TRANSFER_FUNCTION, read(matrix("omega"), TRANSFER_FUNCTION).records, SHIP),
        (SCATTER, read(seas("Hs/Tz"), SCATTER).records, SHIP),
    ):
        grid = text_grid(rows_as_text(table_rows(records, schema, system), ","))
        table = read_load_table([grid], schema, ship, "T0m1")
        for back, record in zip(table.records, records, strict=True):
            assert astuple(back) == approx(astuple(record))
        assert len(table.warnings) == (schema is SCATTER)
    assert table.period_kind == "T0m1" and "does not name its period" in table.warnings[0]


def test_each_table_finds_its_sheet(tmp_path):
    sheets = {
        "Notes": "Yard number,12",
        "Seas": seas("Hs/Tz"),
        "Phase": matrix("omega"),
        "RAO": matrix("omega"),
    }
    content = workbook_bytes(
        (name, [line.split(",") for line in text.splitlines()]) for name, text in sheets.items()
    )
    (tmp_path / "loads.xlsx").write_bytes(content)
    grids = read_grids(tmp_path / "loads.xlsx")
    assert "Sheet: Seas" in read_load_table(grids, SCATTER, SHIP).understood[0]
    assert "Sheet: RAO" in read_load_table(grids, TRANSFER_FUNCTION, SHIP).understood[0]


SAMPLES = [
    *((TRANSFER_FUNCTION, text) for text in TRANSFERS.values()),
    *((SCATTER, text) for text, _ in SCATTERS.values()),
    *((BONJEAN, text) for text in BONJEANS.values()),
    *((WEIGHTS, text) for text in WEIGHT_TABLES.values()),
]
PIECES = ["", ",", "\n", "0", "-", "#", "<", "+", "1e300", "Sum", " ", "j", "(", "[", "phase", "nan", ",,,"]


@settings(max_examples=250, derandomize=True, deadline=None)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), st.sampled_from(PIECES)), max_size=3),
)
def test_a_damaged_table_is_read_or_refused(sample, damage):
    schema, text = sample
    for share, cut, piece in damage:
        at = int(share**2 * len(text))
        text = text[:at] + piece + text[at + cut :]
    with suppress(InputError):
        assert read(text, schema).records


def test_empty_cells_are_questioned_where_they_do_not_mean_zero():
    transfer = read(
        "omega [rad/s] / heading [deg],0,180\n0.3,5,6\n0.5,,35\n0.7,60,70\n1.5,5", TRANSFER_FUNCTION
    )
    assert "2 cells of the matrix are empty, first in row 3 under 0." in " ".join(transfer.warnings)
    bonjean = read("x [m] / draught [m],2,4,8\n0,-,10,60\n60,40,80,160\n120,5,20,60", BONJEAN)
    assert "1 cell of the matrix is empty, first in row 2 under 2." in " ".join(bonjean.warnings)
    assert not read("Hs/Tz,7,9\n2,30,\n4,4,12", SCATTER).warnings


COUNTS = ",7,9,11\n2,30,25,8\n4,4,12,9"


@pytest.mark.parametrize(
    ("text", "schema", "words"),
    [
        ("omega [rad/s],VBM [Nm/mm]" + CURVE, TRANSFER_FUNCTION, "In which unit"),
        ("omega [rad/s],RAO^2 [(MNm/m)^2]" + CURVE, TRANSFER_FUNCTION, "squared"),
        ("Hmax/Tz" + COUNTS, SCATTER, "not the significant"),
        ("Hrms/Tz" + COUNTS, SCATTER, "not the significant"),
        ("name,weight [short tons],aft,fwd\na,9000,0,120", WEIGHTS, "In which unit"),
        ("name,weight in kips,aft,fwd\na,9000,0,120", WEIGHTS, "In which unit"),
    ],
)
def test_a_kindred_quantity_is_not_taken_for_the_one_wanted(text, schema, words):
    with pytest.raises(InputError, match=words):
        read(text, schema)


@pytest.mark.parametrize(
    ("text", "schema", "words"),
    [
        ("omega [rad/s],double amplitude [MNm/m]" + CURVE, TRANSFER_FUNCTION, "halve them"),
        ("Cut at x/L = 0.25\nomega [rad/s],VBM [MNm/m]" + CURVE, TRANSFER_FUNCTION, "place 0.25 L"),
        ("Hv/Tz" + COUNTS, SCATTER, "visual"),
        ("name,unit weight [t],aft,fwd\na,4500,0,120", WEIGHTS, "counts once"),
    ],
)
def test_a_heading_that_may_mean_something_else_is_questioned(text, schema, words):
    assert words in " ".join(read(text, schema).warnings)
