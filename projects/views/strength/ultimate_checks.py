"""The governing ultimate checks, as lines on the moment-curvature chart and as words beside it."""

from engine.rules.check import Check, Kind
from engine.rules.checks import SectionChecks
from engine.strength.collapse import DIRECTIONS
from projects.units import MOMENT
from projects.views.blocks import Note, Series

# Each direction has its half of the chart, so that equal demands do not hide each other.
_SPANS = {"hogging": (0.0, 0.48), "sagging": (0.52, 1.0)}


def governing_ultimate(result: SectionChecks, direction: str) -> Check | None:
    """One for information counts only where none decides."""
    made = [check for check in result.checks if check.kind == Kind.ULTIMATE and check.direction == direction]
    deciding = [check for check in made if check.decides]
    return max(deciding or made, key=lambda check: check.utilisation, default=None)


def check_lines(check: Check, curvature: float, colour: int) -> list[Series]:
    """Both sides carry their factors. The demand must stay under the capacity, not just under the peak."""
    name = check.direction.capitalize()
    ends = [share * curvature for share in _SPANS[check.direction]]
    return [
        Series(f"{name}, factored capacity", ends, [check.capacity, check.capacity], "marked", colour),
        Series(f"{name}, factored demand", ends, [check.demand, check.demand], "dashed", colour),
    ]


def _outcome(check: Check, system: str) -> Note:
    demand, capacity = (MOMENT.text(side, system) for side in (check.demand, check.capacity))
    sides = f"{demand} ≤ {capacity}" if check.passed else f"{demand} > {capacity}"
    source = check.name if check.decides else f"{check.name}, for information"
    if "M_H" in check.working:
        source += "; resultants with the horizontal moment"
    text = f"{check.direction.capitalize()}: {sides}, utilisation {check.utilisation:.3f} ({source})."
    return Note(text, "finding" if check.decides and not check.passed else "text")


def ultimate_notes(result: SectionChecks, system: str) -> list[Note]:
    """Which check each pair of lines belongs to, or why there are none."""
    if result.error:
        return [Note(f"No demand is drawn: {result.error}")]
    checks = {direction: governing_ultimate(result, direction) for direction in DIRECTIONS}
    if not any(checks.values()):
        return [Note("No demand is drawn: no check of ultimate strength is made for this section.")]
    notes = [
        _outcome(check, system) if check else Note(f"{direction.capitalize()}: no ultimate check is made.")
        for direction, check in checks.items()
    ]
    if result.open_items:
        notes.append(Note("This section's checks are incomplete, so another may govern."))
    return notes
