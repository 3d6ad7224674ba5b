"""Values from a TOML file, each refused by its place if it is of the wrong kind."""

import json
from collections.abc import Collection
from typing import Any

from engine.errors import require


def as_table(value: Any, place: str, keys: Collection[str] | None = None) -> dict[str, Any]:
    """With `keys`, any other is refused: a misspelt one would change the result unseen."""
    require(isinstance(value, dict), f"{place} must be a table.")
    if keys is None:
        return value
    table = {key.lower(): item for key, item in value.items()}
    require(len(table) == len(value), f"{place} has a key twice.")
    for key in table:
        require(key in keys, f"{place} has the unknown key '{key[:40]}'. There are: {', '.join(keys)}.")
    return table


def as_number(value: Any, place: str) -> float:
    require(
        type(value) in (int, float) and abs(value) < 1e300,
        f"{place} must be a finite number, not {repr(value)[:40]}.",
    )
    return float(value)


def as_text(value: Any, place: str) -> str:
    require(isinstance(value, str), f"{place} must be text in quotes.")
    return value


def as_list(value: Any, place: str) -> list[Any]:
    require(isinstance(value, list), f"{place} must be a list.")
    return value


def toml_line(key: str, value: Any) -> str:
    return f"{key} = {json.dumps(value, ensure_ascii=False)}"
