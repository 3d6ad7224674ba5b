"""Runs Typst on one of the report's templates. What it sets arrives as JSON, in `sys.inputs.data`."""

import json
from functools import cache
from pathlib import Path
from typing import Literal

import typst

import resources
from projects.memory import release_freed_memory
from projects.report.fonts import OWN_FOLDER, fallback_families, foreign_characters

TEMPLATES = Path(resources.__file__).parent / "report"
CACHE_AGE = 10


@cache
def _fonts(with_the_systems: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=with_the_systems, font_paths=[str(OWN_FOLDER)])


def _free_memory() -> None:
    """Typst keeps a report's layout and pictures, some 200 MB, until ten later runs have not used them."""
    for _ in range(CACHE_AGE + 1):
        typst.compile(b"", font_paths=_fonts(with_the_systems=False))
    release_freed_memory()


def _typeset(
    template: str, data: object, file_format: Literal["pdf", "png"], ppi: int | None = None
) -> list[bytes]:
    text = json.dumps(data, ensure_ascii=False).encode(errors="replace").decode()
    files = typst.compile(
        TEMPLATES / template,
        # Typst's fonts and ours cover Latin, Greek and Cyrillic. Other scripts need the system's.
        font_paths=_fonts(with_the_systems=bool(foreign_characters(text))),
        # Left to choose, Typst may prefer the boxes of a font of last resort.
        sys_inputs={"data": text, "fonts": json.dumps(fallback_families(text))},
        format=file_format,
        ppi=ppi,
    )
    _free_memory()
    return files if isinstance(files, list) else [files]


def typeset_pdf(template: str, data: object) -> bytes:
    return _typeset(template, data, "pdf")[0]


def typeset_pictures(template: str, data: object, ppi: int) -> list[bytes]:
    """Each page as PNG."""
    return _typeset(template, data, "png", ppi)
