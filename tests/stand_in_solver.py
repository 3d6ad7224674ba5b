"""A program that stands in for CalculiX, and made-up runs, for tests that need no real solver."""

import sys

import numpy as np
import pytest

from engine.fe.panel import CONVERGED, PanelRun
from engine.strength.curves import NODES

needs_scripts = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a script with a #! line")

# It reads the squash load from the deck's heading, and prints reactions as CalculiX does.
PROGRAM = """#!{python} -S
import os, re, sys, time
with open({record!r}, "a") as record:
    record.write(f"{{os.getpid()}}|{{os.getcwd()}}|{{' '.join(sys.argv[1:])}}\\n")
deck = open("job.inp").read()
squash = float(re.search(r"squash load (\\S+) N", deck)[1])
swinging = "*DYNAMIC" in deck and {with_inertia!r}
with open("job.dat", "w") as printed:
    for strain, stress in swinging or {curve!r}:
        printed.write(f"\\n total force (fx,fy,fz) for set PUSHED and time  {{strain:.7E}}\\n\\n")
        printed.write(f"       {{-stress * squash:.6E}}  0.000000E+00  0.000000E+00\\n")
if swinging:
    with open("job.sta", "w") as status:
        status.write("2 9 1 3 0.94 0.34 0.01")
    time.sleep(60)
print({message!r}, flush=True)
time.sleep({seconds})
sys.exit({code})
"""
RISING = ((0.3, 0.29), (0.6, 0.55), (0.9, 0.7))
FALLING = (*RISING, (1.5, 0.5), (2.0, 0.4))
STALL = " *ERROR: increment size smaller than minimum"


def stand_in(folder, curve=FALLING, message="", seconds=0, code=0, with_inertia=()):
    path = folder / "ccx"
    record = str(folder / "calls.txt")
    text = PROGRAM.format(
        python=sys.executable,
        record=record,
        curve=curve,
        message=message,
        seconds=seconds,
        code=code,
        with_inertia=with_inertia,
    )
    path.write_text(text, encoding="utf-8")
    path.chmod(0o755)
    return str(path)


def calls(folder):
    """The process number, working folder and arguments of each start of the stand-in."""
    record = folder / "calls.txt"
    lines = record.read_text(encoding="utf-8").splitlines() if record.exists() else []
    return [tuple(line.split("|")) for line in lines]


def scaled_run(job, scale=1.0, torsion="S11A"):
    """A run whose curve is the rule's with stress and strain scaled alike, out to four yield strains."""
    count = 129
    strains = np.append(0.0, NODES[1:count]) * scale
    stresses = job.panel.rule_curve(torsion)[:count] * scale
    return PanelRun(job, CONVERGED, tuple(strains.tolist()), tuple(stresses.tolist()), seconds=10.0)
