"""The system's fonts for the characters that the report's own lack, and a warning where there are none."""

import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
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
    with any_backend():
        import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf")


def _font(path: str, wanted: frozenset[str]) -> _Font:
    """With those of the wanted characters that it draws."""
    from matplotlib.ft2font import FT2Font

    with suppress(OSError, RuntimeError):
        face = FT2Font(path)
        # A font of last resort has a box for every character.
        if face.scalable and "lastresort" not in face.family_name.lower().replace(" ", ""):
            drawn = frozenset(character for character in wanted if face.get_char_index(ord(character)))
            return _Font(path, face.family_name, drawn)
    return _Font(path, "", frozenset())


@lru_cache(maxsize=256)
def _not_in_own_font(characters: frozenset[str]) -> frozenset[str]:
    return characters - _font(str(own_fonts_folder() / "DejaVuSans.ttf"), characters).characters


def foreign_characters(text: str) -> frozenset[str]:
    drawn = frozenset(c for c in set(text) if not c.isascii() and unicodedata.category(c) not in _UNDRAWN)
    return _not_in_own_font(drawn) if drawn else drawn


@cache
def system_fonts() -> list[str]:
    """Looked up afresh, since matplotlib's own list misses what was installed after its first run."""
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


@cache
def _make_known(path: str) -> None:
    from matplotlib.font_manager import fontManager

    fontManager.addfont(path)


def fallback_families(text: str) -> list[str]:
    """The families that matplotlib needs for this text, after the report's own."""
    foreign, families = foreign_characters(text), []
    for font in _fonts_for(foreign) if foreign else ():
        with suppress(OSError, RuntimeError):
            _make_known(font.path)
            families.append(font.family)
    return families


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
