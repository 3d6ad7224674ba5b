"""--answer: the command line's way to settle what the window would ask about a table."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from engine.errors import InputError, require
from projects.inputs.decisions import ImportLog, Undecided

_OPTIONS_SHOWN = 8


def add_answer_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        metavar="QUESTION=CHOICE",
        help="settles what a table leaves open, as its refusal says; may be repeated",
    )


@contextmanager
def answered(arguments: Namespace) -> Iterator[ImportLog]:
    """For the reading of a command's tables. A question that stays open names the flag that settles it."""
    answers = {}
    for text in arguments.answer:
        subject, _, choice = text.partition("=")
        require(subject.strip() and choice.strip(), f"Write --answer as QUESTION=CHOICE, not '{text[:60]}'.")
        answers[subject.strip()] = choice.strip()
    log = ImportLog(answers)
    try:
        yield log
    except Undecided as error:
        subject, options, _ = log.decisions[-1]
        flags = [f'  --answer "{subject}={option}"' for option in options[:_OPTIONS_SHOWN]]
        more = ["  ..."] if len(options) > _OPTIONS_SHOWN else []
        raise InputError("\n".join([str(error), "Or answer with:", *flags, *more])) from None
    try:
        log.refuse_stray_answers()
    except InputError as error:
        raise InputError(f"--answer: {error}") from None
