"""Expected values follow by straight-line interpolation, and from the CSR's 4/4 [2.2]."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import EnvelopePoint, InputError, LoadingCondition, LoadSettings, Ship
from engine.loads.ship_loads import ShipLoads
from engine.rules.registry import LOAD_RULES

SHIP = Ship("", "other", 200.0, 30.0, 16.0, 11.0, 0.8)
ROWS = (
    EnvelopePoint(0.1, hogging=200, sagging=100, shear_positive=10, shear_negative=20),
    EnvelopePoint(0.4, hogging=1400, sagging=700, shear_positive=40, shear_negative=50),
    EnvelopePoint(0.8, hogging=600, sagging=300, shear_positive=20, shear_negative=10),
)


def loads(rule="S11", ship=SHIP, **settings):
    return ShipLoads(ship, LoadSettings(**settings), LOAD_RULES[rule])


def test_an_envelope_is_joined_by_straight_lines():
    senses = ("hogging", "sagging", "shear_positive", "shear_negative")
    found = [loads(envelope=ROWS).permissible("seagoing", sense, 0.2) for sense in senses]
    assert [each.value for each in found] == approx([600, 300, 20, 30])
    assert not any(each.open_items for each in found)


def test_rows_may_stand_by_x_or_by_frame():
    by_x = tuple(replace(row, position=None, x=200 * row.position) for row in ROWS)
    by_frame = tuple(replace(row, position=None, frame=(200 * row.position + 4) / 0.8) for row in ROWS)
    framed = replace(SHIP, frame_spacing=0.8, frame_zero=-4.0)
    for each in (loads(envelope=by_x), loads(ship=framed, envelope=by_frame)):
        assert each.at(0.6, "hogging").still_water == approx(1000)
    with pytest.raises(InputError, match=r"Row 1 .* frame spacing"):
        loads(envelope=by_frame).at(0.6, "hogging")


def test_a_typed_value_holds_for_the_midship_part_only():
    typed = (LoadingCondition("Own", 1000, 500),)
    assert not loads(conditions=typed).permissible("seagoing", "hogging", 0.3).open_items
    outside = loads(conditions=typed).permissible("seagoing", "hogging", 0.2)
    assert (outside.value, outside.open_items[0].field) == (1000, "envelope")
    enveloped = loads(conditions=typed, envelope=ROWS).permissible("seagoing", "hogging", 0.2)
    assert (enveloped.value, enveloped.open_items) == (approx(600), ())


def test_a_condition_beyond_the_envelope_counts_and_is_named():
    found = loads(conditions=(LoadingCondition("Heavy", 1500, 0),), envelope=ROWS)
    assert found.at(0.4, "hogging").still_water == 1500 and "'Heavy'" in found.warnings("hogging", 0.4)[0]


@pytest.mark.parametrize(
    ("position", "rows", "words"),
    [
        (0.05, ROWS, "aft of row 1"),
        (0.9, ROWS, "forward of row 3"),
        (
            0.2,
            (ROWS[0], replace(ROWS[1], hogging=None), ROWS[2]),
            "Row 2 of the seagoing envelope has no hog",
        ),
    ],
)
def test_a_gap_at_the_section_names_the_row(position, rows, words):
    (gap,) = loads(envelope=rows).lacking("seagoing", "hogging", [position])
    assert words in gap.text and gap.field == "envelope"


def test_rows_out_of_order_are_named():
    with pytest.raises(InputError, match="Row 3 of the harbour envelope"):
        LoadSettings(harbour_envelope=(ROWS[0], ROWS[2], ROWS[1]))
    with pytest.raises(InputError, match="Row 2 of the seagoing envelope"):
        loads(envelope=(ROWS[1], EnvelopePoint(x=20.0, hogging=1))).at(0.5, "hogging")


def test_a_wrong_sign_is_refused_with_the_remedy():
    with pytest.raises(InputError, match="least hogging"):
        EnvelopePoint(0.5, hogging=100, sagging=-50)
    with pytest.raises(InputError, match="never sags"):
        EnvelopePoint(0.5, hogging=100, sagging=50, least_hogging=20)
    with pytest.raises(InputError, match="above the greatest"):
        LoadingCondition(still_water_hogging=100, least_hogging=200)


@given(
    position=st.floats(0, 1),
    typed=st.none() | st.floats(0, 3000),
    scale=st.floats(0, 2),
    direction=st.sampled_from(["hogging", "sagging"]),
)
def test_no_input_takes_a_csr_load_below_its_floor(position, typed, scale, direction):
    rows = tuple(replace(row, hogging=scale * row.hogging, sagging=scale * row.sagging) for row in ROWS)
    tables = dict.fromkeys(("envelope", "harbour_envelope", "flooded_envelope"), rows)
    bulk = replace(SHIP, kind="bulk")
    found = loads("CSR", bulk, conditions=(LoadingCondition("Own", typed, typed),), **tables)
    least = found.rule.floor(bulk, direction, position)
    sea, harbour, flooded = (
        found.permissible(condition, direction, position).value
        for condition in ("seagoing", "harbour", "flooded")
    )
    assert sea == found.at(position, direction).still_water >= least
    assert harbour >= max(sea, 1.25 * least) and flooded >= 1.1 * sea


def test_a_harbour_load_says_where_it_comes_from():
    found = loads(
        "CSR", replace(SHIP, kind="bulk"), envelope=ROWS, harbour_envelope=(EnvelopePoint(0.4, 100),)
    )
    assert found.permissible("harbour", "shear_positive", 0.4)[:2] == (40, "as seagoing")
    assert found.permissible("harbour", "hogging", 0.4).source == "rule minimum"
    assert "harbour still-water hogging" in found.still_water_warnings("harbour", "hogging", 0.4)[0]


def test_an_x_counted_from_midship_is_refused():
    with pytest.raises(InputError, match=r"Row 1 .* outside the ship"):
        loads(envelope=(EnvelopePoint(x=-90, hogging=1), EnvelopePoint(x=90, hogging=1))).at(0.4, "hogging")
