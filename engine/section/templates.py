"""Starting sections from main dimensions. Scantlings are believable for the size, and no more than that."""

import math
from collections.abc import Callable
from typing import TypeAlias

from engine.errors import require, require_between, require_choice
from engine.section.geometry import Line, Point
from engine.section.materials import steel
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Section, Strake

Bar: TypeAlias = tuple[str, *tuple[float, ...]]


class _Yard:
    """Builds mirrored strakes, scaling scantlings from a parent ship's length to the present one."""

    def __init__(self, length: float, parent_length: float, spacing: float, span: float) -> None:
        ratio = length / parent_length
        self.thickness_scale, self.height_scale = 0.25 + 0.75 * ratio, 0.2 + 0.8 * ratio
        self.spacing, self.span = (
            spacing * min(1.1, 0.55 + 0.45 * ratio),
            round(span * (0.4 + 0.6 * ratio), 1),
        )
        self.strakes: list[Strake] = []

    def _thickness(self, millimetres: float) -> float:
        return max(5.0, round(2 * millimetres * self.thickness_scale) / 2)

    def _profile(self, bar: Bar) -> Profile:
        sizes = [
            self._thickness(size) if index % 2 else max(60, 10 * round(size * self.height_scale / 10))
            for index, size in enumerate(bar[1:])
        ]
        return profile_mm(bar[0], *sizes)

    def add(
        self, name: str, start: Point, end: Point, thickness: float, grade: str, bar: Bar | None,
        corrosion: float = 3.0, radius: float = 0.0, frames: float = 0.0, group: str = "",
    ) -> None:  # fmt: skip
        """Longitudinals stand to the left of start to end. `frames` makes the framing transverse."""
        start, end = (round(start[0], 3), round(start[1], 3)), (round(end[0], 3), round(end[1], 3))
        width = Line(start, end, radius).length
        panels = max(1, round(width / self.spacing)) if bar else 1
        spacing = round(width / panels, 3) if panels > 1 else 0.0
        self.strakes.append(
            Strake(
                name,
                *start,
                *end,
                self._thickness(thickness) / 1000,
                steel(grade),
                frames or self.span,
                radius,
                self._profile(bar) if bar and panels > 1 else None,
                count=panels - 1,
                first=spacing,
                spacing=spacing,
                framing="transverse" if frames else "longitudinal",
                mirror=True,
                group=group or name.split()[0],
                corrosion=round(2 * corrosion * min(1.0, self.thickness_scale)) / 2000,
            )
        )

    def double_bottom(
        self, girders: list[float], flat: float, height: float, plates: tuple[float, float], bar: Bar
    ) -> None:
        """Outer and inner bottom, split at the girders so that longitudinals keep clear of them."""
        edges = [0.0, *girders]
        for number, (inboard, outboard) in enumerate(zip(edges, girders, strict=False), 1):
            self.add(f"Bottom {number}", (inboard, 0), (outboard, 0), plates[0], "AH32", bar)
            self.add(
                f"Inner bottom {number}",
                (outboard, height),
                (inboard, height),
                plates[1],
                "AH32",
                bar,
                4,
                group="Inner bottom",
            )
            self.add(
                f"Girder {number}",
                (outboard, 0),
                (outboard, height),
                0.85 * plates[0],
                "AH32",
                ("FB", 180, 13),
            )
        self.add(f"Bottom {len(edges)}", (girders[-1], 0), (flat, 0), plates[0], "AH32", bar)

    def bilge(self, half: float, radius: float, thickness: float, grade: str = "AH32") -> None:
        self.add(
            "Bilge", (half - radius, 0), (half, radius), thickness, grade, None, radius=radius, group="Bottom"
        )


def _tanker(length: float, half: float, depth: float) -> list[Strake]:
    yard = _Yard(length, 232, 0.84, 4.2)
    floor, inner, bilge = round(0.11 * depth, 2), round(0.895 * half, 2), round(0.09 * min(depth, half), 2)
    knuckle, stringer, camber = round(0.32 * depth, 2), round(0.66 * depth, 2), half / 26
    yard.double_bottom(
        [round(0.38 * half, 2), round(0.74 * half, 2)],
        half - bilge,
        floor,
        (17.5, 16.5),
        ("T", 450, 11.5, 150, 18),
    )
    yard.bilge(half, bilge, 17.5)
    deck_at_inner = depth + camber * (1 - inner / half)
    levels: list[tuple[str, float, str, Bar]] = [
        ("lower", knuckle, "A", ("T", 400, 11.5, 150, 16)),
        ("middle", stringer, "A", ("T", 350, 11, 125, 15)),
        ("upper", depth, "AH32", ("HP", 320, 12)),
    ]
    low = bilge
    for name, high, grade, bar in levels:
        yard.add(
            f"Side {name}", (half, low), (half, high), 17, "AH32" if name == "lower" else grade, bar, 3.5
        )
        if name != "lower":
            top = deck_at_inner if name == "upper" else high
            yard.add(f"Inner side {name}", (inner, top), (inner, low), 15, grade, bar, group="Inner side")
            yard.add(f"Stringer {name}", (half, low), (inner, low), 12, "A", ("FB", 150, 12))
        low = high
    yard.add(
        "Hopper",
        (inner, knuckle),
        (round(0.74 * half, 2), floor),
        17,
        "AH32",
        ("T", 400, 11.5, 150, 16),
        group="Inner side",
    )
    yard.add("Deck outer", (half, depth), (inner, deck_at_inner), 20, "DH36", ("L", 300, 12, 100, 17), 4)
    yard.add(
        "Deck inner", (inner, deck_at_inner), (0, depth + camber), 20, "DH36", ("L", 300, 12, 100, 17), 4
    )
    yard.add("Centre girder", (0, 0), (0, floor), 16, "AH32", ("FB", 180, 13), group="Girder")
    yard.add(
        "Centre bulkhead",
        (0, floor),
        (0, depth + camber),
        14.5,
        "AH32",
        ("T", 350, 11, 125, 15),
        2.5,
        group="Bulkhead",
    )
    return yard.strakes


def _bulk(length: float, half: float, depth: float) -> list[Strake]:
    yard = _Yard(length, 218, 0.82, 2.6)
    floor, bilge, hatch = (
        round(0.09 * depth, 2),
        round(0.09 * min(depth, 1.3 * half), 2),
        round(0.46 * half, 2),
    )
    hopper, topside, crown = round(0.3 * depth, 2), round(0.71 * depth, 2), round(1.025 * depth, 2)
    girders = [round(share * half, 2) for share in (0.1, 0.41, 0.72)]
    yard.double_bottom(girders, half - bilge, floor, (18, 21), ("T", 330, 12, 125, 17))
    yard.bilge(half, bilge, 18)
    yard.add("Side lower", (half, bilge), (half, hopper), 17, "AH32", ("HP", 320, 12))
    yard.add(
        "Side framed", (half, hopper), (half, topside), 18, "AH32", None, 3.5, frames=round(yard.spacing, 2)
    )
    yard.add(
        "Hopper", (half, hopper), (girders[-1], floor), 19, "AH32", ("HP", 320, 12), 4, group="Inner bottom"
    )
    yard.span = round(1.6 * yard.span, 1)
    yard.add("Side upper", (half, topside), (half, depth), 19, "DH36", ("L", 300, 12, 100, 16), 3.5)
    yard.add("Deck", (half, depth), (hatch, crown), 27, "DH36", ("T", 330, 16, 150, 22), 4)
    yard.add("Hatch girder", (hatch, crown), (hatch, 0.975 * depth), 24, "DH36", None, group="Deck")
    yard.add("Topside slope", (hatch, 0.975 * depth), (half, topside), 17, "AH36", ("L", 300, 12, 100, 16))
    return yard.strakes


def _container(length: float, half: float, depth: float) -> list[Strake]:
    yard = _Yard(length, 350, 0.86, 3.2)
    floor, inner, bilge = (
        round(0.08 * depth, 2),
        round(0.905 * half, 2),
        round(0.18 * min(depth, 1.2 * half), 2),
    )
    step, coaming = round(0.27 * depth, 2), round(1.07 * depth, 2)
    girders = [round(share * half, 2) for share in (0.1, 0.3, 0.5, 0.7)]
    yard.double_bottom(girders, half - bilge, floor, (28, 21), ("T", 450, 14, 150, 24))
    yard.bilge(half, bilge, 28)
    web, flat = ("T", 350, 12, 125, 16), ("FB", 450, 60)
    yard.add(
        "Bilge box wall", (girders[-1], step), (girders[-1], floor), 18, "AH32", web, 2, group="Inner side"
    )
    yard.add(
        "Bilge box top", (half, step), (girders[-1], step), 16, "AH32", ("HP", 280, 11), 2, group="Stringer"
    )
    yard.add("Side lower", (half, bilge), (half, step), 23, "AH32", ("T", 400, 12, 150, 20), 2)
    low = step
    for name, share, plate, grade, bar in (
        ("middle", 0.56, 19, "AH32", web),
        ("upper", 0.86, 21, "AH36", web),
        ("top", 1, 60, "EH40", ("FB", 350, 40)),
    ):
        high = round(share * depth, 2)
        yard.add(f"Side {name}", (half, low), (half, high), plate, grade, bar, 2)
        yard.add(
            f"Inner side {name}", (inner, high), (inner, low), plate - 3, grade, bar, 2, group="Inner side"
        )
        if name != "top":
            yard.add(f"Stringer {name}", (half, high), (inner, high), 14, "AH36", ("HP", 220, 10), 2)
        low = high
    yard.add("Deck", (half, depth), (inner, depth), 70, "EH40", flat, 2)
    yard.add("Coaming", (inner, coaming), (inner, depth), 75, "EH47", flat, 1.5, group="Deck")
    yard.add(
        "Coaming top", (inner + 0.04 * half, coaming), (inner, coaming), 75, "EH47", None, 1.5, group="Deck"
    )
    return yard.strakes


def _frigate(length: float, half: float, depth: float) -> list[Strake]:
    yard = _Yard(length, 112, 0.55, 1.5)
    turn, side = (0.58 * half, 0.08 * depth), (0.95 * half, 0.42 * depth)
    lower_deck = (0.977 * half, 0.73 * depth)
    tank_top = 0.16 * depth
    heavy, light, bulb = ("T", 180, 7, 80, 11), ("T", 120, 6, 60, 8), ("HP", 100, 6)
    girder = (0.29 * half, 0.04 * depth)
    yard.add("Bottom keel", (0, 0), girder, 14, "AH36", heavy, 1)
    yard.add("Bottom outer", girder, turn, 12, "AH36", heavy, 1)
    yard.add(
        "Bilge",
        turn,
        side,
        10,
        "AH36",
        ("T", 150, 6, 70, 9),
        1,
        radius=round(0.95 * math.dist(turn, side), 2),
        group="Bottom",
    )
    yard.add("Side lower", side, lower_deck, 8, "AH36", light, 1)
    yard.add("Side upper", lower_deck, (half, depth), 10, "DH36", light, 1)
    yard.add("Deck outer", (half, depth), (0.4 * half, 1.012 * depth), 11, "DH36", ("T", 150, 6, 70, 9), 1)
    yard.add(
        "Deck inner", (0.4 * half, 1.012 * depth), (0, 1.012 * depth), 11, "DH36", ("T", 150, 6, 70, 9), 1
    )
    yard.add("Deck girder", (0.4 * half, 1.012 * depth), (0.4 * half, 0.982 * depth), 16, "DH36", None, 1)
    yard.add("Second deck", lower_deck, (0, lower_deck[1]), 6, "AH36", bulb, 0.5, group="Inner decks")
    yard.add("Tank top", (girder[0], tank_top), (0, tank_top), 8, "AH36", bulb, 1, group="Inner decks")
    yard.add("Girder", girder, (girder[0], tank_top), 9, "AH36", bulb, 1)
    return yard.strakes


def _box(length: float, half: float, depth: float) -> list[Strake]:
    yard = _Yard(length, 90, 0.62, 2.0)
    yard.add("Bottom", (0, 0), (half, 0), 13, "A", ("HP", 200, 10), 2)
    yard.add("Side", (half, 0), (half, depth), 12, "A", ("HP", 180, 9), 2)
    yard.add("Deck", (half, depth), (0, depth), 15, "A", ("HP", 200, 10), 2)
    yard.add("Centre bulkhead", (0, 0), (0, depth), 10, "A", ("HP", 160, 8), 2, group="Bulkhead")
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
