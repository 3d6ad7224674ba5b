"""Timing against a peer in one run."""

import gc
import sys
import time
import timeit

from engine.keeping import forget

BENCHMARKS = []


def benchmark(rows):
    """Registers a generator of (what, measured, goal)."""
    BENCHMARKS.append(rows)
    return rows


def forget_everything(*sections):
    """Empties every cache, so that the next call starts from these sections' strakes alone."""
    for section in sections:
        forget(section.arrangement)
    for name, module in list(sys.modules.items()):
        if name.startswith(("engine.", "projects.")):
            for each in list(vars(module).values()):
                if hasattr(each, "cache_clear"):
                    each.cache_clear()


def _stopwatch(work):
    """A function that times one call. The first calls are not counted, and quick work is repeated."""
    work()
    start = time.perf_counter()
    work()
    calls = max(1, int(0.05 / (time.perf_counter() - start)))
    return lambda: timeit.timeit(work, "gc.enable()", number=calls, globals={"gc": gc}) / calls


def seconds(work, repeats=7):
    timed = _stopwatch(work)
    return sorted(timed() for _ in range(repeats))[repeats // 2]


def in_turns(first, second, repeats=21):
    """The two times of the turn with the median ratio.

    Taking turns cancels a drift in speed.
    """
    return median_pair(each_turn((first, second), repeats))


def each_turn(works, repeats):
    watches = [_stopwatch(work) for work in works]
    return [[timed() for timed in watches] for _ in range(repeats)]


def median_pair(pairs):
    """The one with the median ratio."""
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[len(pairs) // 2]


def duration(value):
    return f"{value:.2f} s" if value >= 1 else f"{value * 1e3:.3g} ms"


def against(ours, peer, name):
    return f"{peer / ours:.1f} times faster ({duration(ours)}; {name} {duration(peer)})"


def _megabytes(key):
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith(key)) / 1024


def peak_megabytes():
    """This process's own high-water mark (Linux); getrusage would inherit the parent's."""
    return _megabytes("VmHWM")


def megabytes_in_use():
    return _megabytes("VmRSS")
