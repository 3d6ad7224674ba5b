"""The general variables of the progressive collapse model, and the paper's."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import lognorm

from engine import InputError, LoopSettings, Material, ModelSettings, VariableChange
from engine.hull_models.models import hull_model
from engine.rules.criteria import Criteria
from engine.section.elements import codes as c
from tests.girders import first_example, girder
from tests.sections import section


def model(settings, of=None):
    return hull_model("loop", of or girder(), Criteria(), settings, "sagging")


def statistics(settings, name):
    variable = model(settings).problem.variable(name)
    return variable.mean_value, variable.deviation / variable.mean_value


@pytest.mark.parametrize(
    ("name", "general", "paper"),
    [
        ("chi_nl", (1, 0.1), (0.87, 0.15)),
        ("psi", (1, 0), (0.837, 0.05)),
        ("chi_e", (1, 0.1), (1.0964, 0.1003)),
    ],
)
def test_each_preset_has_its_sources_values(name, general, paper):
    assert statistics(ModelSettings(), name) == approx(general)
    assert statistics(ModelSettings(loop=LoopSettings(preset="paper")), name) == approx(paper, abs=1e-4)


def test_only_the_papers_preset_is_warned_of():
    assert not model(ModelSettings()).warnings
    warnings = " ".join(model(ModelSettings(loop=LoopSettings(preset="paper"))).warnings)
    assert "Newer defaults exist" in warnings and "container ship in hogging" in warnings
    assert "raises the index" in model(ModelSettings(loop=LoopSettings(chi_e_log_mean=0.087))).warnings[0]
    with pytest.raises(InputError, match="general"):
        LoopSettings(preset="newest")


def test_each_steel_takes_its_own_yield_stress_unless_the_user_gives_one():
    """Against scipy's lognormal, at the 5 % fractile."""

    def fractile(mean, cov):
        return lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.sqrt(1 + cov**2)).ppf(0.05)

    strakes = girder().section.strakes
    is_mild = np.array([max(strake.z1, strake.z2) < 1 for strake in strakes])
    mixed = [
        replace(strake, material=Material("", 235 if mild else 355), profile_material=None)
        for strake, mild in zip(strakes, is_mild, strict=True)
    ]

    def factors(settings):
        problem = model(settings, replace(girder(), section=section(*mixed))).problem
        values = {variable.name: np.ones(1) for variable in problem.variables}
        sampled = problem.limit_state.section
        table = sampled.scantlings(values | {"sigma_y": np.array([fractile(1.10, 0.06)])}, 1)[0]
        return table[:, c.PLATE_YIELD] / sampled.elements.scantlings[:, c.PLATE_YIELD]

    assert is_mild.any() and not is_mild.all()
    assert factors(ModelSettings()) == approx(np.where(is_mild, fractile(1.14, 0.08), fractile(1.10, 0.06)))
    own = ModelSettings(changes=(VariableChange("loop", "sagging", "sigma_y", cov=0.07),))
    assert factors(own) == approx(fractile(1.10, 0.06))


def test_a_project_of_format_1_keeps_its_values_until_it_takes_the_new_ones():
    loop = first_example("bulk").models.loop
    assert (loop.preset, loop.chi_e_log_mean, loop.chi_e_log_std) == ("paper", 0.087, 0.10)
    assert loop.with_preset("general") == LoopSettings()
    assert replace(loop, chi_e_log_mean=-0.05).with_preset("general") == LoopSettings(chi_e_log_mean=-0.05)
