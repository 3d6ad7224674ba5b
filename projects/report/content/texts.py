"""The report's fixed prose."""

import tomllib
from functools import cache

import resources


@cache
def report_texts() -> dict[str, list[str]]:
    return tomllib.loads(resources.read_text("report/texts.toml"))
