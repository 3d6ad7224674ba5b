"""How the engine refuses input, and how long work reports progress and is cancelled."""

import math
from collections.abc import Callable, Collection
from typing import TypeAlias


class InputError(ValueError):
    """Input that cannot be used. The message is written for the user; `field` says where to mark it."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""


Progress: TypeAlias = Callable[[float], None]


def no_progress(fraction: float) -> None:
    """The callback for callers that neither watch nor cancel."""


def part_of(progress: Progress, index: int, count: int) -> Progress:
    """The callback for one of `count` equal parts of a job."""
    return lambda fraction: progress((index + fraction) / count)


def require(condition: object, message: str, field: str = "") -> None:
    if not condition:
        raise InputError(message, field)


def require_between(
    value: float | None, low: float, high: float, field: str, unit: str = "", scale: float = 1.0
) -> None:
    """Refuse a value outside closed limits; None passes. `scale` is the size of `unit`."""
    if value is not None and not (math.isfinite(value) and low <= value <= high):
        name, unit = field.replace("_", " "), f" {unit}".rstrip()
        limits = f"between {low / scale:g} and {high / scale:g}{unit}"
        raise InputError(f"The {name} must lie {limits}, not {value / scale:g}{unit}.", field)


def require_choice(value: str, choices: Collection[str], field: str) -> None:
    if value not in choices:
        name = field.replace("_", " ")
        raise InputError(f"Unknown {name} '{value[:60]}'. Choose from: {', '.join(choices)}.", field)
