"""Numbers in, numbers out: hull girder strength, loads and reliability in MN, m and MPa."""

from engine.errors import InputError
from engine.section.elements import discretise
from engine.section.materials import Material, steel
from engine.section.profiles import Profile
from engine.section.properties import section_properties
from engine.section.strakes import Section, Strake
from engine.strength.collapse import moment_curvature

__all__ = [
    "InputError",
    "Material",
    "Profile",
    "Section",
    "Strake",
    "discretise",
    "moment_curvature",
    "section_properties",
    "steel",
]
