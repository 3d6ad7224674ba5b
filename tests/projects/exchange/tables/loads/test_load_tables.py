"""Load tables as people keep them. Each form must give the records of the plain one, or a question."""

import math
from contextlib import suppress
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import resources
from engine import Ship
from engine.errors import InputError
from engine.loads.long_term import REVISIONS, north_atlantic
from engine.loads.still_water import BonjeanPoint, Weight
from projects import example_project
from projects.exchange.tables.grids import read_grids, rows_as_text, text_grid, workbook_bytes
from projects.exchange.tables.loads.decisions import ImportLog, Undecided
from projects.exchange.tables.loads.reading import has_headings, read_load_table
from projects.exchange.tables.reader import table_rows
from projects.inputs.loads import BONJEAN, SCATTER, TRANSFER_FUNCTION, WEIGHTS

CASES = Path(__file__).parents[4] / "data" / "cases"
SHIP = Ship("Case", "other", 120, 20, 10, 7, 0.75)
G = 9.81
RHO_G_B_L2 = 1025 * G * 20 * 120**2 / 1e6


def read(text, schema, ship=SHIP, **answers):
    log = ImportLog({subject.replace("_", " "): answer for subject, answer in answers.items()})
    return read_load_table([text_grid(text)], schema, ship, log=log)


def case(name, schema):
    return read_load_table(read_grids(CASES / name), schema, SHIP)


def numbers(table):
    return np.array(sorted(tuple(round(value, 6) for value in astuple(each)) for each in table.records))


OMEGAS, HEADINGS = np.array([0.3, 0.5, 0.7, 0.9, 1.5]), (0, 90, 180)
AMPLITUDES = np.array([[5, 1, 6], [30, 3, 35], [60, 7, 70], [40, 4, 45], [5, 3, 10]], float)
WAVELENGTHS = math.tau * G / OMEGAS**2
PLAIN_TRANSFER = np.array(
    [(h, w, AMPLITUDES[i, j]) for j, h in enumerate(HEADINGS) for i, w in enumerate(OMEGAS)]
)


def lines(*rows):
    return "\n".join(row if isinstance(row, str) else ",".join(map(str, row)) for row in rows)


def matrix(corner, side=OMEGAS, top=HEADINGS, cells=AMPLITUDES):
    return lines([corner, *top], *([first, *row] for first, row in zip(side, cells, strict=True)))


def listed(header, row):
    return lines(header, *(row(*point) for point in PLAIN_TRANSFER))


def blocks(title, header):
    return lines(
        *(
            lines(title.format(h), *header, *zip(OMEGAS, AMPLITUDES[:, j], strict=True))
            for j, h in enumerate(HEADINGS)
        )
    )


def paired(first, second):
    return np.stack([first, second], axis=2).reshape(len(OMEGAS), -1)


TRANSFERS = {
    "Hz": matrix("f [Hz] / heading", OMEGAS / math.tau),
    "Hz by the numbers": matrix("frequency", OMEGAS / math.tau),
    "periods by the numbers": matrix("", math.tau / OMEGAS),
    "wavelength": matrix("Wavelength [m]", WAVELENGTHS),
    "lambda/L": matrix("λ/L \\ β", WAVELENGTHS / 120),
    "L/lambda": matrix("Lpp/lambda", 120 / WAVELENGTHS),
    "scaled frequency": matrix("omega*sqrt(L/g)", OMEGAS * math.sqrt(120 / G)),
    "lambda/L in a title": "RAO against lambda/L\n" + matrix("", WAVELENGTHS / 120),
    "transposed": matrix("heading/omega", HEADINGS, OMEGAS, AMPLITUDES.T),
    "transposed, unnamed": matrix("", HEADINGS, OMEGAS, AMPLITUDES.T),
    "transposed against its corner": matrix("Period/Heading", HEADINGS, math.tau / OMEGAS, AMPLITUDES.T),
    "corner names the top": matrix("Heading [deg]"),
    "short radians": matrix("omega", top=(0, 1.57, 3.14)),
    "degree signs": matrix("omega", top=("0°", "90°", "180°")),
    "named columns": matrix("omega", top=[f"RAO {h} deg [kNm/m]" for h in HEADINGS], cells=AMPLITUDES * 1e3),
    "seas by name": matrix("omega", top=("Following", "Beam", "Head seas")),
    "head seas at 0": "# 0 deg = head seas, 180 deg = following seas\n" + matrix("omega", top=(180, 90, 0)),
    "following seas at 180": "Following sea: 180°\n" + matrix("omega", top=(180, 90, 0)),
    "head seas at 180": "Head seas = 180, following seas = 0\n" + matrix("omega"),
    "kNm/m in a title": "VBM in kN.m/m\n" + matrix("omega", cells=AMPLITUDES * 1e3),
    "kNm/m by the numbers": matrix("omega", cells=AMPLITUDES * 1e3),
    "Nm/m by the numbers": matrix("omega", cells=AMPLITUDES * 1e6),
    "tm/m": matrix("omega [rad/s] / heading [deg] / RAO [t.m/m]", cells=AMPLITUDES * 1e3 / G),
    "coefficient": "M/(rho g B L^2 zeta_a)\n" + matrix("omega", cells=AMPLITUDES / RHO_G_B_L2),
    "phases below": lines("Amplitude", matrix("omega"), "Phase [deg]", matrix("omega", cells=AMPLITUDES + 9)),
    "phases above": lines("Phase", matrix("omega", cells=AMPLITUDES + 9), "Amplitude", matrix("omega")),
    "phases between": matrix(
        "omega",
        top=[f"{p} {h}" for h in HEADINGS for p in ("amp", "phase")],
        cells=paired(AMPLITUDES, -AMPLITUDES),
    ),
    "two header rows": lines(
        ",0,,90,,180,", matrix("omega", top=["Amp", "Phase"] * 3, cells=paired(AMPLITUDES, AMPLITUDES + 9))
    ),
    "real and imaginary columns": matrix(
        "omega",
        top=[f"{p}_{h}" for h in HEADINGS for p in ("Re", "Im")],
        cells=paired(0.6 * AMPLITUDES, -0.8 * AMPLITUDES),
    ),
    "real and imaginary blocks": lines(
        "Real", matrix("omega", cells=0.6 * AMPLITUDES), "Imaginary", matrix("omega", cells=0.8 * AMPLITUDES)
    ),
    "spaces, no corner": matrix("").replace(",", "   "),
    "semicolons": matrix("omega").replace(",", ";").replace(".", ","),
    "list by period": listed("Heading,Period [s],RAO", lambda h, w, a: (h, math.tau / w, a)),
    "list by T": listed("beta,T,VBM [kNm/m]", lambda h, w, a: (h, math.tau / w, a * 1e3)),
    "list in radians": listed("heading,omega,amplitude", lambda h, w, a: (round(math.radians(h), 4), w, a)),
    "list in Hz": listed("heading,frequency,amplitude", lambda h, w, a: (h, w / math.tau, a)),
    "list with units below": listed(
        "heading,frequency,moment\ndeg,Hz,Nm/m", lambda h, w, a: (h, w / math.tau, a * 1e6)
    ),
    "list with phase": listed("heading,omega,phase,amplitude", lambda h, w, a: (h, w, -40, a)),
    "list of parts": listed("heading,omega,Real,Imag", lambda h, w, a: (h, w, -0.6 * a, 0.8 * a)),
    "list with encounter too": listed("heading,omega_e,omega,T,RAO", lambda h, w, a: (h, 2 * w, w, 1, a)),
    "list with each heading once": listed("heading,omega,RAO", lambda h, w, a: (h if w == 0.3 else "", w, a)),
    "headings in comments": blocks("# Heading = {} deg", ["omega,amplitude"]),
    "headings in titles": blocks("Wave heading,{}", ["omega,amplitude"]),
    "blocks without a header": blocks("Heading {}", []).replace(",", " "),
    "encounter at rest": "Speed 0 kn\n" + matrix("encounter frequency [rad/s]"),
}


@pytest.mark.parametrize("form", TRANSFERS)
def test_a_transfer_function_reads_alike_in_every_form(form):
    table = read(TRANSFERS[form], TRANSFER_FUNCTION)
    assert numbers(table) == approx(PLAIN_TRANSFER, rel=1e-3)
    assert not table.warnings
    assert has_headings(text_grid(TRANSFERS[form]), TRANSFER_FUNCTION)


def test_encounter_frequencies_in_head_seas_become_wave_frequencies():
    encounter = OMEGAS + OMEGAS**2 * 5 / G
    text = lines("Speed 5 m/s; heading 180", "omega_e,RAO", *zip(encounter, AMPLITUDES[:, 2], strict=True))
    assert numbers(read(text, TRANSFER_FUNCTION)) == approx(PLAIN_TRANSFER[10:], rel=1e-3)


SEAS = np.array([[30, 25, 8], [4, 12, 9], [0, 2, 4]], float)
HEIGHTS, PERIODS = np.array([2.0, 4.0, 6.0]), (6, 8, 10)
PLAIN_SCATTER = np.array([(h, t, SEAS[i, j]) for i, h in enumerate(HEIGHTS) for j, t in enumerate(PERIODS)])


def seas(corner, side=HEIGHTS, top=PERIODS, cells=SEAS):
    return matrix(corner, side, top, cells)


SCATTERS = {
    "peak": (seas("Hs \\ Tp"), "Tp"),
    "energy": (seas("Hm0 [m] / Tm-1;0 [s]").replace(";", ""), "T0m1"),
    "mean": (seas("Hs/Tm01"), "T1"),
    "second moment": (seas("Hs/Tm02"), "Tz"),
    "in a title": ("Hs against spectral peak period\n" + seas(""), "Tp"),
    "over the top": (",Tp [s],,\n" + seas("Hs [m]"), "Tp"),
    "corner names the top": (seas("Tp [s]"), "Tp"),
    "transposed": (seas("Tp/Hs", PERIODS, HEIGHTS, SEAS.T), "Tp"),
    "transposed against its corner": (seas("Hs/Tz", PERIODS, HEIGHTS, SEAS.T), "Tz"),
    "feet": (seas("Hs [ft] / Tz [s]", HEIGHTS / 0.3048), "Tz"),
    "open bins": (seas("Hs/Tz", ("1 – 3", "3 to 5", ">5"), ("<7", "7-9", "9+")), "Tz"),
    "upper edges": (seas("Hs/Tz", ("<3", "<5", "<7")), "Tz"),
    "sums": (
        lines(seas("Hs/Tz", top=(*PERIODS, "Sum"), cells=np.c_[SEAS, SEAS.sum(1)]), "Sum,34,39,21,94"),
        "Tz",
    ),
    "bare sums": (lines(seas("Hs/Tz", cells=np.c_[SEAS, SEAS.sum(1)]), ",34,39,21,94"), "Tz"),
    "away from the corner": ("\n".join(f",,{line}" for line in seas("Hs/Tz").splitlines()), "Tz"),
    "list": (lines("Tp [s],Hs [m],Count", *PLAIN_SCATTER[:, [1, 0, 2]]), "Tp"),
    "list by upper edges": (lines("Hs max,Tz max,n", *(PLAIN_SCATTER + np.array([1, 1, 0]))), "Tz"),
    "list of bins": (lines("Hs,Te,n", *((f"{h - 1}-{h + 1}", t, n) for h, t, n in PLAIN_SCATTER)), "T0m1"),
}


@pytest.mark.parametrize("form", SCATTERS)
def test_a_scatter_table_reads_alike_in_every_form(form):
    text, kind = SCATTERS[form]
    table = read(text, SCATTER)
    assert numbers(table) == approx(PLAIN_SCATTER)
    assert (table.period_kind, table.warnings) == (kind, ())


def test_shares_are_on_any_scale_but_must_add_up():
    per_mille = seas("Hs/Tz", cells=[[f"{n}‰" for n in row] for row in SEAS])
    assert numbers(read(per_mille, SCATTER))[:, 2] == approx(PLAIN_SCATTER[:, 2] / 1000)
    assert "add up to 94, not 100" in read("In per cent\n" + seas("Hs/Tz"), SCATTER).warnings[0]


@pytest.mark.parametrize("revision", REVISIONS)
def test_the_recommended_tables_are_known_by_their_numbers(revision):
    table = read(resources.read_text(f"tables/{REVISIONS[revision].table}"), SCATTER)
    assert (table.records, table.period_kind) == (north_atlantic(revision), REVISIONS[revision].period_kind)
    assert not table.warnings


@pytest.mark.parametrize("revision", REVISIONS)
def test_the_mean_period_is_the_spectrum_s(revision):
    """T1 = m0/m1 of the JONSWAP spectrum, by quadrature."""
    ratio = np.geomspace(0.2, 500, 20_000)
    peak = np.exp(-((ratio - 1) ** 2) / (2 * np.where(ratio <= 1, 0.07, 0.09) ** 2))
    spectrum = ratio**-5 * np.exp(-1.25 * ratio**-4) * REVISIONS[revision].peak_enhancement ** peak
    expected = np.trapezoid(spectrum, ratio) / np.trapezoid(spectrum * ratio, ratio)
    assert REVISIONS[revision].over_peak_period["T1"] == approx(expected, abs=1e-4)


X, DRAUGHTS = np.array([0.0, 30, 60, 90, 120]), np.array([2.0, 5, 8])
AREAS = np.outer([4, 18, 20, 18, 3], DRAUGHTS)
PLAIN_BONJEAN = np.array([(x, t, AREAS[i, j]) for i, x in enumerate(X) for j, t in enumerate(DRAUGHTS)])
BONJEANS = {
    "transposed": matrix("Draft [m]", DRAUGHTS, X, AREAS.T),
    "unnamed": matrix("", DRAUGHTS, X, AREAS.T),
    "feet": matrix("x [ft] / draft [ft] / area [ft2]", X / 0.3048, DRAUGHTS / 0.3048, AREAS / 0.3048**2),
    "stations": matrix("Station", X / 6, DRAUGHTS, AREAS),
    "stations beside x": lines("Station,x [m],2,5,8", *np.c_[X / 6, X, AREAS]),
    "a title with a phase": "Design phase\n" + matrix("x", X, DRAUGHTS, AREAS),
    "draughts in millimetres": matrix("Draft [mm]", X, DRAUGHTS * 1000, AREAS),
    "x/L": matrix("x/L", X / 120, DRAUGHTS, AREAS),
    "waterlines by name": matrix("x", X, [f"T = {t} m" for t in DRAUGHTS], AREAS),
    "from midships": "x from midships\n" + matrix("x", X - 60, DRAUGHTS, AREAS),
    "from the bow": "x aft of FP\n" + matrix("x", 120 - X, DRAUGHTS, AREAS),
    "half areas": lines("x,draught,half area", *(PLAIN_BONJEAN * (1, 1, 0.5))),
    "millimetres": lines("x [mm],T [mm],A [m²]", *(PLAIN_BONJEAN * (1e3, 1e3, 1))),
}


@pytest.mark.parametrize("form", BONJEANS)
def test_a_bonjean_table_reads_alike_in_every_form(form):
    table = read(BONJEANS[form], BONJEAN)
    assert numbers(table) == approx(PLAIN_BONJEAN) and not table.warnings


PLAIN_WEIGHTS = [(3000, 0, 40), (6000, 40, 120)]
WEIGHT_TABLES = {
    "a total": "Item,Mass [t],From,To\nA,3000,0,40\nB,6000,40,120\nTotal,9000,0,120",
    "a displacement": "Name,Mass,Aft,Fwd\nA,3000,0,40\nCARGO,,,\nB,6000,40,120\nDisplacement,9000,0,120",
    "a bare total": "Name,Mass,Aft,Fwd\nTotal lightship,3000,0,40\nB,6000,40,120\nSum,9000,,",
    "per length": "x1,x2,Weight [t/m]\n0,40,75\n40,120,75",
    "kilonewtons": "Start,End,Weight [kN]\n0,40,29430\n40,120,58860",
    "units in cells": "aft,forward,mass\n0,40,3000000 kg\n40,120000 mm,6000",
    "from midships": "aft end from midships,fwd end from midships,mass\n-60,-20,3000\n-20,60,6000",
    "from AP": "Weight name,Weight,Aft limit from AP,Fwd limit from AP,VCG\nA,3000,0,40,5\nB,6000,40,120,5",
    "frames": "Name,Mass,From frame,To frame\n#1 hold,3000,0,50\n#2 hold,6000,50,150",
}


@pytest.mark.parametrize("form", WEIGHT_TABLES)
def test_a_weight_table_reads_alike_in_every_form(form):
    table = read(WEIGHT_TABLES[form], WEIGHTS, replace(SHIP, frame_spacing=0.8))
    assert np.array([astuple(each)[1:4] for each in table.records]) == approx(
        np.array(PLAIN_WEIGHTS), rel=1e-3
    )
    assert not table.warnings


def test_the_corner_of_a_bonjean_matrix_may_name_the_top_row():
    table = case("bonjean_corner_names_top_row.csv", BONJEAN)
    assert len(table.records) == 20 and BonjeanPoint(25, 4, 47) in table.records


def test_bins_are_taken_at_their_middles():
    assert numbers(case("scatter_bin_ranges.csv", SCATTER)) == approx(PLAIN_SCATTER)
    assert PLAIN_SCATTER[:, 2].sum() == 94


@pytest.mark.parametrize("name", ["transfer_space_separated.rao", "transfer_complex.csv"])
def test_amplitudes_are_told_from_phases_and_parts(name):
    points = numbers(case(name, TRANSFER_FUNCTION))
    assert len(points) == 9 and points[7] == approx((180, 0.7, 95))


def test_weights_from_xmin_to_xmax():
    table = case("weights_xmin_xmax.csv", WEIGHTS)
    assert table.records[1] == Weight("Weight 2", 900, 20, 60)
    assert (len(table.records), sum(weight.mass for weight in table.records)) == (3, 1450)
    assert "the ship displaces 12,915 t" in table.warnings[0]


def test_a_bonjean_matrix_of_101_by_100_is_read_and_exported():
    draughts = np.arange(1, 101) / 10
    table = read(matrix("x/T", np.arange(101) * 1.2, draughts, np.outer(np.full(101, 15), draughts)), BONJEAN)
    assert len(table.records) == 10_100
    assert read(rows_as_text(table_rows(table.records, BONJEAN)), BONJEAN).records == table.records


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
    ("schema", "text", "doubt"),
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
def test_a_table_that_no_ship_could_have_is_questioned(schema, text, doubt):
    assert doubt in " ".join(read(text, schema).warnings)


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


CURVE = "\n0.3,5\n0.7,70\n1.5,10"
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
        ("name,qty,unit weight [t],aft,fwd\na,2,4500,0,120", WEIGHTS, "counts once"),
    ],
)
def test_a_heading_that_may_mean_something_else_is_questioned(text, schema, words):
    assert words in " ".join(read(text, schema).warnings)


def test_a_moment_for_each_foot_of_wave_is_converted():
    table = read("omega [rad/s],VBM [MNm/ft]" + CURVE, TRANSFER_FUNCTION)
    assert max(point.amplitude for point in table.records) == approx(70 / 0.3048)
