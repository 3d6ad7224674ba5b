"""The calibration of a section's own reliability models."""

from engine.errors import Progress, part_of
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.checks import OWN
from engine.section.strakes import Section
from engine.studies.ship_factors import ShipFactors, calibrate_ship
from projects.model.project import Project
from projects.tasks.checks import section_checks
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def run_ship_factors(
    girder: HullGirder, criteria: Criteria, settings: ModelSettings, progress: Progress
) -> tuple[ShipFactors, ...]:
    """For each model that suits the ship."""
    coverage = section_checks(girder, criteria).coverage
    checks = tuple(check for each in coverage if each.requirement is not OWN for check in each.checks)
    keys = [key for key in MODELS if suits(key, girder.ship)]
    return tuple(
        calibrate_ship(key, girder, criteria, settings, checks, part_of(progress, number, len(keys)))
        for number, key in enumerate(keys)
    )


def ship_factors_task(project: Project, section: Section) -> Task[tuple[ShipFactors, ...]]:
    title = "Calibration of this ship's factors"
    return Task(run_ship_factors, model_inputs(project, section), title).about(section)
