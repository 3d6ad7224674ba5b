"""Where a section's plating and longitudinals lie, whatever their scantlings.

Most edits, and all of sizing's trials, change only scantlings, and so pass the arrangement on. Its topology,
compartments, members and walls are kept with it. They cannot go stale, since it has no scantlings to read.
"""

from typing import TYPE_CHECKING

from engine.keeping import kept

if TYPE_CHECKING:
    from engine.section.strakes import Strake


class Arrangement:
    def __init__(self, strakes: "tuple[Strake, ...]") -> None:
        self._drawn = strakes

    def fits(self, strakes: "tuple[Strake, ...]") -> bool:
        return len(strakes) == len(self._drawn) and all(
            new is old or new.placing == old.placing for new, old in zip(strakes, self._drawn, strict=True)
        )

    @property
    @kept
    def strakes(self) -> "tuple[Strake, ...]":
        return tuple(strake.without_scantlings() for strake in self._drawn)

    def label(self, row: int) -> str:
        return f"row {row + 1} ({self._drawn[row].name})"
