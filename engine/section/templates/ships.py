"""Starting sections from main dimensions. Scantlings are believable for the size, and no more than that."""

import math
from collections.abc import Callable

from engine.errors import require, require_between, require_choice
from engine.section.strakes import Section, Strake
from engine.section.templates.parent_scaling import ParentScaling, members

_TANKER = members("""
    member            | group        | t [mm] | steel | profile           | left space | right space
    Bottom            | Bottom       | 17.5   | AH32  | T 450x11.5+150x18 | ballast    | sea
    Inner bottom      | Inner bottom | 17.5   | AH32  | T 450x11.5+150x18 | ballast    | cargo oil
    Girder            | Girder       | 14.875 | AH32  | HP 240x11         | ballast    | ballast
    Bilge             | Bottom       | 17.5   | AH32  |                   | ballast    | sea
    Side lower        | Side         | 17     | AH32  | T 400x11.5+150x16 | ballast    | sea
    Side middle       | Side         | 17     | A     | T 350x11+125x15   | ballast    | sea
    Inner side middle | Inner side   | 15     | A     | T 350x11+125x15   | ballast    | cargo oil
    Stringer middle   | Stringer     | 12.5   | A     | HP 200x11         | ballast    | ballast
    Side upper        | Side         | 17     | AH32  | HP 320x13         | ballast    | sea
    Inner side upper  | Inner side   | 15.5   | AH32  | HP 320x13         | ballast    | cargo oil
    Stringer upper    | Stringer     | 12.5   | A     | HP 220x11         | ballast    | ballast
    Hopper            | Inner side   | 17     | AH32  | T 400x11.5+150x16 | ballast    | cargo oil
    Deck outer        | Deck         | 20     | DH36  | L 300x12+100x17   | ballast    | air
    Deck inner        | Deck         | 20     | DH36  | L 300x12+100x17   | cargo oil  | air
    Centre girder     | Girder       | 16     | AH32  | HP 240x11         | ballast    | ballast
    Centre bulkhead   | Bulkhead     | 17     | AH32  | T 350x12+125x15   | cargo oil  | cargo oil
""")

_BULK_CARRIER = members("""
    member        | group        | t [mm] | steel | profile         | left space | right space
    Bottom        | Bottom       | 18     | AH32  | T 330x12+125x17 | ballast    | sea
    Inner bottom  | Inner bottom | 21     | AH32  | T 330x12+125x17 | ballast    | hold
    Girder        | Girder       | 15.3   | AH32  | HP 220x11       | ballast    | ballast
    Bilge         | Bottom       | 18     | AH32  |                 | ballast    | sea
    Side lower    | Side         | 17     | AH32  | HP 320x12       | ballast    | sea
    Side framed   | Side         | 18     | AH32  |                 | hold       | sea
    Hopper        | Inner bottom | 19     | AH32  | HP 320x12       | ballast    | hold
    Side upper    | Side         | 19     | DH36  | L 300x12+100x16 | ballast    | sea
    Deck          | Deck         | 27     | DH36  | T 330x16+150x22 | ballast    | air
    Hatch girder  | Deck         | 24     | DH36  |                 | ballast    | hold
    Topside slope | Topside      | 17     | AH36  | L 300x12+100x16 | ballast    | hold
""")

# The top of the bilge box lies under both the hold and the side tank, so the drawing tells its right side.
_CONTAINER_SHIP = members("""
    member            | group        | t [mm] | steel | profile         | left space | right space
    Bottom            | Bottom       | 28     | AH32  | T 450x14+150x24 | ballast    | sea
    Inner bottom      | Inner bottom | 21     | AH32  | T 450x14+150x24 | ballast    | hold
    Girder            | Girder       | 23.8   | AH32  | HP 240x12       | ballast    | ballast
    Bilge             | Bottom       | 28     | AH32  |                 | ballast    | sea
    Bilge box wall    | Inner side   | 18     | AH32  | T 350x12+125x16 | ballast    | hold
    Bilge box top     | Stringer     | 16     | AH32  | HP 280x11       | ballast    |
    Side lower        | Side         | 23     | AH32  | T 400x12+150x20 | ballast    | sea
    Side middle       | Side         | 19     | AH32  | T 350x12+125x16 | ballast    | sea
    Inner side middle | Inner side   | 16     | AH32  | T 350x12+125x16 | ballast    | hold
    Stringer middle   | Stringer     | 14     | AH36  | HP 220x10       | ballast    | ballast
    Side upper        | Side         | 21     | AH36  | T 350x12+125x16 | ballast    | sea
    Inner side upper  | Inner side   | 18     | AH36  | T 350x12+125x16 | ballast    | hold
    Stringer upper    | Stringer     | 14     | AH36  | HP 220x10       | ballast    | dry
    Side top          | Side         | 60     | EH40  | FB 350x40       | dry        | air
    Inner side top    | Inner side   | 57     | EH40  | FB 350x40       | dry        | hold
    Deck              | Deck         | 70     | EH40  | FB 450x60       | dry        | air
    Coaming           | Deck         | 75     | EH47  | FB 450x60       | air        | hold
    Coaming top       | Deck         | 75     | EH47  |                 | air        | air
""")

_FRIGATE = members("""
    member       | group       | t [mm] | steel | profile       | left space    | right space
    Bottom keel  | Bottom      | 14     | AH36  | T 180x7+80x11 | fuel          | sea
    Bottom outer | Bottom      | 12     | AH36  | T 180x7+80x11 | dry           | sea
    Bilge        | Bottom      | 10     | AH36  | T 150x6+70x9  | dry           | sea
    Side lower   | Side        | 8      | AH36  | T 120x6+60x8  | dry           | sea
    Side upper   | Side        | 10     | DH36  | T 120x6+60x8  | accommodation | air
    Deck outer   | Deck        | 11     | DH36  | T 150x6+70x9  | accommodation | air
    Deck inner   | Deck        | 11     | DH36  | T 150x6+70x9  | accommodation | air
    Deck girder  | Deck        | 16     | DH36  |               | accommodation | accommodation
    Second deck  | Inner decks | 6      | AH36  | HP 100x6      | dry           | accommodation
    Tank top     | Inner decks | 8      | AH36  | HP 100x6      | fuel          | dry
    Girder       | Girder      | 9      | AH36  | HP 100x6      | fuel          | dry
""")

_BOX = members("""
    member          | group    | t [mm] | steel | profile   | left space | right space
    Bottom          | Bottom   | 13     | A     | HP 200x10 | void       | sea
    Side            | Side     | 12     | A     | HP 180x9  | void       | sea
    Deck            | Deck     | 15     | A     | HP 200x10 | void       | air
    Centre bulkhead | Bulkhead | 10     | A     | HP 160x8  | void       | void
""")


def _tanker(length: float, half: float, depth: float) -> list[Strake]:
    floor = round(0.11 * depth, 2)
    knuckle = round(0.32 * depth, 2)
    stringer = round(0.66 * depth, 2)
    inner = round(0.895 * half, 2)
    bilge = round(0.09 * min(depth, half), 2)
    girders = [round(share * half, 2) for share in (0.38, 0.74)]
    camber = half / 26
    deck_at_inner = depth + camber * (1 - inner / half)

    yard = ParentScaling(_TANKER, length_ratio=length / 232, spacing=0.84, span=4.2)
    yard.double_bottom(girders, flat=half - bilge, height=floor, centre_girder=True)
    yard.bilge(half, bilge)
    yard.add("Side lower", (half, bilge), (half, knuckle))
    yard.add("Side middle", (half, knuckle), (half, stringer))
    yard.add("Inner side middle", (inner, stringer), (inner, knuckle))
    yard.add("Stringer middle", (half, knuckle), (inner, knuckle))
    yard.add("Side upper", (half, stringer), (half, depth))
    yard.add("Inner side upper", (inner, deck_at_inner), (inner, stringer))
    yard.add("Stringer upper", (half, stringer), (inner, stringer))
    yard.add("Hopper", (inner, knuckle), (girders[-1], floor))
    yard.add("Deck outer", (half, depth), (inner, deck_at_inner))
    yard.add("Deck inner", (inner, deck_at_inner), (0, depth + camber))
    yard.add("Centre girder", (0, 0), (0, floor))
    yard.add("Centre bulkhead", (0, floor), (0, depth + camber))
    return yard.strakes


def _bulk(length: float, half: float, depth: float) -> list[Strake]:
    floor = round(0.09 * depth, 2)
    hopper = round(0.3 * depth, 2)
    topside = round(0.71 * depth, 2)
    crown = round(1.025 * depth, 2)
    hatch = round(0.46 * half, 2)
    bilge = round(0.09 * min(depth, 1.3 * half), 2)
    girders = [round(share * half, 2) for share in (0.1, 0.41, 0.72)]

    yard = ParentScaling(_BULK_CARRIER, length_ratio=length / 218, spacing=0.82, span=2.6)
    yard.double_bottom(girders, flat=half - bilge, height=floor, centre_girder=False)
    yard.bilge(half, bilge)
    yard.add("Side lower", (half, bilge), (half, hopper))
    yard.add("Side framed", (half, hopper), (half, topside), frames=round(yard.spacing, 2))
    yard.add("Hopper", (half, hopper), (girders[-1], floor))
    yard.span = round(1.6 * yard.span, 1)  # the topside tank's webs stand further apart
    yard.add("Side upper", (half, topside), (half, depth))
    yard.add("Deck", (half, depth), (hatch, crown))
    yard.add("Hatch girder", (hatch, crown), (hatch, 0.975 * depth))
    yard.add("Topside slope", (hatch, 0.975 * depth), (half, topside))
    return yard.strakes


def _container(length: float, half: float, depth: float) -> list[Strake]:
    floor = round(0.08 * depth, 2)
    step = round(0.27 * depth, 2)
    coaming = round(1.07 * depth, 2)
    inner = round(0.905 * half, 2)
    bilge = round(0.18 * min(depth, 1.2 * half), 2)
    girders = [round(share * half, 2) for share in (0.1, 0.3, 0.5, 0.7)]

    yard = ParentScaling(_CONTAINER_SHIP, length_ratio=length / 350, spacing=0.86, span=3.2)
    yard.double_bottom(girders, flat=half - bilge, height=floor, centre_girder=False)
    yard.bilge(half, bilge)
    yard.add("Bilge box wall", (girders[-1], step), (girders[-1], floor))
    yard.add("Bilge box top", (half, step), (girders[-1], step))
    yard.add("Side lower", (half, bilge), (half, step))
    low = step
    for level, share in (("middle", 0.56), ("upper", 0.86), ("top", 1)):
        high = round(share * depth, 2)
        yard.add(f"Side {level}", (half, low), (half, high))
        yard.add(f"Inner side {level}", (inner, high), (inner, low))
        if level != "top":
            yard.add(f"Stringer {level}", (half, high), (inner, high))
        low = high
    yard.add("Deck", (half, depth), (inner, depth))
    yard.add("Coaming", (inner, coaming), (inner, depth))
    yard.add("Coaming top", (inner + 0.04 * half, coaming), (inner, coaming))
    return yard.strakes


def _frigate(length: float, half: float, depth: float) -> list[Strake]:
    girder = (0.29 * half, 0.04 * depth)
    turn = (0.58 * half, 0.08 * depth)
    side = (0.95 * half, 0.42 * depth)
    second_deck = (0.977 * half, 0.73 * depth)
    deck_girder = (0.4 * half, 1.012 * depth)
    tank_corner = (girder[0], 0.16 * depth)

    yard = ParentScaling(_FRIGATE, length_ratio=length / 112, spacing=0.55, span=1.5)
    yard.add("Bottom keel", (0, 0), girder)
    yard.add("Bottom outer", girder, turn)
    yard.add("Bilge", turn, side, radius=round(0.95 * math.dist(turn, side), 2))
    yard.add("Side lower", side, second_deck)
    yard.add("Side upper", second_deck, (half, depth))
    yard.add("Deck outer", (half, depth), deck_girder)
    yard.add("Deck inner", deck_girder, (0, deck_girder[1]))
    yard.add("Deck girder", deck_girder, (deck_girder[0], 0.982 * depth))
    yard.add("Second deck", second_deck, (0, second_deck[1]))
    yard.add("Tank top", tank_corner, (0, tank_corner[1]))
    yard.add("Girder", girder, tank_corner)
    return yard.strakes


def _box(length: float, half: float, depth: float) -> list[Strake]:
    yard = ParentScaling(_BOX, length_ratio=length / 90, spacing=0.62, span=2.0)
    yard.add("Bottom", (0, 0), (half, 0))
    yard.add("Side", (half, 0), (half, depth))
    yard.add("Deck", (half, depth), (0, depth))
    yard.add("Centre bulkhead", (0, 0), (0, depth))
    return yard.strakes


TEMPLATES: dict[str, Callable[[float, float, float], list[Strake]]] = {
    "Double-hull tanker": _tanker,
    "Bulk carrier": _bulk,
    "Container ship": _container,
    "Frigate": _frigate,
    "Box or barge": _box,
}


def starting_section(template: str, length: float, breadth: float, depth: float) -> Section:
    require_choice(template, TEMPLATES, "template")
    require_between(length, 20, 500, "length", "m")
    require_between(breadth, 4, 100, "breadth", "m")
    require_between(depth, 1.5, 50, "depth", "m")
    least, most = (0.08, 2.0) if TEMPLATES[template] is _box else (0.3, 1.0)
    require(
        least <= depth / breadth <= most, f"This form needs a depth of {least} to {most} breadths.", "depth"
    )
    return Section("Midship section", tuple(TEMPLATES[template](length, breadth / 2, depth)))
