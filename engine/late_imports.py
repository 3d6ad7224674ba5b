"""A package's public names, each imported when it is first used."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any


def late_import(package: str, modules: Mapping[str, str], name: str) -> Any:
    """For a package's `__getattr__`. `modules` gives the module of each name."""
    if name not in modules:
        raise AttributeError(f"module '{package}' has no attribute '{name}'")
    return getattr(import_module(modules[name]), name)
