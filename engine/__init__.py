"""Numbers in, numbers out: hull girder strength, loads and reliability in MN, m and MPa."""

from typing import TYPE_CHECKING, Any

from engine.late_imports import late_import

if TYPE_CHECKING:
    from engine.errors import InputError
    from engine.fe.panel import FePanel, Imperfections, PanelJob, PanelRun, Strip
    from engine.fe.settings import FeSettings
    from engine.hull_models.settings import LoopSettings, ModelSettings, VariableChange
    from engine.loads.design import LoadingCondition, LoadSettings
    from engine.loads.envelope import EnvelopePoint
    from engine.loads.long_term import SeaState, WaveSettings
    from engine.loads.still_water import BonjeanPoint, Weight
    from engine.loads.transfer import TransferPoint
    from engine.open_items import Acceptance
    from engine.reliability.calibration import calibrate
    from engine.reliability.expressions import Definition
    from engine.reliability.fitting import fit_distributions
    from engine.reliability.form import form, form_batch
    from engine.reliability.methods import analyse_reliability
    from engine.reliability.parameters import Parameter
    from engine.reliability.problem import Correlation, Problem
    from engine.reliability.sampling import SamplingOptions
    from engine.reliability.variable import Variable
    from engine.rules.criteria import Criteria
    from engine.rules.csr.factors import DamageRules
    from engine.rules.navy_lrfd.factors import OwnFactors
    from engine.section.elements.discretisation import discretise
    from engine.section.materials import Material, steel
    from engine.section.profiles import Profile
    from engine.section.properties import section_properties
    from engine.section.strakes import Additions, Opening, Override, Section, Strake
    from engine.ship import Ship
    from engine.strength.closed_forms import KnockDown
    from engine.strength.collapse import moment_curvature
    from engine.studies.design.sizing_options import SizingBounds, SizingSettings
    from engine.studies.papers.plate import PlateCase
    from engine.studies.papers.tanker_fleet import Tanker
    from engine.studies.service.ageing import AgeingSettings, CorrosionGroup, Gauging
    from engine.studies.service.damage import Corner, Damage

__all__ = [
    "Acceptance",
    "Additions",
    "AgeingSettings",
    "BonjeanPoint",
    "Corner",
    "Correlation",
    "CorrosionGroup",
    "Criteria",
    "Damage",
    "DamageRules",
    "Definition",
    "EnvelopePoint",
    "FePanel",
    "FeSettings",
    "Gauging",
    "Imperfections",
    "InputError",
    "KnockDown",
    "LoadSettings",
    "LoadingCondition",
    "LoopSettings",
    "Material",
    "ModelSettings",
    "Opening",
    "Override",
    "OwnFactors",
    "PanelJob",
    "PanelRun",
    "Parameter",
    "PlateCase",
    "Problem",
    "Profile",
    "SamplingOptions",
    "SeaState",
    "Section",
    "Ship",
    "SizingBounds",
    "SizingSettings",
    "Strake",
    "Strip",
    "Tanker",
    "TransferPoint",
    "Variable",
    "VariableChange",
    "WaveSettings",
    "Weight",
    "analyse_reliability",
    "calibrate",
    "discretise",
    "fit_distributions",
    "form",
    "form_batch",
    "moment_curvature",
    "section_properties",
    "steel",
]

# Imported on first use, so that a script about one section does not wait for loads, rules and studies.
_LATE_IMPORTS = {
    "InputError": "engine.errors",
    "Acceptance": "engine.open_items",
    "calibrate": "engine.reliability.calibration",
    "Definition": "engine.reliability.expressions",
    "fit_distributions": "engine.reliability.fitting",
    "form": "engine.reliability.form",
    "form_batch": "engine.reliability.form",
    "analyse_reliability": "engine.reliability.methods",
    "Parameter": "engine.reliability.parameters",
    "Correlation": "engine.reliability.problem",
    "Problem": "engine.reliability.problem",
    "SamplingOptions": "engine.reliability.sampling",
    "Variable": "engine.reliability.variable",
    "discretise": "engine.section.elements.discretisation",
    "Material": "engine.section.materials",
    "steel": "engine.section.materials",
    "Profile": "engine.section.profiles",
    "section_properties": "engine.section.properties",
    "Additions": "engine.section.strakes",
    "Opening": "engine.section.strakes",
    "Override": "engine.section.strakes",
    "Section": "engine.section.strakes",
    "Strake": "engine.section.strakes",
    "Ship": "engine.ship",
    "moment_curvature": "engine.strength.collapse",
    "FePanel": "engine.fe.panel",
    "Imperfections": "engine.fe.panel",
    "PanelJob": "engine.fe.panel",
    "PanelRun": "engine.fe.panel",
    "Strip": "engine.fe.panel",
    "FeSettings": "engine.fe.settings",
    "LoopSettings": "engine.hull_models.settings",
    "ModelSettings": "engine.hull_models.settings",
    "VariableChange": "engine.hull_models.settings",
    "LoadSettings": "engine.loads.design",
    "LoadingCondition": "engine.loads.design",
    "EnvelopePoint": "engine.loads.envelope",
    "SeaState": "engine.loads.long_term",
    "WaveSettings": "engine.loads.long_term",
    "BonjeanPoint": "engine.loads.still_water",
    "Weight": "engine.loads.still_water",
    "TransferPoint": "engine.loads.transfer",
    "Criteria": "engine.rules.criteria",
    "DamageRules": "engine.rules.csr.factors",
    "OwnFactors": "engine.rules.navy_lrfd.factors",
    "KnockDown": "engine.strength.closed_forms",
    "AgeingSettings": "engine.studies.service.ageing",
    "CorrosionGroup": "engine.studies.service.ageing",
    "Gauging": "engine.studies.service.ageing",
    "Corner": "engine.studies.service.damage",
    "Damage": "engine.studies.service.damage",
    "PlateCase": "engine.studies.papers.plate",
    "SizingBounds": "engine.studies.design.sizing_options",
    "SizingSettings": "engine.studies.design.sizing_options",
    "Tanker": "engine.studies.papers.tanker_fleet",
}


def __getattr__(name: str) -> Any:
    return late_import(__name__, _LATE_IMPORTS, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
