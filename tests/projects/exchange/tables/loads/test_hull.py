"""Bonjean and weight tables as people keep them. Each form must give the plain one's records."""

from dataclasses import astuple, replace

import numpy as np
import pytest
from pytest import approx

from engine.loads.still_water import BonjeanPoint, Weight
from projects.exchange.tables.grids import rows_as_text
from projects.exchange.tables.reader import table_rows
from projects.inputs.loads import BONJEAN, WEIGHTS
from tests.projects.exchange.tables.loads.samples import (
    BONJEANS,
    PLAIN_BONJEAN,
    SHIP,
    WEIGHT_TABLES,
    case,
    matrix,
    numbers,
    read,
)


@pytest.mark.parametrize("form", BONJEANS)
def test_a_bonjean_table_reads_alike_in_every_form(form):
    table = read(BONJEANS[form], BONJEAN)
    assert numbers(table) == approx(PLAIN_BONJEAN) and not table.warnings


PLAIN_WEIGHTS = [(3000, 0, 40), (6000, 40, 120)]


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
