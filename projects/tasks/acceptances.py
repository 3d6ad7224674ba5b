"""Recording that class has accepted an open item, or the user confirmed it, and taking that back."""

from dataclasses import replace

from engine.errors import InputError, Progress, no_progress, require
from engine.open_items import Acceptance
from projects.inputs.fields import TEXT, Context
from projects.model.project import Project
from projects.tasks.checks import verdict_task


def accept(project: Project, key: str, reason: str, progress: Progress = no_progress) -> Project:
    """The project with the open item of this `key` accepted. Only an acceptable one can be."""
    accepted = with_acceptance(project, key, reason)
    verdict = verdict_task(project).run(progress)
    acceptable = dict.fromkeys(item.key for item in verdict.open_items if item.acceptable)
    if key in acceptable:
        return accepted
    if any(item.key == key for item, _ in verdict.accepted):
        cause = f"'{key}' is accepted already. To give another reason, withdraw it first."
    elif any(item.key == key for item in verdict.open_items):
        cause = f"The open item '{key}' cannot be accepted: its input must be given or changed."
    else:
        cause = f"No open item has the key '{key}'."
    choice = f"These can be accepted: {', '.join(acceptable)}" if acceptable else "None can be accepted."
    raise InputError(f"{cause} {choice}", "key")


def with_acceptance(project: Project, key: str, reason: str) -> Project:
    """For a caller that has the open item in hand. The verdict ignores a key that it does not have."""
    acceptance = Acceptance(key, TEXT.parse(reason, Context()).strip())
    return replace(project, accepted=(*(each for each in project.accepted if each.key != key), acceptance))


def withdraw_acceptance(project: Project, key: str) -> Project:
    """The project without this acceptance, whether it holds or has lapsed."""
    keys = [each.key for each in project.accepted]
    choice = f"The project has: {', '.join(keys)}" if keys else "The project has none."
    require(key in keys, f"No acceptance has the key '{key}'. {choice}", "key")
    return replace(project, accepted=tuple(each for each in project.accepted if each.key != key))
