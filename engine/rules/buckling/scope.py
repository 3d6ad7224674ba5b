"""The members that no buckling formula reaches: those that take no stress, and those left to class."""

from collections.abc import Mapping

import numpy as np

from engine.keeping import kept
from engine.open_items import OpenItem, digest
from engine.rules.buckling.lips import WEAK_LIP, free_edges_of
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, LeftOpen, MemberResults
from engine.section.arrangement import Arrangement
from engine.section.geometry.regions import regions_of
from engine.section.members import GREATEST_OPENING, NARROWEST_PANEL, Panels, members_of
from engine.units import Array, Mask

SMALLEST_CELL = 0.06  # m2


def opening_factor(panels: Panels) -> Array:
    """r of UR S11A Annex 2, Table 2, case 17.

    At its greatest breadth the formula gives far less than case 19 does for a plate with its end wholly free,
    so that value serves for a wider opening too.
    """
    across = np.minimum(panels.opening_breadth / panels.width, GREATEST_OPENING)
    return (1 - np.minimum(panels.opening_share, GREATEST_OPENING)) * (1 - across)


def _is_all_opening(panels: Panels) -> Mask:
    return panels.has_large_opening & (panels.reach.max(axis=1) <= NARROWEST_PANEL)


@kept
def _in_small_cells(arrangement: Arrangement) -> Mask:
    """Such plates would count as rigid supports, and never as a column."""
    panels = members_of(arrangement).panels
    cells = [region for region in regions_of(arrangement).regions if region.area < SMALLEST_CELL]
    rows = [face.strake for region in cells for face in region.faces]
    return (panels.least(np.isin(panels.stretch_strake, rows).astype(np.float64)) > 0) & (
        panels.width < 2 * SMALLEST_CELL**0.5
    )


def _outside_formulas(girder: HullGirder) -> dict[str, Mask]:
    """By panel."""
    panels, edges = girder.members.panels, free_edges_of(girder.capacity.elements)
    feet = girder.members.feet
    beside_cut = np.isin(np.arange(len(panels)), feet.panels[feet.in_opening])
    return {
        "the plating has a large opening": panels.has_large_opening & ~_is_all_opening(panels),
        "an opening is longer than 0.7 of the span": panels.opening_share > GREATEST_OPENING + 1e-9,
        "an opening cuts the longitudinal that holds it": beside_cut & ~panels.has_large_opening,
        "a closed stiffener is drawn as strakes": _in_small_cells(girder.section.arrangement),
        "both edges of the plate are free": edges.number == 2,
        "a bare plate may be too slight to hold it (give that plate as a longitudinal)": edges.unheld,
    }


def _corrugated(girder: HullGirder, results: MemberResults) -> Mask:
    shear_only = np.array([strake.carries_shear_only for strake in girder.section.strakes])
    return np.asarray(shear_only[girder.members.strake[results.indices]])


CORRUGATED = "Vertical corrugations take no hull girder bending; their buckling is listed as not checked"


def plating_in_scope(girder: HullGirder, results: MemberResults, refused: Mapping[str, Mask]) -> Findings:
    """`results` are of all the plating, and `refused` has any reasons that the formulas gave, by member."""
    members = girder.members
    exempt = {
        "There is no plate in an opening": _is_all_opening(members.panels)[members.panel],
        CORRUGATED: _corrugated(girder, results),
    }
    outside = {reason: where[members.panel] for reason, where in _outside_formulas(girder).items()}
    return _sorted_out(girder, results, exempt, outside | dict(refused))


def longitudinals_in_scope(
    girder: HullGirder, results: MemberResults, refused: Mapping[str, Mask]
) -> Findings:
    feet = girder.members.feet
    exempt = {
        "A longitudinal that an opening cuts takes no stress": feet.in_opening,
        WEAK_LIP: free_edges_of(girder.capacity.elements).weak_bars,
        CORRUGATED: _corrugated(girder, results),
    }
    outside = {"no plating stands beside a longitudinal": feet.sides == 0}
    outside |= {reason: where[feet.panels].any(axis=1) for reason, where in _outside_formulas(girder).items()}
    return _sorted_out(girder, results, exempt, outside | dict(refused))


def _sorted_out(
    girder: HullGirder, results: MemberResults, exempt: dict[str, Mask], outside: dict[str, Mask]
) -> Findings:
    """A member outside the formulas that fails them all the same stays a failure."""
    utilisation = results.utilisation
    settled = utilisation > 1
    findings: list[Exempt | LeftOpen] = []
    for clause, where in exempt.items():
        findings.append(Exempt(clause, results.indices[where]))
        utilisation[where] = np.nan
        settled |= where
    for reason, where in outside.items():
        if (left := where & ~settled).any():
            rows = girder.members.rows(results.indices[left])
            text = f"{results.name} is outside the formulas where {reason}: {girder.section.labels(rows)}."
            strakes = digest((reason, girder.position, [girder.section.strakes[row] for row in rows]))
            item = OpenItem(text, "strakes", rows, subject=f"{results.name.lower()}:{strakes}")
            findings.append(LeftOpen(item, results.indices[left]))
            utilisation[left] = np.nan
            settled |= left
    yield results
    yield from findings
