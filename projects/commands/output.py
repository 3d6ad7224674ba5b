"""What a command returns, and how it is printed."""

import json
import math
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.errors import Progress, no_progress
from projects.views.blocks import Block
from projects.views.text import as_text, printable

COMPUTED, BAD_INPUT, NO_VALID_RESULT = 0, 2, 3


@dataclass(frozen=True)
class Outcome:
    data: dict[str, Any]
    blocks: Sequence[Block]
    valid: bool = True
    system: str = "SI"


def _plain(value: Any) -> Any:
    """JSON has no NaN or infinity; both become null."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def output_kept_clean() -> Iterator[None]:
    """The integer solver prints notes from C, which must not land in the JSON."""
    kept = os.dup(1)
    os.dup2(2, 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def show(outcome: Outcome, as_json: bool) -> int:
    print(json.dumps(_plain(outcome.data)) if as_json else as_text(outcome.blocks, outcome.system))
    return COMPUTED if outcome.valid else NO_VALID_RESULT


def complain(message: str) -> None:
    print(f"midship: {printable(message)}", file=sys.stderr)


def terminal_progress() -> Progress:
    """A percentage on standard error, once the work has taken a second."""
    if not sys.stderr.isatty():
        return no_progress
    started = time.monotonic()

    def report(fraction: float) -> None:
        if time.monotonic() - started > 1:
            print(f"{fraction:4.0%}", end="\r", file=sys.stderr, flush=True)

    return report
