"""Stiffener profiles: flat bars, bulb flats, angles and tees."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.errors import require, require_between, require_choice
from engine.units import MM, Metres

PROFILE_KINDS = ("FB", "HP", "L", "T")


class WebAndFlange(NamedTuple):
    """A profile as two rectangles."""

    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float

    @property
    def area(self) -> float:
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness


@dataclass(frozen=True)
class Profile:
    """`height` is the web's without the flange; for a bulb flat, the whole height."""

    kind: str
    height: Metres
    web_thickness: Metres
    flange_width: Metres = 0.0
    flange_thickness: Metres = 0.0

    def __post_init__(self) -> None:
        require_choice(self.kind, PROFILE_KINDS, "profile")
        require_between(self.height, 40 * MM if self.kind == "HP" else MM, 5, "profile_height", "mm", MM)
        require_between(self.web_thickness, 0.1 * MM, 0.3, "web_thickness", "mm", MM)
        require(
            self.height >= self.web_thickness, "The web is thicker than it is high: give height x thickness."
        )
        if self.kind in ("L", "T"):
            require_between(self.flange_thickness, 0.1 * MM, 0.3, "flange_thickness", "mm", MM)
            require_between(self.flange_width, self.flange_thickness, 3, "flange_width", "mm", MM)
        else:
            require(not self.flange_width and not self.flange_thickness, f"{self.kind} has no flange.")

    @property
    def thinnest(self) -> float:
        return min(self.web_thickness, self.flange_thickness or self.web_thickness)

    @property
    def thickest(self) -> float:
        return max(self.web_thickness, self.flange_thickness)

    def rectangles(self, loss: float = 0.0) -> WebAndFlange:
        """Web and flange after a loss of thickness. A bulb becomes the rule's equivalent angle."""
        web = self.web_thickness - loss
        if self.kind == "FB":
            return WebAndFlange(self.height, web, 0.0, 0.0)
        if self.kind != "HP":
            return WebAndFlange(self.height, web, self.flange_width, self.flange_thickness - loss)
        height_mm = self.height / MM
        widening = 1.1 + (120 - height_mm) ** 2 / 3000 if height_mm <= 120 + 1e-9 else 1.0
        flange = self.height / 9.2 - 2 * MM
        return WebAndFlange(self.height - flange, web, widening * (web + self.height / 6.7 - 2 * MM), flange)

    def __str__(self) -> str:
        text = f"{self.kind} {self.height / MM:.10g}x{self.web_thickness / MM:.10g}"
        if self.flange_width:
            text += f"+{self.flange_width / MM:.10g}x{self.flange_thickness / MM:.10g}"
        return text


def profile_mm(kind: str, *dimensions: float) -> Profile:
    """A profile from its dimensions in millimetres, as yards write them."""
    return Profile(kind, *(size / 1000 for size in dimensions))
