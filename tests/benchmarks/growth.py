"""What a whole assessment costs with many sections, and with many loading conditions."""

import subprocess
import sys
import time
from dataclasses import replace

from projects import assess, example_project
from tests.benchmarks.timing import benchmark, duration
from tests.sections import ROOT


def with_sections(count):
    """The tanker's section along the midship part, each time with another bottom."""
    project = example_project("tanker")
    hull = project.sections[0]
    first, *others = hull.strakes
    sections = [
        replace(
            hull,
            name=f"Section {number}",
            position=0.4 + 0.2 * number / count,
            strakes=(replace(first, thickness=first.thickness + (number + 1) * 1e-5), *others),
        )
        for number in range(count)
    ]
    return replace(project, sections=tuple(sections))


def with_conditions(count):
    """The tanker's full load, each time with a lighter hull."""
    project = example_project("tanker")
    laden = next(each for each in project.loads.conditions if each.weights)
    hull, *others = laden.weights
    conditions = [
        replace(laden, name=f"Load {number}", weights=(replace(hull, mass=hull.mass - number - 1), *others))
        for number in range(count)
    ]
    return replace(project, loads=replace(project.loads, conditions=tuple(conditions)))


def processor_time(case, count):
    command = [sys.executable, "-m", __name__, case.__name__, str(count)]
    return float(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout)


@benchmark
def growth():
    for what, case, count in (("sections", with_sections, 100), ("loading conditions", with_conditions, 200)):
        few, many = processor_time(case, count // 10), processor_time(case, count)
        measured = f"{many / few:.1f} times ({duration(many)}; {duration(few)})"
        yield f"Assessing {count} {what}, against {count // 10}", measured, "12 times at most"


if __name__ == "__main__":
    assess(example_project("tanker"))  # loads the kernels and libraries
    grown = globals()[sys.argv[1]](int(sys.argv[2]))
    began = time.process_time()
    assess(grown)
    print(time.process_time() - began)
