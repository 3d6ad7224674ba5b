import time

import numpy as np

from engine import discretise
from engine.section.shear.flow import shear_flow
from tests.benchmarks.examples import least_lead, on_each
from tests.benchmarks.timing import benchmark, forget_everything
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


def cold_times(hull):
    """Median seconds to divide the section, and then to find its shear flow, with nothing remembered."""
    times = []
    for _ in range(15):
        forget_everything(hull)
        start = time.perf_counter()
        elements = discretise(hull)
        divided = time.perf_counter()
        shear_flow(elements)
        times.append((divided - start, time.perf_counter() - divided))
    return np.median(times, axis=0)


@benchmark
def shear():
    warping_analysis(box(), edge=100)  # lets the peer compile
    found = on_each(
        lambda project: (*warping_analysis(project.sections[0]), *cold_times(project.sections[0]))
    )
    flows = {ship: (flow, peer) for ship, (peer, _, _, flow) in found.items()}
    wholes = {ship: (division + flow, peer) for ship, (peer, _, division, flow) in found.items()}
    difference = max(difference for _, difference, _, _ in found.values())
    lead = least_lead(flows, "sectionproperties")
    yield "Elements to shear flow", f"{lead}; all agree within {100 * difference:.1f} %", "100 times"
    yield "The same from bare strakes", least_lead(wholes, "sectionproperties"), "none"
