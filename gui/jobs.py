"""Runs tasks in worker threads and hands each result only to those who still want it."""

import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from queue import SimpleQueue
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from engine.errors import Cancelled, InputError
from engine.interim import Point, Watched
from projects.tasks.results import Results
from projects.tasks.task import Task

SETTLING_MS = 200  # long work waits this long for further edits
PAINTING_MS = 5  # the next quick task waits for the window to paint the last one's result
CANCELLED = "Cancelled."
_IMPORT_LOCK = threading.Lock()
Result = TypeVar("Result")


def _import_heavy_libraries() -> None:
    # Two threads importing one of these at once can each be handed a half-made module.
    with _IMPORT_LOCK:
        import numba  # noqa: F401
        import scipy.special  # noqa: F401


@contextmanager
def work_held_back() -> Iterator[None]:
    """No task starts meanwhile. Loading their libraries would halve the speed of building the window."""
    with _IMPORT_LOCK:
        yield


@dataclass(eq=False)
class _Run:
    task: Task[object]
    cancelled: threading.Event = field(default_factory=threading.Event)
    fraction: float = 0.0
    points: list[Point] = field(default_factory=list)

    def report(self, fraction: float) -> None:
        self.fraction = fraction
        if self.cancelled.is_set():
            raise Cancelled


class Watch(QObject, Generic[Result]):
    """One place that shows a result. While `stale`, `result` belongs to earlier inputs.

    Without `keep` the result is not remembered: it is bulky, or the task's point is its effect.
    With `external` the task only waits for other programs, and takes no thread from the calculations.
    With `exports` it writes a file: it goes on when another project opens, and closing asks about it.
    """

    changed = Signal()

    def __init__(
        self,
        runner: "JobRunner",
        *,
        quick: bool = False,
        keep: bool = True,
        external: bool = False,
        exports: bool = False,
    ) -> None:
        super().__init__(runner)
        self.runner, self.quick, self.keep = runner, quick, keep
        self.external, self.exports = external, exports
        self.task: Task[Result] | None = None
        self.result: Result | None = None
        self.error = ""
        self.stale = self.waiting = self.cancelled = False
        runner.watches.append(self)

    @property
    def fresh(self) -> Result | None:
        return None if self.stale else self.result

    @property
    def failure(self) -> str:
        return "" if self.cancelled else self.error

    def follow(self, task: Task[Result] | None, *, start: bool = True) -> None:
        """Show this task's result. Without `start`, only if it is already known."""
        if task == self.task and (self.waiting or not self.stale or not start or self.error):
            return
        self.task, self.error, self.cancelled = task, "", False
        known = self.runner.results.get(task) if task and self.keep else None
        self.result = known if known is not None or task is None else self.result
        self.stale = task is not None and known is None
        self.waiting = self.stale and start
        self.runner.reconcile()
        self.changed.emit()

    def start(self) -> None:
        self.error, self.cancelled = "", False
        self.follow(self.task)

    def forget(self) -> None:
        self.follow(None)

    def cancel(self) -> None:
        self.settle(None, CANCELLED, cancelled=True)

    def settle(self, result: Result | None, error: str = "", *, cancelled: bool = False) -> None:
        self.result, self.error, self.cancelled = result, error, cancelled
        self.stale, self.waiting = result is None, False
        self.changed.emit()


class JobRunner(QObject):
    crashed = Signal(object)
    _finished = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.watches: list[Watch] = []
        self.results = Results()
        self._runs: dict[Task[object], _Run] = {}
        self._outcomes: SimpleQueue[tuple[_Run, object]] = SimpleQueue()
        # Quick work has a thread of its own, so that a long run never holds up the curves.
        self._quick, self._long = ThreadPoolExecutor(1, "quick"), ThreadPoolExecutor(3, "long")
        self._external = ThreadPoolExecutor(1, "external")
        self._closed = False
        self._settling = QTimer(self, singleShot=True, interval=SETTLING_MS)
        self._settling.timeout.connect(self._start_long_work)
        self._painting = QTimer(self, singleShot=True, interval=PAINTING_MS)
        self._painting.timeout.connect(self._start_quick_work)
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return any(watch.waiting for watch in self.watches)

    @property
    def running(self) -> list[tuple[str, float]]:
        """The title and the fraction done of each run, the oldest first."""
        return [(run.task.title, run.fraction) for run in self._runs.values()]

    def points_of(self, watch: Watch) -> list[Point]:
        """What its run has found so far."""
        run = self._runs.get(watch.task) if watch.task else None
        return list(run.points) if run else []

    def fraction_of(self, watch: Watch) -> float:
        run = self._runs.get(watch.task) if watch.task else None
        return run.fraction if run else 0.0

    def reconcile(self) -> None:
        """Cancel what nobody waits for, and start what somebody does."""
        wanted = [watch.task for watch in self.watches if watch.waiting]
        for task in [task for task in self._runs if task not in wanted]:
            self._runs.pop(task).cancelled.set()
        self._start_quick_work()
        self._start(self._external)
        self._settling.start()

    def cancel_all(self) -> None:
        for watch in self.watches:
            if watch.waiting:
                watch.cancel()
        self.reconcile()

    def shut_down(self) -> None:
        self._closed = True
        self.cancel_all()
        self._settling.stop()
        for pool in (self._quick, self._long, self._external):
            pool.shutdown(cancel_futures=True)

    def _start_quick_work(self) -> None:
        """One at a time. A task that runs while the window paints halves the speed of both."""
        quick = self._waiting_for(self._quick)
        if quick and not any(watch.task in self._runs for watch in quick):
            self._submit(self._quick, quick[0])

    def _start_long_work(self) -> None:
        self._start(self._long)

    def _pool_of(self, watch: Watch) -> ThreadPoolExecutor:
        if watch.external:
            return self._external
        return self._quick if watch.quick else self._long

    def _waiting_for(self, pool: ThreadPoolExecutor) -> list[Watch]:
        return [watch for watch in self.watches if watch.waiting and self._pool_of(watch) is pool]

    def _start(self, pool: ThreadPoolExecutor) -> None:
        for watch in self._waiting_for(pool):
            self._submit(pool, watch)

    def _submit(self, pool: ThreadPoolExecutor, watch: Watch) -> None:
        if watch.task and watch.task not in self._runs and not self._closed:
            self._runs[watch.task] = run = _Run(watch.task)
            pool.submit(self._work, run)

    def _work(self, run: _Run) -> None:
        try:
            _import_heavy_libraries()
            run.report(0.0)
            outcome = run.task.run(Watched(run.report, run.points.append))
        except Cancelled:
            return
        except Exception as error:
            outcome = error
        self._outcomes.put((run, outcome))
        self._finished.emit()

    def _deliver(self) -> None:
        while not self._outcomes.empty():
            run, outcome = self._outcomes.get()
            if self._runs.get(run.task) is not run:
                continue
            del self._runs[run.task]
            result, error = outcome, ""
            if isinstance(outcome, InputError):
                result, error = None, str(outcome)
            elif isinstance(outcome, Exception):
                result, error = None, f"The calculation failed unexpectedly: {outcome!r}"
                self.crashed.emit(outcome)
            elif any(watch.keep for watch in self.watches if watch.task == run.task):
                self.results.put(run.task, outcome)
            for watch in self.watches:
                if watch.task == run.task:
                    watch.settle(result, error)
        self._painting.start()
