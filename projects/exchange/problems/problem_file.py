"""A reliability problem from and to TOML."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from engine.errors import InputError, require
from engine.reliability.expressions import Definition
from engine.reliability.problem import Correlation, Problem
from projects.decoding import decode_text
from projects.exchange.problems.values import as_list, as_number, as_table, as_text, toml_line
from projects.exchange.problems.variables import read_variable, variable_lines
from projects.files import MEGABYTE, FilePath, read_bytes, write_atomically
from projects.model.analysis import Analysis, CalibrationSettings, NamedValue

MAX_FILE_SIZE = MEGABYTE
_TEXTS = ("name", "limit_state", "method", "period", "source")
_TABLES = ("variables", "correlations", "calibration", "constants", "formulas", "limit_states")
_TOML_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?(e[-+]?[0-9]{1,2})?")


def _correlation(number: int, entry: object) -> Correlation:
    place = f"Correlation {number}"
    table = as_table(entry, place, ("between", "rho"))
    names = [
        as_text(name, f"{place}: each name") for name in as_list(table.get("between"), f"{place}: between")
    ]
    require(len(names) == 2, f"{place}: between needs two names.")
    return Correlation(names[0], names[1], as_number(table.get("rho"), f"{place}: rho"))


def _calibration(entry: object) -> CalibrationSettings:
    table = as_table(
        entry, "calibration", ("solve_for", "varied", "reference", "ratios", "targets", "load_factors")
    )
    factors = as_table(table.pop("load_factors", {}), "load_factors")
    values: dict[str, Any] = {
        key: tuple(as_number(x, key) for x in as_list(value, key))
        if key in ("ratios", "targets")
        else as_text(value, key)
        for key, value in table.items()
    }
    return CalibrationSettings(
        **values, load_factors=tuple(NamedValue(name, as_number(x, name)) for name, x in factors.items())
    )


def _definitions(table: dict[str, object], key: str) -> tuple[Definition, ...]:
    definitions = []
    for name, value in as_table(table.get(key, {}), key).items():
        place = f"In {key}, '{name[:60]}'"
        if isinstance(value, str) or key == "limit_states":
            definitions.append(Definition(name, as_text(value, place)))
        else:
            as_number(value, place)
            definitions.append(Definition(name, repr(value)))
    return tuple(definitions)


def analysis_from_table(entry: object, name: str) -> Analysis:
    table = as_table(entry, "The file", (*_TEXTS, "target_beta", *_TABLES))
    if table.get("limit_states"):
        table.setdefault("limit_state", "")
    for key in ("limit_state", "variables"):
        require(key in table, f"The file has no {key}.")
    values: dict[str, Any] = {key: as_text(table[key], key) for key in _TEXTS if key in table}
    values.setdefault("name", name)
    analysis = Analysis(
        **values,
        variables=tuple(read_variable(*item) for item in as_table(table["variables"], "variables").items()),
        correlations=tuple(
            _correlation(*item)
            for item in enumerate(as_list(table.get("correlations", []), "correlations"), 1)
        ),
        target_beta=as_number(table.get("target_beta", Analysis.target_beta), "target_beta"),
        calibration=_calibration(table.get("calibration", {})),
        formulas=_definitions(table, "constants") + _definitions(table, "formulas"),
        limit_states=_definitions(table, "limit_states"),
    )
    analysis.problem.checked_function()
    return analysis


def read_analysis(path: FilePath) -> Analysis:
    text = decode_text(read_bytes(path, MAX_FILE_SIZE))[0]
    try:
        table = tomllib.loads("\n".join(text.replace("\r\n", "\n").split("\r")))
    except (ValueError, RecursionError) as error:
        message = f"{Path(path).name} is not valid TOML: {str(error)[:200]}."
        if re.search(r"^[ \t]*(\[\w+\.)?[A-Za-z0-9_]*[^\x00-\x7f]\w*\s*[=\]]", text, re.MULTILINE):
            message += ' A name with letters beyond A to Z needs quotes, as in [variables."σy"].'
        raise InputError(message) from None
    try:
        return analysis_from_table(table, Path(path).stem)
    except InputError as error:
        raise InputError(f"{Path(path).name}: {error}") from None


def read_problem(path: FilePath) -> Problem:
    """The reliability problem in a TOML file."""
    return read_analysis(path).problem


def _definition_lines(analysis: Analysis) -> list[str]:
    names = [each.name for each in analysis.problem.definitions]
    for name in names:
        require(
            names.count(name) == 1, f"Two formulas or limit states are named '{name}'. Rename one of them."
        )
    constants = [each for each in analysis.formulas if _TOML_NUMBER.fullmatch(each.text)]
    tables = {
        "constants": [f"{_key(each)} = {each.text}" for each in constants],
        "formulas": [toml_line(_key(each), each.text) for each in analysis.formulas if each not in constants],
        "limit_states": [toml_line(_key(each), each.text) for each in analysis.limit_states],
    }
    return [line for title, lines in tables.items() if lines for line in ("", f"[{title}]", *lines)]


def _key(definition: Definition) -> str:
    name = definition.name
    return name if name.isascii() and name.isidentifier() else json.dumps(name, ensure_ascii=False)


def write_problem(analysis: Analysis, path: FilePath) -> None:
    lines = [toml_line(key, getattr(analysis, key)) for key in (*_TEXTS, "target_beta")]
    lines += _definition_lines(analysis)
    for variable in analysis.variables:
        lines += ["", *variable_lines(variable)]
    for each in analysis.correlations:
        lines += [
            "",
            "[[correlations]]",
            toml_line("between", [each.first, each.second]),
            toml_line("rho", each.rho),
        ]
    write_atomically(path, "\n".join([*lines, ""]).encode())
