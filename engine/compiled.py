"""The numba decorator for all kernels: no GIL, cached on disk.

Importing numba is slow, so only modules named `*_kernel` import this one, and the rest of the
engine imports those inside functions.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Fused multiply-adds are allowed; the rest of fast maths is not, since it would lose track of NaN.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}


def _cache_folder() -> str:
    # numba notices a change only in a function's own file. A folder named after every source that
    # goes into the kernels keeps an update from running old machine code.
    engine = Path(__file__).parent
    sources = sorted([*engine.rglob("*_kernel.py"), *engine.rglob("*_codes.py"), Path(__file__)])
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
    return str(Path(numba.config.CACHE_DIR or engine / "__pycache__") / f"kernels-{digest}")


_CACHE_FOLDER = _cache_folder()


def compiled(function: Function) -> Function:
    """Compile a kernel that Python calls."""
    configured, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _CACHE_FOLDER
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = configured


def inlined(function: Function) -> Function:
    """Compile a small helper into the kernels that call it, so that their loops can vectorise."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))
