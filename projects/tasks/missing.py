"""What a verdict lacks, in words, with the place that would complete it."""

from typing import NamedTuple

from engine.open_items import OpenItem
from engine.rules.verdict import Missing, ShipVerdict
from projects.inputs.places import InputPlace, place_of

NAMED_SECTIONS = 3


class MissingItem(NamedTuple):
    """One gap, however many sections have it. `first` is that of the first of them."""

    text: str
    place: InputPlace
    first: Missing

    def __str__(self) -> str:
        return f"{self.text} ({self.place})"


def missing_items(verdict: ShipVerdict) -> list[MissingItem]:
    by_gap: dict[OpenItem, list[Missing]] = {}
    for missing in verdict.missing:
        by_gap.setdefault(missing.gap, []).append(missing)
    items = []
    for gap, found in by_gap.items():
        names = [verdict.sections[each.section].section for each in found if each.section is not None]
        text = gap.text
        if names and len(verdict.sections) > 1:
            text = f"{_sections(names, len(verdict.sections))}: {text}"
        items.append(MissingItem(text, place_of(gap.field), found[0]))
    return items


def _sections(names: list[str], total: int) -> str:
    if len(names) == total:
        return "All sections"
    listed = ", ".join(names[:NAMED_SECTIONS])
    return f"{listed} and {len(names) - NAMED_SECTIONS} more" if len(names) > NAMED_SECTIONS else listed
