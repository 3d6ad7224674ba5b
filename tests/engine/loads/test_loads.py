"""Expected values follow by hand from the rules and from statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import InputError
from engine.loads.design import LoadingCondition, LoadSettings
from engine.loads.long_term import (
    FREQUENCIES,
    LongTerm,
    SeaState,
    WaveSettings,
    by_regression,
    directly,
    north_atlantic,
)
from engine.loads.ship_loads import ShipLoads
from engine.loads.still_water import Weight, balance_ship
from engine.loads.transfer import TransferPoint, jensen_transfer
from engine.loads.whipping import combined_wave_moment, mean_whipping_moment
from engine.rules.registry import LOAD_RULES
from engine.units import FOOT, TONNE_FORCE
from tests.validation.load_cases import BARGE, SUEZMAX


@pytest.mark.parametrize(
    ("rule", "position", "share"), [("S11", 0.2, 0.5), ("S11", 0.65, 1), ("S11A", 0.8, 0.25)]
)
def test_an_own_wave_moment_is_spread_along_the_length(rule, position, share):
    settings = LoadSettings(rule, (LoadingCondition("Own", 100, 0, 1000, 0),))
    assert ShipLoads(SUEZMAX, settings, LOAD_RULES[rule]).at(position, "hogging").wave == approx(1000 * share)


def test_a_weight_table_gives_the_moment_at_the_section():
    loaded = LoadingCondition(weights=(Weight("Hull", 4000, 0, 100), Weight("Cargo", 2000, 25, 75)))
    settings = LoadSettings(conditions=(loaded,), bonjean=tuple(BARGE))
    loads = ShipLoads(replace(SUEZMAX, length=100.0), settings, LOAD_RULES["S11"])
    assert loads.at(0.25, "sagging").still_water == approx(20 * 25**2 / 2 * TONNE_FORCE)
    assert loads.at(0.25, "hogging").still_water == 0


@given(st.lists(st.tuples(st.floats(1, 300), st.floats(-3, 90), st.floats(0, 12)), max_size=6))
def test_shear_and_moment_close_at_the_bow(items):
    afloat = balance_ship(
        [Weight("Hull", 5000, 0, 100), *(Weight("", mass, aft, aft + size) for mass, aft, size in items)],
        BARGE,
    )
    assert (afloat.shear[-1], afloat.moment[-1]) == approx((0, 0), abs=1e-6)


@pytest.mark.parametrize("weight", [Weight("Too heavy", 17_000, 0, 100), Weight("Too far aft", 9000, 0, 40)])
def test_a_load_that_cannot_float_is_refused(weight):
    with pytest.raises(InputError, match="cannot float"):
        balance_ship([weight], BARGE)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"breadth": None}, "breadth is missing"),
        ({"draught": 30.0}, "draught is greater"),
        ({"block_coefficient": 1.2}, "block coefficient"),
    ],
)
def test_bad_particulars_are_named(change, words):
    with pytest.raises(InputError, match=words):
        LOAD_RULES["S11"].wave_moment(replace(SUEZMAX, **change), "hogging")


def test_negative_cells_and_signed_moments_are_refused():
    with pytest.raises(InputError, match=r"Hs 3\.5 m and period 7\.5 s is -1"):
        SeaState(3.5, 7.5, -1)
    with pytest.raises(InputError, match="magnitude"):
        LoadingCondition(still_water_sagging=-2000)


def test_a_formula_outside_its_range_says_so():
    assert LOAD_RULES["CSR"].warnings(replace(SUEZMAX, double_side=True)) == ()
    assert any(
        "B/T" in w for w in LOAD_RULES["S11A"].warnings(replace(SUEZMAX, kind="container", draught=5.0))
    )
    assert "25 merchant ships" in by_regression(replace(SUEZMAX, kind="naval"), "Rev.1").warnings[0]


def test_one_sea_state_with_a_level_transfer_function_is_rayleigh():
    level = tuple(TransferPoint(heading, w, 100) for heading in (0, 180) for w in (0, 1, 4))
    peaks = directly(SUEZMAX, WaveSettings(scatter=(SeaState(8, 12, 1),), transfer=level), "Rev.1")
    assert peaks.moment_at(1e-3) == approx(100 * 8 / 4 * math.sqrt(2 * math.log(1e3)), rel=1e-3)
    assert peaks.period == approx(12, rel=0.02)


def test_own_tables_equal_to_the_built_in_ones_give_the_same_moment():
    headings = np.arange(0.0, 181, 5)
    amplitudes = jensen_transfer(SUEZMAX, 0, FREQUENCIES, headings)
    transfer = tuple(
        TransferPoint(h, w, amplitudes[i, j])
        for i, h in enumerate(headings)
        for j, w in enumerate(FREQUENCIES)
    )
    own = directly(SUEZMAX, WaveSettings(scatter=north_atlantic("Rev.1"), transfer=transfer), "Rev.1")
    assert own.extreme(1) == approx(directly(SUEZMAX, WaveSettings(), "Rev.1").extreme(1))


def test_whipping_and_kaplans_combination():
    assert mean_whipping_moment(500 * FOOT, 64 * FOOT, False) == approx(0.0022 * 500**2 * 64 * 3.037e-3)
    assert mean_whipping_moment(500 * FOOT, 64 * FOOT, True) == approx(5.4 * 500 * 8 * 3.037e-3)
    assert [combined_wave_moment(3, 8, 0.5, rho) for rho in (0, 1)] == approx([5, 7])


@given(
    st.lists(st.tuples(st.floats(1e-3, 1e3), st.floats(1e-9, 1)), min_size=1, max_size=30),
    st.floats(0.4, 2),
    st.floats(-12, -0.1),
)
def test_the_moment_at_a_probability_is_exceeded_with_just_that(seas, shape, exponent):
    scales, weights = np.array(seas).T
    peaks = LongTerm(8.0, shape, scales, weights / weights.sum())
    assert peaks.exceedance([peaks.moment_at(10**exponent)])[0] == approx(10**exponent, rel=1e-10, abs=0)
