import time

import numpy as np

from engine import discretise
from engine.section.shear_flow import shear_flow
from tests.benchmarks.examples import least_lead, on_each
from tests.benchmarks.timing import benchmark, forget_everything, seconds
from tests.peers import sectionproperties_mesh
from tests.walls import box

# The peer's longest edge, in mean plate thicknesses. A coarser mesh errs by more than 1 % on every example.
PEER_EDGE = 14


def warping_analysis(hull, edge=PEER_EDGE):
    """The peer's time, without meshing and geometric properties, and how far its results lie from ours."""
    elements = discretise(hull)
    ours = shear_flow(elements)
    solid = sectionproperties_mesh(elements, edge * np.average(ours.thickness, weights=ours.walls.length))
    start = time.perf_counter()
    solid.calculate_warping_properties()
    elapsed = time.perf_counter() - start
    ratios = np.divide(
        [*solid.get_as(), solid.get_j()], [ours.area_horizontal, ours.area_vertical, ours.torsion_constant]
    )
    return elapsed, abs(ratios - 1).max()


@benchmark
def shear():
    differences = []

    def times(project):
        def from_strakes():
            forget_everything()
            shear_flow(discretise(project.sections[0]))

        peer, difference = warping_analysis(project.sections[0])
        differences.append(difference)
        return seconds(from_strakes), peer

    warping_analysis(box(), edge=100)  # lets the peer compile
    lead = least_lead(on_each(times), "sectionproperties")
    yield "Strakes to shear flow", f"{lead}; all agree within {100 * max(differences):.1f} %", "100 times"
