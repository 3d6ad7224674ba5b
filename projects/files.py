"""Reading and writing whole files, with messages a user can act on."""

import filecmp
import glob
import itertools
import os
import secrets
import shutil
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias, TypeVar

from engine.errors import InputError, require

FilePath: TypeAlias = str | os.PathLike[str]
MEGABYTE = 1_000_000
ABANDONED_AFTER = 600  # seconds
RETRY_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)  # seconds

Result = TypeVar("Result")


class ReadOnlyError(InputError):
    """The file is marked read-only, and stays as it is."""


def _patiently(operation: Callable[[], Result]) -> Result:
    """Windows denies access for as long as a virus scanner or an indexer holds a file."""
    for pause in RETRY_PAUSES:
        try:
            return operation()
        except PermissionError:
            time.sleep(pause)
    return operation()


def open_to_read(path: FilePath) -> BinaryIO:
    return _patiently(lambda: open(path, "rb"))


def read_bytes(path: FilePath, limit: int) -> bytes:
    name = Path(path).name or str(path)
    try:
        require(not Path(path).is_dir(), f"{name} is a folder, not a file.")
        with open_to_read(path) as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror or error}.") from None
    require(len(content) <= limit, f"{name} is larger than the limit of {limit // MEGABYTE} MB.")
    require(content, f"{name} is empty.")
    return content


def _require_writable(path: Path) -> None:
    """A rename would replace a read-only file, and so would an administrator's rights."""
    with suppress(OSError):
        is_marked = not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
        if is_marked or not os.access(path, os.W_OK):
            raise ReadOnlyError(f"Cannot write {path.name}: the file is read-only.")


def write_atomically(path: FilePath, content: bytes) -> None:
    """Write beside the file, flush and rename, so that the old or the new file is always whole."""
    target = Path(os.path.realpath(path))
    _require_writable(target)
    partial = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.partial")
    try:
        with open(partial, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, partial)
        _patiently(lambda: os.replace(partial, target))
    except OSError as error:
        advice = ""
        if os.path.isfile(target):
            if isinstance(error, PermissionError):
                advice = " It may be open in another program."
            advice += " The earlier file is unchanged."
        raise InputError(f"Cannot write {target.name}: {error.strerror or error}.{advice}") from None
    finally:
        _remove(partial)
    _remove_abandoned(target)
    # The rename itself must survive a power cut; Windows cannot open a folder.
    with suppress(OSError):
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def keep_copy(path: FilePath) -> Path | None:
    """Copies a file that is about to be replaced, if there is one. No earlier copy is lost."""
    original = Path(path)
    if not os.path.isfile(original):
        return None
    _require_writable(original)
    try:
        for number in itertools.count(1):
            copy = original.with_name(f"{original.name}.{number}.bak")
            if not os.path.lexists(copy):
                with open_to_read(original) as file:
                    write_atomically(copy, file.read())
                break
            if filecmp.cmp(original, copy, shallow=False):
                break
    except OSError as error:
        raise InputError(f"Cannot keep a copy of {original.name}: {error.strerror or error}.") from None
    return copy


def _remove(partial: Path) -> None:
    with suppress(OSError):
        if not partial.stat().st_mode & stat.S_IWUSR:  # Windows deletes no read-only file
            partial.chmod(stat.S_IRUSR | stat.S_IWUSR)
        _patiently(partial.unlink)


def _remove_abandoned(target: Path) -> None:
    """Partial files that a killed save left beside this one."""
    with suppress(OSError):
        for partial in target.parent.glob(f".{glob.escape(target.name[:100])}.{'[0-9a-f]' * 8}.partial"):
            if time.time() - partial.stat().st_mtime > ABANDONED_AFTER:
                _remove(partial)


def disk_state(path: FilePath | None) -> tuple[int, int] | None:
    """What changes when a file is written: its time and size."""
    with suppress(OSError):
        status = os.stat(path or "")
        return status.st_mtime_ns, status.st_size
    return None
