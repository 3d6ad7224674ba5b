"""Runs Typst on one of the report's templates. What it sets arrives as JSON, in `sys.inputs.data`."""

import json
from typing import Any

import typst

import resources
from projects.report.fonts import fallback_families, foreign_characters, own_fonts_folder


def typeset(template: str, data: Any, **options: Any) -> Any:
    text = json.dumps(data, ensure_ascii=False).encode(errors="replace").decode()
    source: Any = resources.read_text(f"report/{template}").encode()
    # Typst and matplotlib bring fonts for Latin, Greek and Cyrillic. Only other scripts need the system's.
    return typst.compile(
        source,
        font_paths=[str(own_fonts_folder())],
        ignore_system_fonts=not foreign_characters(text),
        # Left to choose, Typst may prefer the boxes of a font of last resort.
        sys_inputs={"data": text, "fonts": json.dumps(fallback_families(text))},
        **options,
    )


def typeset_pictures(template: str, data: Any, ppi: int) -> list[bytes]:
    """Each page as PNG."""
    pages = typeset(template, data, format="png", ppi=ppi)
    return pages if isinstance(pages, list) else [pages]
