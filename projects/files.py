"""Reading and writing whole files, with messages a user can act on."""

import filecmp
import glob
import itertools
import os
import secrets
import shutil
import signal
import stat
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias, TypeVar

from engine.errors import InputError, require

FilePath: TypeAlias = str | os.PathLike[str]
DiskState: TypeAlias = tuple[int, int] | None
MEGABYTE = 1_000_000
NAME_KEPT = 50  # letters in a name made from another: each may take four of its 255 bytes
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


@contextmanager
def interruption_held() -> Iterator[None]:
    """Ctrl+C takes effect at the end of the block."""
    usual = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(usual):
        yield
        return
    pressed = []
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
        if pressed:
            usual(signal.SIGINT, None)


def _identity(path: Path) -> tuple[object, ...]:
    """What a file has besides its content. Linux keeps access lists among the extended attributes."""
    status, attributes = path.stat(), {}
    with suppress(OSError):
        if sys.platform == "linux":
            attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_uid, status.st_gid, status.st_mode, status.st_nlink > 1, attributes


def _pass_identity_on(target: Path, partial: Path) -> bool:
    """Whether the partial file can now replace the target, with nobody's access and no hard link lost."""
    try:
        status = target.stat()
    except FileNotFoundError:
        return True
    with suppress(OSError):
        if sys.platform != "win32":
            os.chown(partial, status.st_uid, status.st_gid)
    with suppress(OSError):
        shutil.copystat(target, partial)
        os.utime(partial)
    return _identity(partial) == _identity(target)


def rescue_copy(path: FilePath) -> Path:
    """Holds the new content while a file is rewritten in place, and outlives a save that is killed."""
    target = Path(os.path.realpath(path))
    return target.with_name(f"{target.stem[:100]}.rescue{target.suffix}")


def _write_to_disk(file: BinaryIO, content: bytes) -> None:
    file.write(content)
    file.flush()
    os.fsync(file.fileno())


@interruption_held()
def _rewrite_in_place(target: Path, partial: Path, content: bytes) -> None:
    old_size, rescue = target.stat().st_size, rescue_copy(target)
    if os.path.lexists(rescue):  # of an earlier save, and perhaps the only whole copy of that work
        rescue = partial.with_suffix(f".rescue{target.suffix}")
    try:
        # The file grows first, so that a full disk is met before any old byte is lost.
        with _patiently(lambda: open(target, "ab")) as end:
            _write_to_disk(end, content[old_size:])
        os.replace(partial, rescue)
    except OSError:
        os.truncate(target, old_size)
        raise
    try:
        with open(target, "r+b") as file:
            file.truncate(len(content))
            _write_to_disk(file, content)
    except OSError as error:
        raise InputError(
            f"Cannot write {target.name}: {error.strerror or error}. It may be damaged now. "
            f"What was to be written is whole in {rescue}."
        ) from None
    _remove(rescue)


def write_atomically(path: FilePath, content: bytes) -> None:
    """Write beside the file and flush, so that the old or the new content is always whole on disk.

    The new file is then renamed. If that would change the owner or break a hard link, it is copied over.
    """
    target = Path(os.path.realpath(path))
    is_special = os.path.exists(target) and not os.path.isfile(target)
    require(not is_special, f"Cannot write {Path(path).name}: it is a folder or a device, not a file.")
    _require_writable(target)
    partial = target.with_name(f".{target.name[:NAME_KEPT]}.{secrets.token_hex(4)}.partial")
    try:
        with open(partial, "xb") as file:
            can_replace = _pass_identity_on(target, partial)
            _write_to_disk(file, content)
        if can_replace:
            _patiently(lambda: os.replace(partial, target))
        else:
            _rewrite_in_place(target, partial, content)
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
                _pass_identity_on(original, copy)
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
        name = glob.escape(target.name[:NAME_KEPT])
        for partial in target.parent.glob(f".{name}.{'[0-9a-f]' * 8}.partial"):
            if time.time() - partial.stat().st_mtime > ABANDONED_AFTER:
                _remove(partial)


def is_same_file(first: FilePath, second: FilePath) -> bool:
    """Also through a link, or under another spelling."""
    with suppress(OSError, ValueError):
        return os.path.samefile(first, second)
    return False


def disk_state(path: FilePath | None) -> DiskState:
    """What changes when a file is written: its time and size."""
    with suppress(OSError):
        status = os.stat(path or "")
        return status.st_mtime_ns, status.st_size
    return None
