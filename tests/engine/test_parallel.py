import os
import threading
import time

import pytest

from engine.errors import Cancelled, InputError, no_progress
from engine.parallel import side_by_side


def until_stopped(progress):
    while True:
        progress(0.5)
        time.sleep(0.001)


def test_results_keep_their_order_and_progress_never_falls():
    def part(number):
        return lambda progress: (progress(0.7), progress(0.2), time.sleep(0.01 / number), number)[-1]

    seen = []
    assert side_by_side([part(1), part(2), part(3)], seen.append) == [1, 2, 3]
    assert seen == sorted(seen) and seen[-1] == 1


def test_an_error_stops_the_other_parts_and_is_the_one_raised():
    def refuse(progress):
        raise InputError("No steel.")

    with pytest.raises(InputError, match="No steel"):
        side_by_side([refuse, until_stopped, until_stopped], no_progress)


def test_cancelling_stops_every_part():
    def cancel(fraction):
        if fraction > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        side_by_side([until_stopped] * 3, cancel)


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="only Linux can set the affinity")
def test_no_more_threads_run_than_cores_are_allowed():
    def thread(_):
        time.sleep(0.01)
        return threading.get_ident()

    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert len(set(side_by_side([thread] * 4, no_progress))) == 1
    finally:
        os.sched_setaffinity(0, allowed)
