"""Midship's entry point: the window, or a command."""

import os
import sys
from collections.abc import Sequence

from engine.errors import InputError
from gui.display import display_problem
from gui.launcher import launch, prepare_process

UNEXPECTED, INTERRUPTED = 1, 130


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    has_console = sys.stderr is not None
    prepare_process()
    from projects.commands.output import complain, prepare_streams
    from projects.home import log_error

    prepare_streams()
    try:
        if arguments:
            from projects.commands.cli import COMMANDS, run_command

            if len(arguments) > 1 or arguments[0] in COMMANDS or arguments[0].startswith("-"):
                return run_command(arguments)
        if not has_console:
            return launch(arguments)
        return _open(arguments[0] if arguments else None)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        complain(f"Unexpected error: {error!r}. {log_error(error)}")
        return UNEXPECTED


def _open(path: str | None) -> int:
    problem = display_problem()
    if not problem:
        from gui.app import run

        return run(path)
    from projects.commands.output import BAD_INPUT, complain, show
    from projects.commands.sections import project_from, strength_outcome
    from projects.examples import example_project

    try:
        project = project_from(path) if path else example_project()
        print(
            f"{problem}\nHere are the results for {path or project.ship.name}. See also: midship --help\n",
            flush=True,
        )
        return show(strength_outcome(project), as_json=False)
    except InputError as error:
        complain(str(error))
        return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
