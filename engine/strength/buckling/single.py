"""One panel among equal neighbours, under one combination of stresses."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.errors import require, require_between, require_choice
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.section.strakes import FRAMINGS
from engine.strength.buckling.longitudinals import longitudinal_buckling
from engine.strength.buckling.plates import edge_factor, plate_buckling
from engine.strength.buckling.records import (
    LongitudinalBuckling,
    LongitudinalLoads,
    Longitudinals,
    PlateBuckling,
    PlateLoads,
    Plates,
    Reason,
)
from engine.units import MM, Metres, Stress

GREATEST_STRESS = 5000.0
KPA = 1e-3


@dataclass(frozen=True)
class SinglePanel:
    """Net scantlings. If transversely framed, `spacing` is that of the frames and `span` the long side."""

    spacing: Metres
    thickness: Metres
    span: Metres
    material: Material
    profile: Profile | None = None
    profile_material: Material | None = None
    framing: str = "longitudinal"

    def __post_init__(self) -> None:
        require_choice(self.framing, FRAMINGS, "framing")
        require_between(self.thickness, 0.1 * MM, 0.3, "thickness", "mm", MM)
        require_between(self.spacing, 10 * MM, 50, "spacing", "mm", MM)
        require_between(self.span, 10 * MM, 50, "span", "mm", MM)
        require(self.spacing > self.thickness, "The spacing must be greater than the thickness.", "spacing")
        require(self.profile or not self.profile_material, "A profile's steel needs a profile.", "profile")
        if self.framing == "transverse":
            require(
                self.span >= self.spacing,
                "With transverse framing the span is the long side, so it cannot be less than the spacing.",
                "span",
            )
            require(
                not self.profile,
                "A transversely framed panel has no longitudinal, and frames are not checked: "
                "leave the profile out.",
                "profile",
            )

    @property
    def width(self) -> float:
        """Across the stress."""
        return self.span if self.framing == "transverse" else self.spacing

    @property
    def length(self) -> float:
        """Along the stress."""
        return self.spacing if self.framing == "transverse" else self.span

    @property
    def mean_yield(self) -> float:
        """Of plate and profile, by area."""
        plate = self.width * self.thickness
        profile = self.profile.rectangles().area if self.profile else 0.0
        profile_yield = (self.profile_material or self.material).yield_stress
        return (plate * self.material.yield_stress + profile * profile_yield) / (plate + profile)

    def plates(self) -> Plates:
        restraint = 1.0
        if self.profile:
            restraint = float(edge_factor(self.profile.kind, self.profile.web_thickness, self.thickness))
        return Plates(
            width=np.array([self.width]),
            span=np.array([self.length]),
            thickness=np.array([self.thickness]),
            yield_stress=np.array([self.material.yield_stress]),
            modulus=np.array([self.material.modulus]),
            edge_factor=restraint,
        )

    def longitudinals(self) -> Longitudinals | None:
        if not self.profile:
            return None
        shape = self.profile.rectangles()
        return Longitudinals(
            kind=(self.profile.kind,),
            web_height=np.array([shape.web_height]),
            web_thickness=np.array([shape.web_thickness]),
            flange_width=np.array([shape.flange_width]),
            flange_thickness=np.array([shape.flange_thickness]),
            spacing=np.array([self.spacing]),
            thickness=np.array([self.thickness]),
            span=np.array([self.span]),
            plate_yield=np.array([self.material.yield_stress]),
            profile_yield=np.array([(self.profile_material or self.material).yield_stress]),
            modulus=np.array([self.material.modulus]),
        )


@dataclass(frozen=True)
class PanelStresses:
    """`stress` is the greater compression, and the longitudinal's; the other edge has `psi` times it."""

    stress: Stress
    psi: float = 1.0
    shear: Stress = 0.0
    pressure: Stress | None = None

    def __post_init__(self) -> None:
        require_between(self.stress, -GREATEST_STRESS, GREATEST_STRESS, "stress", "MPa")
        require_between(self.psi, -100, 1, "edge_stress_ratio_psi")
        require_between(self.shear, -GREATEST_STRESS, GREATEST_STRESS, "shear_stress", "MPa")
        require_between(self.pressure, -10, 10, "pressure", "kPa", KPA)
        require(
            self.stress > 0 or self.psi == 1,
            "An edge stress ratio needs a compression: give the greater one as a positive stress.",
            "psi",
        )


class PanelMode(NamedTuple):
    utilisation: float
    reason: Reason


@dataclass(frozen=True, eq=False)
class PanelBuckling:
    """Each array has one entry."""

    stresses: PanelStresses
    plate: PlateBuckling
    longitudinal: LongitudinalBuckling | None

    @property
    def modes(self) -> dict[str, PanelMode]:
        found = {"plate": (self.plate.utilisation, self.plate.reason)}
        if bar := self.longitudinal:
            found["overall"] = (bar.overall, bar.overall_reason)
            found["stiffener_induced"] = (bar.stiffener_induced.utilisation, bar.stiffener_induced.reason)
            found["plate_induced"] = (bar.plate_induced.utilisation, bar.plate_induced.reason)
        return {
            name: PanelMode(value.item(), Reason(reason.item())) for name, (value, reason) in found.items()
        }

    @property
    def utilisation(self) -> float:
        """The greatest; NaN if a mode is not covered."""
        return float(np.max([mode.utilisation for mode in self.modes.values()]))

    @property
    def passed(self) -> bool | None:
        """None if no mode fails but one is not covered."""
        if any(mode.utilisation > 1 for mode in self.modes.values()):
            return False
        return None if math.isnan(self.utilisation) else True


def panel_buckling(panel: SinglePanel, stresses: PanelStresses, edition: str = "S11A") -> PanelBuckling:
    stress = np.array([stresses.stress], dtype=float)
    shear = np.array([stresses.shear], dtype=float)
    plate = plate_buckling(panel.plates(), PlateLoads(stress, stresses.psi * stress, shear), edition)
    bars = panel.longitudinals()
    if bars is None:
        return PanelBuckling(stresses, plate, None)
    loads = LongitudinalLoads(stress, shear, plate.effective_share * panel.spacing, stresses.pressure or 0.0)
    return PanelBuckling(stresses, plate, longitudinal_buckling(bars, loads, edition))
