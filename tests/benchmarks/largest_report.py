"""A report of the largest section that the limits allow, in a process of its own."""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from engine import Profile
from projects import example_project, write_report
from tests.benchmarks.timing import benchmark, duration, peak_megabytes
from tests.sections import ROOT

STRAKES, LONGITUDINALS = 2000, 20_000


def cut_into(strake, pieces):
    corners = np.linspace((strake.y1, strake.z1), (strake.y2, strake.z2), pieces + 1).tolist()
    count = LONGITUDINALS // STRAKES
    spacing = np.hypot(strake.y2 - strake.y1, strake.z2 - strake.z1) / pieces / count
    stiffening = {"count": count, "spacing": spacing, "first": spacing / 2, "positions": ()}
    plain = replace(strake, radius=0.0, openings=(), overrides=(), sniped=())
    return [
        replace(
            plain,
            name=f"{strake.name} {number}",
            y1=y1,
            z1=z1,
            y2=y2,
            z2=z2,
            profile=Profile("T", 0.1, 0.008, 0.012, 0.008),
            **stiffening,
        )
        for number, ((y1, z1), (y2, z2)) in enumerate(pairwise(corners), 1)
    ]


def largest_project():
    """The example tanker with its strakes cut into narrow ones, and every check and chapter."""
    project = example_project("tanker")
    hull = project.sections[0]
    lengths = np.cumsum([0, *(strake.line.length for strake in hull.strakes)])
    pieces = np.diff(np.round(STRAKES * lengths / lengths[-1])).astype(int)
    strakes = [piece for pair in zip(hull.strakes, pieces, strict=True) for piece in cut_into(*pair)]
    return replace(project, sections=(replace(hull, strakes=tuple(strakes)),))


@benchmark
def largest_pdf():
    child = subprocess.run([sys.executable, "-m", __name__], cwd=ROOT, stdout=subprocess.PIPE, check=True)
    megabytes, seconds = map(float, child.stdout.split())
    measured = f"{megabytes:.0f} MB at most, in {duration(seconds)}"
    yield f"A PDF of {STRAKES:,} strakes and {LONGITUDINALS:,} longitudinals", measured, ""


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        write_report(largest_project(), Path(folder, "report.pdf"))
        print(peak_megabytes(), time.perf_counter() - began)
