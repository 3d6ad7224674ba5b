"""Where in a section each utilisation lies, and the colour that stands for it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.rules.check import Kind
from engine.rules.checks import SectionChecks
from engine.rules.coverage import Coverage
from engine.rules.requirement import MemberResults
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import extent
from engine.section.idealising.section import idealised
from engine.section.strakes import Section
from engine.units import Array, Indices, Mask
from projects.views.blocks import Colouring, Drawing

# Each band runs up to and includes its limit; the last has none. Blues pass, orange and red fail.
BAND_LIMITS = (0.4, 0.6, 0.8, 0.9, 1.0, 1.2)
BAND_COLOURS = ("#9FD8D2", "#56BBD6", "#2E90D1", "#2B5FC0", "#35247F", "#F28E00", "#D1240F")
FIRST_FAILING = BAND_LIMITS.index(1.0) + 1
NOT_COVERED = len(BAND_COLOURS)  # the band of a part that lies outside a formula's range
NO_CHECK = NOT_COVERED + 1
_PRINTED_COLOURS = (*BAND_COLOURS, "#CC79A7", "#C4C4C4")


def bands_of(utilisation: Array, uncovered: Mask) -> Indices:
    """NaN is no check. A failure shows even where another check does not cover the part."""
    bands = np.where(np.isnan(utilisation), NO_CHECK, np.searchsorted(BAND_LIMITS, utilisation))
    return np.where(uncovered & ~(utilisation > 1), NOT_COVERED, bands)


def band_names() -> list[str]:
    between = [f"{low:g} to {high:g}" for low, high in pairwise(BAND_LIMITS)]
    names = [f"up to {BAND_LIMITS[0]:g}", *between, f"over {BAND_LIMITS[-1]:g}"]
    failing = [f"✗ {name}" for name in names[FIRST_FAILING:]]
    return [*names[:FIRST_FAILING], *failing, "open", "no check"]


class UtilisationMap:
    """A section's results, member by member. A `kind` of None stands for all."""

    def __init__(self, result: SectionChecks) -> None:
        self.result = result
        self.results = result.member_results
        self.members = self.results[0].members if self.results else None
        self.count = len(self.members.strake) if self.members else 0

    def results_of(self, kind: Kind | None) -> list[MemberResults]:
        """Those for information count only where none decides."""
        chosen = [each for each in self.results if kind in (None, each.kind)]
        return [each for each in chosen if each.decides] or chosen

    def title(self, kind: Kind | None) -> str:
        name = kind.capitalize() if kind else "Utilisation"
        chosen = self.results_of(kind)
        return f"{name}, for information" if chosen and not chosen[0].decides else name

    def worst(self, kind: Kind | None) -> tuple[Array, Mask]:
        """Each member's greatest utilisation, NaN if it has none, and whether a check leaves it open."""
        greatest = np.full(self.count, np.nan)
        is_open = np.zeros(self.count, dtype=bool)
        for each in self.results_of(kind):
            np.fmax.at(greatest, each.indices, each.utilisation)
        for left in open_members(self.result, kind):
            is_open[list(left.members)] |= left.coverage.decides == self.results_of(kind)[0].decides
        return greatest, is_open


class OpenMembers(NamedTuple):
    """Members of one strake that a requirement leaves open."""

    coverage: Coverage
    members: tuple[int, ...]
    name: str

    @property
    def location(self) -> str:
        return self.name if len(self.members) == 1 else f"{self.name}, {len(self.members)} places"


def open_members(result: SectionChecks, kind: Kind | None) -> list[OpenMembers]:
    found = []
    for coverage in result.coverage:
        if kind in (None, coverage.requirement.kind) and coverage.member_results:
            members = coverage.member_results[0].members
            by_strake = defaultdict(list)
            for member in coverage.open_members.tolist():
                by_strake[int(members.strake[member])].append(member)
            for row, indices in by_strake.items():
                name = members.plates[members.plate[indices[0]]].strake.name or f"Row {row + 1}"
                found.append(OpenMembers(coverage, tuple(indices), name))
    return found


def utilisation_drawing(section: Section, result: SectionChecks, kind: Kind | None) -> Drawing:
    """Each strake's plating and longitudinals in the colour of their worst, with a box on what fails."""
    section = idealised(section)  # in which a bar that was drawn as a line is a longitudinal
    layout = UtilisationMap(result)
    members = layout.members
    assert members
    utilisation, uncovered = layout.worst(kind)
    # One row for plating and one for longitudinals, with a column for each strake.
    rows = np.repeat([0, 1], [len(members.plating), len(members.longitudinals)])
    greatest = np.full((2, len(section.strakes)), np.nan)
    partly_uncovered = np.zeros(greatest.shape, dtype=bool)
    np.fmax.at(greatest, (rows, members.strake), utilisation)
    np.logical_or.at(partly_uncovered, (rows, members.strake), uncovered)
    plates, profiles = bands_of(greatest, partly_uncovered).tolist()

    drawn = {
        *plates,
        *(band for band, each in zip(profiles, section.strakes, strict=True) if each.stiffeners),
    }
    legend = [
        (_PRINTED_COLOURS[band], name)
        for band, name in enumerate(band_names())
        if band < NOT_COVERED or band in drawn
    ]
    colouring = Colouring(
        plates=[_PRINTED_COLOURS[band] for band in plates],
        profiles=[_PRINTED_COLOURS[band] for band in profiles],
        legend=legend,
        title=layout.title(kind),
    )
    boxes = _boxes(section, members.point[utilisation > 1].tolist())
    title = f"{layout.title(kind)}, by strake"
    return Drawing(f"{title}; boxed where over 1" if boxes else title, section, colouring, regions=boxes)


def _boxes(section: Section, points: Sequence[Point]) -> list[list[Point]]:
    """A square about each point, leaving out those that would overlap another."""
    y_min, z_min, y_max, z_max = extent(section.strakes)
    half = max(y_max - y_min, z_max - z_min) / 90
    centres: list[Point] = []
    for y, z in points:
        if all(max(abs(y - other[0]), abs(z - other[1])) > 2 * half for other in centres):
            centres.append((y, z))
    corners = ((-half, -half), (half, -half), (half, half), (-half, half))
    return [[(y + across, z + up) for across, up in corners] for y, z in centres]
