import tempfile
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from pypdf import PdfReader

from engine import SamplingOptions, analyse_reliability, form
from engine.hull_models.models import hull_model
from engine.reliability.space import StandardSpace
from engine.strength.interaction import interaction_diagram
from engine.studies.sizing_options import SizingBounds, SizingSettings
from projects import example_project, write_report
from projects.examples import worked_examples
from projects.tasks.results import Results
from projects.tasks.service_life import service_life_task
from projects.tasks.sizing import sizing_task
from tests.benchmarks.strength import opensees_run
from tests.benchmarks.timing import against, benchmark, duration, in_turns, seconds
from tests.sections import bulk_carrier_project


@benchmark
def section_in_the_loop():
    project = bulk_carrier_project()
    girder = project.girder(project.sections[0])
    problem = hull_model("loop", girder, project.criteria, project.models, "sagging").problem
    space = StandardSpace(problem)
    points = np.random.default_rng(0).standard_normal((space.size, 500))
    ours, peer = in_turns(lambda: space.margins(points), opensees_run(girder.capacity.elements))
    yield (
        "One ultimate moment for sampled scantlings",
        against(ours / 500, peer, "OpenSees"),
        "100 times",
    )
    yield "FORM with the section in the loop", duration(seconds(lambda: form(problem))), "0.5 s"
    run = partial(analyse_reliability, problem, "mc", SamplingOptions(0, 0, 16_000))
    one, two = in_turns(partial(run, threads=1), partial(run, threads=2), 7)
    yield "Sampled collapses, two threads against one", f"{one / two:.2f} times", "1.7 times"


@benchmark
def report():
    tanker = example_project()
    project, results = (
        replace(
            bulk_carrier_project(),
            damages=tanker.damages,
            ageing=tanker.ageing,
            analyses=worked_examples()[:2],
        ),
        Results(),
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.pdf")
        taken = seconds(lambda: write_report(project, path, results), 3)
        yield (
            f"A full PDF of {len(PdfReader(path).pages)} pages, from computed results",
            duration(taken),
            "5 s",
        )


@benchmark
def studies():
    project = replace(bulk_carrier_project(), ageing=example_project().ageing)
    hull = project.sections[0]
    grouped = replace(
        hull, strakes=tuple(replace(strake, group=strake.name.split()[0]) for strake in hull.strakes)
    )
    elements = project.girder(hull).capacity.elements
    yield (
        "Interaction diagram, 72 directions",
        duration(seconds(lambda: interaction_diagram(elements))),
        "1 s",
    )
    yield (
        "25-year index curves, both directions",
        duration(seconds(service_life_task(project, grouped).run, 1)),
        "10 s",
    )
    bounds = tuple(SizingBounds(s.name, 0.7 * s.thickness, None, True) for s in hull.strakes)
    for goal, title in (("checks", "the checks"), ("both", "the checks and the indices")):
        models = replace(project.models, annual_target=5.5)
        task = sizing_task(
            replace(
                project,
                models=models,
                sizing=SizingSettings(goal, 0.6 if goal == "checks" else 0.8, bounds=bounds),
            ),
            hull,
        )
        began = time.perf_counter()
        task.run()
        yield f"Sizing all plates and profiles to {title}", duration(time.perf_counter() - began), "30 s"
