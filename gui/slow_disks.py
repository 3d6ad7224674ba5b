"""Asking the disk from another thread: on a lost network share any question can take a minute."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

PATIENCE = 1.0  # seconds

Answer = TypeVar("Answer")


def asked_aside(question: Callable[..., Answer], *arguments: object) -> Future[Answer]:
    """The thread is a daemon, so that the program can end while it still waits."""
    answer: Future[Answer] = Future()

    def ask() -> None:
        try:
            answer.set_result(question(*arguments))
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, name="disk", daemon=True).start()
    return answer


def promptly(question: Callable[..., Answer], *arguments: object) -> Answer | None:
    """The answer, or None if the disk is slow to give it."""
    try:
        return asked_aside(question, *arguments).result(PATIENCE)
    except TimeoutError:
        return None
