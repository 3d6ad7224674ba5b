"""Sizing against checks that are made strake by strake. Minimum thicknesses are the CSR's 6/3, by hand."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from engine import InputError
from engine.errors import no_progress
from engine.hull_models.settings import ModelSettings
from engine.rules.checks import check_section
from engine.rules.criteria import Criteria
from engine.section.profiles import profile_mm
from engine.studies.design.lightest import Key, Search
from engine.studies.design.sizing import size_to_target
from engine.studies.design.sizing_options import SizingBounds, SizingSettings
from projects import Project
from projects.inputs.scantlings import standard_profiles
from projects.views.blocks import Note, Table
from projects.views.studies.life import sizing_blocks
from tests.engine.rules.csr.test_minima import SHIP, hull
from tests.girders import LOADS
from tests.sections import section

MINIMA = Criteria(("thickness", "slenderness"))


def sized(*bounds, criteria=MINIMA, changes=None, **settings):
    """Lightly loaded, and with the rule's additions."""
    usual = {"thickness": 0.022, "corrosion": 0.0, "corrosion_source": ""}
    strakes = [replace(each, **(usual | (changes or {}).get(each.name, {}))) for each in hull()]
    strakes[0] = replace(strakes[0], positions=(0.4, 1.0, 1.55))
    # A hold's addition would leave too little of the longitudinals.
    strakes = [replace(each, side="right") if each.left_space == "hold" else each for each in strakes]
    project = Project(SHIP, (section(*strakes),), loads=LOADS)
    girder = project.girder(project.sections[0])
    settings = SizingSettings(bounds=bounds, **settings)
    return size_to_target(girder, criteria, ModelSettings(), settings, standard_profiles())


def strake_of(sizing, name):
    return next(strake for strake in sizing.sized.strakes if strake.name == name)


@pytest.mark.parametrize(
    "way",
    [
        {},
        {"utilisation": 0.5},
        {"criteria": Criteria(("stress",))},
        {"goal": "index"},
        {"plate_step": 0.00025},
    ],
)
def test_no_goal_and_no_bound_takes_a_plate_below_the_rules_least(way):
    bottom = strake_of(sized(SizingBounds("Bottom", 0.005), **way), "Bottom")
    assert bottom.thickness == approx(0.0115 + 0.003)
    assert bottom.corrosion_source == "rule"


def test_a_strake_that_is_drawn_too_thin_is_raised_or_named():
    thin = {"Keel": {"thickness": 0.012}, "Side girder": {"profile": profile_mm("T", 200, 8, 100, 8)}}
    stress = Criteria(("stress",))
    keel, girder = SizingBounds("Keel"), SizingBounds("Side girder", profiles=True)
    raised = sized(keel, girder, criteria=stress, changes=thin)
    assert strake_of(raised, "Keel").thickness == approx(0.0135 + 0.003)
    assert strake_of(raised, "Side girder").profile.thinnest >= 0.0065 + 0.003 - 1e-9
    assert "not allowed to change: Side girder." in sized(keel, criteria=stress, changes=thin).warnings[0]
    with pytest.raises(InputError, match=r"Thickness of plating on 'Keel' at 1\.500.*Let 'Keel' change"):
        sized(girder, changes=thin)
    with pytest.raises(InputError, match=r"'Keel', 16\.5 mm, is above its upper bound"):
        sized(SizingBounds("Keel", thickest=0.015), changes=thin)


def test_a_slender_profile_gives_way_to_the_lightest_that_will_do():
    """Against every flat bar of the catalogue that is no lighter than the drawn one."""
    drawn = profile_mm("FB", 100, 10)
    bounds = SizingBounds("Stringer", thickest=0.022, profiles=True, heaviest=profile_mm("FB", 300, 25))
    sizing = sized(bounds, changes={"Stringer": {"profile": drawn}})

    def passes(profile):
        strakes = [replace(s, profile=profile) if s.name == "Stringer" else s for s in sizing.drawn.strakes]
        return all(c.passed for c in check_section(Project(SHIP).girder(section(*strakes)), MINIMA).checks)

    chosen = strake_of(sizing, "Stringer").profile
    area = chosen.rectangles().area
    lighter = [p for p in standard_profiles() if p.kind == "FB" and 1e-3 <= p.rectangles().area < 0.9 * area]
    assert passes(chosen) and lighter and not any(map(passes, lighter))


def test_an_incomplete_verdict_is_said_first_and_strakes_are_summed_up():
    sizing = sized(SizingBounds("Bottom", 0.01))
    blocks = sizing_blocks(sizing)
    assert isinstance(blocks[0], Note) and "verdict is incomplete" in blocks[0].text
    tables = {block.title: block for block in blocks if isinstance(block, Table)}
    assert len(sizing.after) > 40 and len(tables["Assessed afresh"].rows) == 4
    assert tables["Changes"].rows[0][-1] == "Thickness of plating, 1.00"


@pytest.mark.parametrize("count", [3, 12])
def test_the_search_survives_margins_that_come_and_go(count):
    """Each part needs its own place, and the whole a sum; the lightest weighs the greater of the two."""
    needs = [2 + part % 5 for part in range(count)]

    def local(choice):
        found = {Key("Own", part): ((1 + at) / (1 + needs[part])) ** 2 - 1 for part, at in enumerate(choice)}
        return {key: margin for key, margin in reversed(found.items()) if margin < 1.5}

    for total, start in product((0, sum(needs) + 4), (0, 9)):
        search = Search([np.arange(10.0) + 1] * count, range(count), local)
        found = search.lightest((start,) * count, lambda c, t=total: {Key("Sum"): sum(c) - t}, no_progress)
        assert all(at >= need for at, need in zip(found, needs, strict=True))
        assert sum(found) == max(total, sum(needs))
