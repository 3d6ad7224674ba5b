"""The shear stress of every plate against its own steel's limit, in the form that the IACS rules share."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from engine.loads.envelope import SHEAR_SIGNS
from engine.open_items import OpenItem
from engine.rules.check import Check, Place, Term
from engine.rules.common.equations import Side
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.survey import Part, Survey
from engine.section.geometry.topology import Stretch
from engine.section.shear.flow import LooseSection, shear_flow

SIGN_NAMES = {"shear_positive": "positive", "shear_negative": "negative"}
LEAST_THICKNESS = 1e-5  # m, of a plate that its deduction would use up


def total_force(
    girder: HullGirder, sense: str, still_water: float, source: str, wave_factors: dict[str, float] | None
) -> Side:
    """Still-water and wave shear of one sign. Without `wave_factors`, the ship is in harbour."""
    terms = {"Q_sw": Term(still_water, "MN")}
    if wave_factors is None:
        return Side(still_water, "Q_sw", terms, source)
    wave = girder.rule.wave_shear(girder.ship, sense, girder.section.position)
    terms |= {symbol: Term(factor) for symbol, factor in wave_factors.items()} | {"Q_w": Term(wave, "MN")}
    value = still_water + float(np.prod(list(wave_factors.values()))) * wave
    return Side(value, "(Q_sw + " + " · ".join([*wave_factors, "Q_w"]) + ")", terms, source)


@lru_cache(maxsize=16)
def _parts(
    rows: tuple[int, ...], plates: tuple[int, ...], starts: tuple[float, ...], stops: tuple[float, ...]
) -> tuple[Part, ...]:
    """One for each segment of the shear flow. Kept, since scantlings seldom change them."""
    return tuple(
        Part(row, (Stretch(plate, start, stop),))
        for row, plate, start, stop in zip(rows, plates, starts, stops, strict=True)
    )


class ShearPlating:
    """The plating as it carries vertical shear: net or gross, and with a rule's material factor k.

    Raises `LooseSection` for a section in several pieces.
    """

    def __init__(
        self, girder: HullGirder, *, rule: str, net: bool, k: Callable[[float], float], deducts: bool = False
    ) -> None:
        self.girder = girder
        self.rule = rule
        self.basis = "net" if net else "gross"
        elements = girder.capacity.elements if net else girder.capacity.gross_elements
        self.plates = elements.plates
        self.flow = shear_flow(elements)
        strakes = [plate.strake for plate in self.plates]
        self.k = np.array([k(strake.material.yield_stress) for strake in strakes])[self.flow.plate]
        lost = [(strake.shear_deduction or 0.0) if deducts else 0.0 for strake in strakes]
        self.deduction = np.array(lost)[self.flow.plate]
        self.thickness = np.maximum(self.flow.thickness - self.deduction, LEAST_THICKNESS)
        rows = np.array([plate.strake_index for plate in self.plates])[self.flow.plate]
        columns = rows, self.flow.plate, self.flow.start, self.flow.stop
        self.parts = _parts(*(tuple(column.tolist()) for column in columns))

    def findings(self, name: str, load: Side, permissible: Side, *, clause: str) -> Iterator[Check | Survey]:
        """The check where the plating is most utilised, and a survey of all. `permissible` is for k = 1."""
        stress = load.value * self.flow.greatest_vertical / self.thickness
        severity = self.flow.greatest_vertical / self.thickness * self.k

        def check_at(index: int) -> Check:
            part = self.parts[index]
            (stretch,) = part.stretches
            place = Place(
                part.strake, *self.plates[stretch.plate].line.point((stretch.start + stretch.stop) / 2)
            )
            k = float(self.k[index])
            terms = {
                "q": Term(float(self.flow.greatest_vertical[index])),
                "t": Term(float(self.thickness[index]), "m"),
            }
            deducted = "; t less its deduction" if self.deduction[index] else ""
            return Check(
                name=name,
                direction="both",
                condition=load.condition,
                demand=float(stress[index]),
                capacity=permissible.value / k,
                formula=f"{{{load.formula} · q}}/{{t}} ≤ {permissible.formula}",
                terms=load.terms | permissible.terms | terms | {"k": Term(k)},
                rule=self.rule,
                clause=clause,
                kind="shear stress",
                basis=f"{self.basis}{deducted}; q in 1/m and t in m",
                unit="MPa",
                place=place,
                location=place.describe(self.girder.section),
            )

        yield check_at(int(severity.argmax()))
        yield Survey(
            name, "shear stress", self.plates, self.parts, stress * self.k / permissible.value, check_at
        )


def over_k(stress: float) -> Side:
    return Side(stress, "{τ_0}/{k}", {"τ_0": Term(stress, "MPa")})


def loose_gap(error: LooseSection) -> OpenItem:
    return OpenItem(str(error), "strakes", error.rows)


def seagoing_shear_checks(
    girder: HullGirder, permissible: Side, *, rule: str, clause: str, net: bool, k: Callable[[float], float]
) -> Findings:
    """For a rule with one condition and no load factors."""
    try:
        web = ShearPlating(girder, rule=rule, net=net, k=k)
    except LooseSection as error:
        yield loose_gap(error)
        return
    for sense in SHEAR_SIGNS:
        still_water = girder.ship_loads.permissible("seagoing", sense, girder.section.position)
        yield from still_water.gaps
        load = total_force(girder, sense, still_water.value, f"Seagoing, {still_water.source}", {})
        yield from web.findings(f"Shear stress, {SIGN_NAMES[sense]}", load, permissible, clause=clause)
