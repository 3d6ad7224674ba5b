import time

from engine import discretise
from engine.section import topology
from engine.section.shear_flow import shear_flow
from tests.benchmarks.examples import elements_of, least_lead, on_each
from tests.benchmarks.timing import benchmark, seconds
from tests.peers import sectionproperties_mesh
from tests.walls import box

# Too coarse to agree within 1 %, which flatters the peer's time.
PEER_EDGE = 1.0


def warping_seconds(elements):
    """The warping analysis alone: meshing and the geometric properties are not counted."""
    solid = sectionproperties_mesh(elements, PEER_EDGE)
    start = time.perf_counter()
    solid.calculate_warping_properties()
    return time.perf_counter() - start


@benchmark
def shear():
    def times(project):
        def from_strakes():
            topology._meetings.cache_clear()
            shear_flow(discretise(project.sections[0]))

        return seconds(from_strakes), warping_seconds(elements_of(project))

    warping_seconds(discretise(box()))  # lets the peer compile
    yield "Strakes to shear flow", least_lead(on_each(times), "sectionproperties"), "100 times"
