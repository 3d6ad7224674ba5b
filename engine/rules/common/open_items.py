"""What keeps a section from a complete verdict under any of the IACS rules."""

from collections.abc import Iterable, Iterator

from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.loads.rule import LoadRule
from engine.open_items import NotChecked, OpenItem, digest
from engine.rules.common.exposure import CorrosionTable
from engine.rules.common.iacs import Range, outside_ranges
from engine.rules.hull_girder import HullGirder
from engine.section.materials import MILD_STEEL_YIELD
from engine.section.strakes import Section
from engine.units import MM


def range_items(rule: str, ranges: Iterable[Range]) -> Iterator[OpenItem]:
    for each in ranges:
        subject = f"{rule.removeprefix('The ')}:{each.name.removeprefix('the ')}={each.value:.6g}"
        for text in outside_ranges(rule, [each]):
            if each.field == "length" and each.low and each.value < each.low:
                text = (
                    f"{rule} does not apply to a ship under {each.low:g} m. Its checks are made all the same."
                )
                text += " To adopt them, accept this."
            else:
                text += " The class society must consider such a ship specially."
            yield OpenItem(text, each.field, subject=subject)


def wave_items(girder: HullGirder, rule: LoadRule) -> Iterator[OpenItem]:
    """A wave moment from elsewhere serves the rule only if it is no less than the rule's own."""
    for direction in SIGNS:
        shares = [
            min(case.wave for case in each.loads(direction).cases) / demanded
            for each in girder.along
            if (
                demanded := rule.wave_moment(girder.ship, direction)
                * rule.wave_share(direction, each.position)
            )
        ]
        if (least := min(shares, default=1.0)) < 0.999:
            text = f"The {direction} wave moment in use is only {least:.1%} of that of the rule."
            yield OpenItem(text, "conditions" if girder.rule.key == rule.key else "rule")
    yield from wave_shear_items(girder, rule)


def wave_shear_items(girder: HullGirder, rule: LoadRule) -> Iterator[OpenItem]:
    for sense in SHEAR_SIGNS:
        if girder.rule.key != rule.key and any(
            girder.rule.wave_shear(girder.ship, sense, each.position)
            < 0.999 * rule.wave_shear(girder.ship, sense, each.position)
            for each in girder.along
        ):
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
        steels = [(section.strakes[row].material, section.strakes[row].stiffener_material) for row in rows]
        yield OpenItem(
            text, "material", tuple(rows), subject=f"steel:{digest((rule, section.position, rows, steels))}"
        )


def floor_items(section: Section, table: CorrosionTable) -> Iterator[OpenItem]:
    """Typed additions that are less than the rule's, whatever the spaces are."""
    rows = [
        row
        for row, strake in enumerate(section.strakes)
        if not strake.rule_additions and 0 < strake.corrosion < (table.minimum - 0.01) * MM
    ]
    if rows:
        text = f"The typed corrosion addition on {section.labels(rows)} is less than the least that the rule "
        yield OpenItem(text + f"gives any plate, {table.minimum:g} mm.", "corrosion", tuple(rows))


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
        strakes = digest((section.position, [section.strakes[row] for row in rows]))
        yield OpenItem(text, "strakes", tuple(rows), subject=f"own curves:{strakes}")


def unused_load_items(girder: HullGirder, rule: str, *, takes_pressure: bool) -> Iterator[NotChecked]:
    """What the user gave and this rule has no check for."""
    for condition, envelope in girder.ship_loads.envelopes.items():
        if len(envelope.positions) and condition not in girder.rule.service_conditions(girder.ship):
            yield NotChecked(f"The {condition} envelope: {rule} has no check of that condition for this ship")
    rows = [row for row, strake in enumerate(girder.section.strakes) if strake.pressure]
    if rows and not takes_pressure:
        yield NotChecked(f"The pressure on {girder.section.labels(rows)}: {rule} has no check that takes it")
