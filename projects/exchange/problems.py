"""A reliability problem from and to TOML."""

import json
import math
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from engine.errors import InputError, require
from engine.reliability.problem import Correlation, Problem, Variable
from projects.files import MEGABYTE, FilePath, decode_text, read_bytes, write_atomically
from projects.inputs.analyses import DISTRIBUTION
from projects.inputs.fields import Context
from projects.model.analysis import Analysis, CalibrationSettings, NamedValue

MAX_FILE_SIZE = MEGABYTE
_NUMBERS = ("mean", "cov", "std", "nominal", "bias")
_TEXTS = ("name", "limit_state", "method", "period", "source")


def _table(value: Any, place: str, keys: Collection[str] | None = None) -> dict[str, Any]:
    """With `keys`, any other is refused: a misspelt one would change the result unseen."""
    require(isinstance(value, dict), f"{place} must be a table.")
    if keys is None:
        return value
    table = {key.lower(): item for key, item in value.items()}
    require(len(table) == len(value), f"{place} has a key twice.")
    for key in table:
        require(key in keys, f"{place} has the unknown key '{key[:40]}'. There are: {', '.join(keys)}.")
    return table


def _number(value: Any, place: str) -> float:
    require(
        type(value) in (int, float) and abs(value) < 1e300,
        f"{place} must be a finite number, not {repr(value)[:40]}.",
    )
    return float(value)


def _text(value: Any, place: str) -> str:
    require(isinstance(value, str), f"{place} must be text in quotes.")
    return value


def _list(value: Any, place: str) -> list[Any]:
    require(isinstance(value, list), f"{place} must be a list.")
    return value


def _variable(name: str, entry: Any) -> Variable:
    place = f"Variable '{name[:60]}'"
    table = _table(entry, place, ("distribution", *_NUMBERS, "lower", "upper", "group", "source"))
    require("distribution" in table, f"{place} has no distribution.")
    values: dict[str, Any] = {
        key: (_text if key in ("distribution", "group", "source") else _number)(value, f"{place}: {key}")
        for key, value in table.items()
    }
    try:
        values["distribution"] = DISTRIBUTION.parse(values["distribution"], Context())
    except InputError as error:
        raise InputError(f"{place}: the distribution {error}") from None
    if "lower" in values or "upper" in values:
        low, high = values.pop("lower", math.nan), values.pop("upper", math.nan)
        usable = (
            values["distribution"] == "uniform" and low < high and not values.keys() & {"mean", "std", "cov"}
        )
        require(
            usable,
            f"{place}: lower and upper go together, in order, and describe a uniform variable by themselves.",
        )
        values |= {"mean": (low + high) / 2, "std": (high - low) / math.sqrt(12)}
    return Variable(name, **values)


def _correlation(number: int, entry: Any) -> Correlation:
    place = f"Correlation {number}"
    table = _table(entry, place, ("between", "rho"))
    names = [_text(name, f"{place}: each name") for name in _list(table.get("between"), f"{place}: between")]
    require(len(names) == 2, f"{place}: between needs two names.")
    return Correlation(names[0], names[1], _number(table.get("rho"), f"{place}: rho"))


def _calibration(entry: Any) -> CalibrationSettings:
    table = _table(
        entry, "calibration", ("solve_for", "varied", "reference", "ratios", "targets", "load_factors")
    )
    factors = _table(table.pop("load_factors", {}), "load_factors")
    values: dict[str, Any] = {
        key: tuple(_number(x, key) for x in _list(value, key))
        if key in ("ratios", "targets")
        else _text(value, key)
        for key, value in table.items()
    }
    return CalibrationSettings(
        **values, load_factors=tuple(NamedValue(name, _number(x, name)) for name, x in factors.items())
    )


def analysis_from_table(entry: dict[str, Any], name: str) -> Analysis:
    table = _table(entry, "The file", (*_TEXTS, "variables", "correlations", "target_beta", "calibration"))
    for key in ("limit_state", "variables"):
        require(key in table, f"The file has no {key}.")
    values: dict[str, Any] = {"name": name} | {key: _text(table[key], key) for key in _TEXTS if key in table}
    analysis = Analysis(
        **values,
        variables=tuple(_variable(*item) for item in _table(table["variables"], "variables").items()),
        correlations=tuple(
            _correlation(*item) for item in enumerate(_list(table.get("correlations", []), "correlations"), 1)
        ),
        target_beta=_number(table.get("target_beta", Analysis.target_beta), "target_beta"),
        calibration=_calibration(table.get("calibration", {})),
    )
    analysis.problem.checked_function()
    return analysis


def read_analysis(path: FilePath) -> Analysis:
    text = decode_text(read_bytes(path, MAX_FILE_SIZE))[0]
    try:
        table = tomllib.loads("\n".join(text.replace("\r\n", "\n").split("\r")))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{Path(path).name} is not valid TOML: {str(error)[:200]}.") from None
    try:
        return analysis_from_table(table, Path(path).stem)
    except InputError as error:
        raise InputError(f"{Path(path).name}: {error}") from None


def read_problem(path: FilePath) -> Problem:
    """The reliability problem in a TOML file."""
    return read_analysis(path).problem


def write_problem(analysis: Analysis, path: FilePath) -> None:
    def line(key: str, value: Any) -> str:
        return f"{key} = {json.dumps(value, ensure_ascii=False)}"

    lines = [line(key, getattr(analysis, key)) for key in (*_TEXTS, "target_beta")]
    for variable in analysis.variables:
        keys = [
            key
            for key in ("distribution", *_NUMBERS, "group", "source")
            if getattr(variable, key) not in (None, "")
        ]
        lines += ["", f'[variables."{variable.name}"]', *(line(key, getattr(variable, key)) for key in keys)]
    for each in analysis.correlations:
        lines += ["", "[[correlations]]", line("between", [each.first, each.second]), line("rho", each.rho)]
    write_atomically(path, "\n".join([*lines, ""]).encode())
