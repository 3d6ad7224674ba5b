"""What a verdict lacks, in words, with the place that would complete it."""

from collections.abc import Iterable
from dataclasses import replace

from engine.open_items import OpenItem
from engine.rules.verdict import ShipVerdict
from projects.inputs.places import place_of

NAMED_SECTIONS = 3


def merged_open_items(verdict: ShipVerdict) -> list[OpenItem]:
    return _merged(verdict, verdict.open_items)


def merged_acceptances(verdict: ShipVerdict) -> list[tuple[OpenItem, str]]:
    reasons = {item.key: reason for item, reason in verdict.accepted}
    return [(item, reasons[item.key]) for item in _merged(verdict, (item for item, _ in verdict.accepted))]


def _merged(verdict: ShipVerdict, items: Iterable[OpenItem]) -> list[OpenItem]:
    """Each once, however many sections have it. It names them, and leads to the first."""
    alike: dict[OpenItem, list[OpenItem]] = {}
    for item in items:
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
    return tuple(map(in_words, merged_open_items(verdict)))


def in_words(item: OpenItem) -> str:
    return f"{item.text} ({place_of(item.field)})"


def _sections(names: list[str], total: int) -> str:
    if len(names) == total:
        return "All sections"
    listed = ", ".join(names[:NAMED_SECTIONS])
    return f"{listed} and {len(names) - NAMED_SECTIONS} more" if len(names) > NAMED_SECTIONS else listed
