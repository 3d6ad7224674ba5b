"""Prints the table of docs/performance.md: python -m tests.benchmarks [NAME ...]"""

import sys
from importlib import import_module

from tests.benchmarks.timing import BENCHMARKS

MODULES = "reliability strength ships shear growth largest_report ocx window finite_elements"

for module in MODULES.split():
    import_module(f"tests.benchmarks.{module}")
names = [rows.__name__ for rows in BENCHMARKS]
if unknown := [name for name in sys.argv[1:] if name not in names]:
    sys.exit(f"There is no benchmark '{unknown[0]}'. Choose from: {', '.join(names)}.")

print("| What | Measured | Goal |\n|---|---|---|")
for rows in BENCHMARKS:
    if rows.__name__ in sys.argv[1:] or not sys.argv[1:]:
        for row in rows():
            print(f"| {' | '.join(row)} |", flush=True)
