"""Importing matplotlib whatever its surroundings ask for. The report needs it only to find fonts."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from engine.errors import InputError

_LOCK = threading.RLock()


@contextmanager
def any_backend() -> Iterator[None]:
    """Jupyter hands down an MPLBACKEND that may not be installed here, which stops matplotlib's import."""
    with _LOCK:
        backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
        try:
            yield
        except UnicodeDecodeError:
            raise InputError("Cannot look for fonts: save your file matplotlibrc as UTF-8.") from None
        finally:
            if backend:
                os.environ["MPLBACKEND"] = backend
        if backend:
            with suppress(ValueError):  # a script's own plots still go where it asked
                sys.modules["matplotlib"].rcParams["backend"] = backend
