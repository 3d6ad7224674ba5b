"""A panel as a finite-element run takes it, and what the run gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.errors import require, require_between, require_choice
from engine.section.elements import codes as c
from engine.strength.buckling.single import SinglePanel
from engine.strength.curves import NODES
from engine.units import MM, Array, Metres, Seconds, Stress

CONVERGED = "converged"
FALL = 0.02  # of the peak: a load that has fallen less may yet rise again
GREATEST_STRESS = 1.05  # over yield; restraint across the panel can add a little
SHAPES = {"plate": c.NO_PROFILE, "flat bar": c.FLAT, "angle": c.ANGLE, "tee": c.TEE}
# Multiples of the average amplitudes, in the proportions of Smith's three levels for plating.
LEVELS = {"slight": 0.25, "average": 1.0, "severe": 3.0}
FINENESSES = (4, 6, 8)  # with 2, a flat bar came out 6 % too strong
_SHAPE_OF_PROFILE = {"FB": "flat bar", "HP": "angle", "L": "angle", "T": "tee"}


def require_fineness(fineness: int) -> None:
    require(fineness in FINENESSES, "A spacing takes 4, 6 or 8 elements.", "fineness")


@dataclass(frozen=True)
class Imperfections:
    """Amplitudes: of the plating over its shorter side, and of the longitudinal over its span.

    On average they are 1/200 and 1/1000. One that is typed overrules the level.
    """

    level: str = "average"
    plate: float | None = None
    column: float | None = None
    sideways: float | None = None

    def __post_init__(self) -> None:
        require_choice(self.level, LEVELS, "level")
        require_between(self.plate, 1e-5, 0.1, "plate")
        require_between(self.column, 0, 0.02, "column")
        require_between(self.sideways, 0, 0.02, "sideways")

    @property
    def amplitudes(self) -> tuple[float, float, float]:
        """Plate, column and sideways."""
        scale = LEVELS[self.level]
        return (
            scale / 200 if self.plate is None else self.plate,
            scale / 1000 if self.column is None else self.column,
            scale / 1000 if self.sideways is None else self.sideways,
        )


@dataclass(frozen=True)
class FePanel:
    """Net scantlings. `width` lies across the stress and `span` along it; a bulb is its equivalent angle."""

    shape: str
    width: Metres
    span: Metres
    thickness: Metres
    plate_yield: Stress
    modulus: Stress
    web_height: Metres = 0.0
    web_thickness: Metres = 0.0
    flange_width: Metres = 0.0
    flange_thickness: Metres = 0.0
    profile_yield: Stress = 0.0

    def __post_init__(self) -> None:
        require_choice(self.shape, SHAPES, "shape")
        require(self.thickness > 0, "A panel needs a thickness.", "thickness")

    @classmethod
    def of_row(cls, row: Array) -> "FePanel":
        """From a row of `Elements.panels`. Sizes are rounded a little, so that like panels share a run."""
        return cls(
            shape=next(name for name, code in SHAPES.items() if code == row[c.P_SHAPE]),
            width=round(float(row[c.P_WIDTH]), 2 if row[c.P_WIDTH] > 0.5 else 3),
            span=round(float(row[c.P_SPAN]), 3),
            thickness=round(float(row[c.P_THICKNESS]), 5),
            plate_yield=round(float(row[c.P_PLATE_YIELD]), 1),
            modulus=round(float(row[c.P_MODULUS]), 0),
            web_height=round(float(row[c.P_WEB_HEIGHT]), 4),
            web_thickness=round(float(row[c.P_WEB_THICKNESS]), 5),
            flange_width=round(float(row[c.P_FLANGE_WIDTH]), 4),
            flange_thickness=round(float(row[c.P_FLANGE_THICKNESS]), 5),
            profile_yield=round(float(row[c.P_PROFILE_YIELD]), 1),
        )

    @classmethod
    def of_single(cls, panel: SinglePanel) -> "FePanel":
        plate = (
            panel.width,
            panel.length,
            panel.thickness,
            panel.material.yield_stress,
            panel.material.modulus,
        )
        if panel.profile is None:
            return cls("plate", *plate)
        steel = panel.profile_material or panel.material
        shape = _SHAPE_OF_PROFILE[panel.profile.kind]
        return cls(shape, *plate, *panel.profile.rectangles(), steel.yield_stress)

    @property
    def is_stiffened(self) -> bool:
        return self.shape != "plate"

    @property
    def profile_area(self) -> float:
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness

    @property
    def area(self) -> float:
        return self.width * self.thickness + self.profile_area

    @property
    def mean_yield(self) -> float:
        plate_force = self.width * self.thickness * self.plate_yield
        return (plate_force + self.profile_area * self.profile_yield) / self.area

    @property
    def squash_load(self) -> float:
        """In newtons, as the solver prints forces."""
        return self.area * self.mean_yield * 1e6

    @property
    def plate_slenderness(self) -> float:
        return min(self.width, self.span) / self.thickness * math.sqrt(self.plate_yield / self.modulus)

    @property
    def column_slenderness(self) -> float:
        """Of a stiffened panel, with its full plating."""
        from engine.strength.curves_kernel import slenderness

        return float(slenderness(self.row)[1])

    @property
    def row(self) -> Array:
        """As the kernel of the rule's curves reads it."""
        row = np.zeros(c.PANEL_COLUMNS)
        if self.is_stiffened:
            row[c.P_MODEL] = c.STIFFENER
        else:
            row[c.P_MODEL] = c.FRAMED_PLATE if self.width > self.span else c.LONG_PLATE
        row[c.P_SHAPE] = SHAPES[self.shape]
        row[[c.P_WIDTH, c.P_SPAN, c.P_THICKNESS]] = self.width, self.span, self.thickness
        row[[c.P_WEB_HEIGHT, c.P_WEB_THICKNESS]] = self.web_height, self.web_thickness
        row[[c.P_FLANGE_WIDTH, c.P_FLANGE_THICKNESS]] = self.flange_width, self.flange_thickness
        row[[c.P_PLATE_YIELD, c.P_PROFILE_YIELD]] = self.plate_yield, self.profile_yield
        row[c.P_MODULUS] = self.modulus
        return row

    def rule_curve(self, torsion: str = "S11A") -> Array:
        """Stress over the mean yield stress at the strains `NODES`, by UR S11A Annex 3."""
        from engine.strength.curves_kernel import recipe_for, tabulate

        no_own_curves = np.empty((0, c.NODE_COUNT + 1))
        tables = tabulate(
            self.row[np.newaxis], recipe_for(no_own_curves, NODES, torsion == "S35", c.RULE_CURVE)
        )
        return tables[0, : c.NODE_COUNT]

    def rule_peak(self, torsion: str = "S11A") -> float:
        return float(self.rule_curve(torsion).max())

    def __str__(self) -> str:
        text = f"{self.width / MM:.0f} x {self.span / MM:.0f} x {self.thickness / MM:.4g}"
        if self.is_stiffened:
            text += f", {self.shape} {self.web_height / MM:.0f}x{self.web_thickness / MM:.4g}"
        if self.flange_width:
            text += f"+{self.flange_width / MM:.0f}x{self.flange_thickness / MM:.4g}"
        return text


@dataclass(frozen=True)
class PanelJob:
    """Everything that a run's result depends on. `fineness` is the number of elements in one spacing."""

    panel: FePanel
    amplitudes: tuple[float, ...] = Imperfections().amplitudes
    fineness: int = 4

    def __post_init__(self) -> None:
        require(len(self.amplitudes) == 3, "A run needs three amplitudes of imperfection.")
        require_fineness(self.fineness)

    @property
    def effort(self) -> float:
        """Roughly the run's time over that of the coarsest mesh."""
        return float((self.fineness / 4) ** 2.5)


@dataclass(frozen=True)
class Strip:
    """A part of the collapsed shape: a grid of points, row by row, with `across` points in each row.

    `moved` is the size of each point's movement out of its plane of rest.
    """

    across: int
    x: tuple[Metres, ...]
    y: tuple[Metres, ...]
    z: tuple[Metres, ...]
    moved: tuple[Metres, ...]


def has_fallen(stresses: Sequence[float]) -> bool:
    return len(stresses) > 2 and 0 < stresses[-1] <= (1 - FALL) * max(stresses)


@dataclass(frozen=True)
class PanelRun:
    """Shortening over the yield strain against stress over the mean yield stress, from the origin.

    Unless `status` is "converged" it says why there is no peak, and `files` where the run's files are kept.
    """

    job: PanelJob
    status: str
    strains: tuple[float, ...] = ()
    stresses: tuple[float, ...] = ()
    shape: tuple[Strip, ...] = ()
    seconds: Seconds = 0.0
    files: str = ""

    def __post_init__(self) -> None:
        rising = all(earlier < later for earlier, later in pairwise(self.strains))
        require(rising and len(self.strains) == len(self.stresses), "A run's curve is damaged.")
        if self.status == CONVERGED:
            in_range = all(0 <= stress <= GREATEST_STRESS for stress in self.stresses)
            require(in_range and has_fallen(self.stresses), "A run is marked as converged, but has no peak.")

    @property
    def peak(self) -> float | None:
        return max(self.stresses) if self.status == CONVERGED else None

    @property
    def peak_strain(self) -> float | None:
        return None if self.peak is None else self.strains[self.stresses.index(self.peak)]
