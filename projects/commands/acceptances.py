"""midship accept: record an acceptance in a project's file, or withdraw it."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from projects.commands.output import CommandOutput, JsonObject, terminal_progress
from projects.store.project_file import load_with_results, save_project
from projects.tasks import acceptances
from projects.views.blocks import Note


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT.h5")
    parser.add_argument("key", metavar="KEY", help="of the open item, as assess gives it")
    either = parser.add_mutually_exclusive_group(required=True)
    either.add_argument("--reason", metavar="TEXT", help="such as the society's letter; the report prints it")
    either.add_argument("--withdraw", action="store_true", help="take it back, or remove one that has lapsed")


def accept(arguments: Namespace) -> CommandOutput:
    project, stored = load_with_results(arguments.project)
    if arguments.withdraw:
        project = acceptances.withdraw_acceptance(project, arguments.key)
    else:
        project = acceptances.accept(project, arguments.key, arguments.reason, terminal_progress())
    save_project(project, arguments.project, stored)
    data: JsonObject = {
        "path": arguments.project,
        "key": arguments.key,
        "acceptances": [asdict(each) for each in project.accepted],
        "warnings": [],
    }
    done = "Withdrew" if arguments.withdraw else "Accepted"
    return CommandOutput(data, [Note(f"{done} {arguments.key}, and saved {arguments.project}.")])
