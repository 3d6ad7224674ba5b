"""Numbers in, numbers out: hull girder strength, loads and reliability in MN, m and MPa."""

from engine.errors import InputError
from engine.reliability.calibration import calibrate
from engine.reliability.fitting import fit_distributions
from engine.reliability.form import form, form_batch
from engine.reliability.methods import analyse_reliability
from engine.reliability.problem import Correlation, Problem, Variable
from engine.reliability.sampling import SamplingOptions
from engine.section.elements import discretise
from engine.section.materials import Material, steel
from engine.section.profiles import Profile
from engine.section.properties import section_properties
from engine.section.strakes import Section, Strake
from engine.strength.collapse import moment_curvature

__all__ = [
    "Correlation",
    "InputError",
    "Material",
    "Problem",
    "Profile",
    "SamplingOptions",
    "Section",
    "Strake",
    "Variable",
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
