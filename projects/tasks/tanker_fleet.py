"""The calibration of safety factors over a project's fleet of tankers."""

from engine.studies.papers.tanker_fleet import FleetCalibration, calibrate_tankers
from projects.model.project import Project
from projects.tasks.task import Task


def tankers_task(project: Project) -> Task[FleetCalibration] | None:
    if not project.tankers:
        return None
    return Task(
        calibrate_tankers, (project.tankers, project.models.annual_target), "Calibration of the tanker fleet"
    )
