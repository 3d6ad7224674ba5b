"""What a verdict lacks, in words, with the place that would complete it."""

from dataclasses import replace

from engine.open_items import OpenItem
from engine.rules.verdict import ShipVerdict
from projects.inputs.places import place_of

NAMED_SECTIONS = 3


def merged_open_items(verdict: ShipVerdict) -> list[OpenItem]:
    """Each once, however many sections have it. It names them, and leads to the first."""
    alike: dict[OpenItem, list[OpenItem]] = {}
    for item in verdict.open_items:
        alike.setdefault(replace(item, section=None), []).append(item)
    merged = []
    for first, *others in alike.values():
        names = [
            verdict.sections[each.section].section for each in (first, *others) if each.section is not None
        ]
        if names and len(verdict.sections) > 1:
            first = replace(first, text=f"{_sections(names, len(verdict.sections))}: {first.text}")
        merged.append(first)
    return merged


def open_items_in_words(verdict: ShipVerdict) -> tuple[str, ...]:
    return tuple(f"{item.text} ({place_of(item.field)})" for item in merged_open_items(verdict))


def _sections(names: list[str], total: int) -> str:
    if len(names) == total:
        return "All sections"
    listed = ", ".join(names[:NAMED_SECTIONS])
    return f"{listed} and {len(names) - NAMED_SECTIONS} more" if len(names) > NAMED_SECTIONS else listed
