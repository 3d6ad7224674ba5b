"""The places in a stretch of the ship at which a check can be at its worst."""

import numpy as np

from engine.keeping import kept
from engine.loads.envelope import SAME_PLACE, SENSE_NAMES, SHEAR_SIGNS, SIGNS
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import ShipLoads, floating, is_midship
from engine.ship import Ship
from engine.units import Array

# Every rule's loads run straight between these. Just forward of amidships, shear forces pair the other way.
KINKS = (*np.linspace(0, 1, 21).round(2).tolist(), 0.5 + SAME_PLACE)
WAVE_FACTORS = (0.0, 0.67, 1.0, 1.3)  # the range of the checks' factors on the wave, over that on still water


@kept
def worst_places(loads: ShipLoads, own: float, aft: float, forward: float) -> tuple[float, ...]:
    """As x/L, the section's `own` first. A place is left out if another reaches all its loads."""
    if aft == forward:
        return (own,)
    rows = [place for envelope in loads.envelopes.values() for place in envelope.positions.round(9).tolist()]
    inside = [each for each in (*KINKS, *rows, *_peaks(loads, aft, forward)) if aft < each < forward]
    places = np.array([own, *sorted({aft, forward, *inside} - {own}, key=lambda each: abs(each - own))])
    of_rule = [_rule_loads(loads.ship, loads.rule, each) for each in places.tolist()]
    table = np.vstack([np.transpose(of_rule), *_given_loads(loads, places)]).T
    # The limits change outside the midship part, and the pairing of loads at its middle.
    zones = [(each <= 0.5, None if is_midship(each) else each) for each in places.tolist()]
    kept_rows: list[int] = []
    for row in np.argsort(-np.nan_to_num(table).sum(axis=1), kind="stable").tolist():
        if not any(zones[other] == zones[row] and (table[other] >= table[row]).all() for other in kept_rows):
            kept_rows.append(row)
    return tuple(places[sorted({0, *kept_rows})].tolist())


@kept
def _rule_loads(ship: Ship, rule: LoadRule, place: float) -> list[float]:
    return [
        *(float(rule.wave_share(direction, place)) for direction in SIGNS),
        *(rule.wave_shear(ship, sense, place) for sense in SHEAR_SIGNS),
        *(rule.floor(ship, sense, place) or 0.0 for sense in SENSE_NAMES),
        rule.horizontal_share(place),
    ]


def _given_loads(loads: ShipLoads, places: Array) -> list[Array]:
    """NaN where an envelope is blank, so that such a place is never left out."""
    found = [
        np.interp(places, envelope.positions, envelope.column(sense), left=np.nan, right=np.nan)
        for envelope in loads.envelopes.values()
        for sense in SENSE_NAMES
        if envelope.filled_rows(sense)
    ]
    for condition in loads.settings.conditions:
        if condition.weights:
            afloat = floating(condition, loads.settings.bonjean)
            for curve in (afloat.moment, afloat.shear):
                load = np.interp(places * loads.ship.particular("length"), afloat.x, curve)
                found += [np.maximum(load, 0.0), np.maximum(-load, 0.0)]
    return found


def _peaks(loads: ShipLoads, aft: float, forward: float) -> list[float]:
    """Where the weight tables, with the waves, are greatest; for the full loads alone too."""
    greatest: dict[object, tuple[float, float]] = {}
    for condition in loads.settings.conditions:
        if not condition.weights:
            continue
        afloat = floating(condition, loads.settings.bonjean)
        places = afloat.x / loads.ship.particular("length")
        inside = np.flatnonzero((aft <= places) & (places <= forward))
        kinks = sorted(KINKS)
        waves = np.transpose([_rule_loads(loads.ship, loads.rule, each) for each in kinks])
        for row, (sense, sign) in enumerate((SIGNS | SHEAR_SIGNS).items() if len(inside) else ()):
            wave = np.interp(places[inside], kinks, waves[row])
            still_water = sign * afloat.shear[inside]
            if sense in SIGNS:
                wave *= loads.wave_amidships(condition, sense)
                still_water = sign * afloat.moment[inside]
            for factor in WAVE_FACTORS:
                total = still_water + factor * wave
                peak = float(total.max()), round(float(places[inside[total.argmax()]]), 9)
                key = condition.full_load, sense, factor
                greatest[key] = max(peak, greatest.get(key, peak))
    return [place for _, place in greatest.values()]
