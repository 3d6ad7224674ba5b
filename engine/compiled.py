"""The numba decorators for all kernels: no GIL, cached on disk.

Importing numba is slow, so only modules named `*_kernel` import this one, and the rest of the
engine imports those inside functions.
"""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Generic, ParamSpec, TypeVar

import numba
from numba.extending import register_jitable, typeof_impl

from engine import kernel_cache

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# Fused multiply-adds are allowed; the rest of fast maths is not, since it would lose track of NaN.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}
# Helpers allocate nothing. Without reference counts, which `register_jitable` documents, they compile sooner.
_HELPER_OPTIONS = {**_OPTIONS, "_nrt": False}
_CHOOSING_FOLDER = threading.Lock()


def _cached_in(folder: Path | None, function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """numba reads its cache folder as it decorates, so a script's own numba code keeps the one it had."""
    with _CHOOSING_FOLDER:
        usual = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder or usual)
        try:
            return numba.njit(function, nogil=True, cache=folder is not None, **_OPTIONS)
        finally:
            numba.config.CACHE_DIR = usual


class Kernel(Generic[Arguments, Result]):
    """Decorates a function that Python calls. It is compiled, or loaded, at its first call."""

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.as_python = function
        self._folder = kernel_cache.open_folder()
        self.jitted = _cached_in(self._folder, function)
        self._versions = 0

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        try:
            result = self.jitted(*arguments, **keywords)
        except Exception:
            # A kernel raises nothing itself, so its files could not be read or written.
            if self._folder:
                kernel_cache.wipe(self._folder)
            self._folder = None
            self.jitted = _cached_in(None, self.as_python)
            return self.jitted(*arguments, **keywords)
        versions = len(getattr(self.jitted, "signatures", ()))  # none under NUMBA_DISABLE_JIT
        if self._folder and versions > self._versions:
            self._versions = versions
            kernel_cache.seal(self._folder)
        return result


@typeof_impl.register(Kernel)
def _type_of_kernel(kernel: Kernel[..., object], context: object) -> object:
    """Lets one kernel call another."""
    return numba.typeof(kernel.jitted)


def helper(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let kernels call a function. Called from Python, it runs as plain Python."""
    return register_jitable(**_HELPER_OPTIONS)(function)


def inlined(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """A small helper, compiled into the kernels that call it, so that their loops can vectorise."""
    return register_jitable(forceinline=True, **_HELPER_OPTIONS)(function)
