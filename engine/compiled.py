"""The numba decorator for all kernels: no GIL, cached on disk.

Importing numba is slow, so only modules named `*_kernel` import this one, and the rest of the
engine imports those inside functions.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from engine.kernel_cache import KernelCache, cache_folders

Function = TypeVar("Function", bound=Callable[..., Any])

# Fused multiply-adds are allowed; the rest of fast maths is not, since it would lose track of NaN.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}, "no_cfunc_wrapper": True, "_nrt": False}


def _source_digest() -> str:
    """Of every source that goes into the kernels, so that an update never runs old machine code."""
    engine = Path(__file__).parent
    sources = sorted([*engine.rglob("*_kernel.py"), *engine.rglob("*_codes.py"), Path(__file__)])
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


_SOURCE_DIGEST = _source_digest()


def compiled(function: Function) -> Function:
    """Compile a kernel that Python calls."""
    kernel = numba.njit(nogil=True, **_OPTIONS)(function)
    kernel._cache = KernelCache(function, _SOURCE_DIGEST, cache_folders())
    return cast(Function, kernel)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Compile a small helper into the kernels that call it, so that their loops can vectorise."""
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))
