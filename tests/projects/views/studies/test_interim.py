"""The points that long studies give on the way are those of their results."""

from dataclasses import replace

from pytest import approx

from engine import SamplingOptions, analyse_reliability
from engine.errors import no_progress
from engine.interim import Watched
from engine.reliability.methods import sweep
from engine.studies.design.sizing_options import SizingBounds, SizingSettings
from projects import example_project
from projects.tasks.studies import service_life_task, sizing_task
from projects.views.studies.interim import interim_charts
from tests.problems import TANKER


def watched(run):
    points = []
    return run(Watched(no_progress, points.append)), interim_charts(points)


def test_sampling_and_a_sweep():
    options = SamplingOptions(target_cov=0.02)
    result, (chart,) = watched(lambda progress: analyse_reliability(TANKER, "mc", options, progress=progress))
    assert chart.series[0].y[-1] == result.pf and len(chart.series[0].y) > 1
    indices, (chart,) = watched(lambda progress: sweep(TANKER, "Mw mean", [3000, 4000], progress))
    assert chart.series[0].y == list(indices)


def test_service_life_keeps_its_own_sampling_out_of_the_picture():
    project = example_project("container")
    project = replace(project, ageing=replace(project.ageing, years=12))
    life, (moments, indices) = watched(service_life_task(project, project.sections[0]).run)
    for curves, moment, index in zip(life.curves, moments.series, indices.series, strict=True):
        assert (moment.name.lower(), moment.y, index.y) == (
            curves.direction,
            list(curves.ultimate),
            list(curves.beta),
        )


def test_sizing_ends_on_the_weight_of_its_result():
    project = example_project("frigate")
    hull = project.sections[0]
    bounds = tuple(SizingBounds(strake.name, thinnest=0.7 * strake.thickness) for strake in hull.strakes[:3])
    sizing, (chart,) = watched(sizing_task(replace(project, sizing=SizingSettings(bounds=bounds)), hull).run)
    assert chart.series[0].y[-1] == approx(sizing.sized.weight)
