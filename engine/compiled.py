"""The numba decorator for all kernels: no GIL, cached on disk.

Importing numba is slow, so only modules named `*_kernel` import this one, and the rest of the
engine imports those inside functions.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from engine.kernel_cache import KernelCache
from engine.kernel_folders import cache_folders, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they need no reference counts (_nrt), and compile sooner without them.
# Fused multiply-adds are allowed; the rest of fast maths is not, since it would lose track of NaN.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}, "no_cfunc_wrapper": True, "_nrt": False}


def compiled(function: Function) -> Function:
    """Compile a kernel that Python calls."""
    kernel = numba.njit(nogil=True, **_OPTIONS)(function)
    kernel._cache = KernelCache(function, source_digest(), cache_folders())
    return cast(Function, kernel)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Compile a small helper into the kernels that call it, so that their loops can vectorise."""
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))
