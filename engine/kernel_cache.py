"""The folder in which numba keeps the compiled kernels. Whatever goes wrong with it costs a compilation.

numba trusts its files, and misses a change in a function that a kernel calls. So the folder has a checksum,
and is named after all the kernels' sources. This module does not import numba, which is slow to load.
"""

import hashlib
import os
import shutil
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

ENGINE = Path(__file__).parent
CHECKSUM = "checksum"
KEPT_UNUSED = 7 * 24 * 3600  # seconds; another installation may still be using its folder


def _user_cache() -> Path:
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches"
    return Path(os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")


def _parent_folders() -> list[Path]:
    """In order of preference. The last serves an account that has no folder of its own."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    folders = [Path(chosen, "Midship", "kernels")] if chosen else []
    with suppress(RuntimeError):
        folders.append(_user_cache() / "Midship" / "kernels")
    return [*folders, ENGINE / "__pycache__" / "kernels"]


def sources() -> list[Path]:
    return sorted([*ENGINE.rglob("*_kernel.py"), *ENGINE.rglob("*codes.py"), ENGINE / "compiled.py"])


def _digest(parts: list[bytes]) -> str:
    return hashlib.sha256(b"".join(parts)).hexdigest()[:12]


def _folder_name() -> str:
    """numba keeps each installation's files apart, so its place counts too."""
    setting = f"{sys.version} {version('numba')} {ENGINE}"
    return _digest([os.fsencode(setting), *(path.read_bytes() for path in sources())])


def _checksum(folder: Path) -> bytes:
    return _digest([path.read_bytes() for path in sorted(folder.rglob("*.nb[ic]"))]).encode()


def _is_intact(folder: Path) -> bool:
    try:
        return (folder / CHECKSUM).read_bytes() == _checksum(folder)
    except OSError:
        return False


def has_kernels() -> bool:
    """If not, the first calculation has to compile them."""
    name = _folder_name()
    return any(_is_intact(parent / name) for parent in _parent_folders())


def seal(folder: Path) -> None:
    """Vouch for what numba has just written."""
    if not _is_intact(folder):
        with suppress(OSError):
            (folder / CHECKSUM).write_bytes(_checksum(folder))


def wipe(path: Path) -> None:
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()


def _delete_unused(parent: Path) -> None:
    with suppress(OSError):
        for path in parent.iterdir():
            if time.time() - path.stat().st_mtime > KEPT_UNUSED:
                wipe(path)


@cache
def open_folder() -> Path | None:
    """The first that can be written to, emptied if it is damaged. None if there is no such place."""
    name = _folder_name()
    for parent in _parent_folders():
        folder = parent / name
        if not _is_intact(folder):
            wipe(folder)
            if os.path.exists(folder):
                continue
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            # This marks it as used. On Windows, numba's own probe of a read-only folder hardly ever ends.
            (folder / "probe").touch()
            (folder / "probe").unlink(missing_ok=True)
            _delete_unused(parent)
            return folder
    return None
