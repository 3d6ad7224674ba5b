"""Numbers and points of an OCX file, in the engine's units."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import InputError, require
from engine.units import FOOT, INCH, Array

FARTHEST = 2000.0  # metres from the origin


class _Size(NamedTuple):
    """A unit in SI, and its powers of mass, length and time."""

    factor: float
    powers: tuple[float, ...]


# The engine's unit of each kind of quantity.
_KINDS = {
    "length": _Size(1.0, (0, 1, 0)),
    "volume": _Size(1.0, (0, 3, 0)),
    "mass": _Size(1e3, (1, 0, 0)),
    "density": _Size(1e3, (1, -3, 0)),
    "stress": _Size(1e6, (1, -1, -2)),
}
_ROOTS = {
    "meter": _Size(1.0, (0, 1, 0)),
    "metre": _Size(1.0, (0, 1, 0)),
    "inch": _Size(INCH, (0, 1, 0)),
    "foot": _Size(FOOT, (0, 1, 0)),
    "gram": _Size(1e-3, (1, 0, 0)),
    "kilogram": _Size(1.0, (1, 0, 0)),
    "metric_ton": _Size(1e3, (1, 0, 0)),
    "av_pound": _Size(0.45359237, (1, 0, 0)),
    "second": _Size(1.0, (0, 0, 1)),
    "newton": _Size(1.0, (1, 1, -2)),
    "pound_force": _Size(4.4482216152605, (1, 1, -2)),
    "pascal": _Size(1.0, (1, -1, -2)),
}
_PREFIXES = {"": 1.0, "m": 1e-3, "c": 1e-2, "d": 0.1, "h": 1e2, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
# Symbols and names, in lower case and without spaces, with their sizes in SI.
_SPELLINGS = {
    "length": {
        "m|met(er|re)s?": 1.0,
        "cm|centimet(er|re)s?": 1e-2,
        "mm|millimet(er|re)s?": 1e-3,
        "in|inch(es)?": INCH,
        "ft|foot|feet": FOOT,
    },
    "volume": {"m3|cubicmet(er|re)s?": 1.0, "mm3|cubicmillimet(er|re)s?": 1e-9},
    "mass": {"kg|kilograms?": 1.0, "t|tonnes?": 1e3},
    "density": {"kg(/|over)m3|(kg|kilograms?)percubicmet(er|re)": 1.0, "t(/|over)m3|g/cm3": 1e3},
    "stress": {
        "pa|pascals?|n(/|over)m2|newtonpersquaremet(er|re)": 1.0,
        "kpa|kn/m2|kilopascals?": 1e3,
        "mpa|megapascals?|n(/|over)mm2|newtonpersquaremillimet(er|re)": 1e6,
        "gpa|gigapascals?": 1e9,
        "psi": 6894.757,
        "ksi": 6894757.0,
    },
}


def number(text: str | None, what: str) -> float:
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not abs(value) < 1e30:
        raise InputError(f"its {what} is '{text[:20]}', not a number" if text else f"it has no {what}")
    return value


def numbers(text: str | None, what: str) -> list[float]:
    return [number(word, what) for word in (text or "").split()]


def child(element: Element, *tags: str) -> Element:
    """The first child with one of these names."""
    for tag in tags:
        if (found := element.find(tag)) is not None:
            return found
    raise InputError(f"its {element.tag} has no {tags[0]}")


def direction(element: Element) -> Array:
    """A vector of unit length, whatever its length in the file."""
    text = element.get("direction") or " ".join(element.get(axis, "") for axis in "xyz")
    vector = numbers(text, element.tag)
    require(len(vector) == 3 and math.hypot(*vector) > 1e-9, f"its {element.tag} is not a direction")
    return np.array(vector) / math.hypot(*vector)


def _from_roots(unit: Element, kind: str) -> float | None:
    factor, powers = 1.0, np.zeros(3)
    for root in unit.iter("EnumeratedRootUnit"):
        size, prefix = _ROOTS.get(root.get("unit", "").lower()), _PREFIXES.get(root.get("prefix", ""))
        power = root.get("powerNumerator", "1").strip()
        if not size or not prefix or not re.fullmatch(r"[+-]?[0-4]", power):
            return None
        factor *= (size.factor * prefix) ** int(power)
        powers += np.multiply(size.powers, int(power))
    return factor if tuple(powers) == _KINDS[kind].powers and 0 < factor < math.inf else None


@lru_cache(maxsize=512)
def _spelt_size(text: str, kind: str) -> float | None:
    plain = re.sub(r"[\s^_]", "", text.lower()).replace("²", "2").replace("³", "3")
    return next((size for pattern, size in _SPELLINGS[kind].items() if re.fullmatch(pattern, plain)), None)


def _from_spellings(texts: Iterable[str], kind: str) -> float | None:
    return next(filter(None, (_spelt_size(text[:80], kind) for text in texts)), None)


class Units:
    """Ids mean nothing. A unit's root units, symbol and name each give its size, and most must agree."""

    def __init__(self) -> None:
        self.assumed: list[str] = []
        self._sizes: dict[tuple[str, str], list[float]] = {}
        self._factors: dict[tuple[str, str], float] = {}

    def define(self, unit: Element) -> None:
        symbols = [text for each in unit.iter("UnitSymbol") for text in (each.text, each.get("type")) if text]
        names = [each.text or "" for each in unit.iter("UnitName")]
        for kind in _KINDS:
            sizes = _from_roots(unit, kind), _from_spellings(symbols, kind), _from_spellings(names, kind)
            self._sizes[unit.get("id", ""), kind] = [float(f"{size:.6g}") for size in sizes if size]

    def _factor(self, unit: str, kind: str) -> float:
        sizes = self._sizes.get((unit, kind))
        if sizes is None and (size := _from_spellings([re.sub("^[Uu]", "", unit)], kind)):
            self.assumed.append(f"The unit '{unit[:40]}' is not defined. It is read as its id is spelt.")
            sizes = [size]
        if not sizes:
            raise InputError(f"its unit '{unit[:40]}' is no known unit of {kind}")
        size, votes = Counter(sizes).most_common(1)[0]
        require(2 * votes > len(sizes), f"its unit '{unit[:40]}' is defined at odds with its symbol or name")
        if votes < len(sizes):
            self.assumed.append(
                f"The root units, symbol and name of the unit '{unit[:40]}' differ. The two that agree hold."
            )
        return size / _KINDS[kind].factor

    def factor(self, element: Element, kind: str) -> float:
        key = element.get("unit", ""), kind
        return self._factors.get(key) or self._factors.setdefault(key, self._factor(*key))

    def value(self, element: Element, kind: str) -> float:
        return number(element.get("numericvalue"), element.tag) * self.factor(element, kind)

    def optional(self, parent: Element, path: str, kind: str) -> float | None:
        """None for what is absent or cannot be read."""
        element = parent.find(path)
        try:
            return None if element is None else self.value(element, kind)
        except InputError:
            return None

    def length(self, parent: Element, *tags: str) -> float:
        """A dimension that the parent must have."""
        length = self.value(child(parent, *tags), "length")
        require(0 < length < FARTHEST, f"its {tags[0]} is {length:g} m")
        return round(length, 9)

    def point(self, element: Element) -> list[float]:
        if (text := element.get("coordinates")) is not None:
            factor = self.factor(element, "length")
            point = [value * factor for value in numbers(text, "coordinate")]
        elif (inner := element.find("Point3D")) is not None:
            return self.point(inner)
        else:
            point = [self.value(child(element, axis), "length") for axis in "XYZ"]
        if len(point) != 3:
            raise InputError(f"its {element.tag} has {len(point)} coordinates")
        if max(map(abs, point)) > FARTHEST:
            raise InputError(f"it lies over {FARTHEST:g} m from the origin, so its unit may be wrong")
        return point
