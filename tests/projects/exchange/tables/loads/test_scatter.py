"""Scatter tables as people keep them. Each form must give the plain one's records."""

import numpy as np
import pytest
from pytest import approx

import resources
from engine.loads.long_term import REVISIONS, north_atlantic
from projects.inputs.loads import SCATTER
from tests.projects.exchange.tables.loads.samples import (
    PLAIN_SCATTER,
    SCATTERS,
    SEAS,
    case,
    numbers,
    read,
    seas,
)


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


def test_bins_are_taken_at_their_middles():
    assert numbers(case("scatter_bin_ranges.csv", SCATTER)) == approx(PLAIN_SCATTER)
    assert PLAIN_SCATTER[:, 2].sum() == 94
