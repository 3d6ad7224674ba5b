"""Where in a section each utilisation lies, and the colour that stands for it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.rules.checks import SectionChecks
from engine.rules.survey import Part, Survey
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate, Stretch, extent
from engine.section.strakes import Section
from engine.units import Array, Indices, Mask
from projects.views.blocks import Colouring, Drawing

ALL_KINDS = ""
# Each band runs up to and includes its limit; the last has none. Blues pass, orange and red fail.
BAND_LIMITS = (0.4, 0.6, 0.8, 0.9, 1.0, 1.2)
BAND_COLOURS = ("#9FD8D2", "#56BBD6", "#2E90D1", "#2B5FC0", "#35247F", "#F28E00", "#D1240F")
FIRST_FAILING = BAND_LIMITS.index(1.0) + 1
NOT_COVERED = len(BAND_COLOURS)  # the band of a part that lies outside a formula's range
NO_CHECK = NOT_COVERED + 1
_PRINTED_COLOURS = (*BAND_COLOURS, "#CC79A7", "#C4C4C4")
_DECIMALS = 6  # distances along a plate that agree to so many are one


def bands_of(utilisation: Array, uncovered: Mask) -> Indices:
    """NaN is no check. A failure shows even where another check does not cover the part."""
    bands = np.where(np.isnan(utilisation), NO_CHECK, np.searchsorted(BAND_LIMITS, utilisation))
    return np.where(uncovered & ~(utilisation > 1), NOT_COVERED, bands)


def band_names() -> list[str]:
    between = [f"{low:g} to {high:g}" for low, high in pairwise(BAND_LIMITS)]
    names = [f"up to {BAND_LIMITS[0]:g}", *between, f"over {BAND_LIMITS[-1]:g}"]
    failing = [f"✗ {name}" for name in names[FIRST_FAILING:]]
    return [*names[:FIRST_FAILING], *failing, "not covered", "no check"]


class Piece(NamedTuple):
    """A stretch of plating over which no check changes, or a longitudinal at the stretch's start."""

    stretch: Stretch
    is_longitudinal: bool


class _Links(NamedTuple):
    """Pairs of a survey's part and a piece that belongs to it."""

    parts: Indices
    pieces: Indices


class UtilisationMap:
    """Surveys divide the plating each in their own way. The map cuts it wherever any of them does."""

    def __init__(self, surveys: Sequence[Survey]) -> None:
        self.surveys = surveys
        self.plates: Sequence[Plate] = surveys[0].plates if surveys else ()
        # The plates are laid end to end, a metre apart, so that one number says where a point is.
        self._origins = np.cumsum([0.0, *(plate.line.length + 1 for plate in self.plates)])
        divisions = {id(survey.parts): survey.parts for survey in surveys}
        stretches = {key: self._stretch_table(parts) for key, parts in divisions.items()}
        feet = {key: self._foot_table(parts) for key, parts in divisions.items()}
        cuts = np.unique(np.concatenate([[], *(table[:, 1:].ravel() for table in stretches.values())]))
        standing = np.unique(np.concatenate([[], *(table[:, 1] for table in feet.values())]))
        # Candidates for pieces: what lies between two cuts, then the longitudinals.
        starts = np.concatenate([cuts[:-1], standing])
        stops = np.concatenate([cuts[1:], standing])
        first_longitudinal = len(starts) - len(standing)
        links = {}
        for key in divisions:
            first, last = np.searchsorted(cuts, stretches[key][:, 1:]).T
            counts = last - first
            between = np.arange(counts.sum()) + np.repeat(last - counts.cumsum(), counts)
            bars = first_longitudinal + np.searchsorted(standing, feet[key][:, 1])
            owners = np.concatenate([np.repeat(stretches[key][:, 0], counts), feet[key][:, 0]])
            links[key] = _Links(owners.astype(np.int64), np.concatenate([between, bars]))
        used = np.unique(np.concatenate([np.zeros(0, np.int64), *(each.pieces for each in links.values())]))
        self._links = {
            key: _Links(each.parts, np.searchsorted(used, each.pieces)) for key, each in links.items()
        }
        plates = np.searchsorted(self._origins, starts[used] + 0.5) - 1
        self.pieces = [
            Piece(Stretch(plate, start, stop), is_longitudinal)
            for plate, start, stop, is_longitudinal in zip(
                plates.tolist(),
                (starts[used] - self._origins[plates]).tolist(),
                (stops[used] - self._origins[plates]).tolist(),
                (used >= first_longitudinal).tolist(),
                strict=True,
            )
        ]

    def _stretch_table(self, parts: Sequence[Part]) -> Array:
        """Rows of a part's index, and where one of its stretches starts and stops."""
        rows = [(index, *stretch) for index, part in enumerate(parts) for stretch in part.stretches]
        table = np.array(rows, dtype=float).reshape(-1, 4)
        ends = np.sort(table[:, 2:]).round(_DECIMALS) + self._origins[table[:, 1].astype(int), None]
        return np.column_stack([table[:, 0], ends])

    def _foot_table(self, parts: Sequence[Part]) -> Array:
        """Rows of a part's index, and where its longitudinal stands."""
        rows = [(index, *part.foot) for index, part in enumerate(parts) if part.foot]
        table = np.array(rows, dtype=float).reshape(-1, 3)
        places = table[:, 2].round(_DECIMALS) + self._origins[table[:, 1].astype(int)]
        return np.column_stack([table[:, 0], places])

    def surveys_of(self, kind: str) -> list[Survey]:
        """Those for information count only where none decides."""
        chosen = [survey for survey in self.surveys if kind in (ALL_KINDS, survey.kind)]
        return [survey for survey in chosen if survey.decides] or chosen

    def title(self, kind: str) -> str:
        name = kind.capitalize() or "Utilisation"
        surveys = self.surveys_of(kind)
        return f"{name}, for information" if surveys and not surveys[0].decides else name

    def worst(self, kind: str) -> tuple[Array, Mask]:
        """Each piece's greatest utilisation, NaN if it has none, and whether a check does not cover it."""
        greatest = np.full(len(self.pieces), np.nan)
        uncovered = np.zeros(len(self.pieces), dtype=bool)
        for survey in self.surveys_of(kind):
            links = self._links[id(survey.parts)]
            values = survey.utilisation[links.parts]
            np.fmax.at(greatest, links.pieces, values)
            uncovered[links.pieces[np.isnan(values)]] = True
        return greatest, uncovered

    def parts_at(self, piece: int) -> list[tuple[Survey, int]]:
        found = []
        for survey in self.surveys:
            links = self._links[id(survey.parts)]
            found += [(survey, part) for part in links.parts[links.pieces == piece].tolist()]
        return found

    def pieces_of(self, survey: Survey, parts: Sequence[int]) -> list[int]:
        links = self._links[id(survey.parts)]
        return links.pieces[np.isin(links.parts, parts)].tolist()

    def parts_drawn(self, survey: Survey) -> list[int]:
        """All but slivers that rounding leaves between an element's end and a seam."""
        return np.unique(self._links[id(survey.parts)].parts).tolist()

    def middle(self, piece: int) -> Point:
        stretch = self.pieces[piece].stretch
        return self.plates[stretch.plate].line.point((stretch.start + stretch.stop) / 2)


@lru_cache(maxsize=4)
def utilisation_map(result: SectionChecks) -> UtilisationMap:
    return UtilisationMap(result.surveys)


class Uncovered(NamedTuple):
    """Parts of one strake that lie outside the range of a survey's formulas."""

    survey: Survey
    parts: tuple[int, ...]

    @property
    def location(self) -> str:
        strake = self.survey.parts[self.parts[0]].strake
        name = next(plate.strake.name for plate in self.survey.plates if plate.strake_index == strake)
        name = name or f"Row {strake + 1}"
        return name if len(self.parts) == 1 else f"{name}, {len(self.parts)} places"


def uncovered_parts(result: SectionChecks, kind: str) -> list[Uncovered]:
    found = []
    for survey in result.surveys:
        if kind in (ALL_KINDS, survey.kind):
            by_strake = defaultdict(list)
            for part in np.flatnonzero(np.isnan(survey.utilisation)).tolist():
                by_strake[survey.parts[part].strake].append(part)
            found += [Uncovered(survey, tuple(parts)) for parts in by_strake.values()]
    return found


def utilisation_drawing(section: Section, result: SectionChecks, kind: str) -> Drawing:
    """Each strake's plating and longitudinals in the colour of their worst, with a box on what fails."""
    layout = utilisation_map(result)
    utilisation, uncovered = layout.worst(kind)
    # One row for plating and one for longitudinals, with a column for each strake.
    rows = [int(piece.is_longitudinal) for piece in layout.pieces]
    strakes = [layout.plates[piece.stretch.plate].strake_index for piece in layout.pieces]
    greatest = np.full((2, len(section.strakes)), np.nan)
    partly_uncovered = np.zeros(greatest.shape, dtype=bool)
    np.fmax.at(greatest, (rows, strakes), utilisation)
    np.logical_or.at(partly_uncovered, (rows, strakes), uncovered)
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
    boxes = _boxes(section, [layout.middle(piece) for piece in np.flatnonzero(utilisation > 1).tolist()])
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
