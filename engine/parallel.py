"""Independent parts of one calculation, on the cores that we may use. The kernels run without the GIL."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from engine.errors import Cancelled, Progress

Result = TypeVar("Result")


def core_count() -> int:
    """A container, a batch queue or `taskset` may allow fewer cores than the machine has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    count = os.process_cpu_count() if hasattr(os, "process_cpu_count") else os.cpu_count()
    return count or 1


def side_by_side(
    parts: Sequence[Callable[[Progress], Result]], progress: Progress, threads: int | None = None
) -> list[Result]:
    """Parts start, and results come, in order. An error stops the others at their next report of progress."""
    fractions = [0.0] * len(parts)
    errors: list[BaseException] = []
    reporting = threading.Lock()

    def run(number: int) -> Result:
        def report(fraction: float) -> None:
            with reporting:
                if errors:
                    raise Cancelled
                fractions[number] = max(fraction, fractions[number])
                progress(sum(fractions) / len(parts))

        try:
            report(0.0)
            result = parts[number](report)
            report(1.0)
        except BaseException as error:
            errors.append(error)
            raise
        return result

    with ThreadPoolExecutor(threads or core_count()) as pool:
        try:
            futures = [pool.submit(run, number) for number in range(len(parts))]
            for future in futures:
                future.exception()
        except KeyboardInterrupt as interruption:
            errors.append(interruption)
    if errors:
        raise errors[0]
    return [future.result() for future in futures]
