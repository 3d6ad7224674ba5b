import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from pypdf import PdfReader

from engine import SamplingOptions, analyse_reliability, form
from engine.hull_models.loop import loop_problem as loop_problem_of
from engine.hull_models.models import hull_model
from engine.reliability.space import StandardSpace
from engine.strength.collapse import ultimate_moments
from engine.strength.interaction import interaction_diagram
from engine.studies.design.sizing_options import SizingBounds, SizingSettings
from projects import example_project, write_report
from projects.examples import worked_examples
from projects.tasks.results import Results
from projects.tasks.studies import service_life_task, sizing_task
from tests.benchmarks.examples import damaged_tanker, elements_of, least_lead, on_each, slowest, worst
from tests.benchmarks.strength import opensees_run
from tests.benchmarks.timing import benchmark, duration, each_turn, in_turns, seconds


def loop_problem(project):
    girder = project.girder(project.sections[0])
    return hull_model("loop", girder, project.criteria, project.models, "sagging").problem


def damaged_problem():
    project = example_project("tanker")
    return loop_problem_of(damaged_tanker(), project.models.loop, "sagging", loop_problem(project).variables)


def sampled_moment_times(problem, spatial=False):
    samples = 500
    space = StandardSpace(problem)
    points = np.random.default_rng(0).standard_normal((space.size, samples))
    peer_run = opensees_run(problem.limit_state.section.elements, spatial)
    ours, peer = in_turns(lambda: space.margins(points), peer_run)
    return ours / samples, peer


def form_time(project):
    return seconds(partial(form, loop_problem(project)))


def gains_of_two_threads(problem):
    """In sampling; and, in the same turns, the machine's limit: the bare kernel, which holds no lock."""
    sampling = partial(analyse_reliability, problem, "mc", SamplingOptions(0, 0, 32_000))
    section = problem.limit_state.section
    tables = section.elements.scantlings[None].repeat(1000, axis=0)

    def bare(threads):
        analyse = partial(ultimate_moments, section.elements, "sagging", axis=section.axis)
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(analyse, [tables] * 16))

    works = [partial(work, threads=threads) for work in (sampling, bare) for threads in (1, 2)]
    times = np.array(each_turn(works, 9))
    return np.median(times[:, 0::2] / times[:, 1::2], axis=0).tolist()


@benchmark
def section_in_the_loop():
    pairs = on_each(lambda project: sampled_moment_times(loop_problem(project)))
    pairs["damaged"] = sampled_moment_times(damaged_problem(), spatial=True)
    yield "One ultimate moment for sampled scantlings", least_lead(pairs, "OpenSees"), "150 times"
    yield "FORM on the progressive collapse model", slowest(on_each(form_time)), "0.5 s"


@benchmark
def threads():
    gains = on_each(lambda project: gains_of_two_threads(loop_problem(project)))
    gains["damaged"] = gains_of_two_threads(damaged_problem())
    show = "{0[0]:.2f} times; the machine's limit is {0[1]:.2f}".format
    least = worst(gains, show, badness=lambda pair: -pair[0])
    yield "Sampled collapses, two threads against one", least, "1.8 times, or the limit"


def report_time_and_pages(project):
    project = replace(project, analyses=worked_examples()[:2])
    results = Results()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.pdf")
        return seconds(lambda: write_report(project, path, results), 3), len(PdfReader(path).pages)


@benchmark
def report():
    taken = worst(
        on_each(report_time_and_pages),
        show=lambda pair: f"{duration(pair[0])} ({pair[1]} pages)",
        badness=lambda pair: pair[0],
    )
    yield "A full PDF, from computed results", taken, "5 s"


def interaction_time(project):
    return seconds(partial(interaction_diagram, elements_of(project)))


def service_life_time(project):
    return seconds(service_life_task(project, project.sections[0]).run, 1)


@benchmark
def studies():
    yield "Interaction diagram, 72 directions", slowest(on_each(interaction_time)), "1 s"
    yield "25-year index curves, both directions", slowest(on_each(service_life_time)), "10 s"


def sizing_time(project, goal):
    hull = project.sections[0]
    bounds = tuple(
        SizingBounds(strake.name, thinnest=0.7 * strake.thickness, profiles=True) for strake in hull.strakes
    )
    task = sizing_task(replace(project, sizing=SizingSettings(goal, bounds=bounds)), hull)
    began = time.perf_counter()
    task.run()
    return time.perf_counter() - began


@benchmark
def sizing():
    for goal, title in (("checks", "the checks"), ("both", "the checks and the indices")):
        times = on_each(partial(sizing_time, goal=goal))
        yield f"Sizing all plates and profiles to {title}", slowest(times), "30 s"
