"""The user's document, and its way in and out of files."""

from importlib.util import find_spec
from pathlib import Path

import lazy_loader


def _refuse_namesakes() -> None:
    """Python prefers a script's own engine.py to ours, and its error would not say so."""
    for name in ("engine", "resources"):
        found = find_spec(name)
        place = found and (found.origin or next(iter(found.submodule_search_locations or ()), None))
        if place and Path(place).resolve().parent != Path(__file__).resolve().parents[1] / name:
            raise ImportError(f"{place} hides Midship's package '{name}'. Rename it, or move it elsewhere.")


_refuse_namesakes()

# The names in __init__.pyi are imported on first use, so that the window does not wait for the report.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
