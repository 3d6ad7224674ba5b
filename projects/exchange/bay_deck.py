"""One frame bay of a section as a CalculiX input file."""

from pathlib import Path
from typing import NamedTuple

from engine.fe.settings import FeSettings
from engine.section.elements.discretisation import discretise
from engine.section.strakes import Section
from projects.files import FilePath, write_atomically


class WrittenBay(NamedTuple):
    """`length` is in metres. `warnings` say what the model assumes, as the deck's header does."""

    direction: str
    length: float
    half_model: bool
    nodes: int
    bricks: int
    equations: int
    warnings: tuple[str, ...]

    @property
    def summary(self) -> str:
        part = "the half" if self.half_model else "the whole"
        return f"one bay of {part} section in {self.direction}, {self.bricks:,} bricks"


def is_deck(path: FilePath) -> bool:
    return Path(path).suffix.lower() == ".inp"


def write_bay(
    section: Section,
    path: FilePath,
    settings: FeSettings,
    *,
    direction: str = "sagging",
    torsion: str = "S11A",
    whole: bool = False,
) -> WrittenBay:
    """A symmetric section is halved, unless it is wanted `whole`. The solver is not needed."""
    from engine.fe.bay import BayModel

    model = BayModel(discretise(section, torsion=torsion), settings, direction, whole)
    write_atomically(path, model.deck().encode("ascii"))
    return WrittenBay(
        direction=direction,
        length=model.plan.length,
        half_model=model.plan.is_half,
        nodes=model.mesh.node_count,
        bricks=model.brick_count,
        equations=model.mesh.equations.count,
        warnings=model.warnings,
    )
