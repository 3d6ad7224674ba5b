"""Independent parts of one calculation, on all cores. The kernels run without Python's global lock."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from engine.errors import Cancelled, Progress

Result = TypeVar("Result")


def side_by_side(parts: Sequence[Callable[[Progress], Result]], progress: Progress) -> list[Result]:
    """The results in order. The first error stops the other parts at their next report of progress."""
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

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        futures = [pool.submit(run, number) for number in range(len(parts))]
        try:
            for future in futures:
                future.exception()
        except KeyboardInterrupt as interruption:
            errors.append(interruption)
    if errors:
        raise errors[0]
    return [future.result() for future in futures]
