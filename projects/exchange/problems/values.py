"""Values from a TOML file, each refused by its place if it is of the wrong kind."""

import json
from collections.abc import Collection

from engine.errors import InputError, require


def as_table(value: object, place: str, keys: Collection[str] | None = None) -> dict[str, object]:
    """With `keys`, any other is refused: a misspelt one would change the result unseen."""
    if not isinstance(value, dict):
        raise InputError(f"{place} must be a table.")
    if keys is None:
        return value
    table = {key.lower(): item for key, item in value.items()}
    require(len(table) == len(value), f"{place} has a key twice.")
    for key in table:
        require(key in keys, f"{place} has the unknown key '{key[:40]}'. There are: {', '.join(keys)}.")
    return table


def as_number(value: object, place: str) -> float:
    if isinstance(value, bool) or not (isinstance(value, int | float) and abs(value) < 1e300):
        raise InputError(f"{place} must be a finite number, not {repr(value)[:40]}.")
    return float(value)


def as_text(value: object, place: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{place} must be text in quotes.")
    return value


def as_list(value: object, place: str) -> list[object]:
    if not isinstance(value, list):
        raise InputError(f"{place} must be a list.")
    return value


def toml_line(key: str, value: object) -> str:
    return f"{key} = {json.dumps(value, ensure_ascii=False)}"
