"""The system's fonts for the characters that the report's own lack, and a warning where there are none."""

import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from projects.report.backend import any_backend
from projects.views.blocks import Note

OWN_FAMILY = "DejaVu Sans"
LISTED_CHARACTERS = 6
_UNDRAWN = ("Cc", "Cf", "Cs", "Zs", "Zl", "Zp")  # Unicode's categories of controls and spaces


class _Font(NamedTuple):
    path: str
    family: str
    characters: frozenset[str]


def own_fonts_folder() -> Path:
    """They come with matplotlib, which is too slow to import just for this."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"


@cache
def _own_widths() -> dict[str, float]:
    """Of each character that the report's own font has, in ems."""
    from fontTools.ttLib import TTFont

    with TTFont(own_fonts_folder() / "DejaVuSans.ttf", lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def length_in_ems(text: str) -> float:
    """A foreign letter is taken to be as wide as an East Asian one."""
    widths = _own_widths()
    return sum(widths.get(character, 1.0) for character in text)


def _font(path: str, wanted: frozenset[str]) -> _Font:
    """With those of the wanted characters that it draws."""
    with any_backend():
        from matplotlib.ft2font import FT2Font

    with suppress(OSError, RuntimeError):
        face = FT2Font(path)
        # A font of last resort has a box for every character.
        if face.scalable and "lastresort" not in face.family_name.lower().replace(" ", ""):
            drawn = frozenset(character for character in wanted if face.get_char_index(ord(character)))
            return _Font(path, face.family_name, drawn)
    return _Font(path, "", frozenset())


def foreign_characters(text: str) -> frozenset[str]:
    beyond_ascii = (character for character in set(text) if not character.isascii())
    drawn = (character for character in beyond_ascii if unicodedata.category(character) not in _UNDRAWN)
    return frozenset(character for character in drawn if character not in _own_widths())


@cache
def system_fonts() -> list[str]:
    """Looked up afresh, since matplotlib's own list misses what was installed after its first run."""
    with any_backend():
        from matplotlib.font_manager import findSystemFonts

    # Short names first: the regular face comes before "-Bold" and "-Oblique".
    return sorted(findSystemFonts(), key=lambda path: (len(Path(path).stem), path))


@lru_cache(maxsize=256)
def _fonts_for(characters: frozenset[str]) -> tuple[_Font, ...]:
    """As few as will do, so that a name is set in one style."""
    candidates = []
    for path in system_fonts():
        candidates.append(_font(path, characters))
        if candidates[-1].characters == characters:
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
