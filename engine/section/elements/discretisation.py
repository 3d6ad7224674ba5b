"""A section as the Smith method sees it: elements, each a point with an area and a curve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from engine.errors import require, require_choice
from engine.section.arrangement import Arrangement, arrangement_of
from engine.section.elements import codes
from engine.section.elements.division import Share, divide
from engine.section.geometry.topology import Plate, Stretch, Topology, connect, expand
from engine.section.problems import SectionProblem, find_problems
from engine.section.strakes import Override, Section, Strake
from engine.units import MM, Array, Indices

TORSION_RULES = ("S11A", "S35")
KIND_NAMES = ("hard corner", "stiffener", "plate", "plate", "own curve")
_SHAPES = {"FB": codes.FLAT, "HP": codes.ANGLE, "L": codes.ANGLE, "T": codes.TEE}


@dataclass(frozen=True, eq=False)
class Elements:
    """The arrays' columns are named in `element_codes`. `shares` places each element on `plates`."""

    section: Section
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

    @cached_property
    def arrangement(self) -> Arrangement:
        return arrangement_of(self.section, self.shares, self.omitted)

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
        return (*(problem.message for problem in self.problems), *_thin_additions(self.section))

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
    return elements_on(section, connect(section.strakes), net=net, torsion=torsion, keep_rows=True)


def elements_on(
    section: Section, topology: Topology, *, net: bool, torsion: str, keep_rows: bool = False
) -> Elements:
    """The elements of the topology's runs. `keep_rows` spares work when the scantlings next change."""
    loss_share = 0.5 if net else 0.0
    shares, slender = divide(topology, loss_share)
    rows = _kept_rows(arrangement_of(section, shares)) if keep_rows else _rows(shares, topology.plates)
    return Elements(
        section=section,
        torsion=torsion,
        topology=topology,
        shares=list(rows.shares),
        omitted=list(rows.omitted),
        layout=rows.layout.copy(),
        pieces=rows.pieces.copy(),
        scantlings=net_scantlings(section.strakes, loss_share),
        own_curves=rows.own_curves,
        problems=find_problems(section, topology, slender),
    )


class _Rows(NamedTuple):
    """The fields of `Elements` that hold no scantlings."""

    shares: list[Share]
    omitted: list[Share]
    layout: Array
    pieces: Array
    own_curves: tuple[Override, ...]


@lru_cache(maxsize=16)
def _kept_rows(arrangement: Arrangement) -> _Rows:
    return _rows(arrangement.shares, expand(arrangement.strakes))


def _rows(all_shares: Sequence[Share], plates: list[Plate]) -> _Rows:
    shares: list[Share] = []
    omitted, layout, pieces = [], [], []
    own_curves: dict[Override, int] = {}
    for share in all_shares:
        solid = [part for stretch in share.stretches for part in _solid_parts(plates[stretch.plate], stretch)]
        override = override_of(share, plates)
        if override and override.kind == "omit":
            omitted.append(share)
        elif solid or share.foot:
            table = own_curves.setdefault(override, len(own_curves)) if override and override.strains else 0
            pieces += [_piece_row(len(shares), plates[part.plate], part) for part in solid]
            layout.append(_layout_row(share, plates, override, table))
            shares.append(Share(share.model, solid, share.width, share.span, share.foot))
    require(pieces, "No plating is left in the section to carry load.")
    return _Rows(
        shares, omitted, np.array(layout, dtype=float), np.array(pieces, dtype=float), tuple(own_curves)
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


def anchor(share: Share) -> tuple[int, float]:
    """The plate and distance along it that stand for an element."""
    if share.foot:
        return share.foot
    widest = max(share.stretches, key=lambda stretch: stretch.length)
    return widest.plate, (widest.start + widest.stop) / 2


def covers(share: Share, plate: int, at: float) -> bool:
    """Whether an override at this place belongs to the element."""
    if share.foot and share.foot[0] == plate and abs(share.foot[1] - at) < 1e-9:
        return True
    return any(
        s.plate == plate and min(s.start, s.stop) <= at < max(s.start, s.stop) for s in share.stretches
    )


def override_of(share: Share, plates: list[Plate]) -> Override | None:
    for plate in [stretch.plate for stretch in share.stretches] + ([share.foot[0]] if share.foot else []):
        for override in reversed(plates[plate].strake.overrides):
            if covers(share, plate, override.at):
                return override
    return None


def _solid_parts(plate: Plate, stretch: Stretch) -> Iterator[Stretch]:
    low, high = sorted((stretch.start, stretch.stop))
    for opening in sorted(plate.strake.openings, key=lambda opening: opening.start):
        if min(opening.start, high) - low > 1e-9:
            yield Stretch(stretch.plate, low, min(opening.start, high))
        low = max(low, opening.stop)
    if high - low > 1e-9:
        yield Stretch(stretch.plate, low, high)


def _piece_row(element: int, plate: Plate, part: Stretch) -> tuple[float, ...]:
    heading = plate.line.heading((part.start + part.stop) / 2)
    return element, plate.strake_index, part.length, *plate.line.centroid(part.start, part.stop), heading


def _layout_row(
    share: Share, plates: list[Plate], override: Override | None, table: int
) -> tuple[float, ...]:
    index, at = anchor(share)
    plate, model = plates[index], share.model
    if override:
        model = codes.OWN_CURVE if override.kind == "curve" else codes.HARD_CORNER
    if not share.foot or not plate.strake.profile:
        return model, codes.NO_PROFILE, plate.strake_index, table, share.width, share.span, 0, 0, 0, 0, 0, 1
    normal_y, normal_z = plate.line.left_normal(at)
    placement = *plate.line.point(at), plate.side * normal_y, plate.side * normal_z
    shape = _SHAPES[plate.strake.profile.kind]
    return model, shape, plate.strake_index, table, share.width, share.span, *placement, 0, 1
