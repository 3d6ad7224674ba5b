"""What sizing may change: real steps of plate and profile, within the user's bounds."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from engine.errors import InputError, require, require_between, require_choice
from engine.rules.rule_set import MinimumThickness
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake
from engine.units import MM, Metres

GOALS = ("checks", "index", "both")
USUAL_ROOM = 10 * MM
FLANGE_STEP = MM


@dataclass(frozen=True)
class SizingBounds:
    """For the strakes of this name. Without a lower bound, nothing goes below what is drawn.

    The rule's minimum thickness overrules a lower bound.
    """

    strake: str
    thinnest: Metres | None = None
    thickest: Metres | None = None
    profiles: bool = False
    lightest: Profile | None = None
    heaviest: Profile | None = None

    def __post_init__(self) -> None:
        for name in ("thinnest", "thickest"):
            require_between(getattr(self, name), MM, 0.2, name, "mm", MM)
        require(
            (self.thinnest or 0) <= (self.thickest or 1),
            "The minimum thickness is above the maximum.",
            "thinnest",
        )


@dataclass(frozen=True)
class SizingSettings:
    goal: str = "checks"
    utilisation: float = 1.0
    plate_step: Metres = 0.5 * MM
    bounds: tuple[SizingBounds, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.goal, GOALS, "goal")
        require_between(self.utilisation, 0.05, 1, "utilisation")
        require_between(self.plate_step, 0.25 * MM, 10 * MM, "plate_step", "mm", MM)


class Options(NamedTuple):
    """The values, lightest first, that one attribute of one strake may take."""

    strake: int
    attribute: str
    values: list[Any]


def _area(profile: Profile) -> float:
    return profile.rectangles().area


def _thicknesses(strake: Strake, bounds: SizingBounds, step: float, least: MinimumThickness) -> list[float]:
    low = min(strake.thickness, bounds.thickest or 1) if bounds.thinnest is None else bounds.thinnest
    require(
        least.admits_plate(bounds.thickest or 1),
        f"The rule's minimum for '{strake.name}', {least.plate / MM:g} mm, is above its upper bound.",
    )
    low = max(low, least.plate)
    high = bounds.thickest or max(strake.thickness, low) + USUAL_ROOM
    steps = (np.arange(np.ceil(low / step - 1e-6), np.floor(high / step + 1e-6) + 1) * step).round(9).tolist()
    values = [t for t in steps if abs(t - strake.thickness) > 1e-6 and t > strake.corrosion]
    if low - 1e-10 <= strake.thickness <= high:
        values.append(strake.thickness)
    require(values, f"No plate thickness for '{strake.name}' lies within its bounds.")
    return sorted(values)


def _profiles(
    strake: Strake, bounds: SizingBounds, catalogue: Sequence[Profile], least: MinimumThickness
) -> list[Profile]:
    """Sizes of the same shape, each at least as high as the one before.

    A welded tee changes its flange's thickness, and its web's if that is below the rule's minimum.
    """
    drawn = strake.profile
    assert drawn
    sizes = [p for p in (*catalogue, bounds.lightest, bounds.heaviest) if p and p.kind == drawn.kind]
    middle = drawn
    if drawn.kind == "T":
        if round(drawn.web_thickness, 9) < least.profile:
            middle = replace(drawn, web_thickness=least.profile)
        for steps in range(-12, 21):
            thickness = round(drawn.flange_thickness + steps * FLANGE_STEP, 9)
            with suppress(InputError):
                sizes.append(replace(middle, flange_thickness=thickness))
    high = _area(bounds.heaviest) if bounds.heaviest else 2 * _area(drawn)
    low = min(_area(bounds.lightest or drawn), high)
    ladder = [middle] if least.admits(middle) else []
    for sense in (1, -1):
        last = middle
        for size in sorted(sizes, key=lambda size: sense * _area(size)):
            if (
                sense * (_area(size) - _area(last)) > 1e-9
                and sense * (size.height - last.height) >= 0
                and size.thinnest > strake.profile_corrosion
                and least.admits(size)
            ):
                ladder.append(size)
                last = size
    values = [size for size in ladder if low - 1e-12 <= _area(size) <= high + 1e-12]
    thick_enough = f" and is {least.profile / MM:g} mm thick, as the rule demands" if least.profile else ""
    require(values, f"No profile for '{strake.name}' lies within its bounds{thick_enough}.")
    return sorted(values, key=_area)


def sizing_options(
    section: Section,
    settings: SizingSettings,
    catalogue: Sequence[Profile],
    least: Sequence[MinimumThickness] = (),
) -> list[Options]:
    """`least` has the rule's minimum thicknesses for each strake, if it has any."""
    by_name = {bounds.strake.casefold(): bounds for bounds in settings.bounds}
    require(by_name, "Choose the strakes that may change.")
    if unknown := by_name.keys() - {strake.name.casefold() for strake in section.strakes}:
        raise InputError(f"Sizing names '{min(unknown)}', and no strake of this section has that name.")
    found = []
    for index, strake in enumerate(section.strakes):
        if bounds := by_name.get(strake.name.casefold()):
            floor = least[index] if least else MinimumThickness()
            thicknesses = _thicknesses(strake, bounds, settings.plate_step, floor)
            found.append(Options(index, "thickness", thicknesses))
            if bounds.profiles and strake.stiffeners:
                found.append(Options(index, "profile", _profiles(strake, bounds, catalogue, floor)))
    return found
