"""Expected values are the tables' own, with a tonne of 9.81 kN."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import EnvelopePoint, InputError, LoadSettings
from projects import example_project, load_project
from projects.commands.cli import run_command
from projects.exchange.tables.envelope_headings import meaning_of
from projects.exchange.tables.envelopes import paste_into_envelope, read_envelope, read_envelope_file
from projects.exchange.tables.grids import rows_as_text, text_grid, workbook_bytes
from projects.exchange.tables.reader import table_rows
from projects.inputs.decisions import Undecided
from projects.inputs.envelopes import ENVELOPE, place_after
from projects.inputs.fields import Context
from tests.sections import DATA

MANUAL = """Permissible still water bending moments and shear forces
Fr. No.,x from AP (m),Hogging (+) kN.m,Sagging (-) kN.m,SF (+) [t],SF (-) [t]
#0,0,0,0,0,0
#30,24,900000,-700000,3000,-2000
Fr. 120,96,2400000,-1900000,4000,-5000
"""


def read(text, condition="seagoing"):
    return read_envelope([text_grid(text)], condition)


def test_a_manuals_table_is_read_as_printed():
    reading = read(MANUAL)
    assert reading.records[2] == EnvelopePoint(None, 2400, 1900, 39.24, 49.05, x=96, frame=120)
    assert sum("read as magnitudes" in note for note in reading.notes) == 2


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("SWBM max [tm]", "hogging"),
        ("Msw-hog", "hogging"),
        ("BM -ve", "sagging"),
        ("Max. sagging (t-m)", "sagging"),
        ("Min hogging", "least_hogging"),
        ("Qmin kN", "shear_negative"),
        ("Max negative shear", "shear_negative"),
        ("Shear force +", "shear_positive"),
        ("SF （-） ［t］", "shear_negative"),
        ("Still-water shear ± [kN]", "either shear"),
        ("Wave hogging", "unclear load"),
        ("Hogging [1000 kNm]", "unclear load"),
        ("x/L [-]", "position"),
        ("Position [m]", "x"),
        ("x from midship [m]", ""),
    ],
)
def test_headings(heading, key):
    assert meaning_of(heading).key == key


def test_a_row_of_units_settles_max_and_min():
    (point,) = read("x/L,max,min,max,min\n-,kNm,kNm,kN,kN\n0.5,9000,-7000,300,-200").records
    assert point == EnvelopePoint(0.5, 9, 7, 0.3, 0.2)


def test_one_shear_column_serves_both_signs():
    assert read("x/L,SF [kN],hog\n0.5,3000,7").records == (EnvelopePoint(0.5, 7, None, 3, 3),)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x/L,sag\n0.1,-5\n\n0.2,6\n0.3,-7", "Row 4, column 'sagging': Its sign"),
        ("x/L,hog\n0.1,-5\n0.2,-6", "Row 2, column 'hogging'"),
        ("x/L,BM max,BM min\n0.1,50,5\n0.2,60,6", "Row 2, column 'BM min'.*minimum hogging"),
        ("x/L,hog,min hog\n0.1,50,-5", "Row 2.*is a sagging moment"),
        ("Title\nframe,hog\n10,1\n# note\n30,2\n20,3", "Row 6 does not lie forward of row 5"),
        ("x/L,SF,BM\n0.5,3,900", "'BM' looks like a load"),
        ("x/L,hog,saging\n0.5,3,900", "'saging' is unknown"),
        ("Harb. cond.\nx,Harbour hog,sag\n75,8,7", "For which are these limits"),
        ("x,hog [tm],sag\n75,8000,7000", "'sagging' names no unit"),
        ("x,hog\n75,8\nHigher limits apply in harbour", "For which are these limits"),
        ("x/L,hog\n,3", "Row 2.*needs a place"),
        ("x/L,harbour hog\n0.5,3", "no column of moments"),
    ],
)
def test_a_doubtful_table_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def at_75_m(path):
    readings = read_envelope_file(path)
    points = {condition: reading.records[1] for condition, reading in readings.items()}
    return {condition: (point.hogging, point.sagging) for condition, point in points.items()}


@pytest.mark.parametrize(
    "name", ["envelope_imo_layout.xlsx", "envelope_plus_minus.csv", "envelope_merged_conditions.xlsx"]
)
def test_a_manuals_layouts(name):
    path = DATA / "cases" / name
    assert at_75_m(path) == {"seagoing": (650, 550), "harbour": (800, 800)}


def test_a_merged_header_saved_as_text():
    text = (
        "Frame,Shear force limit (kN),,,Bending moment limit (kNm),,\n,at sea,,in port,at sea,,in port\n"
        "100,15000,-13000,± 18000,650000,-550000,+/-800000"
    )
    assert read(text).records == (EnvelopePoint(None, 650, 550, 15, 13, frame=100),)
    assert read(text, "harbour").records == (EnvelopePoint(None, 800, 800, 18, 18, frame=100),)


def test_a_title_or_a_sheets_name_gives_the_condition(tmp_path):
    assert at_75_m(DATA / "cases" / "envelope_harbour_title.csv") == {"harbour": (800, 800)}
    sheets = [
        (name, [["x", "hog", "sag"], [30, 1, 1], [75, m, m]]) for name, m in (("Port", 800), ("Sea", 650))
    ]
    (tmp_path / "limits.xlsx").write_bytes(workbook_bytes(sheets))
    assert at_75_m(tmp_path / "limits.xlsx") == {"seagoing": (650, 650), "harbour": (800, 800)}
    with pytest.raises(InputError, match="holds the harbour limits"):
        read("In harbour\nx,hog\n75,800")


@pytest.mark.parametrize(
    "text",
    [
        "Seagoing\nx,hog\n75,650\nHarbour\nx,hog\n75,800",
        "x,hog\nAt sea\n75,650\nIn port\n75,800",
        "Condition,x,hog\nSea,75,650\nHarbour,75,800",
        "Limits at sea and in harbour\nx,hog,harbour hog\n75,650,800",
    ],
)
def test_blocks_and_columns_of_conditions(text):
    found = [read(text, condition).records for condition in ("seagoing", "harbour")]
    assert found == [(EnvelopePoint(x=75, hogging=moment),) for moment in (650, 800)]


@pytest.mark.parametrize(
    "text",
    [
        "Moments in kNm\nx,hog,sag\n75,650000,550000",
        "M/V Sea Star of Port Louis\nx,hog,sag\n75,650,550",
        "Moments in kN m\nx,hog,sag\n75,650000,550000",
        ",Limits for hull 12,\nx,hog,sag,Remark\n75,650,550,sea chest",
        "Sagging + hogging\nx,BM max,BM min\n75,650,-550",
        "x [m],hog [kNm],sag,\nm,kNm,(kNm),\n75,650000,550000,checked",
        "Sagging positive\nx,BM max,BM min\n75,550,-650",
        "x,hog,sag\n75,-650,550\nNote: hogging is negative",
        "(+) = hogging; (-) = sagging\nx,BM max,BM min\n75,650,-550",
        "Hogging (+) Sagging (-)\nx,BM,BM\n75,650,-550",
        "x,Bending moment [kNm],\n,max,min\n75,650000,-550000",
    ],
)
def test_titles_give_units_and_signs(text):
    assert read(text).records == (EnvelopePoint(x=75, hogging=650, sagging=550),)


@pytest.mark.parametrize(
    "title",
    [
        "Seagoing and harbour",
        "x from midships",
        "Unit: t-m",
        "Moments in ft-tons",
        "A positive moment causes sagging",
        "Moments x 1000 kNm",
        "Shear is positive upwards",
    ],
)
def test_a_doubtful_title_is_asked_about(title):
    with pytest.raises(Undecided, match="title"):
        read(f"{title}\nx,hog,SF\n75,650,3")


@pytest.mark.parametrize("system", ["SI", "US"])
def test_an_exported_envelope_reads_back(system):
    points = (*example_project("container").loads.envelope[:3], EnvelopePoint(x=200, least_hogging=5))
    found = read(rows_as_text(table_rows(points, ENVELOPE, system), ",")).records
    assert [vars(point) for point in found] == [approx(vars(point)) for point in points]


def test_pasted_frames_overrule_older_places_and_loads_invent_none():
    old = (EnvelopePoint(0.1, 5),)
    pasted = paste_into_envelope(old, text_grid("10\n20", "\t"), [0], 0, Context())
    assert pasted.records == (EnvelopePoint(frame=10, hogging=5), EnvelopePoint(frame=20))
    with pytest.raises(InputError, match="more rows"):
        paste_into_envelope(old, text_grid("10\n20", "\t"), [0], 3, Context())


@given(st.sampled_from(["position", "x", "frame"]), st.lists(st.integers(0, 99), max_size=20))
def test_added_rows_keep_the_order(name, picks):
    points = (EnvelopePoint(**{name: 0.5}),)
    for pick in picks:
        row = pick % len(points)
        points = (*points[: row + 1], EnvelopePoint(**place_after(points, row)), *points[row + 1 :])
    assert len(LoadSettings(envelope=points).envelope) == len(picks) + 1


def new(tmp_path, *flags):
    arguments = ["new", tmp_path / "ship.h5", "--section", DATA / "box_girder.csv", "--length", "100", *flags]
    return run_command([str(each) for each in arguments])


def test_new_takes_the_loads_and_the_rule_set(tmp_path):
    flags = "--type tanker --position 0.4 --rule-set s11 --still-water-hogging 90 --least-hogging 10"
    assert new(tmp_path, *flags.split(), "--still-water-shear", "3", "--bow-flare", "1.5") == 0
    project = load_project(tmp_path / "ship.h5")
    assert (project.sections[0].position, project.rule_set.key) == (0.4, "S11")
    assert project.ship.double_side and project.ship.bow_flare == 1.5
    typed = project.loads.conditions[0].typed
    assert [typed(sense) for sense in ("hogging", "sagging", "shear_negative")] == [90, -10, 3]


def test_new_reads_each_service_condition_and_refuses_rows_it_cannot_place(tmp_path, capsys):
    table = tmp_path / "limits.csv"
    table.write_text("Frame,Hog [MNm],Harbour hog [MNm]\n0,10,20\n100,30,60\n")
    assert new(tmp_path, "--envelope", table) == 2 and "frame spacing" in capsys.readouterr().err
    assert new(tmp_path, "--envelope", table, "--frame-spacing", "3") == 2
    assert "Row 2" in capsys.readouterr().err and not (tmp_path / "ship.h5").exists()
    assert new(tmp_path, "--envelope", table, "--frame-spacing", "1") == 0
    envelopes = load_project(tmp_path / "ship.h5").ship_loads.envelopes
    assert [envelopes[each].load("hogging", 0.5) for each in envelopes] == [20, 40, None]
