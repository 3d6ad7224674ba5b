"""The numba decorator for all kernels: no GIL, cached on disk.

Importing numba is slow, so only modules named `*_kernel` import this one, and the rest of the
engine imports those inside functions.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from engine.helper_pipeline import HelperPipeline
from engine.kernel_cache import KernelCache
from engine.kernel_folders import cache_folders, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they need no reference counts (_nrt), and compile sooner without them.
# Fused multiply-adds are allowed; the rest of fast maths is not, since it would lose track of NaN.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}, "no_cfunc_wrapper": True, "_nrt": False}
_HELPER_OPTIONS = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": HelperPipeline}


def compiled(function: Function) -> Function:
    """Compile a kernel that Python calls."""
    kernel = numba.njit(nogil=True, **_OPTIONS)(function)
    kernel._cache = KernelCache(function, source_digest(), cache_folders())
    return cast(Function, kernel)


def helper(function: Function) -> Function:
    """Let kernels call a function. Called from Python, it runs as plain Python."""
    return cast(Function, register_jitable(**_HELPER_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A small helper, compiled into the kernels that call it, so that their loops can vectorise."""
    return cast(Function, register_jitable(forceinline=True, **_HELPER_OPTIONS)(function))
