"""A reliability problem from and to TOML."""

import tomllib
from pathlib import Path
from typing import Any

from engine.errors import InputError, require
from engine.reliability.problem import Correlation, Problem
from projects.exchange.toml_values import as_list, as_number, as_table, as_text, toml_line
from projects.exchange.toml_variables import read_variable, variable_lines
from projects.files import MEGABYTE, FilePath, decode_text, read_bytes, write_atomically
from projects.model.analysis import Analysis, CalibrationSettings, NamedValue

MAX_FILE_SIZE = MEGABYTE
_TEXTS = ("name", "limit_state", "method", "period", "source")


def _correlation(number: int, entry: Any) -> Correlation:
    place = f"Correlation {number}"
    table = as_table(entry, place, ("between", "rho"))
    names = [
        as_text(name, f"{place}: each name") for name in as_list(table.get("between"), f"{place}: between")
    ]
    require(len(names) == 2, f"{place}: between needs two names.")
    return Correlation(names[0], names[1], as_number(table.get("rho"), f"{place}: rho"))


def _calibration(entry: Any) -> CalibrationSettings:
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


def analysis_from_table(entry: dict[str, Any], name: str) -> Analysis:
    table = as_table(entry, "The file", (*_TEXTS, "variables", "correlations", "target_beta", "calibration"))
    for key in ("limit_state", "variables"):
        require(key in table, f"The file has no {key}.")
    values: dict[str, Any] = {"name": name} | {
        key: as_text(table[key], key) for key in _TEXTS if key in table
    }
    analysis = Analysis(
        **values,
        variables=tuple(read_variable(*item) for item in as_table(table["variables"], "variables").items()),
        correlations=tuple(
            _correlation(*item)
            for item in enumerate(as_list(table.get("correlations", []), "correlations"), 1)
        ),
        target_beta=as_number(table.get("target_beta", Analysis.target_beta), "target_beta"),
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
    lines = [toml_line(key, getattr(analysis, key)) for key in (*_TEXTS, "target_beta")]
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
