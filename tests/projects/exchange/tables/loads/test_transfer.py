"""Transfer functions as people keep them. Each form must give the plain one's records."""

import pytest
from pytest import approx

from projects.exchange.tables.grids import text_grid
from projects.exchange.tables.loads.reading import has_headings
from projects.inputs.loads import TRANSFER_FUNCTION
from tests.projects.exchange.tables.loads.samples import (
    AMPLITUDES,
    CURVE,
    OMEGAS,
    PLAIN_TRANSFER,
    TRANSFERS,
    G,
    case,
    lines,
    numbers,
    read,
)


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


@pytest.mark.parametrize("name", ["transfer_space_separated.rao", "transfer_complex.csv"])
def test_amplitudes_are_told_from_phases_and_parts(name):
    points = numbers(case(name, TRANSFER_FUNCTION))
    assert len(points) == 9 and points[7] == approx((180, 0.7, 95))


def test_a_moment_for_each_foot_of_wave_is_converted():
    table = read("omega [rad/s],VBM [MNm/ft]" + CURVE, TRANSFER_FUNCTION)
    assert max(point.amplitude for point in table.records) == approx(70 / 0.3048)
