"""What keeps a section from a complete verdict under any of the IACS rules."""

from collections.abc import Collection, Iterable, Iterator

from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import is_midship
from engine.open_items import NotChecked, OpenItem
from engine.rules.common.iacs import Range, outside_ranges
from engine.rules.hull_girder import HullGirder
from engine.section.materials import MILD_STEEL_YIELD
from engine.section.strakes import Section


def range_items(rule: str, ranges: Iterable[Range]) -> Iterator[OpenItem]:
    for each in ranges:
        for text in outside_ranges(rule, [each]):
            text += " The class society must consider such a ship specially."
            yield OpenItem(text, each.field, subject=f"{rule}:{each.name}={each.value:.6g}")


def wave_items(girder: HullGirder, rule: LoadRule) -> Iterator[OpenItem]:
    """A wave moment from elsewhere serves the rule only if it is no less than the rule's own."""
    for direction in SIGNS:
        demanded = rule.wave_moment(girder.ship, direction) * rule.wave_share(
            direction, girder.section.position
        )
        least = min(case.wave for case in girder.loads(direction).cases)
        if least < 0.999 * demanded:
            text = f"The {direction} wave moment in use is only {least / demanded:.1%} of that of the rule."
            yield OpenItem(text, "conditions" if girder.rule.key == rule.key else "rule")
    yield from wave_shear_items(girder, rule)


def wave_shear_items(girder: HullGirder, rule: LoadRule) -> Iterator[OpenItem]:
    for sense in SHEAR_SIGNS:
        used, demanded = (
            each.wave_shear(girder.ship, sense, girder.section.position) for each in (girder.rule, rule)
        )
        if used < 0.999 * demanded:
            yield OpenItem(
                f"The wave shear force of {girder.rule.title} is less than that of {rule.title}.", "rule"
            )


def steel_items(section: Section, rule: str, strongest: float) -> Iterator[OpenItem]:
    """Metals for which the rule defines no material factor."""
    rows = []
    for row, strake in enumerate(section.strakes):
        metals = [strake.material, strake.stiffener_material] if strake.stiffeners else [strake.material]
        if not all(MILD_STEEL_YIELD - 0.5 <= metal.yield_stress <= strongest + 0.5 for metal in metals):
            rows.append(row)
    if rows:
        limits = f"from {MILD_STEEL_YIELD:g} to {strongest:g} MPa"
        text = f"{rule} covers steels {limits}, not {section.labels(rows)}."
        yield OpenItem(text, "material", tuple(rows))


def corrosion_items(section: Section) -> Iterator[OpenItem | NotChecked]:
    """A net section needs an addition on every strake, and no less than the rule's."""
    rows = [row for row, strake in enumerate(section.strakes) if strake.lacks_corrosion]
    if rows:
        text = (
            f"There is no corrosion addition on {section.labels(rows)}, so the section is not "
            "net. Say what lies on each side of the plating, or type the additions."
        )
        yield OpenItem(text, "corrosion", tuple(rows))
    if rows := [row for row, strake in enumerate(section.strakes) if strake.is_below_rule]:
        text = f"The typed corrosion addition is less than the rule's on {section.labels(rows)}."
        yield OpenItem(text, "corrosion", tuple(rows))
    if any(strake.corrosion and not strake.rule_additions for strake in section.strakes):
        yield NotChecked(
            "That the typed corrosion additions reach the rule's: name the spaces to have them compared"
        )


def curve_items(section: Section) -> Iterator[OpenItem]:
    """A ruling of the user's that could make an element stronger than the rule's curve."""
    rows = [
        row
        for row, strake in enumerate(section.strakes)
        if any(each.kind != "omit" for each in strake.overrides)
    ]
    if rows:
        text = f"Your own curves or hard corners replace the rule's on {section.labels(rows)}."
        yield OpenItem(text, "strakes", tuple(rows))


def midship_items(rule: str, positions: Collection[float]) -> Iterator[OpenItem]:
    if not any(map(is_midship, positions)):
        yield OpenItem(
            f"No section lies from 0.3 L to 0.7 L, where {rule} makes its main demands.", "position"
        )
