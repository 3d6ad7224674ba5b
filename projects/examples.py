"""The bundled example projects."""

import tomllib
from functools import cache
from typing import Any

import resources
from engine.errors import require_choice
from engine.reliability.problem import Variable
from engine.section.strakes import Section
from engine.ship import Ship
from projects.analysis import Analysis
from projects.exchange.grids import text_grid
from projects.exchange.problems import analysis_from_table
from projects.exchange.tables import read_table
from projects.inputs.analyses import VARIABLES
from projects.inputs.strakes import STRAKES
from projects.model import Project

FIRST_EXAMPLE = "tanker"
ILLUSTRATIVE = "Illustrative design, made for Midship. It is no real ship and has no class approval."


@cache
def _ships() -> dict[str, Any]:
    return tomllib.loads(resources.read_text("examples/ships.toml"))


def example_titles() -> dict[str, str]:
    return {name: entry["ship"]["name"] for name, entry in _ships().items()}


@cache
def worked_examples() -> tuple[Analysis, ...]:
    """The papers' reliability problems, ready to open."""
    entries = tomllib.loads(resources.read_text("examples/analyses.toml"))["analyses"]
    return tuple(analysis_from_table(entry, "") for entry in entries)


@cache
def recommended_variables() -> tuple[Variable, ...]:
    """Each is a factor on a nominal value of 1, with its source."""
    return read_table([text_grid(resources.read_text("tables/variables.csv"))], VARIABLES).records


def example_project(name: str = FIRST_EXAMPLE) -> Project:
    """A bundled example, by a name that `midship example` lists."""
    name = name.lower()
    require_choice(name, example_titles(), "example")
    strakes = read_table([text_grid(resources.read_text(f"examples/{name}.csv"))], STRAKES).records
    return Project(Ship(**_ships()[name]["ship"], notes=ILLUSTRATIVE), (Section("Midship section", strakes),))
