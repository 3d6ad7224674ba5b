"""The system's fonts for the characters that the report's own lack, and a warning where there are none."""

import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import resources
from projects.views.blocks import Note

OWN_FAMILY = "DejaVu Sans"
OWN_FOLDER = Path(resources.__file__).parent / "fonts"
LISTED_CHARACTERS = 6
_UNDRAWN = ("Cc", "Cf", "Cs", "Zs", "Zl", "Zp")  # Unicode's categories of controls and spaces


class _Font(NamedTuple):
    family: str
    characters: frozenset[str]


@cache
def _own_widths() -> dict[str, float]:
    """Of each character that the report's own font has, in ems."""
    from fontTools.ttLib import TTFont

    with TTFont(OWN_FOLDER / "DejaVuSans.ttf", lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def length_in_ems(text: str) -> float:
    """A foreign letter is taken to be as wide as an East Asian one."""
    widths = _own_widths()
    return sum(widths.get(character, 1.0) for character in text)


def foreign_characters(text: str) -> frozenset[str]:
    beyond_ascii = (character for character in set(text) if not character.isascii())
    drawn = (character for character in beyond_ascii if unicodedata.category(character) not in _UNDRAWN)
    return frozenset(character for character in drawn if character not in _own_widths())


@cache
def system_fonts() -> dict[str, tuple[str, int]]:
    """The file of each family that Typst finds, and the number in it of the regular face."""
    import typst

    faces = typst.Fonts(include_embedded_fonts=False).fonts()
    regular_first = sorted(faces, key=lambda face: (face.style != "normal", abs(face.weight - 400)))
    found: dict[str, tuple[str, int]] = {}
    for face in regular_first:
        # A font of last resort has a box for every character.
        if face.path and "lastresort" not in face.family.lower().replace(" ", ""):
            found.setdefault(face.family, (face.path, face.index))
    return found


@cache
def _characters_of(path: str, number: int) -> str:
    from fontTools.ttLib import TTFont

    try:
        with TTFont(path, fontNumber=number, lazy=True) as font:
            has_outlines = any(table in font for table in ("glyf", "CFF ", "CFF2"))
            return "".join(map(chr, font.getBestCmap())) if has_outlines else ""
    except Exception:  # a damaged font can raise anything
        return ""


@lru_cache(maxsize=256)
def _fonts_for(characters: frozenset[str]) -> tuple[_Font, ...]:
    """As few as will do, so that a name is set in one style."""
    candidates = []
    # Short names first: the plain family comes before its "Mono" and "Condensed".
    for family in sorted(system_fonts(), key=lambda name: (len(name), name)):
        drawn = characters.intersection(_characters_of(*system_fonts()[family]))
        candidates.append(_Font(family, drawn))
        if drawn == characters:
            break
    chosen, left = [], characters
    for font in sorted(candidates, key=lambda font: -len(font.characters)):
        if font.characters & left:
            chosen.append(font)
            left -= font.characters
    return tuple(chosen)


def _fallback_fonts(text: str) -> tuple[_Font, ...]:
    foreign = foreign_characters(text)
    return _fonts_for(foreign) if foreign else ()


def fallback_families(text: str) -> list[str]:
    """The families that this text needs, after the report's own."""
    return [font.family for font in _fallback_fonts(text)]


def font_runs(text: str) -> list[tuple[str, str]]:
    """The text in stretches, each after the family that draws it."""
    fonts = reversed(_fallback_fonts(text))
    families = {character: font.family for font in fonts for character in font.characters}
    runs = groupby(text, lambda character: families.get(character, OWN_FAMILY))
    return [(family, "".join(letters)) for family, letters in runs]


def font_warnings(text: str) -> list[Note]:
    missing = foreign_characters(text)
    if missing:
        missing = missing.difference(*(font.characters for font in _fonts_for(missing)))
    if not missing:
        return []
    listed = [f"U+{ord(c):04X} {unicodedata.name(c, '').lower()}".strip() for c in sorted(missing)]
    more = f" and {len(listed) - LISTED_CHARACTERS} more" if len(listed) > LISTED_CHARACTERS else ""
    warning = (
        "Some characters of this project show as boxes in a PDF and in figures, since no installed font has "
        f"them: {', '.join(listed[:LISTED_CHARACTERS])}{more}. Install such a font and start Midship again."
    )
    return [Note(warning, "warning")]
