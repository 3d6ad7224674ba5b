"""The user's own folder, which holds the error log and recovery files."""

import os
import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path

from projects.version import VERSION

MAX_LOG_SIZE = 1_000_000


def home_folder() -> Path:
    if own := os.environ.get("MIDSHIP_HOME"):
        return Path(own)
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "Midship"
    return (
        Path(
            os.environ.get("LOCALAPPDATA")
            or os.environ.get("XDG_STATE_HOME")
            or Path.home() / ".local" / "state"
        )
        / "Midship"
    )


def log_error(error: BaseException) -> str:
    """Logs an unexpected error, and returns a sentence that says where."""
    path = home_folder() / "errors.log"
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        is_full = path.exists() and path.stat().st_size > MAX_LOG_SIZE
        with open(path, "w" if is_full else "a", encoding="utf-8", errors="replace") as log:
            log.write(
                f"{time.strftime('%Y-%m-%d %H:%M:%S')} Midship "
                f"{VERSION}\n{''.join(traceback.format_exception(error))}\n"
            )
        return f"The details are in {path}."
    return f"The log {path} could not be written."
