from dataclasses import replace

from engine import moment_curvature
from engine.section.editing.strakes import part_of_strake
from projects.tasks.strength import analyse_strength
from tests.benchmarks.examples import damaged_tanker, elements_of, least_lead, on_each, worst
from tests.benchmarks.timing import benchmark, duration, forget_everything, in_turns, seconds
from tests.peers import material_tables, opensees_ultimate
from tests.sections import section


def opensees_run(elements, spatial=False):
    """Building and stepping only: tabulating the curves for it is not counted."""
    limit, tables = moment_curvature(elements, "sagging").curvature[-1], material_tables(elements)
    return lambda: opensees_ultimate(elements, 180, limit, spatial=spatial, tables=tables)


@benchmark
def collapse_curve():
    def times(elements, spatial=False):
        return in_turns(
            lambda: moment_curvature(replace(elements), "sagging"), opensees_run(elements, spatial)
        )

    pairs = on_each(lambda project: times(elements_of(project)))
    pairs["damaged"] = times(damaged_tanker(), spatial=True)
    yield "Elements to a 300-step curve", least_lead(pairs, "OpenSees"), "30 times"


def analysis_time(hull):
    def analyse():
        forget_everything(hull)
        analyse_strength(hull, "S11A", lambda _: None)

    return seconds(analyse)


@benchmark
def scaling():
    def times(project):
        whole = project.sections[0]
        tenths = [
            part_of_strake(strake, strake.line.length * i / 10, strake.line.length * ((i + 1) / 10))
            for strake in whole.strakes
            for i in range(10)
        ]
        return analysis_time(whole), analysis_time(section(*tenths))

    def show(pair):
        few, many = pair
        return f"{many / few:.1f} times the time ({duration(few)} to {duration(many)})"

    growth = worst(on_each(times), show, badness=lambda pair: pair[1] / pair[0])
    yield "Ten times the strakes", growth, "15 times at most"
