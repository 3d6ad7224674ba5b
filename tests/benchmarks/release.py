"""This tree against the first release, on that release's own examples. Needs the git history."""

import os
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

from tests.benchmarks.examples import least_lead
from tests.benchmarks.timing import against, benchmark, median_pair
from tests.sections import ROOT, SHIPS

RELEASE = "b410455"
PAIRS = 3
CASES = Path(__file__).with_name("release_cases.py")


@cache
def released_tree():
    """The folder is removed at exit."""
    folder = tempfile.TemporaryDirectory()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=True)
    subprocess.run(["tar", "-x", "-C", folder.name], input=archive.stdout, check=True)
    for ship in SHIPS:
        run_case(folder.name, "save_example", Path(folder.name, f"{ship}.h5"))
    return folder


def run_case(tree, case, project="", **environment):
    command = [sys.executable, str(CASES), case, str(project), str(time.time())]
    # Python keeps its byte code, as it does for users.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | environment
    done = subprocess.run(command, cwd=tree, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return float(done.stdout.splitlines()[-1])


def lead_over_release(case):
    """A first pair of runs is not counted: it fills the caches of both."""
    released = released_tree().name

    def pair(ship):
        project = Path(released, f"{ship}.h5")
        return run_case(ROOT, case, project), run_case(released, case, project)

    pair(SHIPS[-1])
    times = {ship: median_pair([pair(ship) for _ in range(PAIRS)]) for ship in SHIPS}
    return least_lead(times, "the release")


@benchmark
def life_against_release():
    yield "Service life, against the first release", lead_over_release("service_life"), "5 times"


@benchmark
def report_against_release():
    yield "A full report from inputs alone, against the first release", lead_over_release("report"), "3 times"


@benchmark
def sizing_against_release():
    yield "Sizing to all checks, against the first release", lead_over_release("sizing"), "no slower"


def first_start(tree):
    with tempfile.TemporaryDirectory() as home:
        folders = ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "MIDSHIP_HOME")
        return run_case(tree, "first_start", **dict.fromkeys(folders, home))


@benchmark
def start_against_release():
    pairs = [(first_start(ROOT), first_start(released_tree().name)) for _ in range(PAIRS)]
    ours, released = median_pair(pairs)
    yield (
        "First start to solved figures, against the first release",
        against(ours, released, "the release"),
        "2 times",
    )
