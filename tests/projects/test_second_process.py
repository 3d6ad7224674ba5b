"""The second process gives what this one would, and its failure costs only time."""

from dataclasses import replace

import numpy as np
import pytest

from engine.errors import Cancelled, InputError, no_progress
from projects import example_project, second_process
from projects.tasks.service_life import service_life_task
from projects.tasks.serving import run_where_free


def life_of(years, rate_factor=1):
    project = example_project("container")
    groups = tuple(replace(group, rate=group.rate * rate_factor) for group in project.ageing.groups)
    project = replace(project, ageing=replace(project.ageing, years=years, groups=groups))
    return service_life_task(project, project.sections[0])


@pytest.fixture(scope="module")
def here():
    return life_of(9).run()


@pytest.fixture
def process(here, monkeypatch):
    monkeypatch.setattr(second_process.os, "cpu_count", lambda: 2)
    with second_process.standing_by():
        (started,) = second_process._idle
        yield started
    assert started.poll() is not None


def assert_same(life, expected):
    assert life.warnings == expected.warnings
    for curves, own in zip(life.curves, expected.curves, strict=True):
        np.testing.assert_allclose(curves.beta, own.beta, rtol=1e-7)
        np.testing.assert_allclose(curves.ultimate_low, own.ultimate_low, rtol=1e-7)


def test_it_reports_progress_and_goes_on_after_a_refusal(process, here):
    with pytest.raises(InputError, match="corroded through"):
        run_where_free(life_of(25, rate_factor=20), no_progress)
    fractions = []
    assert_same(second_process.result_of(life_of(9), fractions.append), here)
    assert len(fractions) > 10 and fractions == sorted(fractions) and fractions[-1] == 1


def test_if_it_dies_the_task_is_run_here(process, here):
    assert_same(run_where_free(life_of(9), lambda _: process.kill()), here)


def test_a_cancelled_task_leaves_no_answer_for_the_next(process):
    def cancel(_):
        raise Cancelled

    with pytest.raises(Cancelled):
        run_where_free(life_of(9), cancel)
    assert len(run_where_free(life_of(2), no_progress).curves[0].beta) == 3
