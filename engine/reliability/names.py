"""What may name a variable in a limit state."""

import keyword
import unicodedata

from engine.reliability.expressions import CONSTANTS, FUNCTIONS


def name_fault(name: str) -> str:
    """Why a name cannot be used; empty if it can."""
    if not (name.isidentifier() and len(name) <= 60 and unicodedata.is_normalized("NFKC", name)):
        return "a name has letters, digits and _ only, and starts with a letter"
    if keyword.iskeyword(name) or name in FUNCTIONS or name in CONSTANTS:
        return "that name is reserved"
    return ""
