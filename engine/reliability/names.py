"""What may name a variable or a formula, and how a typed name is matched with one."""

import difflib
import unicodedata
from collections.abc import Collection

MAX_NAME_LENGTH = 60
RESERVED = ("if", "else", "and", "or", "not", "pi")
_ALSO_IN_NAMES = "₀₁₂₃₄₅₆₇₈₉′″"


def continues_name(character: str) -> bool:
    """A raised dot is a product, although Python lets it stand in a name."""
    return character in _ALSO_IN_NAMES or (character != "·" and f"_{character}".isidentifier())


def is_name(text: str) -> bool:
    return text[:1].isidentifier() and all(map(continues_name, text))


def name_fault(name: str) -> str:
    """Why a name cannot be used; empty if it can."""
    if not is_name(name):
        return "a name has letters, digits and _ only, and starts with a letter, such as M_sw, σy or M₁"
    if len(name) > MAX_NAME_LENGTH:
        return f"a name has at most {MAX_NAME_LENGTH} characters"
    if name in RESERVED:
        return f"that name is reserved for formulas. Choose another, such as {name}_1"
    return ""


def look_alikes(typed: str, known: Collection[str]) -> list[str]:
    """The names that differ only in the keys that made them: µ and μ, ϕ and φ, M₁ and M1."""
    plain = unicodedata.normalize("NFKC", typed)
    return [name for name in known if unicodedata.normalize("NFKC", name) == plain]


def nearest_name(typed: str, known: Collection[str]) -> str:
    """What may have been meant; empty if nothing is near."""
    by_lower_case = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(typed.casefold()[:MAX_NAME_LENGTH], by_lower_case, n=1, cutoff=0.75)
    return by_lower_case[near[0]] if near else ""
