"""Closed-form moments and curves. Expected values follow by hand from each formula."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import (
    discretise,
    section_properties,
)
from engine.section.elements import codes as c
from engine.strength.closed_forms import KnockDown, closed_form_moments, paik_moment
from engine.strength.curves import curve_tables, formula_strengths, panel_strengths
from tests.sections import box_girder, plain_box


def test_closed_forms_of_a_box_that_does_not_buckle():
    elements = discretise(plain_box())
    properties = section_properties(elements)
    found = closed_form_moments(elements, properties, "sagging", KnockDown("steel"))
    assert found["Fully plastic, Caldwell and Kaplan"] == approx(properties.plastic_moment)
    assert (
        found["Z Fcr, Mansour and Thayamballi"]
        == approx(properties.first_yield_moment)
        == found["c Fy Z, Mansour"] / 0.6
    )


def test_paiks_method_on_a_web_with_a_heavy_stretched_flange():
    """A web of unit area with a flange of 0.25, all at unit stress: the collapsed zone starts at 0.75
    of the depth.
    """
    height = np.append(np.linspace(0, 1, 4001), 0)
    area, ones = np.append(np.full(4001, 1 / 4001), 0.25), np.ones(4002)
    assert paik_moment(height, area, ones, ones) == approx(0.75**2 / 6 + 0.25 * 0.875, rel=1e-3)


@pytest.mark.parametrize("chi_e", [0.2, 0.8, 1.0, 3.0])
def test_the_parametric_curve(chi_e):
    elements = discretise(box_girder())
    scantlings = elements.scantlings.copy()
    scantlings[:, c.PEAK_FACTOR] = chi_e
    scaled = replace(elements, scantlings=scantlings)
    curves, rule = (
        curve_tables(scaled, "parametric")[scaled.panel_index],
        curve_tables(elements)[elements.panel_index],
    )
    peak = np.where(
        elements.model == c.HARD_CORNER, 1, np.minimum(1, chi_e * panel_strengths(elements).stress)
    )
    assert curves[:, 32] == approx(peak) == curves[:, :-1].max(axis=1)
    assert curves[peak > 0.45, 1] == approx(1 / 32) and (np.diff(curves[:, :33]) >= -1e-12).all()
    assert curves[:, [48, 64]] == approx(np.minimum(rule[:, [48, 64]], peak[:, None]))


def test_a_panel_formula_sets_the_peak():
    elements = discretise(box_girder())
    stiffeners = elements.model == c.STIFFENER
    assert curve_tables(elements, "Lin")[elements.panel_index, 32][stiffeners] == approx(
        formula_strengths(elements, "Lin")[stiffeners]
    )
