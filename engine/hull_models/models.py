"""The three reliability models of the hull girder, tied to a section and its loads."""

from dataclasses import dataclass

from engine.errors import require_choice
from engine.hull_models.from_runs import base_elements
from engine.hull_models.loop import loop_formulation, loop_problem
from engine.hull_models.navy import navy_formulation
from engine.hull_models.settings import MODELS, PERIODS, RELEASED_NAMES, ModelSettings, suits
from engine.hull_models.tanker import tanker_formulation
from engine.hull_models.variables import OWN_SOURCE, factor
from engine.reliability.problem import Problem
from engine.reliability.variable import Variable
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder


@dataclass(frozen=True, eq=False)
class ReadyModel:
    """Users read its `title`. Scripts and the JSON know it by `name`."""

    key: str

    @property
    def title(self) -> str:
        return MODELS[self.key]

    @property
    def name(self) -> str:
        return RELEASED_NAMES[self.key]

    @property
    def period(self) -> str:
        return PERIODS[self.key]


@dataclass(frozen=True, eq=False)
class ModelCase(ReadyModel):
    direction: str


@dataclass(frozen=True, eq=False)
class HullModel(ModelCase):
    """`variables` are what the user may change; `defaults` the same before those changes."""

    problem: Problem
    equation: str
    variables: tuple[Variable, ...]
    defaults: tuple[Variable, ...]
    target: float
    applies: bool
    warnings: tuple[str, ...]


def with_changes(variable: Variable, settings: ModelSettings, key: str, direction: str) -> Variable:
    for change in settings.changes:
        if (change.model, change.direction, change.name) == (key, direction, variable.name):
            cov = variable.cov if change.cov is None else change.cov
            return factor(
                name=variable.name,
                distribution=change.distribution or variable.distribution,
                nominal=variable.nominal or 0.0,
                bias=change.bias or variable.bias,
                cov=cov or 0.0,
                group=variable.group,
                source=OWN_SOURCE,
            )
    return variable


def hull_model(
    key: str, girder: HullGirder, criteria: Criteria, settings: ModelSettings, direction: str
) -> HullModel:
    require_choice(key, MODELS, "model")
    if key == "navy":
        formulation = navy_formulation(girder, criteria, settings, direction)
    elif key == "tanker":
        formulation = tanker_formulation(girder, direction)
    else:
        formulation = loop_formulation(girder, settings.loop, direction)
    variables = tuple(with_changes(variable, settings, key, direction) for variable in formulation.variables)
    if key == "loop":
        elements = base_elements(girder, settings.loop, girder.capacity.elements)
        problem = loop_problem(elements, settings.loop, direction, variables)
    else:
        problem = Problem(formulation.equation, variables)
    target = criteria.target_for(girder.ship) if key == "navy" else settings.annual_target
    return HullModel(
        key=key,
        direction=direction,
        problem=problem,
        equation=formulation.equation,
        variables=variables,
        defaults=tuple(formulation.variables),
        target=target,
        applies=suits(key, girder.ship),
        warnings=tuple(formulation.warnings),
    )
