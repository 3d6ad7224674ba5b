"""The tasks that go to the second process, and that process's own loop."""

import pickle
import sys
from importlib import import_module
from typing import Any

from engine.caches import is_large
from engine.errors import InputError, Progress
from engine.studies.service.damage import study_damage
from engine.studies.service.service_life import service_life
from projects import second_process
from projects.tasks.task import Task

STUDIES = (service_life, study_damage)  # each takes a girder first
_NEEDED_BY_ALL = ("scipy.special", "engine.strength.samples_kernel")


def run_where_free(task: Task[Any], progress: Progress) -> Any:
    # A large section spends its time in kernels, which threads share well, and would take its memory twice.
    is_worth_it = task.function in STUDIES and not is_large(task.arguments[0].section)
    result = second_process.result_of(task, progress) if is_worth_it else None
    return task.run(progress) if result is None else result


def serve() -> None:
    """Answers each task with fractions done, and then its result. A refusal is left to the caller to find."""
    tasks, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr

    def send(reply: Any) -> None:
        replies.write(pickle.dumps(reply))
        replies.flush()

    for module in _NEEDED_BY_ALL:
        import_module(module)
    while True:
        try:
            task = pickle.load(tasks)
        except EOFError:
            return
        try:
            send(task.run(lambda fraction: send(float(fraction))))
        except InputError:
            send(None)
