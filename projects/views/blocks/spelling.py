"""Plain spellings of the signs that a code page lacks, for output that is piped on Windows."""

import re
import unicodedata

from projects.views.blocks.symbols import GREEK

_SIGNS = {
    "✓": "[ok]",
    "✗": "[x]",
    "⚠": "[!]",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "±": "+/-",
    "×✕": "x",
    "·⋅∗•": "*",
    "÷": "/",
    "−–—": "-",
    "→": "->",
    "√": "sqrt",
    "∞": "inf",
    "°": "deg",
    "′‘’": "'",
    "″“”«»": '"',
}
_SPELLINGS = {sign: spelling for signs, spelling in _SIGNS.items() for sign in signs}
_GREEK_NAMES = {letter: name for name, letter in GREEK.items() if letter.islower()}
_GREEK_NAMES |= {letter.upper(): name.capitalize() for letter, name in _GREEK_NAMES.items()}
# A power is spelled as a whole: a code page may have the ² of 10⁻², but not its sign.
_FOREIGN = re.compile(r"(?P<power>[⁺⁻⁰¹²³⁴-⁹]+)|[^\x00-\x7f]")


def spelled(text: str, encoding: str) -> str:
    """What has no plain spelling, such as a name in another script, is given by its code, as in JSON."""
    if _can_encode(text, encoding):
        return text
    return _FOREIGN.sub(lambda found: found[0] if _can_encode(found[0], encoding) else _spelling(found), text)


def _can_encode(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelling(found: re.Match[str]) -> str:
    sign = found[0]
    decomposed = unicodedata.normalize("NFKD", sign)
    bare = "".join(part for part in decomposed if not unicodedata.combining(part))
    has_more = found.string[found.end() : found.end() + 1].isalnum()
    if found["power"]:
        return "^" + bare.replace("−", "-")
    if sign == "√" and has_more:
        return "sqrt "
    if sign in _SPELLINGS:
        return _SPELLINGS[sign]
    if bare in _GREEK_NAMES:
        return _GREEK_NAMES[bare] + ("_" if has_more else "")
    return bare if bare and bare.isascii() else sign.encode("ascii", "backslashreplace").decode()
