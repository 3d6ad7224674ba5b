"""Results kept by their inputs, so that one is never used for any others."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from engine.errors import InputError, Progress, no_progress
from engine.hull_models.settings import MODELS
from engine.strength.collapse import DIRECTIONS
from projects.model.project import Project
from projects.tasks.analysis import analysis_task, check_task
from projects.tasks.hull_models import model_check_task, model_task
from projects.tasks.strength import Strength, StrengthRecord, strength_task
from projects.tasks.studies import service_life_task, sizing_task
from projects.tasks.task import Recent, Task

Result = TypeVar("Result")
KEPT_RESULTS = 128


class Results(Recent):
    """The latest results, and those that came with the project file."""

    def __init__(self, stored: Mapping[str, Any] | None = None) -> None:
        super().__init__(KEPT_RESULTS)
        # The file holds only a record of the strength analysis, which is quickly made again in full.
        self._stored = {
            key: result for key, result in (stored or {}).items() if not isinstance(result, StrengthRecord)
        }

    def get(self, task: Task[Result]) -> Result | None:
        result = super().get(task)
        return self._stored.get(task.fingerprint) if result is None and self._stored else result

    def outcome(self, task: Task[Result], progress: Progress = no_progress) -> Result | InputError:
        """The result, or the refusal, for callers that carry on either way."""
        try:
            return self.result(task, progress)
        except InputError as error:
            return error

    def for_saving(self, project: Project) -> dict[str, object]:
        """What is at hand for this project and belongs in its file, by fingerprint."""
        saved: dict[str, object] = {}
        for task in _saved_tasks(project):
            if task is None:
                continue
            result = self.get(task)
            if isinstance(result, Strength):
                saved[task.fingerprint] = result.record
            elif result is not None:
                saved[task.fingerprint] = result
        return saved


def _saved_tasks(project: Project) -> Iterator[Task[object] | None]:
    for analysis in project.analyses:
        yield analysis_task(analysis)
        yield check_task(analysis)
    for section in project.sections:
        yield strength_task(project, section)
        yield service_life_task(project, section)
        yield sizing_task(project, section)
        for key in MODELS:
            for direction in DIRECTIONS:
                yield model_task(project, section, key, direction)
            for direction in DIRECTIONS:
                yield model_check_task(project, section, key, direction)
