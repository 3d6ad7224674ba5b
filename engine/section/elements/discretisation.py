"""A section as the Smith method sees it: elements, each a point with an area and a curve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.errors import require, require_choice
from engine.section.elements import codes
from engine.section.elements.division import Share
from engine.section.elements.rows import runs_of, stacked, with_shapes
from engine.section.geometry.topology import Plate, Stretch, Topology, expand, topology_of
from engine.section.idealising.section import idealised, notes_on
from engine.section.problems import SectionProblem, find_problems
from engine.section.strakes import Override, Section, Strake
from engine.units import MM, Array, Indices

TORSION_RULES = ("S11A", "S35")
KIND_NAMES = ("hard corner", "stiffener", "plate", "plate", "own curve")


@dataclass(frozen=True, eq=False)
class Elements:
    """The arrays' columns are named in `element_codes`. `shares` places each element on `plates`.

    `section` is the `drawn` one as it is calculated, with the same rows.
    """

    section: Section
    drawn: Section
    torsion: str
    topology: Topology
    shares: list[Share]
    omitted: list[Share]
    layout: Array
    pieces: Array
    scantlings: Array
    own_curves: tuple[Override, ...]
    problems: tuple[SectionProblem, ...]

    def __len__(self) -> int:
        return len(self.layout)

    @property
    def plates(self) -> list[Plate]:
        return self.topology.plates

    @property
    def omitted_plating(self) -> tuple[Stretch, ...]:
        return tuple(stretch for share in self.omitted for stretch in share.stretches)

    @cached_property
    def _assembled(self) -> tuple[Array, Array, Indices]:
        from engine.section.elements.assembly_kernel import assemble

        fibres, panels, panel_index = assemble(self.layout, self.pieces, self.scantlings)
        return fibres, panels.copy(), panel_index  # lets go of the room for a panel each

    @property
    def fibres(self) -> Array:
        return self._assembled[0]

    @property
    def panels(self) -> Array:
        return self._assembled[1]

    @property
    def panel_index(self) -> Indices:
        """The row of `panels` that gives each element's curve."""
        return self._assembled[2]

    @property
    def area(self) -> Array:
        return self.fibres[:, codes.AREA]

    @property
    def y(self) -> Array:
        return self.fibres[:, codes.Y]

    @property
    def z(self) -> Array:
        return self.fibres[:, codes.Z]

    @property
    def yield_stress(self) -> Array:
        return self.fibres[:, codes.YIELD]

    @property
    def yield_strain(self) -> Array:
        return self.fibres[:, codes.YIELD] / self.fibres[:, codes.MODULUS]

    @property
    def model(self) -> Indices:
        return self.layout[:, codes.MODEL].astype(np.int64)

    @property
    def strake_index(self) -> Indices:
        return self.layout[:, codes.STRAKE].astype(np.int64)

    @property
    def warnings(self) -> tuple[str, ...]:
        problems = (problem.message for problem in self.problems)
        return (*problems, *notes_on(self.drawn), *_thin_additions(self.drawn))

    def kind(self, index: int) -> str:
        return KIND_NAMES[int(self.layout[index, codes.MODEL])]

    def strake(self, index: int) -> Strake:
        return self.section.strakes[int(self.layout[index, codes.STRAKE])]


def discretise(section: Section, *, net: bool = True, torsion: str = "S11A") -> Elements:
    """Divide a section into stiffener, plate and hard-corner elements.

    Net scantlings lose half the corrosion addition. `torsion` picks the edition of the torsional
    buckling stress: UR "S11A" (2015) or UR "S35" (2023).
    """
    require_choice(torsion, TORSION_RULES, "torsion_rule")
    require(section.strakes, "The section has no strakes.")
    drawn, section = section, idealised(section)
    scantlings = net_scantlings(section.strakes, 0.5 if net else 0.0)
    thickness = scantlings[:, codes.THICKNESS].tolist()
    runs = [run.divided(thickness) for run in runs_of(section.arrangement)]
    layout, pieces, own_curves = stacked(runs)
    slender = {
        each.strake
        for run in runs
        for each in run.corner_panels
        if each.is_slender(section.strakes[each.strake], thickness[each.strake])
    }
    return Elements(
        section=section,
        drawn=drawn,
        torsion=torsion,
        topology=replace(topology_of(section.arrangement), plates=expand(section.strakes)),
        shares=[share for run in runs for share in run.shares],
        omitted=[share for run in runs for share in run.omitted],
        layout=with_shapes(layout, section.strakes),
        pieces=pieces,
        scantlings=scantlings,
        own_curves=own_curves,
        problems=find_problems(section, slender),
    )


def _thin_additions(section: Section) -> Iterator[str]:
    rows = [row for row, strake in enumerate(section.strakes) if strake.is_below_rule]
    if not rows:
        return
    strake = section.strakes[rows[0]]
    rule = strake.rule_additions
    assert rule
    others = f", and so are those of {len(rows) - 1} more" if len(rows) > 1 else ""
    yield (
        f"The typed corrosion addition of {section.label(rows[0])}, {strake.corrosion / MM:g} mm, is below "
        f"the {max(rule.plate, rule.profile) / MM:g} mm for its spaces ({rule.rule}){others}. "
        "Empty the cell to take the rule's."
    )


def net_scantlings(strakes: Sequence[Strake], share: float) -> Array:
    """The scantling table less this share of each plate's and each profile's corrosion addition."""
    return scantling_table(
        strakes,
        losses=[share * strake.corrosion for strake in strakes],
        profile_losses=[share * strake.profile_corrosion for strake in strakes],
    )


def scantling_table(
    strakes: Sequence[Strake], losses: Sequence[float], profile_losses: Sequence[float] | None = None
) -> Array:
    """One row of scantlings a strake, after its loss of thickness. By default, a profile's is its plate's."""
    rows = []
    for strake, loss, profile_loss in zip(strakes, losses, profile_losses or losses, strict=True):
        plate, bar = strake.material, strake.stiffener_material
        profile = strake.profile.rectangles(profile_loss) if strake.profile else (0.0, 0.0, 0.0, 0.0)
        rows.append(
            (
                strake.thickness - loss,
                plate.yield_stress,
                plate.modulus,
                *profile,
                bar.yield_stress,
                bar.modulus,
            )
        )
    return np.hstack([np.array(rows, dtype=float), np.ones((len(rows), 4))])
