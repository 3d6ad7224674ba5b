"""The permissible still-water loads of a section: those at which the first check reaches 1.

Buckling ties moment and shear force together. So each moment is found with the shear forces held as they
are, and each shear force then with those moments acting: all four may be entered at once. Each holds for the
whole of the section's stretch.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import scipy

from engine.errors import Progress, no_progress
from engine.loads.design import LoadingCondition
from engine.loads.envelope import ENVELOPE_FIELDS, MAX_LOAD, SHEAR_SIGNS, SIGNS, Condition, EnvelopePoint
from engine.open_items import OpenItem
from engine.rules.check import Check
from engine.rules.checks import check_section, coverage_of
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Reads

PRECISION = 1e-5  # of the load
USUAL_SHEAR = 0.5  # of what the section carries in shear alone, where no force is given
# An open item in these inputs says nothing of what the section can carry.
_LOAD_FIELDS = ("conditions", "sets", *ENVELOPE_FIELDS.values())


@dataclass(frozen=True, eq=False)
class Limit:
    """A magnitude, and the check that sets it. None where that check fails even at the least load.

    A sagging moment below zero is the least hogging moment that the ship must keep. A shear force that
    buckling limits may be greater `at_present_moments` than with the permissible ones.
    """

    value: float | None
    check: Check
    is_coupled: bool = False  # that check reads moments and shear forces
    at_present_moments: float | None = None


@dataclass(frozen=True, eq=False)
class PermissibleLoads:
    """`limits` is by service condition and then by sense; a load that no check limits is absent.

    `failing` are checks that fail whatever the loads, and `open_items` what the limits' checks lack.
    """

    section: str
    position: float
    limits: dict[Condition, dict[str, Limit]]
    failing: tuple[Check, ...] = ()
    open_items: tuple[OpenItem, ...] = ()
    error: str = ""


def _load_read(sense: str) -> Reads:
    return Reads.MOMENTS if sense in SIGNS else Reads.SHEAR_FORCES


def _level_envelope(loads: dict[str, float]) -> tuple[EnvelopePoint, ...]:
    sagging = loads.get("sagging", 0.0)
    row = EnvelopePoint(
        position=0.0,
        hogging=max(loads.get("hogging", 0.0), -sagging),
        sagging=sagging if sagging >= 0 else None,
        least_hogging=-sagging if sagging < 0 else None,
        shear_positive=loads.get("shear_positive", 0.0),
        shear_negative=loads.get("shear_negative", 0.0),
    )
    return row, replace(row, position=1.0)


class _Search:
    """The limits of one section in one service condition. `as_full_load`, the full load reaches them too."""

    def __init__(
        self,
        girder: HullGirder,
        criteria: Criteria,
        groups: dict[str, Reads],
        condition: Condition,
        *,
        as_full_load: bool,
    ) -> None:
        self.girder = girder
        self.as_full_load = as_full_load
        self.criteria = criteria
        self.groups = groups
        self.condition = condition
        self.most_hogging = 0.0  # once found, it bounds the hogging that may relieve the sagging
        self.tried: dict[object, Check | None] = {}  # the searches meet many of the same loads
        self.waves = {direction: girder.ship_loads.wave_amidships(None, direction) for direction in SIGNS}

    def loaded(self, loads: dict[str, float]) -> HullGirder:
        """With just these still-water loads. A direction that is not among them loses its wave too."""
        waves = {f"wave_{d}": self.waves[d] if d in loads else 0.0 for d in SIGNS}
        envelopes = dict.fromkeys(ENVELOPE_FIELDS.values(), _level_envelope({}))
        envelopes[ENVELOPE_FIELDS[self.condition]] = _level_envelope(loads)
        conditions = (replace(LoadingCondition(full_load=self.as_full_load), **waves),)  # type: ignore[arg-type]
        settings = replace(self.girder.settings, conditions=conditions, **envelopes)  # type: ignore[arg-type]
        return replace(self.girder, settings=settings)

    def present(self, sense: str) -> float:
        """The greatest in the stretch."""
        return max(each.still_water(self.condition, sense).value for each in self.girder.along)

    def _bounds(self, sense: str) -> tuple[float, float]:
        """The least load that the rule accepts, and one that no section of this steel could carry."""
        unloaded = self.loaded({})
        floors = (unloaded.ship_loads.floor(self.condition, sense, each) for each in unloaded.places)
        floor = max((each for each in floors if each is not None), default=None)
        if floor is None and sense == "sagging" and self.condition == Condition.SEAGOING:
            floor = -min(self.girder.loads("sagging").wave, self.most_hogging)
        elements = self.girder.capacity.gross_elements
        squash = float(elements.area @ elements.yield_stress)
        most = 2 * self.girder.capacity.gross.plastic_moment if sense in SIGNS else squash
        least = floor or 0.0
        return least, min(max(most, 2 * least), MAX_LOAD)

    def limit(self, sense: str, held: dict[str, float], keys: Iterable[str]) -> Limit | None:
        """Each group in turn lowers the load, unless it passes at what those before it allow.

        The load as it stands is tried too, so that no rounding brings the limit below one that passes.
        """
        least, allowed = self._bounds(sense)
        present = held.get(sense, self.present(sense))
        found = None
        for key in keys:
            worst = self._worst_of(key, sense, held if self._is_coupled(key) else {})
            if (check := worst(allowed)) is None or check.passed:
                continue
            if (check := worst(least)) and not check.passed:
                return Limit(None, check, self._is_coupled(key))
            is_start = least < present < allowed and (check := worst(present)) and check.passed
            allowed, beyond = _bracket(worst, present if is_start else least, allowed)
            if check := worst(beyond):
                found = Limit(allowed, check, self._is_coupled(key))
        return found

    def _worst_of(self, key: str, sense: str, held: dict[str, float]) -> Callable[[float], Check | None]:
        def worst(load: float) -> Check | None:
            loads, read = held | {sense: load}, _load_read(sense)
            trial = key, read, frozenset(loads.items())
            if trial not in self.tried:
                found = coverage_of(self.loaded(loads), self.criteria, [key])
                felt = (check for each in found if read in each.requirement.reads for check in each.checks)
                self.tried[trial] = max(felt, key=lambda check: check.utilisation, default=None)
            return self.tried[trial]

        return worst

    def _is_coupled(self, key: str) -> bool:
        return Reads.LOADS in self.groups[key]

    def _keys(self, sense: str, *, coupled: bool = True) -> list[str]:
        """The groups that read this load; last, or not at all, those that read every load."""
        keys = [key for key, reads in self.groups.items() if _load_read(sense) in reads]
        alone = [key for key in keys if not self._is_coupled(key)]
        return alone + [key for key in keys if key not in alone] if coupled else alone

    def _present_moments(self, found: dict[str, Limit]) -> dict[str, float]:
        """As far as they are permissible."""
        return {
            direction: min(self.present(direction), limit.value)
            for direction, limit in found.items()
            if limit.value is not None
        }

    def _held_shear(self, at_least: dict[str, float]) -> dict[str, float]:
        """What the moments are found with: the forces as they stand, as far as the section carries them."""
        held = {}
        for sense in SHEAR_SIGNS:
            force = max(self.present(sense), at_least.get(sense, 0.0))
            if alone := self.limit(sense, {}, self._keys(sense, coupled=False)):
                if not force and self.girder.lacking(self.condition, sense):
                    force = USUAL_SHEAR * (alone.value or 0.0)
                force = min(force, alone.value or 0.0)
            held[sense] = force
        return held

    def _eased_shear(self, held: dict[str, float], at_least: dict[str, float]) -> dict[str, float]:
        """A usual share of what the section carries beside the wave moments, where `held` is more."""
        eased = dict(held)
        for sense in SHEAR_SIGNS:
            limit = self.limit(sense, dict.fromkeys(SIGNS, 0.0), self._keys(sense))
            if limit and limit.value is not None and limit.value < held[sense]:
                eased[sense] = max(USUAL_SHEAR * limit.value, at_least.get(sense, 0.0))
        return eased

    def _moments(self, held: dict[str, float], progress: Callable[[], None]) -> dict[str, Limit]:
        found = {}
        for direction in SIGNS:
            progress()
            if limit := self.limit(direction, held, self._keys(direction)):
                found[direction] = limit
                if direction == "hogging":
                    self.most_hogging = limit.value or 0.0
        # If one direction allows no moment, the ship cannot sail with any in the other.
        if blocked := next((limit for limit in found.values() if limit.value is None), None):
            return dict.fromkeys(found, blocked)
        return found

    def limits(self, least_shear: dict[str, float], progress: Callable[[], None]) -> dict[str, Limit]:
        held = self._held_shear(least_shear)
        found = self._moments(held, progress)
        # A force that buckles the plating at any moment must not hide the loads that would pass.
        is_blocked = any(limit.value is None and limit.is_coupled for limit in found.values())
        if is_blocked and (eased := self._eased_shear(held, least_shear)) != held:
            held = eased
            found = self._moments(held, lambda: None)
        present = held | self._present_moments(found)
        held |= {sense: limit.value for sense, limit in found.items() if limit.value is not None}
        for sense in SHEAR_SIGNS:
            progress()
            if limit := self.limit(sense, held, self._keys(sense)):
                if limit.is_coupled and (alone := self.limit(sense, present, self._keys(sense))):
                    limit = replace(limit, at_present_moments=alone.value)
                found[sense] = limit
                held[sense] = limit.value or 0.0
        return found


def _bracket(worst: Callable[[float], Check | None], passing: float, failing: float) -> tuple[float, float]:
    """Narrows a load that passes and one that fails down to the precision."""
    passed, failed = [passing], [failing]

    def excess(load: float) -> float:
        check = worst(load)
        (failed if check and not check.passed else passed).append(load)
        # Never quite zero, so that the search goes on until both sides are near.
        return (min(check.utilisation, 10.0) - 1 or -1e-12) if check else -1.0

    scipy.optimize.brentq(excess, passing, failing, xtol=PRECISION * (failing - passing) / 10, rtol=PRECISION)
    return max(passed), min(failed)


def permissible_loads(
    girder: HullGirder, criteria: Criteria, progress: Progress = no_progress
) -> PermissibleLoads:
    """By every check that the rule set demands, whether or not it is switched on."""
    girder = replace(girder, on_safe_side=True)
    ship = girder.ship
    rule_set = criteria.rule_set_for(ship)
    keys = rule_set.demands(ship, criteria.sets_for(ship))
    groups = dict.fromkeys(keys, Reads(0))
    failing = []
    # Unless the full load has its own moment and passes with it, it may reach the limit too.
    as_full_load = not any(case.full_load and case.source.is_given for case in girder.loads("sagging").cases)
    for key in keys:
        for each in coverage_of(girder, criteria, [key]):
            groups[key] |= each.requirement.reads
            if Reads.FULL_LOAD in each.requirement.reads:
                as_full_load |= not all(check.passed for check in each.checks)
            if not each.requirement.reads & Reads.LOADS:
                failing += [check for check in each.checks if not check.passed]
    open_items = check_section(girder, replace(criteria, sets=keys)).open_items
    of_rule = set(rule_set.open_items(girder))  # such as a wave moment below the rule's

    conditions = girder.rule.service_conditions(ship)
    steps = iter(range(4 * len(conditions)))
    limits: dict[Condition, dict[str, Limit]] = {}
    for condition in conditions:
        # In harbour and flooded, the rule takes at least the seagoing force.
        shear = {sense: limit.value or 0.0 for sense, limit in limits.get(Condition.SEAGOING, {}).items()}
        search = _Search(girder, criteria, groups, condition, as_full_load=as_full_load)
        limits[condition] = search.limits(shear, lambda: progress(next(steps) / (4 * len(conditions))))
    return PermissibleLoads(
        section=girder.section.name,
        position=girder.position,
        limits=limits,
        failing=tuple(failing),
        open_items=tuple(item for item in open_items if item.field not in _LOAD_FIELDS or item in of_rule),
    )
