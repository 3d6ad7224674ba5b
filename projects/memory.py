"""Makes glibc hand freed memory back to the system. With another C library, these do nothing."""

import ctypes
import sys

M_ARENA_MAX = -8  # from malloc.h


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def share_one_heap() -> None:
    """Or what one thread has freed is held for that thread alone."""
    _call("mallopt", M_ARENA_MAX, 1)


def release_freed_memory() -> None:
    _call("malloc_trim", 0)
