import time

from engine.fe.section_study import second_opinion
from engine.parallel import core_count
from projects import example_project
from projects.solver.batch import run_panels
from projects.solver.calculix import find_solver
from tests.benchmarks.timing import benchmark, duration


@benchmark
def tanker_panels():
    what = f"The example tanker's panels by finite elements, on {core_count()} cores"
    solver = find_solver()
    if not solver:
        yield what, "CalculiX is not installed", "300 s"
        return
    project = example_project("tanker")
    capacity = project.girder(project.sections[0]).capacity
    jobs = [panel.job for panel in second_opinion(capacity, project.finite_elements).panels]
    start = time.perf_counter()
    runs = run_panels(jobs, solver)
    elapsed = time.perf_counter() - start
    opinion = second_opinion(capacity, project.finite_elements.with_runs(runs))
    shares = ", ".join(
        f"{direction} {curve.ultimate / capacity.ultimate(direction):.3f}"
        for direction, curve in opinion.fe_curves.items()
    )
    yield what, f"{duration(elapsed)} for {len(runs)} panels, {len(opinion.failed)} without a peak", "300 s"
    yield "Its ultimate moments with their curves, over the rule's", shares, "none"
