"""Data that ships with the program: examples, published tables, icons and the report's template."""

from importlib.resources import files


def read_text(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")
