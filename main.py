"""Midship's entry point: the window, or a command. All else is imported late, where Ctrl+C is handled."""

import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

UNEXPECTED, INTERRUPTED = 1, 130


class _CtrlC:
    """Remembers the key, since a library may swallow the KeyboardInterrupt or raise another error for it."""

    def __init__(self) -> None:
        self.pressed = False
        self._handler, self._hook = signal.getsignal(signal.SIGINT), sys.unraisablehook

    def _interrupt(self, *_: object) -> None:
        self.pressed = True
        raise KeyboardInterrupt

    def _swallowed(self, error: "sys.UnraisableHookArgs") -> None:
        if error.exc_type is not KeyboardInterrupt:
            self._hook(error)

    def __enter__(self) -> "_CtrlC":
        sys.unraisablehook = self._swallowed
        if self._handler is signal.default_int_handler:
            with suppress(ValueError):  # only the main thread gets signals
                signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        sys.unraisablehook = self._hook
        with suppress(ValueError, TypeError):
            signal.signal(signal.SIGINT, self._handler)


def main(argv: Sequence[str] | None = None) -> int:
    with _CtrlC() as ctrl_c:
        try:
            status = _run(list(sys.argv[1:] if argv is None else argv))
        except KeyboardInterrupt:
            ctrl_c.pressed = True
        except Exception as error:
            if not ctrl_c.pressed:
                return _unexpected(error)
    if ctrl_c.pressed:
        with suppress(OSError):
            print("midship: Interrupted.", file=sys.stderr)
        return INTERRUPTED
    return status


def _unexpected(error: Exception) -> int:
    from projects.commands.output import complain
    from projects.home import log_error

    complain(f"Unexpected error: {error!r}. {log_error(error)}")
    return UNEXPECTED


def _run(arguments: list[str]) -> int:
    from gui.launcher import launch, prepare_process

    has_console = sys.stderr is not None
    prepare_process()
    from engine.errors import InputError
    from projects.commands.output import BAD_INPUT, complain, prepare_streams

    prepare_streams()
    try:
        if arguments:
            from projects.commands.cli import COMMANDS, run_command

            if len(arguments) > 1 or arguments[0] in COMMANDS or arguments[0].startswith("-"):
                return run_command(arguments)
        if not has_console:
            return launch(arguments)
        return _open(arguments[0] if arguments else None)
    except InputError as error:
        complain(str(error))
        return BAD_INPUT


def _open(path: str | None) -> int:
    from gui.display import display_problem

    problem = display_problem()
    if not problem:
        from gui.app import run

        return run(path)
    from projects.commands.output import say, show
    from projects.commands.sections import project_from, strength_outcome
    from projects.examples import example_project

    project = project_from(path) if path else example_project()
    say(f"{problem}\nHere are the results for {path or project.ship.name}. See also: midship --help\n")
    return show(strength_outcome(project), as_json=False)


if __name__ == "__main__":
    sys.exit(main())
