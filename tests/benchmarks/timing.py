"""Timing against a peer in one run."""

import time

BENCHMARKS = []


def benchmark(rows):
    """Registers a generator of (what, measured, goal)."""
    BENCHMARKS.append(rows)
    return rows


def seconds(work, repeats=7):
    """The median time of one call, after a first call that is not counted."""
    work()
    start = time.perf_counter()
    work()
    calls = max(1, int(0.05 / (time.perf_counter() - start)))
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        for _ in range(calls):
            work()
        times.append((time.perf_counter() - start) / calls)
    return sorted(times)[repeats // 2]


def duration(value):
    return f"{value:.2f} s" if value >= 1 else f"{value * 1e3:.3g} ms"


def against(ours, peer, name):
    return f"{peer / ours:.1f} times faster ({duration(ours)}; {name} {duration(peer)})"


def peak_megabytes():
    """This process's own high-water mark (Linux); getrusage would inherit the parent's."""
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
