"""A calculation as a value: two tasks are equal exactly when their inputs are."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from engine.errors import Progress, no_progress
from engine.fingerprints import fingerprint
from engine.section.strakes import Section
from projects.version import VERSION

Result = TypeVar("Result", covariant=True)
Kept = TypeVar("Kept")
KEPT_OF_A_SUBJECT = 4


@dataclass(frozen=True)
class Task(Generic[Result]):
    """`function` takes the arguments and then a progress callback. `title` names it in the progress bar.

    Bulky results, of which each edit makes one, have a `subject`. Only the latest few on it are kept.
    """

    function: Callable[..., Result]
    arguments: tuple[object, ...]
    title: str = field(default="Computing", compare=False)
    subject: object = field(default=None, compare=False)

    def about(self, section: Section, *case: object) -> "Task[Result]":
        """With this calculation of the section as its subject, however the section is edited."""
        return replace(self, subject=(self.function, section.name, section.position, *case))

    def run(self, progress: Progress = no_progress) -> Result:
        return self.function(*self.arguments, progress)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint((VERSION, self.function.__name__, self.arguments))


class Recent:
    """The results of the latest tasks. Any thread may use it."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._latest: OrderedDict[Task[object], Any] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, task: Task[Kept]) -> Kept | None:
        with self._lock:
            if task in self._latest:
                self._latest.move_to_end(task)
            return self._latest.get(task)

    def put(self, task: Task[Kept], result: Kept) -> None:
        with self._lock:
            self._latest[task] = result
            if task.subject is not None:
                alike = [each for each in self._latest if each.subject == task.subject]
                for each in alike[:-KEPT_OF_A_SUBJECT]:
                    del self._latest[each]
            while len(self._latest) > self._most:
                self._latest.popitem(last=False)

    def result(self, task: Task[Kept], progress: Progress = no_progress) -> Kept:
        """Computed if need be."""
        result = self.get(task)
        if result is None:
            result = task.run(progress)
            self.put(task, result)
        return result
