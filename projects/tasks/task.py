"""A calculation as a value: two tasks are equal exactly when their inputs are."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from engine.errors import Progress, no_progress
from projects.version import VERSION

Result = TypeVar("Result", covariant=True)


def _canonical(value: Any) -> str:
    if is_dataclass(value):
        return f"({','.join(_canonical(getattr(value, each.name)) for each in fields(value))})"
    if isinstance(value, tuple):
        return f"[{','.join(map(_canonical, value))}]"
    if isinstance(value, int | float):
        return repr(float(value) + 0.0)  # adding zero turns -0.0 into 0.0
    return repr(value)


def fingerprint(value: Any) -> str:
    """A digest of frozen inputs that is the same on every machine and after saving."""
    return hashlib.sha256(_canonical(value).encode(errors="replace")).hexdigest()


@dataclass(frozen=True)
class Task(Generic[Result]):
    """`function` takes the arguments and then a progress callback. `title` names it in the progress bar."""

    function: Callable[..., Result]
    arguments: tuple[Any, ...]
    title: str = field(default="Computing", compare=False)

    def run(self, progress: Progress = no_progress) -> Result:
        return self.function(*self.arguments, progress)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint((VERSION, self.function.__name__, self.arguments))
