from dataclasses import replace

from engine import discretise, moment_curvature
from engine.rules.girder import capacity_of
from engine.section.editing import part_of_strake
from projects.tasks.strength import analyse_strength
from tests.benchmarks.timing import against, benchmark, duration, in_turns, seconds
from tests.peers import material_tables, opensees_ultimate
from tests.sections import bulk_carrier, section


def opensees_run(elements):
    """Building and stepping only: tabulating the curves for it is not counted."""
    limit, tables = moment_curvature(elements, "sagging").curvature[-1], material_tables(elements)
    return lambda: opensees_ultimate(elements, 180, limit, tables=tables)


@benchmark
def collapse_curve():
    elements = discretise(bulk_carrier())
    ours, peer = in_turns(lambda: moment_curvature(replace(elements), "sagging"), opensees_run(elements))
    yield "Elements to a 300-step curve", against(ours, peer, "OpenSees"), "30 times"


@benchmark
def scaling():
    whole = bulk_carrier()
    tenths = section(
        *(
            part_of_strake(s, s.line.length * i / 10, s.line.length * ((i + 1) / 10))
            for s in whole.strakes
            for i in range(10)
        )
    )
    few, many = (
        seconds(lambda of=of: (capacity_of.cache_clear(), analyse_strength(of, "S11A", lambda _: None)))
        for of in (whole, tenths)
    )
    yield (
        "Ten times the strakes",
        f"{many / few:.1f} times the time ({duration(few)} to {duration(many)})",
        "15 times at most",
    )
