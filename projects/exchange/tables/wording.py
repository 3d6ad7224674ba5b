"""What the headings and titles of any table say: a name, a unit, a scale or an origin."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from projects import units
from projects.exchange.tables.cells import Cell
from projects.inputs.envelopes import MANUAL_FORCE, MANUAL_MOMENT
from projects.inputs.fields import words
from projects.units import Quantity

MAX_HEADING = 200
MAX_TITLES = 5000
SCALED = r"10 ?\^|10\*\*|\b10[3-9] ?[a-z]|\b1e\+?\d|1000|thousands"
# Where positions along the ship are measured from, as patterns for `plain` text.
_FROM = (
    r"(?<!\d m )(?<!\dm )"  # `LCB 2 m aft of midships` names no origin
    r"(from|\b(fwd|forward|aft) of|origin( at)?|rel\w* to|about|(\b0|zero) (is )?at|datum|reference( point)?)"
)
_FROM += r"\W+(the )?"
FROM_AFT_END = rf"{_FROM}(a\.?p\b|aft\b|stern)"
FROM_MIDSHIPS = rf"{_FROM}(a?mid-?ships?|l(pp)? ?/ ?2)"
FROM_FORWARD_END = (
    rf"{_FROM}(f\.?p\b|bow|(fore|forward) (end|perp))|(numbered|counted|measured) from (fwd|forward|fore)\b"
    r"|station 0\W+(is )?f\.?p\b|\bf\.?p\b\W+((is|at) )?station 0\b"
)
FROM_A_FRAME = rf"\b(x|distances?|positions?|measured)\W+{_FROM}fr(ame)?\W*[1-9]"
COUNTED_AFT = r"(positive|\+ve|\+\)?) ?aft|aft (is )?(positive|\(?\+)"
NUMBERED_PLACES = r"\b(frames?|fr|stations?)\b(?!\W*(spac|\d))"
PARTICULAR = r"[\])][\s:=]*[-+]?\d"  # as in `Breadth [m] 24`
US_UNITS = r"\b(us|u\.s\.|english|imperial|british) (customary|units)|^\W*imperial\W*$"
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}")
_BEFORE_UNIT = re.compile(r"\s+in\s+(?=\S)|[\s_,/:]+(?=[^\s_,/:])", re.IGNORECASE)
# One word, or several that are joined as in `kN·m`, `t/m` or `Hs/ft`.
_JOINED_WORDS = re.compile(
    r"(?<![\w.])[^\W\d_]+(?: ?\^?[2-4]\b)?(?:(?: ?/ ?|[·⋅*.-])[^\W\d_]+(?:\^?[2-4])?)*(?!\w)"
)
_QUANTITIES = (
    MANUAL_FORCE,
    MANUAL_MOMENT,
    *(each for each in vars(units).values() if isinstance(each, Quantity)),
)
# No table takes these, but a heading that ends in one must not pass for a heading without a unit.
_FOREIGN_LENGTHS = (
    *("dm", "km", "yd", "yds", "yards", "fathoms", "mil", "mils", "thou", "dm2", "mm2"),
    *("lb/ft2", "psf"),  # American plate goes by its weight
)
_FOREIGN_WEIGHTS = (
    *("kt", "lb", "lbs", "pounds", "kip", "kips", "ton", "tons", "kgf", "kgf/mm2", "kg/m", "kn/m", "lb/ft"),
    "ktm",
    *("tonm", "tonsm", "kgm", "kgfm", "ftlb", "lbft", "ftton", "fttons", "tonft", "ftlt", "kipft", "ftkips"),
)
_UNITS = Quantity(
    "",
    "",
    dict.fromkeys(
        [*_FOREIGN_LENGTHS, *_FOREIGN_WEIGHTS, *(u for q in _QUANTITIES for u in q.sizes if u)], 1.0
    ),
)
# In running text these are more often a word, a symbol or a ship's prefix.
_ALSO_WORDS = ("in", "t", "s", "m", "mt", "tm", "bar", "year", "years", "foot", "м", "т")


def plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text[:MAX_TITLES]).casefold()
    return text.replace("_", " ").replace("#", " ")


def says(pattern: str, text: str) -> bool:
    return re.search(pattern, plain(text)) is not None


def named_in(text: str, patterns: Mapping[str, str]) -> list[str]:
    return [name for name, pattern in patterns.items() if says(pattern, text)]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.14g}"


def line_of(cells: Sequence[Cell]) -> str:
    return " ".join(dict.fromkeys(text_of(cell) for cell in cells if cell != ""))


def without_brackets(text: str) -> str:
    """Every other character keeps its place."""
    return _BRACKETS.sub(lambda found: " " * len(found[0]), text)


def bracketed(text: str) -> list[str]:
    return [found[0][1:-1].strip() for found in _BRACKETS.finditer(text)]


@lru_cache(maxsize=1000)
def is_unit(text: str) -> bool:
    return _UNITS.accepts(text)


def is_same_unit(one: str, other: str) -> bool:
    return words(one) == words(other) or any(
        each.accepts(one) and each.accepts(other) and each.size(one) == each.size(other)
        for each in _QUANTITIES
    )


def names_and_units(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to part a heading into a name and a known unit: `t [mm]`, `t/mm`, `t in mm`, `t_mm`."""
    heading = unicodedata.normalize("NFKC", heading[:MAX_HEADING].replace("″", '"')).strip(" :*\n")
    for found in reversed(list(_BRACKETS.finditer(heading))):
        unit = re.sub(r"^in\s+", "", found[0][1:-1].strip())
        if is_unit(unit):
            yield f"{heading[: found.start()]} {heading[found.end() :]}".strip(), unit
    for found in _BEFORE_UNIT.finditer(heading):
        if found.start() and is_unit(heading[found.end() :]):
            yield heading[: found.start()], heading[found.end() :]


def split_unit(heading: str, *quantities: Quantity) -> tuple[str, str]:
    """A heading's name, and its unit if that is one of these quantities'."""
    for name, unit in names_and_units(heading):
        if any(quantity.accepts(unit) for quantity in quantities):
            return name, unit
    return heading, ""


def units_in(text: str) -> list[str]:
    """The units that a text names anywhere, but not those of a number, as in `draught 7 m`."""
    text = re.sub(r"\b([km]n|tf?|mt|tonnes?|tons?) ?[ ×] ?(?=(m|met(re|er)s?)\b)", r"\1·", plain(text))
    text = re.sub(r"/(?= ?(sf|bm|shear)\b)", ",", text)  # this slash parts two statements
    found = [unit for each in bracketed(text) if is_unit(unit := re.sub(r"^in\s+", "", each))]
    text = _BRACKETS.sub(lambda each: " " if is_unit(each[0][1:-1]) else each[0], text)
    for word in _JOINED_WORDS.finditer(text):
        before = text[max(word.start() - 12, 0) : word.start()]
        parts = word[0].split("/")
        tails = ("/".join(parts[index:]).strip() for index in range(len(parts)))
        unit = next(filter(is_unit, tails), "")
        is_announced = unit != word[0] or re.search(
            r"(\bin|\b(units?|bm|sf)\W{0,2}|单位\W?|단위\W{0,2}|\bв) ?$", before
        )
        ends_label = word.end() == len(text) and re.search(r"(moment|force|thickness|weight)s?\W+$", before)
        if (
            unit
            and not re.search(r"\d $", before)
            and (unit not in _ALSO_WORDS or is_announced or ends_label)
        ):
            found.append(unit)
    return found


def stated_units(text: str, quantity: Quantity) -> list[str]:
    """Those of this quantity, as it spells them."""
    return [quantity.name(unit) for unit in units_in(text) if quantity.accepts(unit)]


def own_units(heading: str, quantity: Quantity) -> list[str]:
    """The unit that ends a heading or stands in its brackets; failing that, those among its words."""
    unit = split_unit(heading, quantity)[1]
    in_brackets = [
        quantity.name(each) for each in bracketed(plain(heading)) if each and quantity.accepts(each)
    ]
    return in_brackets or ([quantity.name(unit)] if unit else stated_units(heading, quantity))


def names_foreign_unit(text: str, quantity: Quantity) -> bool:
    """Whether a text names a unit that could be this quantity's but is not taken, or just says `US units`."""
    is_length = quantity.accepts("mm") or quantity.accepts("m2")
    foreign = _FOREIGN_LENGTHS if is_length else _FOREIGN_WEIGHTS
    return says(US_UNITS, text) or any(words(unit) in map(words, foreign) for unit in units_in(text))
