"""What a command returns, and how it is printed."""

import codecs
import io
import json
import math
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from typing import TextIO

import numpy as np

from engine.errors import InputError, Progress, no_progress
from projects.views.blocks import Block
from projects.views.blocks.spelling import spelled
from projects.views.blocks.text import as_text, printable

COMPUTED, BAD_INPUT, NO_VALID_RESULT = 0, 2, 3
JsonObject = dict[str, object]  # its values may be tuples and arrays, which `show` makes plain


@dataclass(frozen=True)
class CommandOutput:
    data: JsonObject
    blocks: Sequence[Block]
    valid: bool = True
    system: str = "SI"

    def with_warnings(self, before: Sequence[str] = (), after: Sequence[str] = ()) -> "CommandOutput":
        """They join the JSON only, since they have gone to standard error already."""
        own = self.data["warnings"]
        assert isinstance(own, list | tuple)
        return replace(self, data=self.data | {"warnings": [*before, *own, *after]})


def _plain(value: object) -> object:
    """JSON has no NaN or infinity; both become null."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _spell_for_codec(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return spelled(error.object[error.start : error.end], "ascii"), error.end


def prepare_streams() -> None:
    """What a code page lacks is spelled out, also in the text that argparse prints."""
    codecs.register_error("midship-spelling", _spell_for_codec)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="midship-spelling")


def _encoding(stream: object) -> str:
    return getattr(stream, "encoding", None) or "utf-8"


@contextmanager
def output_kept_clean() -> Iterator[None]:
    """The integer solver prints notes from C, which must not land in the JSON."""
    with ExitStack() as undo:
        with suppress(OSError):  # a program without a console has no such streams
            kept = os.dup(1)
            undo.callback(os.close, kept)
            os.dup2(2, 1)
            undo.callback(os.dup2, kept, 1)
        yield


def _give_up(stream: TextIO) -> None:
    """Python would try the stream again at exit, and then change the exit status."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(text: str, end: str = "\n") -> None:
    """A reader that has gone, as after `| head`, is no error, and leaves the exit status as it is."""
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        _give_up(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"Cannot write to standard output: {error.strerror or error}.") from None


def show(outcome: CommandOutput, as_json: bool) -> int:
    if as_json:
        say(json.dumps(_plain(outcome.data)))
    else:
        say(as_text(outcome.blocks, outcome.system, _encoding(sys.stdout)))
    return COMPUTED if outcome.valid else NO_VALID_RESULT


def _say_aside(text: str, end: str) -> None:
    try:
        print(text, end=end, file=sys.stderr, flush=True)
    except OSError:
        _give_up(sys.stderr)


def complain(message: str) -> None:
    _say_aside(f"midship: {spelled(printable(message), _encoding(sys.stderr))}", "\n")


def terminal_progress() -> Progress:
    """A percentage on standard error, once the work has taken a second."""
    if not sys.stderr.isatty():
        return no_progress
    started = time.monotonic()

    def report(fraction: float) -> None:
        if time.monotonic() - started > 1:
            _say_aside(f"{fraction:4.0%}", "\r")

    return report
