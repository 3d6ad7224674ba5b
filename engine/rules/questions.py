"""Values that no ship has. Each holds back a pass until the user mends or confirms it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.loads.envelope import SENSE_NAMES, SHEAR_SIGNS, SIGNS
from engine.loads.ship_loads import is_midship
from engine.open_items import OpenItem
from engine.rules.hull_girder import HullGirder
from engine.section.plausibility import SMALLEST_SHIP, question, scantling_questions
from engine.section.strakes import Space
from engine.ship import Ship, ShipType
from engine.units import MM

BREADTHS = (0.95, 1.02)  # drawn over given
DEPTHS = (0.95, 1.25)  # coamings and trunks stand above the deck
DEEPEST_KEEL = 0.1  # m below the base line
LEAST_DRAUGHT = 0.2  # of the depth
LEAST_LOAD = 0.005  # of the wave's, in one cell
LEAST_GREATEST_LOAD = 0.02  # of the wave's, in all conditions and both senses
FREEBOARD_LENGTHS = (0.95, 1.1)  # over the rule length
SHORTEST_TANK = 0.04  # of the rule length
LEAST_TANK_VOLUME = 0.3  # of breadth times depth times the tanks' length
LEAST_FULL_BLOCK = 0.65  # of a tanker or a bulk carrier
STUBBIEST_WARSHIP = 4.0  # L/B; the other rule sets have ranges of their own
SMALLEST_OPENING = 10 * MM
DRY_DEPTH = 1.0  # m below the draught
SLIGHT = {"pressure": (5e-4, "0.5 kPa"), "shear_deduction": (0.05 * MM, "0.05 mm")}


def questions(girder: HullGirder) -> Iterator[OpenItem]:
    yield from scantling_questions(girder.section)
    yield from _main_dimensions(girder)
    yield from _further_particulars(girder.ship)
    yield from _slight_inputs(girder)
    yield from _strakes(girder)
    for text in girder.ship_loads.table_warnings:
        yield question(text, "weights", (), text)
    yield from _still_water_loads(girder, tuple(SIGNS), "moment", "MNm")
    yield from _still_water_loads(girder, tuple(SHEAR_SIGNS), "shear force", "MN")


def _main_dimensions(girder: HullGirder) -> Iterator[OpenItem]:
    ship = girder.ship
    y_min, z_min, y_max, z_max = girder.capacity.elements.topology.bounds
    for field, drawn, given, (least, most) in (
        ("breadth", y_max - y_min, ship.breadth, BREADTHS),
        ("depth", z_max - z_min, ship.depth, DEPTHS),
    ):
        # Towards the ends, the hull narrows.
        if given and not least * is_midship(girder.section.position) < drawn / given < most:
            text = f"The section has a {field} of {drawn:.4g} m, but the ship's is {given:.4g} m."
            yield question(text, field, (), (girder.position, round(drawn, 2), given))
    if z_min < -DEEPEST_KEEL * min(1.0, (y_max - y_min) / SMALLEST_SHIP):
        text = f"The section reaches {-z_min:.3g} m below the base line. Heights count up from that line."
        yield question(text, "strakes", (), (girder.position, round(z_min, 2)))
    if ship.draught and ship.depth and ship.draught < LEAST_DRAUGHT * ship.depth:
        text = f"The draught is {ship.draught:g} m, in a ship that is {ship.depth:g} m deep."
        yield question(text, "draught", (), (ship.draught, ship.depth))


def _further_particulars(ship: Ship) -> Iterator[OpenItem]:
    """Each of these can switch a demand off, or lower it."""
    length, tanks, volume = ship.particular("length"), ship.cargo_tank_length, ship.three_tanks_volume
    beside = f"beside a rule length of {length:g} m"
    found = {}
    if (own := ship.freeboard_length) and not FREEBOARD_LENGTHS[0] <= own / length <= FREEBOARD_LENGTHS[1]:
        found["freeboard_length"] = f"The freeboard length is {own:g} m, {beside}."
    if tanks and tanks < SHORTEST_TANK * length:
        found["cargo_tank_length"] = f"The cargo tanks are only {tanks:g} m long, {beside}."
    if tanks and volume and volume < LEAST_TANK_VOLUME * (ship.breadth or 0) * (ship.depth or 0) * tanks:
        found["three_tanks_volume"] = f"Three tanks of {tanks:g} m hold only {volume:g} m³."
    block = ship.block_coefficient
    if block and block < LEAST_FULL_BLOCK and ship.kind in (ShipType.TANKER, ShipType.BULK):
        found["block_coefficient"] = (
            f"The block coefficient is {block:g}, which is low for this type of ship."
        )
    if block and (waterplane := ship.waterplane_coefficient) and waterplane < block:
        found["waterplane_coefficient"] = (
            f"The waterplane coefficient, {waterplane:g}, is under the block's, {block:g}."
        )
    if ship.kind == ShipType.NAVAL and ship.breadth and length < STUBBIEST_WARSHIP * ship.breadth:
        found["length"] = f"The breadth is {ship.breadth:g} m, {beside}."
    return (question(text, field, (), text) for field, text in found.items())


def _strakes(girder: HullGirder) -> Iterator[OpenItem]:
    section = girder.section
    tiny = [
        row
        for row, strake in enumerate(section.strakes)
        if any(min(each.breadth, each.length_taken) < SMALLEST_OPENING for each in strake.openings)
    ]
    dry = [
        row
        for row, strake in enumerate(section.strakes)
        if Space.AIR in (strake.left_space, strake.right_space)
        and (strake.z1 + strake.z2) / 2 < (girder.ship.draught or 0.0) - DRY_DEPTH
    ]
    for rows, field, text in (
        (tiny, "openings", "An opening in {} is under 10 mm. Was it typed in metres?"),
        (dry, "corrosion", "A side of {} is named air, well below the draught."),
    ):
        if rows:
            values = section.position, [section.strakes[row] for row in rows]
            yield question(text.format(section.labels(rows)), field, rows, values)


def _slight_inputs(girder: HullGirder) -> Iterator[OpenItem]:
    for field, (least, words) in SLIGHT.items():
        given = {row: getattr(strake, field) or 0.0 for row, strake in enumerate(girder.section.strakes)}
        if slight := {row: each for row, each in given.items() if 0 < abs(each) < least}:
            name = field.replace("_", " ")
            text = f"The {name} on {girder.section.labels(slight)} is under {words}. Is the unit right?"
            yield question(text, field, slight, (girder.position, list(slight.items())))


def _still_water_loads(
    girder: HullGirder, senses: tuple[str, ...], name: str, unit: str
) -> Iterator[OpenItem]:
    """Beside the rule's wave load amidships, which goes with the ship's size."""
    ship, rule = girder.ship, girder.rule
    wave = max(
        rule.wave_moment(ship, sense) if sense in SIGNS else rule.wave_shear(ship, sense, 0.5)
        for sense in senses
    )
    beside = f"beside a wave {name} of {wave:,.4g} {unit}. Is the unit right?"
    given: dict[OpenItem, float] = {}

    def note(value: float, source: str, field: str, rows: Sequence[int], column: str) -> None:
        text = f"The still-water {name} of {source} is only {value:.4g} {unit}, {beside}"
        given[replace(question(text, field, rows, (source, column, value)), column=column)] = value

    for sense in senses:
        for row, condition in enumerate(girder.settings.conditions):
            if (typed := condition.typed(sense)) is not None:
                note(abs(typed), f"'{condition.name}'", "conditions", [row], condition.field_of(sense))
        for service, envelope in girder.ship_loads.envelopes.items():
            if not (rows := envelope.filled_rows(sense)):
                continue
            sizes = abs(envelope.column(sense))
            peak = float(np.nanmax(sizes))
            note(peak, f"the {service} {SENSE_NAMES[sense]} envelope", envelope.field, [], sense)
            for row in rows:
                if is_midship(envelope.positions[row]) and sizes[row] < peak:
                    note(sizes[row], f"row {row + 1} of the {service} envelope", envelope.field, [row], sense)
    greatest = max(given.values(), default=0.0)
    has_weights = any(condition.weights for condition in girder.settings.conditions)
    are_all_slight = greatest < LEAST_GREATEST_LOAD * wave and not has_weights
    return (item for item, value in given.items() if value and (value < LEAST_LOAD * wave or are_all_slight))
