"""Units at the edges: what is shown, and what may be typed."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from engine.errors import InputError
from engine.units import FOOT, INCH, TONNE_FORCE

UNIT_SYSTEMS = ("SI", "US")
_POUND_FORCE = 4.4482216152605e-6
_LONG_TON_FORCE = 2240 * _POUND_FORCE
_LONG_TON = 1.0160469088
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
_SPELLINGS = {
    '"': "in", "inch": "in", "inches": "in", "'": "ft", "′": "ft", "feet": "ft", "foot": "ft",
    "metre": "m", "metres": "m", "meter": "m", "meters": "m", "millimetres": "mm", "millimeters": "mm",
    "tonne": "t", "tonnes": "t", "sec": "s", "degrees": "°", "deg": "°", "year": "years", "yr": "years",
    "millimetre": "mm", "millimeter": "mm", "centimetres": "cm", "centimeters": "cm", "seconds": "s",
    "мм": "mm", "см": "cm", "м": "m", "т": "t", "кг": "kg", "кн": "kn", "кнм": "knm", "тм": "tm",
    "мпа": "mpa", "毫米": "mm", "米": "m", "吨": "t", "톤": "t",
}  # fmt: skip


@lru_cache(maxsize=1000)
def _plain(unit: str) -> str:
    unit = re.sub(r"[\s·⋅•×*^.-]", "", unicodedata.normalize("NFKC", unit.replace("″", '"')).lower())
    return _SPELLINGS.get(unit) or re.sub(r"(?<=\w)met(re|er)s?$", "m", unit)


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of number: its SI and US display units, and the size in engine units of all it accepts."""

    si: str
    us: str
    sizes: dict[str, float]

    def unit(self, system: str) -> str:
        return self.us if system == "US" else self.si

    def accepts(self, unit: str) -> bool:
        return _plain(unit) in map(_plain, self.sizes)

    def size(self, unit: str) -> float:
        return self.sizes[self.name(unit)]

    def name(self, unit: str) -> str:
        """Its own spelling of a unit."""
        for known in self.sizes:
            if _plain(known) == _plain(unit):
                return known
        accepted = f"Use {', '.join(self.sizes)}." if self.si else "It takes no unit."
        raise InputError(f"'{unit[:20]}' is not a unit for this value. {accepted}")

    def scale(self, system: str) -> float:
        return self.sizes[self.unit(system)]

    def text(self, value: float, system: str, digits: int = 4) -> str:
        return f"{significant(value / self.scale(system), digits)} {self.unit(system)}".rstrip()


def _fixed(unit: str, size: float = 1.0) -> Quantity:
    return Quantity(unit, unit, {unit: size})


NUMBER = Quantity("", "", {"": 1.0, "%": 0.01})
PERCENT = _fixed("%", 0.01)
ANGLE = _fixed("°")
YEARS = _fixed("years")
SECONDS = _fixed("s")
FREQUENCY = Quantity("rad/s", "rad/s", {"rad/s": 1.0, "Hz": math.tau})
LENGTH = Quantity("m", "ft", _LENGTHS)
SIZE = Quantity("mm", "in", _LENGTHS)
AREA = Quantity("m²", "ft²", {"m²": 1.0, "cm²": 1e-4, "ft²": FOOT**2, "in²": INCH**2})
VOLUME = Quantity("m³", "ft³", {"m³": 1.0, "ft³": FOOT**3})
MODULUS = Quantity("m³", "in²·ft", {"m³": 1.0, "cm³": 1e-6, "in²·ft": INCH**2 * FOOT})
INERTIA = Quantity("m⁴", "in²·ft²", {"m⁴": 1.0, "in²·ft²": (INCH * FOOT) ** 2})
_PSI = _POUND_FORCE / INCH**2
STRESS = Quantity("MPa", "ksi", {"MPa": 1.0, "N/mm²": 1.0, "GPa": 1e3, "ksi": 1000 * _PSI, "psi": _PSI})
PRESSURE = Quantity("kPa", "psi", {"kPa": 1e-3, "kN/m²": 1e-3, "MPa": 1.0, "bar": 0.1, "psi": _PSI})
FORCE = Quantity("MN", "LT", {"MN": 1.0, "kN": 1e-3, "LT": _LONG_TON_FORCE})
_MOMENTS = {
    "MNm": 1.0,
    "kNm": 1e-3,
    "GNm": 1e3,
    "Nm": 1e-6,
    "tm": TONNE_FORCE,
    "LT·ft": _LONG_TON_FORCE * FOOT,
}
MOMENT = Quantity("MNm", "LT·ft", _MOMENTS)
TRANSFER = Quantity(
    "MNm/m", "LT·ft/ft", {"MNm/m": 1.0, "kNm/m": 1e-3, "Nm/m": 1e-6, "LT·ft/ft": _LONG_TON_FORCE}
)
CURVATURE = Quantity("×10⁻⁶/m", "×10⁻⁶/ft", {"×10⁻⁶/m": 1e-6, "×10⁻⁶/ft": 1e-6 / FOOT})
MASS = Quantity("t", "LT", {"t": 1.0, "kg": 1e-3, "LT": _LONG_TON})
WEIGHT = Quantity("t/m", "LT/ft", {"t/m": 1.0, "LT/ft": _LONG_TON / FOOT})
DENSITY = Quantity("t/m³", "lb/ft³", {"t/m³": 1.0, "kg/m³": 1e-3, "lb/ft³": _LONG_TON / 2240 / FOOT**3})
RATE = Quantity("mm/year", "mil/year", {"mm/year": 1e-3, "mil/year": INCH / 1000, "in/year": INCH})
GAIN = Quantity(
    "MNm per t/m",
    "LT·ft per LT/ft",
    {"MNm per t/m": 1.0, "LT·ft per LT/ft": _MOMENTS["LT·ft"] * FOOT / _LONG_TON},
)


def significant(value: float, digits: int = 4) -> str:
    """A result to read: so many significant digits, never rounding whole units away."""
    if not math.isfinite(value):
        return "–"
    if value == 0:
        return "0"
    if not 1e-3 <= abs(value) < 1e10:
        mantissa, exponent = f"{value:.{min(digits, 3) - 1}e}".split("e")
        return f"{mantissa}e{int(exponent)}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)) + 1e-9))
    # A space groups thousands, since a comma is a decimal mark to half our readers.
    return f"{value:,.{decimals}f}".replace(",", "\u00a0" if abs(value) >= 1e4 else "")
