"""The bundled example projects."""

import tomllib
from functools import cache
from typing import Any

import resources
from engine.errors import require_choice
from engine.hull_models.settings import ANNUAL_TARGET
from engine.hull_models.tanker import TANKER_LIMIT_STATE
from engine.loads.design import LoadingCondition, LoadSettings
from engine.loads.long_term import REVISIONS
from engine.reliability.variable import Variable
from engine.rules.criteria import Criteria
from engine.section.strakes import Section
from engine.ship import Ship
from engine.studies.papers.tanker_fleet import Tanker
from engine.studies.service.ageing import ALL_OTHERS, AgeingSettings, CorrosionGroup
from engine.studies.service.damage import Damage
from projects.exchange.problems.problem_file import analysis_from_table
from projects.exchange.tables.grids import text_grid
from projects.exchange.tables.loads.reading import read_load_table
from projects.exchange.tables.reader import read_table
from projects.inputs.assessment import TANKERS
from projects.inputs.envelopes import ENVELOPE
from projects.inputs.fields import Record, Schema
from projects.inputs.loads import BONJEAN, WEIGHTS
from projects.inputs.strakes import STRAKES
from projects.inputs.variables import VARIABLES
from projects.model.analysis import Analysis, CalibrationSettings
from projects.model.project import Project

FIRST_EXAMPLE = "tanker"
TANKERS_EXAMPLE, TANKERS_TITLE = "tankers", "Five tankers of a reliability study (JMSE 2024)"
ILLUSTRATIVE = "Illustrative design, made for Midship. It is no real ship and has no class approval."
_ILLUSTRATIVE_CORROSION = (
    CorrosionGroup("Deck", 7.0, 0.3, 0.10e-3, 0.5),
    CorrosionGroup("Bottom", 10.0, 0.3, 0.06e-3, 0.5),
    CorrosionGroup(ALL_OTHERS, 10.0, 0.3, 0.05e-3, 0.5),
)


@cache
def _ships() -> dict[str, Any]:
    return tomllib.loads(resources.read_text("examples/ships.toml"))


def _table(name: str, schema: Schema[Record]) -> tuple[Record, ...]:
    grids = [text_grid(resources.read_text(name))]
    if schema is BONJEAN:
        return read_load_table(grids, schema, Ship()).records
    return read_table(grids, schema).records


def example_titles() -> dict[str, str]:
    ships = {name: entry["ship"]["name"] for name, entry in _ships().items()}
    return ships | {TANKERS_EXAMPLE: TANKERS_TITLE}


@cache
def worked_examples() -> tuple[Analysis, ...]:
    """The papers' reliability problems, ready to open."""
    entries = tomllib.loads(resources.read_text("examples/analyses.toml"))["analyses"]
    return tuple(analysis_from_table(entry, "") for entry in entries)


@cache
def recommended_variables() -> tuple[Variable, ...]:
    """Each is a factor on a nominal value of 1, with its source."""
    return _table("tables/variables.csv", VARIABLES)


def published_tankers() -> tuple[Tanker, ...]:
    return _table("examples/tankers.csv", TANKERS)


def _tankers_project() -> Project:
    tankers, factors = published_tankers(), Criteria().csr_wave_factors
    analyses = tuple(
        Analysis(
            f"{tanker.name}, {revision}",
            TANKER_LIMIT_STATE,
            tuple(tanker.problem(revision, factors).variables),
            target_beta=ANNUAL_TARGET,
            period="annual",
            source="Tanker reliability study (JMSE 2024), Tables 4 to 7; moments in MNm",
            calibration=CalibrationSettings("Mu"),
        )
        for tanker in tankers
        for revision in REVISIONS
    )
    return Project(Ship(TANKERS_TITLE, "tanker"), tankers=tankers, analyses=analyses)


def _loads(entry: dict[str, Any]) -> LoadSettings:
    def with_table(values: dict[str, Any], key: str, schema: Schema[Record]) -> dict[str, Any]:
        return values | {key: _table(f"examples/{values[key]}", schema)} if key in values else values

    conditions = tuple(
        LoadingCondition(**with_table(each, "weights", WEIGHTS)) for each in entry.get("conditions", [{}])
    )
    settings = with_table({**entry, "conditions": conditions}, "bonjean", BONJEAN)
    return LoadSettings(**with_table(settings, "envelope", ENVELOPE))


def example_project(name: str = FIRST_EXAMPLE) -> Project:
    """A bundled example, by a name that `midship example` lists."""
    name = name.lower()
    require_choice(name, example_titles(), "example")
    if name == TANKERS_EXAMPLE:
        return _tankers_project()
    entry = _ships()[name]
    return Project(
        Ship(**entry["ship"], notes=ILLUSTRATIVE),
        (Section("Midship section", _table(f"examples/{name}.csv", STRAKES)),),
        loads=_loads(entry.get("loads", {})),
        damages=tuple(Damage(kind, kind) for kind in entry.get("damages", {}).get("kinds", ())),
        ageing=AgeingSettings(
            groups=_ILLUSTRATIVE_CORROSION, source="Illustrative values, from no survey or rule"
        ),
        criteria=Criteria(tuple(entry["criteria"]["sets"])) if "criteria" in entry else Criteria(),
    )
