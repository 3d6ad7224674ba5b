"""A second process for a command's long studies, since threads of one process share Python's lock.

It starts before the program's own imports, so that both load side by side. Whatever goes wrong with it,
the task is run here instead.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from engine.errors import Progress
from engine.kernel_folders import ENGINE, has_kernels

SCRIPT = "import gc; gc.set_threshold(200_000); from projects.tasks.serving import serve; serve()"

_idle: list[subprocess.Popen[bytes]] = []


def _started() -> subprocess.Popen[bytes] | None:
    # Without kernels, both processes would compile them.
    if (os.cpu_count() or 1) < 2 or not has_kernels():
        return None
    with suppress(OSError):
        return subprocess.Popen(
            [sys.executable, "-c", SCRIPT],
            cwd=ENGINE.parent,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    return None


@contextmanager
def standing_by() -> Iterator[None]:
    process = _started()
    if process:
        _idle.append(process)
    try:
        yield
    finally:
        _idle.clear()
        if process:
            process.kill()
            with suppress(OSError):
                process.communicate()


def result_of(task: Any, progress: Progress) -> Any:
    """None if no process stands by, or if it gives no result."""
    try:
        process = _idle.pop()
    except IndexError:
        return None
    assert process.stdin and process.stdout
    with suppress(OSError, EOFError, pickle.PickleError):
        pickle.dump(task, process.stdin)
        process.stdin.flush()
        while isinstance(reply := pickle.load(process.stdout), float):
            progress(reply)
        _idle.append(process)
        return reply
    return None
