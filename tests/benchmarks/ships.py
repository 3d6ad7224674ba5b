import numpy as np

from engine import SamplingOptions, analyse_reliability, form
from engine.assessment.models import hull_model
from engine.reliability.space import StandardSpace
from tests.benchmarks.strength import opensees_seconds
from tests.benchmarks.timing import against, benchmark, duration, seconds
from tests.sections import bulk_carrier_project


@benchmark
def section_in_the_loop():
    project = bulk_carrier_project()
    girder = project.girder(project.sections[0])
    problem = hull_model("loop", girder, project.criteria, project.models, "sagging").problem
    space = StandardSpace(problem)
    points = np.random.default_rng(0).standard_normal((space.size, 500))
    ours = seconds(lambda: space.margins(points)) / 500
    yield (
        "One ultimate moment for sampled scantlings",
        against(ours, opensees_seconds(girder.capacity.elements), "OpenSees"),
        "100 times",
    )
    yield "FORM with the section in the loop", duration(seconds(lambda: form(problem))), "0.5 s"
    one, two = (
        seconds(lambda n=n: analyse_reliability(problem, "mc", SamplingOptions(0, 0, 16_000), threads=n), 3)
        for n in (1, 2)
    )
    yield "Sampled collapses, two threads against one", f"{one / two:.2f} times", "1.7 times"
