"""At the first start, a second process compiles the collapse kernel while this one compiles the rest.

They meet in the cache. If that process fails, the kernel is compiled here as usual.
"""

import os
import subprocess
import sys
from contextlib import suppress

from engine.kernel_folders import ENGINE, has_kernels

KERNELS = ("bend", "_read")
SCRIPT = """
import gc, sys
gc.disable()
sys.modules["scipy"] = None  # numba would load its linear algebra, which no kernel uses
from engine.strength.bending_kernel import compile_now
compile_now()
"""
PATIENCE = 60  # seconds

_processes: list[subprocess.Popen[bytes]] = []


def start() -> None:
    if _processes or has_kernels() or (os.cpu_count() or 1) < 2:
        return
    with suppress(OSError):
        process = subprocess.Popen(
            [sys.executable, "-c", SCRIPT],
            cwd=ENGINE.parent,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        _processes.append(process)


def wait_for(kernel: str) -> None:
    if kernel in KERNELS and _processes:
        with suppress(subprocess.TimeoutExpired):
            _processes[0].wait(PATIENCE)
