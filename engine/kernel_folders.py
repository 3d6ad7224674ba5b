"""Where compiled kernels are kept. This does not import numba, so the start can ask at no cost."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

ENGINE = Path(__file__).parent


def _user_cache() -> Path:
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches"
    return Path(os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")


def cache_folders() -> list[Path]:
    """In order of preference. The last serves an account that has no folder of its own."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    folders = [Path(chosen)] if chosen else []
    with suppress(RuntimeError):
        folders.append(_user_cache() / "Midship" / "kernels")
    return [*folders, ENGINE / "__pycache__" / "kernels"]


@cache
def source_digest() -> str:
    """Of every source that goes into the kernels, so that an update never runs old machine code."""
    compiler = [ENGINE / "compiled.py", ENGINE / "helper_pipeline.py"]
    sources = sorted([*ENGINE.rglob("*_kernel.py"), *ENGINE.rglob("*_codes.py"), *compiler])
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


def has_kernels() -> bool:
    """Whether any were compiled from the present sources."""
    for folder in cache_folders():
        with suppress(OSError):
            if any(folder.glob(f"{source_digest()}*")):
                return True
    return False
