"""How a variable's typed name is shown: its symbol, and for the ship's variables its meaning."""

import re
from collections.abc import Iterable

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
# Only the capitals that differ from Latin ones: "Mu" is an ultimate moment.
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items() if letter in "γδθλξπσφψω"}

SHIP_VARIABLES = {
    # typed name: symbol, meaning
    "Mu": ("Mu", "ultimate moment"),
    "Muh": ("Muh", "horizontal ultimate moment"),
    "c": ("c", "buckling knock-down"),
    "Fy": ("Fy", "yield stress"),
    "Z": ("Z", "section modulus"),
    "chi_u": ("χu", "collapse model"),
    "chi_ys": ("χys", "yield stress"),
    "chi_e": ("χe", "panel model"),
    "chi_post": ("χpost", "post-collapse"),
    "delta": ("δ", "interaction model"),
    "span": ("a", "span"),
    "spacing": ("b", "spacing"),
    "t_p": ("tp", "plate thickness"),
    "h_w": ("hw", "web height"),
    "t_w": ("tw", "web thickness"),
    "b_f": ("bf", "flange width"),
    "t_f": ("tf", "flange thickness"),
    "sigma_y": ("σy", "yield stress"),
    "E": ("E", "elastic modulus"),
    "Msw": ("Msw", "still-water moment"),
    "chi_sw": ("χsw", "still-water model"),
    "Mw": ("Mw", "wave moment"),
    "Mh": ("Mh", "horizontal wave moment"),
    "Md": ("Md", "whipping moment"),
    "Mwd": ("Mwd", "wave and whipping"),
    "psi": ("ψ", "load combination"),
    "chi_w": ("χw", "wave model"),
    "chi_nl": ("χnl", "non-linearity"),
}
_OF_ONE_STRAKE = re.compile(r"(.+)_(\d+)")


def symbol(name: str) -> str:
    """The name "chi_u" as "χu". One that does not start with a Greek letter's name stays as typed."""
    letter, *subscripts = name.split("_")
    if letter not in GREEK or not all(subscripts):
        return name
    return GREEK[letter] + ",".join(subscripts)


def _ship_label(name: str) -> str | None:
    if name in SHIP_VARIABLES:
        return ", ".join(SHIP_VARIABLES[name])
    numbered = _OF_ONE_STRAKE.fullmatch(name)
    if numbered and numbered[1] in SHIP_VARIABLES:
        return f"{_ship_label(numbered[1])}, strake {numbered[2]}"
    return None


def label(name: str) -> str:
    """A variable of the ship's models as "χu, collapse model"; any other by its symbol."""
    return _ship_label(name) or symbol(name)


def labels(names: Iterable[str]) -> dict[str, str]:
    """For the variables of one problem.

    A user's own "c" or "E" may mean anything, so meanings are given only where all are the ship's.
    """
    names = list(names)
    is_hull_model = "Msw" in names and all(map(_ship_label, names))
    shown = {name: label(name) if is_hull_model else symbol(name) for name in names}
    are_distinct = len(set(shown.values())) == len(shown)
    return shown if are_distinct else {name: name for name in names}
