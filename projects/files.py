"""Reading and writing whole files, with messages a user can act on."""

import glob
import os
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from engine.errors import InputError, require

FilePath: TypeAlias = str | os.PathLike[str]
MEGABYTE = 1_000_000
ABANDONED_AFTER = 600  # seconds


def read_bytes(path: FilePath, limit: int) -> bytes:
    name = Path(path).name or str(path)
    try:
        require(not Path(path).is_dir(), f"{name} is a folder, not a file.")
        with open(path, "rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror or error}.") from None
    require(len(content) <= limit, f"{name} is larger than the limit of {limit // MEGABYTE} MB.")
    require(content, f"{name} is empty.")
    return content


def write_atomically(path: FilePath, content: bytes) -> None:
    """Write beside the file, flush and rename, so that the old or the new file is always whole."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.partial")
    try:
        with open(partial, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, partial)
        os.replace(partial, target)
    except OSError as error:
        unchanged = " The earlier file is unchanged." if os.path.isfile(target) else ""
        raise InputError(f"Cannot write {target.name}: {error.strerror or error}.{unchanged}") from None
    finally:
        with suppress(OSError):
            partial.unlink()
    _remove_abandoned(target)
    # The rename itself must survive a power cut; Windows cannot open a folder.
    with suppress(OSError):
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _remove_abandoned(target: Path) -> None:
    """Partial files that a killed save left beside this one."""
    with suppress(OSError):
        for partial in target.parent.glob(f".{glob.escape(target.name[:100])}.{'[0-9a-f]' * 8}.partial"):
            if time.time() - partial.stat().st_mtime > ABANDONED_AFTER:
                partial.unlink()


def disk_state(path: FilePath | None) -> tuple[int, int] | None:
    """What changes when a file is written: its time and size."""
    with suppress(OSError):
        status = os.stat(path or "")
        return status.st_mtime_ns, status.st_size
    return None
