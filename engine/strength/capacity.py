"""The elements, properties and collapse curves of a section, worked out once."""

from functools import cached_property, lru_cache

from engine.errors import InputError
from engine.section.elements.discretisation import Elements, discretise
from engine.section.properties import SectionProperties, section_properties
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS, MomentCurvature, moment_curvature


class Capacity:
    """The strength of a section; each part is worked out when first asked for."""

    def __init__(self, section: Section, torsion: str) -> None:
        self.elements = discretise(section, torsion=torsion)

    @cached_property
    def gross_elements(self) -> Elements:
        section = self.elements.drawn
        corrodes = any(strake.corrosion for strake in section.strakes)
        return discretise(section, net=False, torsion=self.elements.torsion) if corrodes else self.elements

    @cached_property
    def net(self) -> SectionProperties:
        return section_properties(self.elements)

    @cached_property
    def gross(self) -> SectionProperties:
        return section_properties(self.gross_elements)

    @cached_property
    def curves(self) -> dict[str, MomentCurvature]:
        return {direction: moment_curvature(self.elements, direction) for direction in DIRECTIONS}

    def ultimate(self, direction: str) -> float:
        curve = self.curves[direction]
        if curve.ultimate is None:
            raise InputError(f"The collapse analysis in {direction} gave no result: {curve.status}.")
        return curve.ultimate


capacity_of = lru_cache(maxsize=16)(Capacity)
