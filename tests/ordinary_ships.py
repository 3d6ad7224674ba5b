"""Ordinary ships as a designer would draw them, with complete inputs. They are made up: none is a real ship.

Lines run from the keel outwards, up the side and in along the deck, so the hull's inside lies on their left.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from engine import (
    BonjeanPoint,
    EnvelopePoint,
    LoadingCondition,
    LoadSettings,
    Opening,
    Section,
    Ship,
    Strake,
    Weight,
    steel,
)
from engine.section.editing.strakes import evenly_stiffened
from engine.section.geometry.lines import Point
from engine.section.profiles import profile_mm
from engine.section.templates.ships import starting_section
from engine.units import MM
from projects import Project

SEA_PRESSURE = 0.01005  # MPa for each metre of depth
TEMPLATES = {
    "tanker": "Double-hull tanker",
    "bulk": "Bulk carrier",
    "container": "Container ship",
    "naval": "Frigate",
    "other": "Box or barge",
}
FLEET: dict[str, Callable[[], Project]] = {}


def in_fleet(build: Callable[[], Project]) -> Callable[[], Project]:
    FLEET[build.__name__] = build
    return build


@dataclass
class Drawing:
    """Half a section, with its usual steel, web frames, longitudinals' spacing and frames."""

    grade: str
    span: float
    spacing: float
    frames: float = 0.7
    strakes: list[Strake] = field(default_factory=list)

    def add(self, name: str, start: Point, end: Point, t: float, bars: str, spaces: str, **more: Any) -> None:
        """`bars` is a profile such as "T 300 11 120 15", "frames" or nothing. `spaces` is "left/right"."""
        left, right = spaces.split("/")
        material, span = steel(more.pop("grade", self.grade)), more.pop("span", self.span)
        strake = Strake(name, *start, *end, t * MM, material, span, mirror=True, **more)
        strake = replace(strake, left_space=left, right_space=right)
        if bars == "frames":
            strake = replace(strake, framing="transverse", span=self.frames)
        elif bars:
            kind, *sizes = bars.split()
            strake = replace(strake, profile=profile_mm(kind, *map(float, sizes)))
            count = max(round(strake.line.length / self.spacing) - 1, 1)
            strake = evenly_stiffened(strake, count=count)
            if end[0] == 0 and start[0] > 0 and not self._has_centre_plate(end[1]):
                strake = replace(strake, positions=(*strake.stiffeners, strake.line.length))
        self.strakes.append(strake)

    def _has_centre_plate(self, height: float) -> bool:
        """Without one, a deck has a longitudinal on the centreline."""
        return any(each.y1 == each.y2 == 0 and each.z1 <= height <= each.z2 for each in self.strakes)

    def double_bottom(
        self,
        girders: tuple[float, ...],
        height: float,
        t: tuple[float, float, float],
        bars: tuple[str, str, str],
        above: str,
        holes: tuple[Opening, ...] = (),
    ) -> None:
        """Out to the last girder. `t` and `bars` are of bottom, inner bottom and girders."""
        self.add("Centre girder", (0, 0), (0, height), t[2] + 1, bars[2], "ballast/ballast")
        for number, (inner, outer) in enumerate(zip((0, *girders), girders, strict=False), 1):
            self.add(f"Bottom {number}", (inner, 0), (outer, 0), t[0], bars[0], "ballast/sea")
            top = (outer, height), (inner, height)
            self.add(f"Inner bottom {number}", *top, t[1], bars[1], f"ballast/{above}")
            web = (outer, 0), (outer, height)
            cut = holes if outer != girders[-1] else ()
            self.add(f"Girder {number}", *web, t[2], bars[2], "ballast/ballast", openings=cut)

    def bilge(self, start: float, half: float, radius: float, t: float, bars: str, inside: str) -> None:
        """With the flat of bottom from `start`. Only that has longitudinals."""
        self.add("Bottom outer", (start, 0), (half - radius, 0), t, bars, f"{inside}/sea")
        framing = "frames" if bars == "frames" else ""
        self.add("Bilge", (half - radius, 0), (half, radius), t, framing, f"{inside}/sea", radius=radius)

    def section(self, name: str = "Midship section", position: float = 0.5) -> Section:
        return Section(name, tuple(self.strakes), position)


def typed(hogging: float, sagging: float, shear: float) -> LoadSettings:
    return LoadSettings(conditions=(LoadingCondition("Design", hogging, sagging, still_water_shear=shear),))


def envelope(hogging: float, sagging: float, shear: float) -> tuple[EnvelopePoint, ...]:
    """Level amidships and falling to the ends, as in a loading manual."""
    shares = ((0, 0, 0), (0.1, 0.3, 0.8), (0.2, 0.7, 1), (0.3, 1, 1))
    aft = [EnvelopePoint(x, m * hogging, m * sagging, q * shear, q * shear) for x, m, q in shares]
    return (
        *aft,
        *(replace(each, position=1 - x) for each, (x, _, _) in zip(aft[::-1], shares[::-1], strict=True)),
    )


def with_pressures(section: Section, draught: float) -> Section:
    """The sea's at each shell strake's lower edge, and none on the other plating."""
    strakes = tuple(
        replace(each, pressure=SEA_PRESSURE * max(draught - min(each.z1, each.z2), 0.0))
        if each.right_space == "sea"
        else replace(each, pressure=0.0)
        for each in section.strakes
    )
    return replace(section, strakes=strakes)


def from_template(ship: Ship, more: float = 0.0) -> Section:
    """With `more` millimetres on every plate."""
    section = starting_section(TEMPLATES[ship.kind], *map(ship.particular, ("length", "breadth", "depth")))
    strakes = tuple(replace(each, thickness=each.thickness + more * MM) for each in section.strakes)
    return replace(section, strakes=strakes)


def completed(section: Section, ship: Ship) -> Section:
    """With what a template leaves to the designer."""
    if ship.kind == "container":
        return with_pressures(section, ship.particular("draught"))
    strakes = tuple(
        replace(each, shear_deduction=2.5 * MM)
        if each.group == "Bulkhead" and ship.kind == "tanker"
        else each
        for each in section.strakes
    )
    return replace(section, strakes=strakes)


def _barge(deck: float) -> Project:
    d = Drawing("A", span=2.4, spacing=0.62)
    d.add("Bottom", (0, 0), (6.8, 0), 13.5, "L 150 9 90 9", "void/sea")
    d.bilge(6.8, 13.5, 0.5, 13.5, "L 150 9 90 9", "ballast")
    d.add("Side", (13.5, 0.5), (13.5, 6), 12, "L 150 9 90 9", "ballast/sea")
    d.add("Centre bulkhead", (0, 0), (0, 6), 10, "L 125 7 75 7", "void/void")
    d.add("Deck outer", (13.5, 6), (6.8, 6), deck, "L 150 9 90 9", "ballast/air")
    d.add("Deck inner", (6.8, 6), (0, 6), deck, "L 150 9 90 9", "void/air")
    d.add("Wing bulkhead", (6.8, 0), (6.8, 6), 10, "L 125 7 75 7", "void/ballast")
    return Project(
        Ship("Deck barge", "other", 92, 27, 6, 4.6, 0.93), (d.section(),), loads=typed(140, 140, 7)
    )


@in_fleet
def barge() -> Project:
    return _barge(deck=14)


@in_fleet
def barge_with_thin_deck() -> Project:
    return _barge(deck=7)


@in_fleet
def ferry() -> Project:
    d = Drawing("AH36", span=2.4, spacing=0.65)
    d.double_bottom((3.25, 7.8), 1.5, (13, 10, 11), ("HP 200 9", "HP 160 8", "FB 120 10"), "dry")
    d.bilge(7.8, 12, 2.6, 13, "HP 200 9", "ballast")
    d.add("Wing bulkhead", (7.8, 1.5), (7.8, 8.4), 9, "HP 140 8", "dry/ballast")
    d.add("Side lower", (12, 2.6), (12, 8.4), 12, "HP 180 9", "ballast/sea")
    d.add("Side middle", (12, 8.4), (12, 13.8), 10, "HP 140 8", "dry/air")
    d.add("Side upper", (12, 13.8), (12, 16.6), 9, "HP 120 7", "accommodation/air")
    d.add("Lower deck", (7.8, 4.6), (0, 4.6), 8, "HP 120 7", "dry/dry")
    d.add("Main deck outer", (12, 8.4), (7.8, 8.4), 12, "HP 220 10", "ballast/dry")
    d.add("Main deck", (7.8, 8.4), (0, 8.4), 12, "HP 220 10", "dry/dry")
    d.add("Upper deck", (12, 13.8), (0, 13.8), 8, "HP 120 7", "dry/accommodation")
    d.add("Boat deck", (12, 16.6), (0, 16.6), 8, "HP 120 7", "accommodation/air")
    always_hogs = LoadingCondition("Design", 620, least_hogging=150, still_water_shear=17)
    ship = Ship("Ferry", "other", 140, 24, 16.6, 5.9, 0.58)
    return Project(ship, (d.section(),), loads=LoadSettings(conditions=(always_hogs,)))


@in_fleet
def coaster() -> Project:
    d = Drawing("A", span=2.4, spacing=0.6, frames=0.5)
    d.double_bottom((2.1, 4.1), 0.85, (11, 9, 9), ("frames",) * 3, "hold")
    d.bilge(4.1, 5.4, 0.85, 11, "frames", "ballast")
    d.add("Margin plate", (5.4, 0.85), (4.1, 0.85), 9, "frames", "ballast/hold")
    d.add("Side", (5.4, 0.85), (5.4, 4), 9, "frames", "hold/sea")
    d.add("Sheer strake", (5.4, 4), (5.4, 5), 11, "frames", "hold/air")
    d.add("Deck", (5.4, 5), (4.1, 5.05), 12, "frames", "hold/air")
    d.add("Hatch girder", (4.1, 4.7), (4.1, 5.05), 12, "frames", "hold/hold")
    d.add("Coaming", (4.1, 5.05), (4.1, 6), 12, "frames", "hold/air")
    d.add("Coaming top", (4.1, 6), (4.35, 6), 16, "", "air/air")
    d.add("Coaming lip", (4.35, 6), (4.35, 5.86), 14, "", "air/air")
    return Project(Ship("Coaster", "other", 60, 10.8, 5, 4, 0.74), (d.section(),), loads=typed(22, 18, 2))


def _handysize(side: float) -> Section:
    d = Drawing("AH32", span=2.4, spacing=0.8, frames=0.8)
    manhole = (Opening(0.55, 1.15, 0.45),)
    bars = "T 280 11 100 15"
    d.double_bottom((2.4, 6.4, 10.4), 1.7, (17, 20, 16), (bars, bars, "frames"), "hold", manhole)
    d.bilge(10.4, 14.2, 1.5, 17, bars, "ballast")
    d.add("Side lower", (14.2, 1.5), (14.2, 5.2), 16, "HP 280 12", "ballast/sea")
    d.add("Hopper", (14.2, 5.2), (10.4, 1.7), 18, "HP 280 12", "ballast/hold")
    d.add("Side framed", (14.2, 5.2), (14.2, 9), side, "frames", "hold/sea")
    d.add("Side with longitudinals", (14.2, 9), (14.2, 11.4), side, "HP 260 12", "hold/sea")
    d.add("Side upper", (14.2, 11.4), (14.2, 15.6), 18, "HP 280 12", "ballast/sea", grade="DH36")
    d.add("Deck", (14.2, 15.6), (7.2, 16), 26, "T 300 14 130 20", "ballast/air", grade="DH36")
    d.add("Hatch girder", (7.2, 16), (7.2, 15.2), 22, "", "ballast/hold", grade="DH36")
    d.add("Topside slope", (7.2, 15.2), (14.2, 11.4), 16, "HP 280 12", "ballast/hold", grade="AH36")
    return d.section()


@in_fleet
def single_side_bulk_carrier() -> Project:
    ship = Ship("Handysize", "bulk", 172, 28.4, 15.6, 10.6, 0.82, notation="BC-B")
    loads = LoadSettings(envelope=envelope(1050, 900, 32), flooded_envelope=envelope(1200, 1150, 38))
    return Project(
        ship, (_handysize(side=19),), loads=replace(loads, harbour_envelope=envelope(1600, 1450, 42))
    )


@in_fleet
def bulk_carrier_with_thin_side() -> Project:
    project = single_side_bulk_carrier()
    return replace(project, ship=replace(project.ship, notation="BC-A"), sections=(_handysize(side=13),))


@in_fleet
def chemical_tanker() -> Project:
    d = Drawing("AH32", span=3.0, spacing=0.75, frames=0.75)
    d.double_bottom((5.25, 10.5), 1.9, (16, 15, 13), ("HP 300 12", "HP 300 12", "HP 180 10"), "cargo oil")
    d.bilge(10.5, 13.7, 1.7, 15, "HP 300 12", "ballast")
    d.add("Side lower", (13.7, 1.7), (13.7, 3.9), 15, "HP 280 12", "ballast/sea")
    d.add("Side middle", (13.7, 3.9), (13.7, 9.9), 15, "HP 260 11", "ballast/sea")
    d.add("Side upper", (13.7, 9.9), (13.7, 15.2), 15, "HP 240 11", "ballast/sea")
    d.add("Hopper", (11.7, 3.9), (10.5, 1.9), 15, "HP 280 12", "ballast/cargo oil")
    d.add("Inner side", (11.7, 15.28), (11.7, 3.9), 15, "HP 260 12", "ballast/cargo oil")
    d.add("Stringer lower", (13.7, 3.9), (11.7, 3.9), 12, "HP 160 9", "ballast/ballast")
    d.add("Stringer upper", (13.7, 9.9), (11.7, 9.9), 12, "HP 160 9", "ballast/ballast")
    corrugated = {"member": "corrugated bulkhead", "shear_deduction": 1.5 * MM}
    d.add("Centre bulkhead", (0, 1.9), (0, 15.7), 15, "frames", "cargo oil/cargo oil", **corrugated)
    d.add("Deck outer", (13.7, 15.2), (11.7, 15.28), 16, "HP 260 12", "ballast/air")
    d.add("Deck", (11.7, 15.28), (0, 15.7), 16, "HP 260 12", "cargo oil/air", side="right")
    ship = Ship("Chemical tanker", "tanker", 162, 27.4, 15.2, 10.2, 0.79, double_side=True, heated=True)
    loads = LoadSettings(envelope=envelope(850, 750, 30))
    return Project(replace(ship, cargo_tank_length=15), (d.section(),), loads=loads)


@in_fleet
def reefer_with_round_camber_and_gunwale() -> Project:
    d = Drawing("AH32", span=2.8, spacing=0.7)
    d.double_bottom((3.5, 7), 1.4, (13, 11, 11), ("HP 220 10", "HP 200 9", "FB 120 10"), "hold")
    d.bilge(7, 10.5, 1.4, 13, "HP 220 10", "ballast")
    d.add("Margin plate", (10.5, 1.4), (7, 1.4), 11, "HP 200 9", "ballast/hold")
    d.add("Side lower", (10.5, 1.4), (10.5, 7.7), 12, "HP 200 9", "hold/sea")
    d.add("Side upper", (10.5, 7.7), (10.5, 11.4), 12, "HP 180 9", "hold/air")
    d.add("Gunwale", (10.5, 11.4), (9.9, 12), 14, "", "hold/air", radius=0.6)
    d.add("Deck", (9.9, 12), (0, 12.4), 12, "HP 180 9", "hold/air", radius=122.7)
    d.add("Tween deck", (10.5, 7.7), (0, 7.7), 8, "HP 160 8", "hold/hold")
    return Project(Ship("Reefer", "other", 132, 21, 12, 8.4, 0.62), (d.section(),), loads=typed(480, 200, 14))


@in_fleet
def supply_vessel_with_bilge_keels_and_bulwarks() -> Project:
    d = Drawing("A", span=2.4, spacing=0.62, frames=0.6)
    d.double_bottom((3.1, 6.8), 1.2, (11, 10, 10), ("HP 160 8", "HP 160 8", "FB 120 10"), "dry")
    d.bilge(6.8, 9.8, 1.2, 11, "HP 160 8", "ballast")
    d.add("Bilge keel", (9.4485, 0.3515), (9.6606, 0.1394), 14, "", "sea/sea")
    d.add("Side", (9.8, 1.2), (9.8, 8), 11, "HP 160 8", "ballast/sea")
    d.add("Wing bulkhead", (6.8, 8), (6.8, 1.2), 9, "HP 160 8", "ballast/dry")
    d.add("Deck outer", (9.8, 8), (6.8, 8), 12, "HP 200 9", "ballast/air")
    d.add("Deck", (6.8, 8), (0, 8), 12, "HP 200 9", "dry/air")
    d.add("Bulwark", (9.8, 8), (9.8, 9.1), 10, "FB 100 10", "air/air")
    d.add("Bulwark rail", (9.8, 9.1), (9.65, 9.1), 14, "", "air/air")
    ship = Ship("Supply vessel", "other", 91, 19.6, 8, 6.4, 0.73)
    return Project(ship, (d.section(),), loads=typed(170, 130, 8))


def _feeder_hold(half: float, bilge: float, girders: tuple[float, ...]) -> Drawing:
    d = Drawing("AH32", span=2.9, spacing=0.72)
    inner = girders[-1]
    d.double_bottom(girders, 1.5, (15, 13, 12), ("HP 260 11", "HP 240 11", "FB 150 12"), "hold")
    d.add("Bilge", (inner, 0), (half, bilge), 15, "HP 240 11", "ballast/sea", radius=max(bilge, half - inner))
    d.add("Side", (half, bilge), (half, 9.2), 13, "HP 220 10", "ballast/sea")
    d.add("Sheer strake", (half, 9.2), (half, 12), 22, "FB 220 20", "dry/air", grade="DH36")
    d.add("Inner side", (inner, 9.2), (inner, 1.5), 12, "HP 220 10", "ballast/hold")
    d.add("Inner side top", (inner, 12), (inner, 9.2), 22, "FB 220 20", "dry/hold", grade="DH36")
    d.add("Passage deck", (half, 9.2), (inner, 9.2), 11, "HP 160 9", "ballast/dry")
    d.add("Deck", (half, 12), (inner, 12), 28, "FB 250 25", "dry/air", grade="DH36")
    d.add("Coaming", (inner, 13.5), (inner, 12), 28, "FB 250 25", "air/hold", grade="DH36")
    d.add("Coaming top", (inner + 0.4, 13.5), (inner, 13.5), 35, "", "air/air", grade="DH36")
    return d


@in_fleet
def feeder_with_fore_hold() -> Project:
    ship = Ship("Feeder", "container", 142, 23.4, 12, 8.6, 0.68, 0.84, 1.2, double_side=True)
    midship = _feeder_hold(11.7, 2.1, (2.9, 6.5, 9.6)).section()
    fore = _feeder_hold(10.4, 4.2, (2.9, 6.5)).section("Fore hold", 0.78)
    sections = tuple(with_pressures(each, 8.6) for each in (midship, fore))
    return Project(ship, sections, loads=LoadSettings(envelope=envelope(560, 120, 16)))


def _corvette(deck: float, sagging_wave: float) -> Project:
    d = Drawing("AH36", span=1.5, spacing=0.5)
    d.add("Keel", (0, 0), (0, 0.9), 10, "FB 80 8", "fuel/fuel")
    d.add("Bottom", (0, 0), (3, 0.5), 10, "T 140 6 60 9", "fuel/sea")
    d.add("Tank top", (3, 0.9), (0, 0.9), 7, "HP 100 6", "fuel/dry")
    d.add("Girder", (3, 0.5), (3, 0.9), 8, "", "fuel/dry")
    d.add("Bilge", (3, 0.5), (5.8, 3.2), 9, "T 120 6 60 8", "dry/sea", radius=3.6)
    d.add("Side lower", (5.8, 3.2), (6.1, 5.5), 7, "HP 100 6", "dry/sea")
    d.add("Side upper", (6.1, 5.5), (6.4, 8), 8, "HP 100 6", "accommodation/air")
    d.add("Second deck", (6.1, 5.5), (0, 5.5), 5, "HP 80 5", "dry/accommodation")
    d.add("Deck", (6.4, 8), (0, 8.15), deck, "T 120 6 60 8", "accommodation/air")
    loads = LoadSettings(conditions=(LoadingCondition("Design", 45, 10, 75, sagging_wave),), fine_bow=True)
    return Project(Ship("Corvette", "naval", 88, 12.8, 8, 3.6, 0.49), (d.section(),), loads=loads)


@in_fleet
def corvette() -> Project:
    return _corvette(deck=11, sagging_wave=80)


@in_fleet
def corvette_with_light_deck() -> Project:
    return _corvette(deck=6, sagging_wave=80)


def _multipurpose() -> tuple[Ship, Section]:
    d = Drawing("AH36", span=2.1, spacing=0.68)
    holes = (Opening(0.15, 0.55, 0.6),)
    d.double_bottom((2.7, 5.4, 7.5), 1.3, (12, 14, 11), ("HP 200 9", "HP 220 10", "FB 120 10"), "hold", holes)
    d.add("Bilge", (7.5, 0), (8.9, 1.4), 13, "", "ballast/sea", radius=1.4)
    d.add("Side", (8.9, 1.4), (8.9, 7.2), 11, "HP 180 9", "ballast/sea")
    d.add("Sheer strake", (8.9, 7.2), (8.9, 9.8), 16, "HP 200 11", "void/air")
    d.add("Inner side", (7.5, 7.2), (7.5, 1.3), 11, "HP 180 9", "ballast/hold")
    d.add("Inner side top", (7.5, 9.8), (7.5, 7.2), 16, "HP 200 11", "void/hold")
    d.add("Stringer", (8.9, 7.2), (7.5, 7.2), 9, "FB 120 10", "ballast/void")
    d.add("Deck", (8.9, 9.8), (7.5, 9.8), 22, "FB 200 20", "void/air")
    d.add("Coaming", (7.5, 11.2), (7.5, 9.8), 20, "FB 200 20", "air/hold")
    d.add("Coaming top", (7.85, 11.2), (7.5, 11.2), 30, "", "air/air")
    return Ship("Multipurpose ship", "other", 112, 17.8, 9.8, 7.1, 0.8, double_side=True), d.section()


def _with_weights(*cargo: Weight) -> Project:
    ship, section = _multipurpose()
    fullness = (0.15, 0.62, 0.92, 0.99, 0.99, 0.99, 0.99, 0.98, 0.88, 0.55, 0.03)
    bonjean = tuple(
        BonjeanPoint(11.2 * station, draught, share * 17.8 * draught)
        for station, share in enumerate(fullness)
        for draught in (0, 2, 4, 6, 8, 9.8)
    )
    light = (Weight("Hull", 2500, 0, 112, 54), Weight("Machinery", 520, 4, 20), Weight("Fuel", 350, 18, 28))
    ballast = (Weight("Ballast", 2700, 20, 100), Weight("Fore peak", 250, 103, 111))
    conditions = (
        LoadingCondition("Ballast", weights=(*light, *ballast)),
        LoadingCondition("Laden", weights=(*light, *cargo), full_load=True),
    )
    return Project(ship, (section,), loads=LoadSettings(conditions=conditions, bonjean=bonjean))


@in_fleet
def multipurpose_with_weight_tables() -> Project:
    return _with_weights(Weight("Hold 2", 4100, 22, 60), Weight("Hold 1", 3700, 60, 101))


@in_fleet
def multipurpose_with_cargo_amidships() -> Project:
    return _with_weights(Weight("Steel coils", 7000, 44, 76))


@in_fleet
def bunker_tanker_with_trunk() -> Project:
    d = Drawing("A", span=2.6, spacing=0.65, frames=0.65)
    d.double_bottom((3.3, 6.9), 1.1, (11, 10, 10), ("HP 180 9", "HP 180 9", "FB 120 10"), "cargo oil")
    d.add("Bilge", (6.9, 0), (8, 1.1), 12, "frames", "ballast/sea", radius=1.1)
    d.add("Side", (8, 1.1), (8, 7.4), 12, "frames", "ballast/sea")
    d.add("Inner side", (6.9, 7.4), (6.9, 1.1), 10, "HP 160 8", "ballast/cargo oil")
    d.add("Centre bulkhead", (0, 1.1), (0, 8.75), 11.5, "HP 160 8", "cargo oil/cargo oil")
    d.add("Deck", (8, 7.4), (6.9, 7.4), 12, "HP 160 8", "ballast/air")
    d.add("Trunk side", (6.9, 7.4), (6.3, 8.6), 12, "HP 160 8", "cargo oil/air")
    d.add("Trunk deck", (6.3, 8.6), (0, 8.75), 12, "HP 180 9", "cargo oil/air", side="right")
    ship = Ship("Bunker tanker", "tanker", 94, 16, 7.4, 5.8, 0.78, double_side=True, heated=True)
    return Project(ship, (d.section(),), loads=LoadSettings(envelope=envelope(150, 160, 7)))


@in_fleet
def car_carrier() -> Project:
    d = Drawing("AH36", span=3.2, spacing=0.78)
    d.double_bottom((4, 8, 12), 2.1, (16, 13, 13), ("HP 300 11", "HP 260 10", "HP 160 9"), "dry")
    d.add("Bilge", (12, 0), (16.1, 4.8), 16, "HP 280 11", "ballast/sea", radius=4.9)
    d.add("Wing tank side", (12, 4.8), (12, 2.1), 11, "HP 220 10", "ballast/dry")
    d.add("Wing tank top", (16.1, 4.8), (12, 4.8), 11, "HP 200 9", "ballast/dry")
    d.add("Side lower", (16.1, 4.8), (16.1, 14.2), 14, "HP 240 10", "dry/sea")
    d.add("Side upper", (16.1, 14.2), (16.1, 30), 11, "HP 180 9", "dry/air")
    d.add("Main deck", (16.1, 14.2), (0, 14.2), 15, "HP 280 11", "dry/dry")
    for number, height in enumerate((8, 11.1, 19.7, 23.2, 26.6), 1):
        d.add(f"Car deck {number}", (16.1, height), (0, height), 8, "HP 120 7", "dry/dry")
    d.add("Weather deck", (16.1, 30), (0, 30.2), 10, "HP 160 8", "dry/air")
    rows = tuple(
        replace(row, sagging=None, least_hogging=0.2 * (row.hogging or 0)) for row in envelope(2100, 0, 38)
    )
    ship = Ship("Car carrier", "other", 186, 32.2, 30, 9.6, 0.57)
    return Project(ship, (d.section(),), loads=LoadSettings(envelope=rows))


def _of_template(ship: Ship, loads: LoadSettings, more: float) -> Project:
    return Project(ship, (completed(from_template(ship, more), ship),), loads=loads)


@in_fleet
def suezmax() -> Project:
    ship = Ship(
        "Suezmax", "tanker", 262, 48, 23.2, 17, 0.83, double_side=True, cargo_tank_length=33, heated=False
    )
    conditions = (LoadingCondition(), LoadingCondition("Full load", 0, 2900, full_load=True))
    return _of_template(ship, LoadSettings(conditions=conditions, envelope=envelope(4300, 3500, 105)), more=2)


@in_fleet
def capesize() -> Project:
    ship = Ship("Capesize", "bulk", 280, 45, 24.7, 18.2, 0.86, notation="BC-A", empty_holds=True)
    return _of_template(ship, LoadSettings(envelope=envelope(4700, 4200, 80)), more=3)


@in_fleet
def panamax_container_ship() -> Project:
    ship = Ship("Panamax", "container", 250, 32.2, 19.3, 12.5, 0.65, 0.82, 1.4, double_side=True)
    return _of_template(ship, LoadSettings(envelope=envelope(2500, 300, 45)), more=1)


@in_fleet
def overloaded_container_ship() -> Project:
    project = panamax_container_ship()
    return replace(project, loads=LoadSettings(envelope=envelope(4800, 300, 70)))
