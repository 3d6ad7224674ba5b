"""What a user waits for, in names that the first release has too. It is run in either tree.

python release_cases.py CASE PROJECT.h5 STARTED prints the seconds taken.
"""

import sys
import time
from dataclasses import replace
from pathlib import Path


def save_example(path):
    from projects import example_project, save_project

    save_project(example_project(Path(path).stem), path)
    return 0.0


def _opened(path):
    """With the kernels and SciPy loaded, as they are once the window shows its first figures."""
    import scipy.special  # noqa: F401

    from engine import discretise
    from engine.strength.collapse import ultimate_moments
    from projects import load_project

    project = load_project(path)
    elements = discretise(project.sections[0])
    ultimate_moments(elements, "sagging", elements.scantlings[None].repeat(1000, axis=0))
    return project


def _timed(work):
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def service_life(path):
    try:
        from projects.tasks.service_life import service_life_task
    except ImportError:
        from projects.studies import service_life_task

    project = _opened(path)
    return _timed(service_life_task(project, project.sections[0]).run)


def sizing(path):
    try:
        from engine.studies.design.sizing_options import SizingBounds, SizingSettings
        from projects.tasks.sizing import sizing_task
    except ImportError:
        from engine.assessment.sizing_options import SizingBounds, SizingSettings
        from projects.studies import sizing_task

    project = _opened(path)
    hull = project.sections[0]
    bounds = tuple(
        SizingBounds(strake.name, thinnest=0.7 * strake.thickness, profiles=True) for strake in hull.strakes
    )
    return _timed(sizing_task(replace(project, sizing=SizingSettings("checks", bounds=bounds)), hull).run)


def report(path):
    """The whole command, from the start of its process."""
    import main

    assert main.main(["report", path, "-o", str(Path(path).with_suffix(".pdf"))]) == 0
    return time.time() - float(sys.argv[3])


def first_start(_):
    """From the start of the process until the strip holds every figure."""
    import main

    solved = []

    def run_until_solved(app):
        from gui.window import MainWindow

        window = next(each for each in app.topLevelWidgets() if isinstance(each, MainWindow))
        while window.document.runner.busy:
            app.processEvents()
            time.sleep(0.01)
        solved.append(time.time() - float(sys.argv[3]))
        return 0

    from PySide6.QtWidgets import QApplication

    QApplication.exec = run_until_solved
    main.main([])
    return solved[0]


if __name__ == "__main__":
    sys.path[0] = str(Path.cwd())
    print(globals()[sys.argv[1]](sys.argv[2]))
