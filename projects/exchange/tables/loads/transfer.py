"""A transfer function of the midship wave moment."""

import re
from collections.abc import Iterator

import numpy as np

from engine.errors import require
from engine.loads.plausibility import PEAK_COEFFICIENTS, moment_scale
from engine.loads.transfer import TransferPoint, transfer_warnings
from engine.ship import Ship
from engine.units import FOOT, TONNE_FORCE, Array
from projects.exchange.tables.loads.cells import NUMBER, built, modulus
from projects.exchange.tables.loads.frequencies import FREQUENCY, FREQUENCY_AXIS, wave_frequencies
from projects.exchange.tables.loads.headings import HEADING, HEADINGS_READ, read_headings
from projects.exchange.tables.loads.labels import IMAGINARY, PHASE, REAL, Points, Role, quoted
from projects.exchange.tables.wording import SCALED, bracketed, named_in, plain, says, text_of
from projects.inputs.decisions import BY_NUMBERS, STATED, Finding, ImportLog, only
from projects.units import TRANSFER, Quantity

_OTHER_RESPONSES = r"heave|pitch|roll|surge|sway|yaw|shear|horizontal|torsion|\b(vsf|hsf|hbm)\b"
AMPLITUDE = Role(
    "amplitude",
    "the amplitude",
    (r"\bamp|\bmod(ulus)?\b|\babs\b|\bmag", REAL, r"\brao|moment|\bvw?bm\b|\bm ?[ywv5]?\b|\bh\b|transfer"),
    unless=rf"{PHASE}|{IMAGINARY}|{_OTHER_RESPONSES}|^wave amp",
)
IMAGINARY_PART = Role(
    "imaginary", "the imaginary part", (IMAGINARY,), required=False, unless=_OTHER_RESPONSES
)
WAVE = Role("wave", "the wave amplitude", (r"^wave amp",), required=False)
LIST_ROLES = (HEADING, FREQUENCY, AMPLITUDE, IMAGINARY_PART, WAVE)
MATRIX_ROLES = (FREQUENCY_AXIS, HEADING, AMPLITUDE._replace(names=(r"\bamp|\brao|moment|\bvw?bm\b",)))

COEFFICIENT = "M / (ρ g B L² a)"
_SIZES = TRANSFER.sizes | {"tm/m": TONNE_FORCE, "MNm/ft": 1 / FOOT, "kNm/ft": 1e-3 / FOOT}
_AMPLITUDE_UNITS = Quantity("MNm/m", "", _SIZES | {"MNm": 1.0, "kNm": 1e-3, "Nm": 1e-6})
_LISTED_IN = Quantity("rad/s", "", dict.fromkeys(("rad/s", "Hz", "s", "m", "ft", "rad/m"), 1.0))
_TIMES = r"[ .·*⋅-]?"
_PER_FOOT = r" ?(/|per) ?(ft|foot)\b"
_UNITS = {
    "MNm/m": rf"\bmn{_TIMES}m\b(?!{_PER_FOOT})",
    "kNm/m": rf"\bkn{_TIMES}m\b(?!{_PER_FOOT})",
    "MNm/ft": rf"\bmn{_TIMES}m{_PER_FOOT}",
    "kNm/ft": rf"\bkn{_TIMES}m{_PER_FOOT}",
    "Nm/m": rf"\bn{_TIMES}m\b",
    "tm/m": rf"\b(t|tf|tonnes?){_TIMES}m ?/ ?m\b|\[(t|tf){_TIMES}m\]",
    "LT·ft/ft": rf"\blt{_TIMES}ft\b",
}
# These start like one of the above, but have another unit of wave amplitude.
_MIXED_UNITS = rf"m ?(/|per) ?(in|cm|mm)\b|\bn{_TIMES}m{_PER_FOOT}|ft ?(/|per) ?m\b"
# What a title may say of the amplitudes, so that their size must not settle the unit.
_OTHER_UNITS = (
    rf"\b(gn|tons?|tonnes?|kgf?){_TIMES}m\b|ft{_TIMES}(lt|lb|ton|kip)|\bkips?\b|mpa ?/|(multipl|divid)\w* by"
)
_SQUARED = r"squared|(rao|h\||/ ?m ?\)|amplitude) ?(\^ ?2|\*\* ?2|2\b(?! ?m\b|[.,]\d))"
_PLACE = r"\bx ?/ ?l(?:pp)? ?[=:]? ?(0?[.,]\d+)|(?<![\d.,])(0?[.,]\d+) ?l(?:pp)?\b"
_DIMENSIONLESS = r"(rho|ρ)[ .·*]*g|non-?dim|dimensionless|normali[sz]ed"
# What is read from a title, or has a warning of its own.
TITLES_READ = "|".join(
    (
        HEADINGS_READ,
        _PLACE,
        *_UNITS.values(),
        rf"(speed|\b[uv]\b|wave amplitude|\bx ?=)[^\d\n]{{0,12}}{NUMBER}( ?kn\b)?",
        r"\bl ?(pp)? ?(\^|\*\*) ?2|double amp",
        r"/ ?(ft|m)\b|rad ?/ ?s|\bhz\b|[\[(](s|m|deg|rad)[\])]",
    )
)
_USUAL_COEFFICIENTS = (0.007, 0.065)  # narrow enough to tell kNm from tm
PER_AMPLITUDE, PER_HEIGHT = "wave amplitude", "wave height"


def _is_usual_coefficient(text: str) -> bool:
    """Whether the text divides by ρ g B L² and the amplitude, in any order."""
    found = re.search(r"(?:rho|ρ)(.{0,30})", plain(text))
    factors = re.sub(r"zeta ?a?|ζ ?a?|pp|[ .·*^()]", "", re.split(r"[\],;\n]", found[1])[0]) if found else ""
    return sorted(factors.replace("l2", "ll").replace("a", "")) == sorted("gbll")


def _found_unit(label: str, titles: str, peak: float, ship: Ship) -> Finding | None:
    for text in (label, titles):
        lines = [line for line in text.splitlines() if named_in(line, _UNITS) or says(_DIMENSIONLESS, line)]
        if says(SCALED, label) or any(says(f"{SCALED}|{_MIXED_UNITS}", line) for line in lines):
            return None
        if says(_DIMENSIONLESS, text):
            return Finding(COEFFICIENT, STATED) if _is_usual_coefficient(text) else None
        if named := named_in(text, _UNITS):
            return only(named, STATED)
        if text is label and any(bracketed(label)):
            return None
    if says(_OTHER_UNITS, titles):
        return None
    if not (ship.length and ship.breadth):
        return Finding("MNm/m", BY_NUMBERS) if 1 <= peak <= 3000 else None
    coefficient = peak / moment_scale(ship)
    if PEAK_COEFFICIENTS[0] <= coefficient <= PEAK_COEFFICIENTS[1] and peak > 0.1:
        return Finding("MNm/m", BY_NUMBERS)
    low, high = _USUAL_COEFFICIENTS
    return only((unit for unit in ("kNm/m", "Nm/m") if low <= coefficient * _SIZES[unit] <= high), BY_NUMBERS)


def _unit_size(label: str, titles: str, peak: float, ship: Ship, log: ImportLog) -> float:
    text = f"{label}\n{titles}"
    require(
        not says(r"(per|/) ?(unit )?wave slope", text),
        "The amplitudes are for a unit wave slope. Give them for each metre of wave amplitude.",
    )
    require(not says(_SQUARED, text), "The amplitudes are squared. Give their square roots.")
    unit = log.decide(
        "Amplitudes in",
        [*_SIZES, COEFFICIENT],
        _found_unit(label, titles, peak, ship),
        f"In which unit are the amplitudes{quoted(label)}? The maximum is {peak:.4g}.",
        "Write [MNm/m], [kNm/m], [Nm/m] or M/(rho g B L^2 a) in their heading or above the table.",
    )
    size = moment_scale(ship) if unit == COEFFICIENT else _SIZES[unit]
    if says(r"wave ?height", text):
        per = log.decide(
            "For each metre of",
            (PER_AMPLITUDE, PER_HEIGHT),
            None,
            "The file speaks of wave height. Is the moment for a metre of wave amplitude, or of height?",
            "Give it for each metre of wave amplitude, and say so.",
        )
        size *= 2 if per == PER_HEIGHT else 1
    return size


def _amplitudes(points: Points, log: ImportLog) -> tuple[Array, str]:
    variable = points.variables["amplitude"]
    values, label = variable.numbers(_AMPLITUDE_UNITS, modulus)
    is_real = says(REAL, variable.label)
    if "imaginary" in points.variables and (is_real or not says(AMPLITUDE.names[0], variable.label)):
        log.notes.append("Each amplitude is the modulus of its real and imaginary parts.")
        return np.hypot(values, points.variables["imaginary"].numbers(_AMPLITUDE_UNITS)[0]), label
    require(not is_real, f"The real part{quoted(variable.label)} has no imaginary part beside it.")
    if any(isinstance(cell, str) and cell.rstrip(")").endswith(("i", "j")) for cell in variable.cells):
        log.notes.append("Each amplitude is the modulus of a complex number.")
    return values, label


def _response_warnings(label: str, points: Points, ship: Ship) -> Iterator[str]:
    titles = points.titles
    text = f"{label}\n{titles}"
    waves = re.findall(rf"wave amplitude[ =:]*(?:\[m\][ =:]*)?({NUMBER})", plain(titles))
    waves += map(text_of, points.variables["wave"].cells if "wave" in points.variables else ())
    if other := next((wave for wave in waves if not re.fullmatch(r"1([.,]0*)?", wave)), ""):
        yield f"The file names a wave amplitude of {other[:20]}. Its moments are taken as those for 1 m."
    if says(_OTHER_RESPONSES, titles) and not says(r"vertical (wave )?(bending|moment)|vbm", titles):
        yield "The file's titles name another response. Is this the vertical bending moment?"
    if says(r"double amp|peak.to.(peak|trough)", text):
        yield (
            "The file speaks of double amplitudes. Its numbers are taken as the moment's amplitude for each "
            "metre of wave amplitude; halve them if they are its range."
        )
    places = [float((first or second).replace(",", ".")) for first, second in re.findall(_PLACE, plain(text))]
    if ship.length:  # an x of 0 is as likely to be amidships
        lengths = (float(x.replace(",", ".")) for x in re.findall(rf"\bx ?= ?({NUMBER}) ?m\b", plain(text)))
        places += [x / ship.length or 0.5 for x in lengths]
    if places and min(abs(place - 0.5) for place in places) > 0.1:
        yield f"The file names the place {places[0]:g} L. Its moment is taken as the one amidships."


def read_transfer(points: Points, ship: Ship, log: ImportLog) -> tuple[TransferPoint, ...]:
    amplitudes, amplitude_label = _amplitudes(points, log)
    require(amplitudes.any(), "The transfer function is zero throughout.")
    headings = read_headings(points, log)
    listed = points.variables["frequency"]
    values, label = listed.numbers(_LISTED_IN)
    frequencies = wave_frequencies(values, label, points.titles, headings, abs(amplitudes), ship, log)
    size = _unit_size(amplitude_label, points.titles, abs(amplitudes).max(), ship, log)
    records = built(
        TransferPoint, listed.rows, headings.tolist(), frequencies.tolist(), (amplitudes * size).tolist()
    )
    log.warnings += transfer_warnings(records)
    log.warnings += _response_warnings(amplitude_label, points, ship)
    peak = max(records, key=lambda point: point.amplitude)
    log.notes.append(
        f"{len(records):,} points, from {frequencies.min():.3g} to {frequencies.max():.3g} rad/s. "
        f"The maximum is {peak.amplitude:.4g} MNm/m, at {peak.heading:g}° and {peak.frequency:.3g} rad/s."
    )
    return records
