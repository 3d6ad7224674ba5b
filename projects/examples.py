"""The bundled example projects."""

import tomllib
from functools import cache
from typing import Any

import resources
from engine.errors import require_choice
from engine.section.strakes import Section
from engine.ship import Ship
from projects.exchange.grids import text_grid
from projects.exchange.tables import read_table
from projects.inputs.strakes import STRAKES
from projects.model import Project

FIRST_EXAMPLE = "tanker"
ILLUSTRATIVE = "Illustrative design, made for Midship. It is no real ship and has no class approval."


@cache
def _ships() -> dict[str, Any]:
    return tomllib.loads(resources.read_text("examples/ships.toml"))


def example_titles() -> dict[str, str]:
    return {name: entry["ship"]["name"] for name, entry in _ships().items()}


def example_project(name: str = FIRST_EXAMPLE) -> Project:
    """A bundled example, by a name that `midship example` lists."""
    name = name.lower()
    require_choice(name, example_titles(), "example")
    strakes = read_table([text_grid(resources.read_text(f"examples/{name}.csv"))], STRAKES).records
    return Project(Ship(**_ships()[name]["ship"], notes=ILLUSTRATIVE), (Section("Midship section", strakes),))
