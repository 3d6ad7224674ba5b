"""Prints the table of docs/performance.md: python -m tests.benchmarks [NAME ...]"""

import sys

from tests.benchmarks.timing import BENCHMARKS

print("| What | Measured | Goal |\n|---|---|---|")
for rows in BENCHMARKS:
    if rows.__name__ in sys.argv[1:] or not sys.argv[1:]:
        for row in rows():
            print(f"| {' | '.join(row)} |", flush=True)
