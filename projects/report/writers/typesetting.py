"""Runs Typst on one of the report's templates. What it sets arrives as JSON, in `sys.inputs.data`."""

import json
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import typst

import resources
from projects.report.fonts import fallback_families, foreign_characters, own_fonts_folder

REMEMBERED_RUNS = 10


@cache
def _fonts(with_the_systems: bool) -> Any:
    return typst.Fonts(include_system_fonts=with_the_systems, font_paths=[str(own_fonts_folder())])


def typeset(template: str, data: Any, files: Mapping[str, bytes] | None = None, **options: Any) -> Any:
    """`files` are those that the data names."""
    text = json.dumps(data, ensure_ascii=False).encode(errors="replace").decode()
    with tempfile.TemporaryDirectory(prefix="midship-report-") as folder:
        for name in (template, "style.typ"):
            Path(folder, name).write_bytes(resources.read_text(f"report/{name}").encode())
        for name, content in (files or {}).items():
            Path(folder, name).write_bytes(content)
        return typst.compile(
            Path(folder, template),
            # Typst and matplotlib bring fonts for Latin, Greek and Cyrillic. Other scripts need the system's.
            font_paths=_fonts(with_the_systems=bool(foreign_characters(text))),
            # Left to choose, Typst may prefer the boxes of a font of last resort.
            sys_inputs={"data": text, "fonts": json.dumps(fallback_families(text))},
            **options,
        )


def typeset_part(template: str, data: Any) -> bytes:
    """A PDF to be placed in the report. Typst remembers its last ten runs, so empty ones free the memory."""
    part = typeset(template, data, format="pdf", pdf_tags=False)
    for _ in range(REMEMBERED_RUNS + 1):
        typst.compile(b"", font_paths=_fonts(with_the_systems=False))
    return part


def typeset_pictures(
    template: str, data: Any, ppi: int, files: Mapping[str, bytes] | None = None
) -> list[bytes]:
    """Each page as PNG."""
    pages = typeset(template, data, files, format="png", ppi=ppi)
    return pages if isinstance(pages, list) else [pages]
