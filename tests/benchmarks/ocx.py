"""Generated models. python -m tests.benchmarks.ocx MEGABYTES reads one of that size."""

import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

from projects.exchange.ocx.cutting import cut_model
from projects.exchange.ocx.places import places_in
from projects.exchange.ocx.reading import read_model
from tests.benchmarks.timing import benchmark, duration, peak_megabytes, seconds
from tests.ocx_files import write_long_ship
from tests.sections import ROOT


def read_and_cut(path):
    model = read_model(path)
    return cut_model(model, places_in(model).first)


def processor_seconds(path):
    """By the clock, other work on the machine would fall on the long run more than on the short one."""
    return min(timeit.repeat(lambda: read_and_cut(path), timer=time.process_time, repeat=3, number=1))


def read_large(megabytes):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ship.3docx"
        block = write_long_ship(path, 150).stat().st_size / 150
        size = write_long_ship(path, int(megabytes * 1e6 / block)).stat().st_size
        before, start = peak_megabytes(), time.process_time()
        read_and_cut(path)
        taken = duration(time.process_time() - start)
    return f"{size / 1e6:.0f} MB in {taken}; peak {peak_megabytes():.0f} MB, of which {before:.0f} MB before"


@benchmark
def ocx():
    with tempfile.TemporaryDirectory() as folder:
        small, large = (write_long_ship(Path(folder) / f"{blocks}.3docx", blocks) for blocks in (15, 150))
        short, long = processor_seconds(small), processor_seconds(large)
        yield "Ten times the OCX model", f"{long / short:.1f} times the time ({duration(long)})", "15 times"
        model = read_model(large)
        yield "One cut of that model", duration(seconds(lambda: cut_model(model, 4.5))), "100 ms"
    command = [sys.executable, "-m", "tests.benchmarks.ocx", "20"]
    measured = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    yield "A large OCX model", measured.strip(), "bounded memory"


if __name__ == "__main__":
    print(read_large(float(sys.argv[1])))
