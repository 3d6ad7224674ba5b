"""Opens the window where there is no console, and so nowhere to print why it failed to open.

The rest of the program is imported late, so that a broken installation is reported too.
"""

import ctypes
import os
import sys
import traceback
from collections.abc import Sequence

FAILED = 1
_ERROR_ICON = 0x10


def prepare_process() -> None:
    # The matrices are small, and NumPy's own threads would spin on the cores that ours need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Without a console the streams are None, on which a library that prints would fail.
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115


def launch(argv: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    prepare_process()
    try:
        from gui.display import display_problem

        if problem := display_problem():
            raise RuntimeError(problem)
        from gui.app import run

        return run(arguments[0] if arguments else None)
    except Exception as error:
        _show(f"Midship could not start. {error}\n\n{_details(error)}")
        return FAILED


def _details(error: Exception) -> str:
    try:
        from projects.home import log_error
    except Exception:
        return "".join(traceback.format_exception(error, limit=-3))
    return log_error(error)


def _show(message: str) -> None:
    """In the system's own box, since Qt may be what failed."""
    print(message, file=sys.stderr)
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, message, "Midship", _ERROR_ICON)
