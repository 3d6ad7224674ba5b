"""Typed names as symbols and meanings."""

import pytest

from projects.views.blocks.symbols import label, labels, symbol


@pytest.mark.parametrize(
    ("name", "shown"),
    [("chi_u", "χu"), ("Delta", "Δ"), ("chi_w_panel", "χw,panel"), ("Mu", "Mu"), ("my_load", "my_load")],
)
def test_a_greek_name_becomes_its_letter(name, shown):
    assert symbol(name) == shown


def test_the_ships_variables_have_a_meaning():
    assert label("chi_u") == "χu, collapse model"
    assert label("t_p_12") == "tp, plate thickness, strake 12"
    assert label("phi_1") == "φ1"


def test_a_users_own_variables_get_no_meaning_and_stay_distinct():
    assert labels(["c", "phi", "Z"]) == {"c": "c", "phi": "φ", "Z": "Z"}
    assert labels(["c", "Msw"])["c"] == "c, buckling knock-down"
    assert labels(["phi", "φ"]) == {"phi": "phi", "φ": "φ"}
