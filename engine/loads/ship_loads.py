"""The loads along a ship: the user's own where given, and never less than the rule's minimum."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.errors import InputError
from engine.keeping import kept
from engine.loads import whipping
from engine.loads.design import LoadingCondition, LoadSettings
from engine.loads.envelope import ENVELOPE_FIELDS, SENSE_NAMES, SHEAR_SIGNS, SIGNS, Condition, Envelope
from engine.loads.plausibility import bonjean_warnings, weight_warnings
from engine.loads.rule import LoadRule
from engine.loads.still_water import BonjeanPoint, StillWater, balance_ship
from engine.open_items import OpenItem
from engine.ship import Ship
from engine.units import Moment

MIDSHIP_PART = (0.3, 0.7)


class Source(StrEnum):
    """Where a still-water load comes from."""

    TYPED = "user input"
    WEIGHTS = "weight table"
    ENVELOPE = "envelope"
    FLOOR = "rule minimum"
    AS_SEAGOING = "as seagoing"
    OTHER_CONDITION = "other condition"
    ASSUMED = "assumed"

    @property
    def is_given(self) -> bool:
        """For the loading condition itself."""
        return self in (Source.TYPED, Source.WEIGHTS)


def is_midship(position: float) -> bool:
    return MIDSHIP_PART[0] - 1e-9 <= position <= MIDSHIP_PART[1] + 1e-9


class StillWaterLoad(NamedTuple):
    """A magnitude in its own sense; negative where it relieves that sense."""

    value: float
    source: Source
    open_items: tuple[OpenItem, ...] = ()


@dataclass(frozen=True)
class ConditionLoads:
    """One condition's loads at a section, in one sense. `source` is that of the still-water load."""

    condition: str
    full_load: bool
    still_water: float
    wave: float
    source: Source = Source.TYPED
    position: float = 0.5
    wave_source: str = ""


@dataclass(frozen=True)
class SectionLoads:
    """The seagoing moments in one direction. `share` is the section's part of the midship wave moment."""

    cases: tuple[ConditionLoads, ...]
    share: float
    whipping: Moment
    k_d: float

    @property
    def still_water(self) -> float:
        """The greatest; none in a ship that always bends the other way."""
        return max(0.0, *(case.still_water for case in self.cases))

    @property
    def wave(self) -> float:
        return max(case.wave for case in self.cases)

    @property
    def wave_source(self) -> str:
        return max(self.cases, key=lambda case: case.wave).wave_source


def floating(condition: LoadingCondition, bonjean: tuple[BonjeanPoint, ...]) -> StillWater:
    """The condition keeps the result for the latest table, which is too long to hash at every call."""
    table, afloat = vars(condition).get("_afloat", (None, None))
    try:
        if table is not bonjean:
            afloat = afloat if table == bonjean else balance_ship(condition.weights, bonjean)
            vars(condition)["_afloat"] = bonjean, afloat
        return afloat
    except InputError as error:
        raise InputError(f"Loading condition '{condition.name}': {error}", error.field) from None


@dataclass(frozen=True)
class ShipLoads:
    """A `sense` is a direction of bending or a sign of shear (`SENSE_NAMES`); a `position` is x/L."""

    ship: Ship
    settings: LoadSettings
    rule: LoadRule

    @cached_property
    def envelopes(self) -> dict[Condition, Envelope]:
        return {
            condition: Envelope(self.ship, getattr(self.settings, name), condition)
            for condition, name in ENVELOPE_FIELDS.items()
        }

    def from_weights(self, condition: LoadingCondition, sense: str, position: float) -> float:
        """A load of the other sense counts as none, since one weight table proves no lasting relief."""
        afloat = floating(condition, self.settings.bonjean)
        curve = afloat.moment if sense in SIGNS else afloat.shear
        value = np.interp(position * self.ship.particular("length"), afloat.x, curve)
        return max((SIGNS | SHEAR_SIGNS)[sense] * float(value), 0.0)

    def _limit(self, sense: str, position: float) -> StillWaterLoad | None:
        """The envelope or the rule's floor, whichever is greater."""
        given = self.envelopes[Condition.SEAGOING].load(sense, position)
        floor = self.rule.floor(self.ship, sense, position)
        if floor is not None and (given is None or given < floor):
            return StillWaterLoad(floor, Source.FLOOR)
        return None if given is None else StillWaterLoad(given, Source.ENVELOPE)

    @kept
    def _of_other_conditions(self, sense: str, position: float) -> float | None:
        """The greatest that any loading condition gives here."""
        given = [
            self.in_condition(each, sense, position).value
            for each in self.settings.conditions
            if each.weights or (each.typed(sense) is not None and is_midship(position))
        ]
        return max(given, default=None)

    def in_condition(self, condition: LoadingCondition, sense: str, position: float) -> StillWaterLoad:
        typed = condition.typed(sense)
        if condition.weights:
            afloat = self.from_weights(condition, sense, position)
            if typed is None or not is_midship(position):
                return StillWaterLoad(afloat, Source.WEIGHTS)
            # Only as the table's force with the rule's correction may a typed force be the lesser.
            if typed < afloat and (sense in SIGNS or not self.rule.corrects_shear(self.ship)):
                return StillWaterLoad(afloat, Source.WEIGHTS)
        if typed is not None and is_midship(position):
            return StillWaterLoad(typed, Source.TYPED)
        limit = self._limit(sense, position)
        is_enveloped = self.envelopes[Condition.SEAGOING].load(sense, position) is not None
        if limit and (is_enveloped or (sense in SIGNS and typed is None and is_midship(position))):
            return limit
        if typed is None and (given := self._of_other_conditions(sense, position)) is not None:
            # A blank cell invents no load. The rule's minimum still counts beside it.
            return StillWaterLoad(given, Source.OTHER_CONDITION)
        name = SENSE_NAMES[sense] if sense in SIGNS else "shear force"
        if limit and typed is None:
            text = f"There is no envelope of the still-water {name} at x/L = {position:.4g}, "
            text += "only the rule's minimum."
            return StillWaterLoad(limit.value, Source.FLOOR, (OpenItem(text, "envelope"),))
        if typed is not None:
            text = (
                f"There is no envelope of the still-water {name} at x/L = {position:.4g}. A typed value "
                "holds for the midship part only, and stands in here at its full size."
            )
            return StillWaterLoad(max(typed, 0.0), Source.ASSUMED, (OpenItem(text, "envelope"),))
        field = "conditions" if is_midship(position) else "envelope"
        if sense not in SIGNS:
            return StillWaterLoad(0.0, Source.ASSUMED, (OpenItem(f"No still-water {name} is given.", field),))
        text = f"No still-water {name} is given. The CSR's minimum stands in."
        return StillWaterLoad(
            self.rule.stand_in(self.ship, sense, position), Source.ASSUMED, (OpenItem(text, field),)
        )

    @kept
    def seagoing(self, sense: str, position: float) -> list[tuple[LoadingCondition | None, StillWaterLoad]]:
        """Each condition's load; then, without one, any limit that none reaches in the greatest wave."""
        found: list[tuple[LoadingCondition | None, StillWaterLoad]] = [
            (each, self.in_condition(each, sense, position)) for each in self.settings.conditions
        ]
        limit = self._limit(sense, position)
        waves = [self.wave_amidships(each, sense) if sense in SIGNS else 0.0 for each, _ in found]
        with_greatest_wave = [
            load for (_, load), wave in zip(found, waves, strict=True) if wave == max(waves)
        ]
        if limit and all(load.value < limit.value for load in with_greatest_wave):
            found.append((None, limit))
        return found

    @kept
    def permissible(self, condition: Condition, sense: str, position: float) -> StillWaterLoad:
        """The still-water load that the checks take in a service condition."""
        at_sea = [load for _, load in self.seagoing(sense, position)]
        open_items = [item for load in at_sea for item in load.open_items]
        if item := self.envelopes[Condition.SEAGOING].open_item(sense, position):
            open_items = [item]  # it names the row, and so says more than the conditions can
        greatest = max(at_sea, key=lambda load: load.value)
        if condition == Condition.SEAGOING:
            return StillWaterLoad(greatest.value, greatest.source, tuple(dict.fromkeys(open_items)))
        if item := self.envelopes[condition].open_item(sense, position):
            open_items.append(item)
        given = self.envelopes[condition].load(sense, position)
        floor = self.rule.floor_in(condition, self.ship, sense, position, greatest.value)
        if given is not None and given >= floor:
            return StillWaterLoad(given, Source.ENVELOPE, tuple(dict.fromkeys(open_items)))
        source = Source.AS_SEAGOING if floor == greatest.value else Source.FLOOR
        return StillWaterLoad(floor, source, tuple(dict.fromkeys(open_items)))

    def lacking(self, condition: Condition, sense: str, places: Iterable[float]) -> tuple[OpenItem, ...]:
        return next(
            filter(None, (self.permissible(condition, sense, each).open_items for each in places)), ()
        )

    def floor(self, condition: Condition, sense: str, position: float) -> float | None:
        """The least still-water load that the rule accepts in a service condition, if it sets one."""
        if condition == Condition.SEAGOING:
            return self.rule.floor(self.ship, sense, position)
        at_sea = self.permissible(Condition.SEAGOING, sense, position)
        if at_sea.open_items and at_sea.value == 0:
            return None
        return self.rule.floor_in(condition, self.ship, sense, position, at_sea.value)

    def wave_amidships(self, condition: LoadingCondition | None, direction: str) -> float:
        """Without a condition, the greatest of them all."""
        if condition is None:
            return max(self.wave_amidships(each, direction) for each in self.settings.conditions)
        own = condition.wave(direction)
        return self.rule.wave_moment(self.ship, direction) if own is None else own

    def _wave_source(self, condition: LoadingCondition | None, direction: str, share: float) -> str:
        amidships = self.wave_amidships(condition, direction)
        conditions = [condition] if condition else self.settings.conditions
        is_typed = any(each.wave(direction) == amidships for each in conditions)
        origin = "User input" if is_typed else f"{self.rule.title} wave loads"
        return (
            origin if share == 1 else f"{origin}: {amidships:.5g} amidships, times {share:.4g} at this place"
        )

    @kept
    def at(self, position: float, direction: str) -> SectionLoads:
        share = float(self.rule.wave_share(direction, position))
        cases = []
        for condition, load in self.seagoing(direction, position):
            limit_name = "Envelope" if load.source == Source.ENVELOPE else f"{self.rule.title} minimum"
            cases.append(
                ConditionLoads(
                    condition=condition.name if condition else limit_name,
                    full_load=bool(condition and condition.full_load),
                    still_water=load.value,
                    wave=share * self.wave_amidships(condition, direction),
                    source=load.source,
                    position=position,
                    wave_source=self._wave_source(condition, direction, share),
                )
            )
        k_d = self.settings.k_d_hogging if direction == "hogging" else self.settings.k_d_sagging
        if k_d is None:
            k_d = whipping.whipping_correlation(self.ship.particular("length"), direction)
        return SectionLoads(
            cases=tuple(cases),
            share=share,
            whipping=share * self.lifetime_whipping,
            k_d=k_d,
        )

    @property
    def lifetime_whipping(self) -> float:
        """M_D amidships."""
        if self.settings.whipping is not None:
            return self.settings.whipping
        length = self.ship.particular("length")
        mean = whipping.mean_whipping_moment(length, self.ship.particular("breadth"), self.settings.fine_bow)
        return self.settings.whipping_share * whipping.LIFETIME_FACTOR * mean

    def horizontal_moment(self, position: float) -> float:
        own = self.settings.horizontal
        amidships = self.rule.horizontal_moment(self.ship) if own is None else own
        return amidships * self.rule.horizontal_share(position)

    @kept
    def warnings(self, sense: str, position: float) -> tuple[str, ...]:
        found: list[str] = []
        if sense not in SIGNS or any(each.wave(sense) is None for each in self.settings.conditions):
            found += self.rule.warnings(self.ship)
        return (*found, *self.still_water_warnings(Condition.SEAGOING, sense, position), *self.table_warnings)

    @cached_property
    def table_warnings(self) -> tuple[str, ...]:
        """Where the weight tables, or the Bonjean table that floats them, do not fit the ship."""
        floated = [each for each in self.settings.conditions if each.weights]
        found = [
            f"'{each.name}': {text}" for each in floated for text in weight_warnings(each.weights, self.ship)
        ]
        if floated:
            found += bonjean_warnings(self.settings.bonjean, self.ship)
        return tuple(found)

    def still_water_warnings(self, condition: Condition, sense: str, position: float) -> list[str]:
        """Where the load that is taken is greater than what the user gave as the limit."""
        name = f"still-water {SENSE_NAMES[sense]}"
        given = self.envelopes[condition].load(sense, position)
        floor = self.floor(condition, sense, position)
        is_raised = given is not None and floor is not None and given < floor
        raised = f"is below the {self.rule.title}'s minimum, which is taken instead."
        if condition != Condition.SEAGOING:
            return [f"The {condition} {name} {raised}"] if is_raised else []
        found = []
        loads = self.seagoing(sense, position)
        if is_raised or any(each is None and load.source == Source.FLOOR for each, load in loads):
            found.append(f"The {name} {raised}")
        for each, load in loads:
            if each and load.source.is_given and given is not None and load.value > max(given, 0.0):
                found.append(f"'{each.name}' has a {name} beyond the envelope. The greater is taken.")
            if each and each.weights and each.typed(sense) is not None and is_midship(position):
                if load.value >= self.from_weights(each, sense, position):
                    found.append(
                        f"'{each.name}' gives its {name} in two ways. The greater is taken: {load.source}."
                    )
                    continue
                found.append(
                    f"The typed shear force of '{each.name}' is less than its weight table's, and is taken "
                    "as the corrected force."
                )
        return found


@kept
def ship_loads_of(settings: LoadSettings, ship: Ship, rule: LoadRule) -> ShipLoads:
    """The same for every section, so that an edit of the steel works out no load again."""
    return ShipLoads(ship, settings, rule)
