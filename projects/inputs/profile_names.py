"""Profiles by the names that yards and mills give them."""

import csv
import re
import unicodedata
from functools import cache

import resources
from engine.errors import InputError, require
from engine.section.profiles import Profile, profile_mm
from engine.units import INCH, MM
from projects.inputs.decisions import ImportLog
from projects.inputs.fields import words
from projects.inputs.numbers import plain_digits

_KINDS = {
    "FB": "fb fl flat flatbar f 평강 평철 扁钢 扁鋼 平鋼 полоса",
    "HP": "hp bp bf bulb bulbflat bulbplate bulbbar 구평강 球扁钢 球扁鋼 球平形鋼 полособульб",
    "L": "l a ia ua ea angle lbar anglebar fbl 앵글 ㄱ형강 부등변ㄱ형강 "
    "角钢 角鋼 等边角钢 不等边角钢 l型钢 l型材 山形鋼 уголок",
    "T": "t tee tbar fbt wt t형강 t型材 t型钢 т тавр",
}
_KIND_OF = {words(spelling): kind for kind, spellings in _KINDS.items() for spelling in spellings.split()}
_SIGNS = str.maketrans({"⊥": "t", "┴": "t", "⟂": "t", "∠": "l", "∟": "l", "└": "l", "″": '"', "”": '"'})
_HELP = "Write FB 200x16, HP 200x10, L 250x10+90x15 or T 350x11+150x15."
_SIZE = r"(?:\d{1,6}(?:[.,]\d{1,15})?|(?<![\w.])\.\d{1,15}|(?<=x)\.\d{1,15})"
_UNIT = r'(?<![a-z])(?:inches|inch|in|mm|мм)(?![a-wyz])|"'
_FRACTION = re.compile(r"(?<![\d.,])(?:(\d{1,2})[ -])?(\d{1,2})/(2|4|8|16|32|64)(?![\d.,])")
_HIGHEST_IN_INCHES = 12  # up to here, a name with a fraction and no unit is in inches
# A Korean drawing gives the steel among the profile's letters, as in `200x90x9/14 "AH" I.A`.
_GRADE_MARK = re.compile(
    r"""["“'(]\s*([ADEF]H ?(?:\d\d)?)\s*["”')]|["“']([ABDE])["”']"""
    r"""|(?<![a-z])([ADEF]H(?:\d\d)?)(?![\dx×*a-z])""",
    re.IGNORECASE,
)
WITH_FLANGE, WEB_ALONE = "overall, with the flange", "web alone"


def split_grade_mark(text: str) -> tuple[str, str]:
    """The profile alone, and the steel that is written with it, if any."""
    found = _GRADE_MARK.search(text[:120])
    if not found:
        return text, ""
    return f"{text[: found.start()]} {text[found.end() :]}", words(found[found.lastindex or 0]).upper()


def names_unit(text: str) -> bool:
    return re.search(_UNIT, text.casefold().translate(_SIGNS)) is not None


@cache
def _structural_tees() -> dict[tuple[float, float], Profile]:
    """AISC's WT shapes, by nominal depth in inches and weight in lb/ft. Their fillets are left out."""
    tees = {}
    for row in list(csv.reader(resources.read_text("tables/wt_shapes.csv").splitlines()))[1:]:
        nominal, weight, depth, web, width, flange = map(float, row)
        sizes = (round(size * INCH / MM, 9) for size in (depth - flange, web, width, flange))
        tees[nominal, weight] = profile_mm("T", *sizes)
    return tees


def _decimal(fraction: re.Match[str]) -> str:
    whole, above, below = (int(part or 0) for part in fraction.groups())
    require(above < below, f"'{fraction[0]}' is no proper fraction of an inch. Write it as in 1-1/8.")
    return str(whole + above / below)


def _compact(text: str) -> tuple[str, bool]:
    """The name without units, fractions or needless spaces, and whether its sizes are in inches."""
    name = unicodedata.normalize("NFKC", plain_digits(text[:120]).translate(_SIGNS)).casefold()
    in_inches = {unit not in ("mm", "мм") for unit in re.findall(_UNIT, name)}
    require(len(in_inches) < 2, f"The profile '{text[:40]}' mixes inches and millimetres.")
    name = re.sub(r"^\s*[-–—−](?=\s*\d)", "fb", re.sub(_UNIT, " ", name))
    name = re.sub(r"(?<=\d)\s*[x×*х✕]\s*(?=\.?\d)", "x", name)
    name = re.sub(r"(?<=\d)\s*\)?\s*([+/])\s*\(?\s*", r"\1", name)
    # As in `150 I.A (150x90x9/12)`, where the height stands twice.
    name = re.sub(r"^\s*(\d+)(\D+\(\s*\1x)", r"\2", name)
    if not in_inches and _FRACTION.search(name):
        in_inches = {int(re.findall(r"\d+", name)[0]) <= _HIGHEST_IN_INCHES}
    if any(in_inches):
        return _FRACTION.sub(_decimal, name), True
    return name, False


def _flanged(kind: str, sizes: list[float], log: ImportLog) -> Profile:
    """From a height that may or may not hold the flange, then the web's thickness and the flange."""
    height, web, width, flange = sizes
    meant = log.decide(
        f"Height of {'tees' if kind == 'T' else 'angles'}",
        (WITH_FLANGE, WEB_ALONE),
        None,
        f"Does the height of {height:g} mm include the flange?",
        f"Write {kind} {height - flange:g}x{web:g}+{width:g}x{flange:g} if it does, "
        f"and {kind} {height:g}x{web:g}+{width:g}x{flange:g} if not.",
    )
    return profile_mm(kind, height - flange if meant == WITH_FLANGE else height, web, width, flange)


def parse_profile(text: str, log: ImportLog | None = None) -> Profile:
    """`log` holds the user's answer where a name leaves the height in doubt."""
    log = log or ImportLog()
    mark = split_grade_mark(text)[1]
    require(not mark, f"The profile '{text[:40]}' names the steel {mark}. Give that as the profile's steel.")
    name, in_inches = _compact(text)
    match = re.fullmatch(rf"(\D*?)({_SIZE}(?:[x+/]{_SIZE})+)(\D*)", name)
    unknown = f"Unknown profile '{text[:40]}'. {_HELP}"
    if not match:
        raise InputError(unknown)
    label = words(match[1] + match[3])
    sizes = [float(size.replace(",", ".")) for size in re.findall(_SIZE, match[2])]
    pattern = re.sub(_SIZE, "n", match[2])
    if not label:
        choices = "FB or HP" if pattern == "nxn" else "L or T"
        raise InputError(f"The profile '{text[:40]}' does not say its shape: add {choices}.")
    require(label in _KIND_OF, unknown)
    if label == "wt" and pattern == "nxn":
        listed = (sizes[0], sizes[1])
        require(
            listed in _structural_tees(),
            f"AISC lists no '{text[:40]}' in inches and lb/ft. Give its sizes, as in T 350x11+150x15.",
        )
        return _structural_tees()[listed]
    kind = _KIND_OF[label]
    if kind == "L" and max(sizes) <= _HIGHEST_IN_INCHES and not in_inches and not names_unit(text):
        question = f"Is '{text[:40]}' in inches or in millimetres?"
        in_inches = log.decide("Small angles in", ("in", "mm"), None, question, "Add in or mm.") == "in"
    if in_inches:
        sizes = [size * INCH / MM for size in sizes]
    if pattern in (("nxn",) if kind in ("FB", "HP") else ("nxn+nxn", "nxn/nxn")):
        # Chinese and Russian yards put each thickness first.
        if all(2 * thickness < width for thickness, width in zip(sizes[::2], sizes[1::2], strict=True)):
            sizes = [sizes[index ^ 1] for index in range(len(sizes))]
        return profile_mm(kind, *sizes)
    require(kind in ("L", "T") and pattern in ("nxnxn", "nxnxn/n", "nxnxnxn"), unknown)
    if sizes[1] <= sizes[2]:
        require(pattern == "nxnxnxn", unknown)
        return _flanged(kind, sizes, log)
    height, width, web, flange = *sizes[:3], sizes[-1]
    # A mill names a rolled angle by its overall height. Programs differ over tees and built-up angles.
    if kind == "L" and not (label in ("anglebar", "fbl") and len(sizes) == 4):
        return profile_mm(kind, height - flange, web, width, flange)
    require(len(sizes) == 4, unknown)
    return _flanged(kind, [height, web, width, flange], log)
