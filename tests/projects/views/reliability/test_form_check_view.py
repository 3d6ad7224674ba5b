import pytest

from engine.reliability.methods import FormCheck
from engine.reliability.results import CONVERGED, Reliability
from projects.views.reliability.results import check_blocks


@pytest.mark.parametrize(("target", "is_confirmed"), [(2.9, True), (3.0, False)])
def test_sampling_that_misses_the_target_confirms_nothing(target, is_confirmed):
    first = Reliability("form", CONVERGED, beta=3.01, pf=1.31e-3)
    sampled = Reliability("mc", CONVERGED, beta=2.95, pf=1.59e-3, cov=0.05, interval=(1.4e-3, 1.8e-3))
    note = check_blocks(FormCheck(first, sampled), target, "lifetime")[0]
    assert ("✓" in note.text, note.level == "warning") == (is_confirmed, not is_confirmed)
