"""The few places at which a stretch is checked, against a scan of single places."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import Criteria, EnvelopePoint, LoadingCondition
from engine.rules.checks import checks_of
from projects import example_project
from tests.engine.rules.variants import box, with_loads

# Just forward of amidships, moments and shear forces pair the other way.
SCAN = (*np.linspace(0.3, 0.7, 41).round(2).tolist(), 0.5001)
ROWS = (
    EnvelopePoint(0.0, 0, 0, shear_positive=2, shear_negative=2),
    EnvelopePoint(0.33, 700, 300, shear_positive=22, shear_negative=8),
    EnvelopePoint(0.42, 500, 900, shear_positive=6, shear_negative=12),
    EnvelopePoint(0.68, 800, 400, shear_positive=10, shear_negative=25),
    EnvelopePoint(1.0, 0, 0, shear_positive=2, shear_negative=2),
)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "groups"),
    [
        ("box", ("stress", "shear", "buckling")),
        ("container", ("stiffness", "stress", "shear", "buckling", "s11a")),
        ("tanker", ("stress", "shear", "buckling", "csr")),
        ("bulk", ("stress", "shear", "buckling", "csr")),
        ("frigate", ("lrfd_ultimate",)),
    ],
)
def test_a_stretch_is_as_utilised_as_its_worst_single_place(name, groups):
    if name == "box":
        project = with_loads(box(), conditions=(LoadingCondition(),), envelope=ROWS)
    else:
        project = example_project(name)
    girder = project.girder(project.sections[0])

    def worst_by_member(girders):
        found = {}
        for each in girders:
            for check in checks_of(each, Criteria(groups), groups):
                key = (check.name, check.place.strake) if check.kind == "buckling" else check.title
                found[key] = max(found.get(key, 0.0), check.utilisation)
        return found

    assert girder.extent[:2] == (0.3, 0.7)
    scanned = worst_by_member(replace(girder, place=place, stands_for=None) for place in SCAN)
    # A weight table may peak between the places of the scan.
    assert worst_by_member([girder]) == approx(scanned, rel=1e-3)
