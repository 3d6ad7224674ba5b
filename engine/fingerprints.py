"""A short name for any frozen input."""

import hashlib
from dataclasses import fields, is_dataclass


def _canonical(value: object) -> str:
    if is_dataclass(value):
        return f"({','.join(_canonical(getattr(value, each.name)) for each in fields(value))})"
    if isinstance(value, tuple):
        return f"[{','.join(map(_canonical, value))}]"
    if isinstance(value, int | float):
        return repr(float(value) + 0.0)  # adding zero turns -0.0 into 0.0
    return repr(str(value) if isinstance(value, str) else value)  # an enum is saved as its string


def fingerprint(value: object) -> str:
    """A digest of frozen inputs that is the same on every machine and after saving."""
    return hashlib.sha256(_canonical(value).encode(errors="replace")).hexdigest()
