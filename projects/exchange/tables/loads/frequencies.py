"""What a transfer function is listed by, turned into the wave's frequency in rad/s."""

import math
import re

import numpy as np

from engine.errors import require
from engine.loads.long_term import KNOT
from engine.loads.plausibility import peaks_plausibly
from engine.ship import Ship
from engine.units import FOOT, GRAVITY, Array
from projects.exchange.tables.loads.cells import NUMBER
from projects.exchange.tables.loads.labels import Role, quoted
from projects.exchange.tables.wording import named_in, plain, says
from projects.inputs.decisions import BY_NUMBERS, STATED, Finding, ImportLog, only

RADIANS = "frequency in rad/s"
HERTZ = "frequency in Hz"
PERIOD = "period in s"
WAVELENGTH = "wavelength in m"
WAVELENGTH_FEET = "wavelength in ft"
OVER_LENGTH = "wavelength over ship length, λ/L"
LENGTH_OVER = "ship length over wavelength, L/λ"
SCALED = "ω √(L/g)"
WAVE_NUMBER = "wave number in rad/m"

_LAMBDA = r"(lambda|λ|wave ?length|\bl ?w\b)"
_LENGTH = r"(\bl ?(pp|bp)?\b|ship length)"
_ROOT = r"sqrt|√|\^ ?0?\.5|\^ ?\(?1/2"
_ENCOUNTER = r"encounter|\benc\b|(\bomega|\bw|ω|\bf|\bt) ?e(nc)?\b"
# The first that a label fits is what it says, so a unit outranks a name.
_SCALES = {
    SCALED: rf"(omega|ω|\bw\b).{{0,6}}({_ROOT}|l ?/ ?g)",
    OVER_LENGTH: rf"{_LAMBDA} ?/ ?{_LENGTH}",
    LENGTH_OVER: rf"{_LENGTH} ?/ ?{_LAMBDA}",
    WAVE_NUMBER: r"wave ?number|rad ?/ ?m\b",
    WAVELENGTH_FEET: rf"{_LAMBDA}\W*(in )?(ft|feet)",
    WAVELENGTH: _LAMBDA,
    HERTZ: r"\bhz\b|hertz",
    RADIANS: r"rad(ians?)? ?(/|per) ?s|rad.s-1|omega|ω|angular|circular|^\W*w ?e?\b",
    PERIOD: r"period|^\W*t ?[ew]?\b|[\[(]s(ec)?[\])]",
}
_NEEDS_LENGTH = (SCALED, OVER_LENGTH, LENGTH_OVER)
_ANY_FREQUENCY = r"freq|\bf ?e?\b"
FREQUENCY = Role(
    "frequency",
    "the frequency",
    (
        rf"^(?!.*({_ENCOUNTER})).*?(omega|ω|\bw\b|freq|\bf\b|rad ?/ ?s|\bhz\b)",
        rf"^(?!.*({_ENCOUNTER})).*?(period|\bt ?w?\b)",
        rf"({_LENGTH} ?/ ?)?{_LAMBDA}|wave ?number",
        _ENCOUNTER,
    ),
)
# In a corner cell it matters where the name stands.
FREQUENCY_AXIS = FREQUENCY._replace(
    names=(r"(wave )?(omega|ω|\bw\b|freq|\bf\b|rad ?/ ?s|\bhz\b|period|\bt ?w?\b)", *FREQUENCY.names[2:])
)


def _as_frequency(values: Array, scale: str, length: float) -> Array:
    if scale in (RADIANS, HERTZ, SCALED):
        return values * {RADIANS: 1.0, HERTZ: math.tau, SCALED: math.sqrt(GRAVITY / length)}[scale]
    values = np.maximum(values, 1e-12)
    if scale == PERIOD:
        return math.tau / values
    if scale in (WAVE_NUMBER, LENGTH_OVER):
        return np.sqrt(GRAVITY * values * (1.0 if scale == WAVE_NUMBER else math.tau / length))
    wavelengths = values * {WAVELENGTH: 1.0, WAVELENGTH_FEET: FOOT, OVER_LENGTH: length}[scale]
    return np.sqrt(math.tau * GRAVITY / wavelengths)


def _misfit(values: Array, amplitudes: Array, scale: str, length: float) -> float:
    """From 0 to 1: how unlike the usual hump, which peaks in waves as long as the ship, the curve is."""
    points = np.unique(values)
    greatest = np.zeros(len(points))
    np.maximum.at(greatest, np.searchsorted(points, values), amplitudes)
    frequencies = np.maximum(_as_frequency(points, scale, length), 1e-6)
    ratios = math.tau * GRAVITY / (frequencies**2 * length)
    hump = np.exp(-(np.log(ratios) ** 2) / (2 * 0.65**2)) + 0.03
    return float(1 - hump @ greatest / (np.linalg.norm(hump) * np.linalg.norm(greatest)))


def _found_scale(label: str, titles: str, values: Array, amplitudes: Array, ship: Ship) -> Finding | None:
    if says(r"\b[cr]pm\b|(/|per) ?min", label):
        return None
    if named := named_in(label, _SCALES):
        is_frequency_in_seconds = named[0] == RADIANS and says(r"[\[(]s[\])]", label)
        return None if is_frequency_in_seconds else Finding(named[0], STATED)
    length = ship.length or 100.0
    peak = values[[amplitudes.argmax()]]

    def fitting(scales: list[str]) -> list[str]:
        return [s for s in scales if peaks_plausibly(float(_as_frequency(peak, s, length)[0]), ship)]

    is_frequency = says(_ANY_FREQUENCY, label)
    candidates = [RADIANS, HERTZ] if is_frequency else [RADIANS, HERTZ, PERIOD]
    # A title may speak of another period or length, so the numbers must bear it out.
    titled = [names[0] for line in titles.splitlines() if (names := named_in(line, _SCALES))]
    titled = [scale for scale in titled if scale in candidates or not is_frequency]
    if titled:
        return only(fitting(titled), STATED)
    found = only(fitting(candidates), BY_NUMBERS)
    if found and not is_frequency and ship.length:
        own = _misfit(values, amplitudes, found.option, length)
        rivals = [_misfit(values, amplitudes, scale, length) for scale in (OVER_LENGTH, WAVELENGTH, SCALED)]
        if min(rivals) < min(own, 0.1):
            return None
    return found


def _speed(titles: str) -> float | None:
    found = re.search(rf"(?:speed|\b[uv]\b)[^\d\n]{{0,12}}({NUMBER}) *(kn|kt|m ?/ ?s)?", plain(titles))
    if not found:
        return 0.0 if says(r"zero (forward )?speed", titles) else None
    value = float(found[1].replace(",", "."))
    if value and not found[2]:
        return None
    return value * (KNOT if (found[2] or "").startswith("k") else 1.0)


def _from_encounter(encounter: Array, headings: Array, titles: str, log: ImportLog) -> Array:
    """Solves ω_e = ω - ω² U cos β / g, which has one root only in seas from ahead of the beam."""
    stated = _speed(titles)
    speeds = {f"{knots} knots": knots * KNOT for knots in range(31)}
    found = None
    if stated is not None:
        found = Finding(f"{stated / KNOT:.4g} knots", STATED)
        speeds[found.option] = stated
    name = log.decide(
        "Speed",
        speeds,
        found,
        "The table is listed by encounter frequency. At what speed?",
        "Write it above the table, as in 'Speed 5 kn', or list the table by wave frequency.",
    )
    ahead = -speeds[name] * np.cos(np.radians(headings)) / GRAVITY
    require(
        ahead.min() > -1e-9,
        "In seas from abaft the beam, one encounter frequency belongs to up to three waves. "
        "List the table by wave frequency.",
    )
    log.notes.append("Encounter frequencies are turned into wave frequencies.")
    return 2 * encounter / (1 + np.sqrt(1 + 4 * np.maximum(ahead * encounter, 0)))


def wave_frequencies(
    values: Array, label: str, titles: str, headings: Array, amplitudes: Array, ship: Ship, log: ImportLog
) -> Array:
    scale = log.decide(
        "Listed by",
        reversed(_SCALES),
        _found_scale(label, titles, values, amplitudes, ship),
        f"What is the transfer function listed by{quoted(label)}?",
        "Head it 'frequency [rad/s]', 'frequency [Hz]', 'period [s]', 'wavelength [m]' or 'lambda/L'; "
        "in a matrix, write that in the corner cell.",
    )
    length = ship.particular("length") if scale in _NEEDS_LENGTH else 1.0
    if scale in _NEEDS_LENGTH:
        log.notes.append(f"L is the rule length, {length:g} m.")
    frequencies = _as_frequency(values, scale, length)
    if says(_ENCOUNTER, label) or (says("encounter", titles) and not says("wave", label)):
        return _from_encounter(frequencies, headings, titles, log)
    return frequencies
