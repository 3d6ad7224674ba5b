"""The ship's particulars, as far as a model has them. Programs write 0 or NaN for what they lack."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

from engine.errors import InputError
from engine.section.geometry.lines import Bounds
from engine.ship import Ship
from projects.exchange.ocx.catalogue import LONGEST_NAME
from projects.exchange.ocx.remarks import ASSUMED, WARNING, Remarks
from projects.exchange.ocx.units import Units, number
from projects.units import LENGTH

MISFIT = 0.05
_LENGTHS = {
    "length": "RuleLength",
    "breadth": "MouldedBreadth",
    "depth": "MouldedDepth",
    "draught": "ScantlingDraught",
    "freeboard_length": "FreeboardLength",
}
_LABELS = {"length": "Rule length", "draught": "Scantling draught", "kind": "Type"}
_SHIP_TYPES = {"tanker": r"\boil\b|^tanker$", "bulk": "bulk", "container": "container"}


@dataclass
class Particulars:
    """`values` are fields of a `Ship`. Positions are shares of `length`, from the x of `aft_end`."""

    values: dict[str, Any] = field(default_factory=dict)
    length: float | None = None
    aft_end: float = 0.0

    def position(self, x: float) -> float | None:
        if self.length and 0 <= x - self.aft_end <= self.length:
            return round((x - self.aft_end) / self.length, 4)
        return None

    def misfits(self, bounds: Bounds, position: float | None) -> Iterator[str]:
        """Where the particulars and a cut with these bounds cannot both be the ship's."""
        y_min, _, y_max, top = bounds
        width, breadth = y_max - y_min, self.values.get("breadth")
        advice = "The particulars are wrong, or the model is partial."
        for key in ("depth", "draught"):
            if (height := self.values.get(key, 0.0)) > (1 + MISFIT) * max(top, 0.0):
                yield f"The file's {key} is {height:g} m, but the cut ends at z = {top:.3g} m. {advice}"
        is_amidships = position is not None and abs(position - 0.5) <= 0.1
        if breadth and is_amidships and width < (1 - MISFIT) * breadth:
            yield f"The file's breadth is {breadth:g} m, but the cut is {width:.3g} m wide. {advice}"

    def described(self, system: str) -> tuple[str, ...]:
        lines = []
        for key, value in self.values.items():
            text = f"{value / LENGTH.scale(system):.6g} {LENGTH.unit(system)}" if key in _LENGTHS else value
            lines.append(f"{_LABELS.get(key, key.replace('_', ' ').capitalize())}: {text}")
        return tuple(lines)

    def read_designation(self, element: Element) -> None:
        name = " ".join(element.get("shipName", "").split())[:LONGEST_NAME]
        if name and name.isprintable():
            self.values["name"] = name
        for kind, pattern in _SHIP_TYPES.items():
            if re.search(pattern, element.get("shipType", "").lower()):
                self.values["kind"] = kind

    def read_dimensions(self, element: Element, units: Units, remarks: Remarks) -> None:
        stated = {key: units.optional(element, tag, "length") for key, tag in _LENGTHS.items()}
        if (block := element.find("BlockCoefficient")) is not None:
            with suppress(InputError):
                stated["block_coefficient"] = number(block.get("numericvalue"), block.tag)
        for key, value in stated.items():
            if not value:
                continue
            values: dict[str, Any] = self.values | {key: round(value, 6)}
            try:
                Ship(**values).check_proportions()
                self.values = values
            except InputError as error:
                remarks.add(WARNING, f"The file's {key.replace('_', ' ')} is not taken. {error}")
        self._place(element, units, remarks)

    def _place(self, element: Element, units: Units, remarks: Remarks) -> None:
        """The rule length is measured aft from the forward perpendicular."""
        self.length = self.values.get("length")
        between_perpendiculars = units.optional(element, "Lpp", "length") or 0.0
        if not self.length and between_perpendiculars > 1:
            self.length = between_perpendiculars
            remarks.add(
                ASSUMED,
                f"The file has no rule length, so x/L is of the {self.length:g} m between perpendiculars.",
            )
        fore = units.optional(element, "FP_Pos", "length")
        if self.length and fore:
            self.aft_end = fore - self.length
        elif self.length:
            self.aft_end = units.optional(element, "AP_Pos", "length") or 0.0
            self.aft_end += max(between_perpendiculars - self.length, 0.0)
