"""The table of an envelope, and how its rows are placed."""

from dataclasses import replace
from typing import Any

from engine.loads.envelope import MAX_ENVELOPE_ROWS, PLACE_LIMITS, EnvelopePoint
from engine.units import TONNE_FORCE
from projects.inputs.fields import Field, Number, Schema
from projects.units import FORCE, LENGTH, MOMENT

# Loading manuals give forces in tonnes, spelled in several ways.
MANUAL_FORCE = replace(FORCE, sizes=FORCE.sizes | dict.fromkeys(("t", "tf", "MT"), TONNE_FORCE))
MANUAL_MOMENT = replace(
    MOMENT, sizes=MOMENT.sizes | dict.fromkeys(("tf·m", "MT·m", "tonne·m", "tonnes·m"), TONNE_FORCE)
)
LEAST_HOGGING_TIP = "In place of sagging, for a ship that always hogs. It relieves the sagging checks"
_FIRST_STEPS = {"position": 0.1, "x": 10.0, "frame": 10.0}


def _change(point: EnvelopePoint, values: dict[str, Any]) -> EnvelopePoint:
    """A place that is entered must count, so any older one that would overrule it goes."""
    overruling: dict[str, Any] = {}
    for name in PLACE_LIMITS:
        if values.get(name) is not None:
            return replace(point, **(overruling | values))
        overruling[name] = None
    return replace(point, **values)


def _column(key: str, label: str, kind: Number, tip: str, heading: str = "") -> Field:
    return Field(key, label, kind, tip, empty=None, heading=heading)


ENVELOPE = Schema(
    "still-water envelope",
    (
        _column("frame", "frame", Number(), "Places a row that has no x, by the ship's even frame spacing"),
        _column("x", "x", Number(LENGTH), "Forward of the aft end of the rule length"),
        _column("position", "x/L", Number(), "From the aft end of the rule length. It overrules x and frame"),
        _column("hogging", "hogging", Number(MANUAL_MOMENT), "M_sw: permissible, as a magnitude"),
        _column("sagging", "sagging", Number(MANUAL_MOMENT), "M_sw: permissible, as a magnitude"),
        _column(
            "shear_positive",
            "shear pos",
            Number(MANUAL_FORCE),
            "Q_sw: permissible positive shear force, as under a net downward load aft of the section",
            "positive\nshear",
        ),
        _column(
            "shear_negative",
            "shear neg",
            Number(MANUAL_FORCE),
            "Q_sw: permissible negative shear force, as a magnitude",
            "negative\nshear",
        ),
        _column("least_hogging", "least hog", Number(MANUAL_MOMENT), LEAST_HOGGING_TIP, "minimum\nhogging"),
    ),
    EnvelopePoint,
    max_rows=MAX_ENVELOPE_ROWS,
    change=_change,
)


def place_after(points: tuple[EnvelopePoint, ...], row: int) -> dict[str, Any]:
    """Where a row can stand after this one and keep the order: halfway to the next, or a step on."""
    name = points[row].placed_by
    here = getattr(points[row], name)
    if row + 1 < len(points) and (forward := getattr(points[row + 1], name)) is not None:
        place = (here + forward) / 2
    else:
        aft = getattr(points[row - 1], name) if row else None
        place = here + (_FIRST_STEPS[name] if aft is None or aft >= here else here - aft)
        end = PLACE_LIMITS[name][1]
        if place > end:
            place = (here + end) / 2
    return dict.fromkeys(PLACE_LIMITS) | {name: round(place, 9)}
