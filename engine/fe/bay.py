"""One frame bay of a whole section as a CalculiX deck, bent to collapse. The deck is in N, mm and MPa."""

import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from engine.fe.bay_mesh import BayMesh
from engine.fe.bay_plan import BayPlan
from engine.fe.bricks import node_set, steel_cards
from engine.fe.dat_file import read_printed
from engine.fe.settings import FeSettings
from engine.section.elements.discretisation import Elements
from engine.section.properties import reference_modulus
from engine.units import MM

PER_KM = 1e-3  # a curvature of 1/km, in 1/m
NEARLY_ELASTIC = 0.65  # of the Smith method's moment: the first step ends there
INCREMENT = 0.04  # of the Smith method's curvature at collapse
LAST_CURVATURE = 2.0  # likewise
SPRING = 1e4  # times as stiff as the bay
LONGEST_NAME = 60
LARGE = 20_000  # bricks


def plain(text: str) -> str:
    """Printable ASCII on one line, with nothing that a reader of decks could take for a keyword."""
    letters = (each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return "".join(each if " " <= each <= "~" and each != "*" else "?" for each in letters)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(plain(text), 100, initial_indent="** ", subsequent_indent="**   ")


class BayModel:
    """Half a bay to each side of a frame. A symmetric section is halved, unless it is wanted `whole`."""

    def __init__(
        self, elements: Elements, settings: FeSettings, direction: str = "sagging", whole: bool = False
    ) -> None:
        self.section = elements.section
        self.plan = BayPlan(elements, settings, direction, whole)
        self.mesh = BayMesh(self.plan)

    @property
    def brick_count(self) -> int:
        return len(self.mesh.quads) * self.mesh.outline.layers

    @property
    def moment_per_force(self) -> float:
        """MNm of the whole section for each newton on the spare node BEND."""
        return 2e-6 if self.plan.is_half else 1e-6

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        found = [problem.message for problem in self.plan.elements.problems if problem.kind != "slender"]
        found += self.plan.assumptions()
        if (parts := len(self.mesh.outline.parts())) > 1:
            found.append(f"The model has {parts} separate parts, joined only by its ends and frames.")
        if self.brick_count > LARGE:
            found.append(
                f"With {self.brick_count:,} bricks, expect a run of hours and many gigabytes of memory."
            )
        return tuple(found)

    @cached_property
    def stages(self) -> list[tuple[float, float]]:
        """Each step's last curvature and greatest increment, in 1/km."""
        smith = self.plan.smith

        def curvature_at(share: float) -> float:
            return float(smith.curvature[np.argmax(smith.moment >= share * smith.moment.max())]) / PER_KM

        # Not the peak itself, which on a plateau comes arbitrarily late.
        collapse = curvature_at(0.995)
        first = curvature_at(NEARLY_ELASTIC)
        third = first / 2.9999  # rounded down, an exact third would leave a sliver for a fourth increment
        return [(first, third), (LAST_CURVATURE * collapse, INCREMENT * collapse)]

    def curve(self, printed: str) -> tuple[list[float], list[float]]:
        """Curvature in 1/m and moment in MNm from the origin, read from the text of the .dat file."""
        curvatures, moments = [0.0], [0.0]
        for table in read_printed(printed):
            if table.what.startswith("forces") and table.node_set == "BEND" and table.rows:
                curvatures.append(table.time * PER_KM)
                moments.append(table.rows[0][1] * self.moment_per_force)
        return curvatures, moments

    def _header(self) -> Iterator[str]:
        plan = self.plan
        plate, column, sideways = plan.settings.imperfections.amplitudes
        smith = f"{plan.smith.moment.max():.5g} MNm"
        paragraphs = [
            f"Section '{self.section.name[:LONGEST_NAME]}' in {plan.direction}: one frame bay of "
            f"{plan.length / MM:.0f} mm, from mid-span to mid-span, on net scantlings. Units: N, mm, MPa. "
            "x runs along the ship; y and z are the section's.",
            "TO RUN: ccx -i NAME, where this file is NAME.inp. You may stop it once the moment has fallen. "
            "If ccx was built with PaStiX, set PASTIX_MIXED_PRECISION=0 first, for double precision.",
            "TO READ NAME.dat: the time of each increment is the curvature in 1/km. The force fx on the set "
            f"BEND, times {self.moment_per_force:g}, is the moment of the whole section in MNm. "
            "NAME.frd holds the deformed shapes.",
            "The maximum moment is the ultimate one only if the moment has fallen after it. A static step "
            "may stall where a panel snaps; a dynamic step with ALPHA=-0.3 can carry it through, "
            f"but may overshoot. The Smith method reaches {smith}.",
            f"MESH: one layer of C3D20R bricks, {plan.settings.fineness} in a spacing. The side in tension "
            "is coarse and perfect, so export again for the other direction. A bulb is its equivalent angle, "
            "and flanges point towards end 2 of their strake. Junctions are tied by equations. "
            "Steel is perfectly plastic, without residual stress.",
            f"IMPERFECTIONS: plating {plate:.4g} of its shorter side; longitudinals bow by {column:.4g} and "
            f"lean by {sideways:.4g} of their span.",
            "ENDS: AFT is held in x. FORWARD stays plane through spare nodes. The x of TURN is its turn in "
            "mrad, prescribed at BEND through a stiff spring. AXIAL is free, so there is no axial force; in "
            "a whole model SWING is free too, so there is no horizontal moment.",
            "FRAMES are not meshed. They hold the plating square to itself and the webs upright. They are "
            "rigid, but follow the deflection and the Poisson strain of an elastic beam.",
            "SETS: PLATING and LONGITUDINALS; PLATE_n and PROFILE_n for row n of the strakes; STEEL_n; and "
            "the nodes NALL, AFT, FORWARD, FRAMES and, in a half model, CENTRELINE.",
            *(f"NOTE: {warning}" for warning in self.warnings),
        ]
        for paragraph in paragraphs:
            yield from _comment(paragraph)
            yield "**"
        yield from ("*HEADING", f"Midship frame bay in {plan.direction}")

    def _nodes(self) -> Iterator[str]:
        mesh = self.mesh
        yield "*NODE, NSET=NALL"
        for number, (x, y, z) in enumerate((mesh.points / MM).tolist(), 1):
            yield f"{number}, {x:.5f}, {y:.5f}, {z:.5f}"
        spares = {"AXIAL": mesh.axial, "TURN": mesh.turn, "BEND": mesh.bend}
        if not self.plan.is_half:
            spares["SWING"] = mesh.swing
        y, z = mesh.centroid
        for name, number in spares.items():
            yield f"*NODE, NSET={name}"
            yield f"{number}, {self.plan.length / MM:.5f}, {y / MM:.5f}, {z / MM:.5f}"
        yield from node_set("AFT", mesh.numbers[0])
        yield from node_set("FORWARD", mesh.numbers[-1])
        framed = {
            int(mesh.numbers[ring, cut.middle])
            for strake, cut in mesh.outline.plating
            if cut.middle is not None
            for ring in mesh.frame_rings(strake)
        }
        yield from node_set("FRAMES", sorted(framed))
        if self.plan.is_half and mesh.centreline_nodes:
            yield from node_set("CENTRELINE", mesh.centreline_nodes)

    def _bricks(self) -> Iterator[str]:
        groups = defaultdict(list)
        for index, quad in enumerate(self.mesh.outline.quads):
            groups[quad.strake, quad.is_plating].append(index)
        kinds = defaultdict(list)
        steels = defaultdict(list)
        number = 0
        for (row, is_plating), quads in sorted(groups.items()):
            strake = self.section.strakes[row]
            name = f"PLATE_{row + 1}" if is_plating else f"PROFILE_{row + 1}"
            steel = strake.material if is_plating else strake.stiffener_material
            kinds["PLATING" if is_plating else "LONGITUDINALS"].append(name)
            steels[steel.yield_stress, steel.modulus].append(name)
            yield from _comment(f"{name}: {strake.name[:LONGEST_NAME]}")
            yield f"*ELEMENT, TYPE=C3D20R, ELSET={name}"
            for brick in self.mesh.bricks[quads].reshape(-1, 20).tolist():
                number += 1
                yield ", ".join(map(str, [number, *brick[:10]])) + ","
                yield ", ".join(map(str, brick[10:]))
        for kind, names in kinds.items():
            yield from (f"*ELSET, ELSET={kind}", *names)
        for index, ((yield_stress, modulus), names) in enumerate(steels.items(), 1):
            yield from (f"*ELSET, ELSET=STEEL_{index}", *names)
            yield from steel_cards(f"STEEL_{index}", yield_stress, modulus)

    def _spring(self) -> Iterator[str]:
        """CalculiX prints no reaction for a node that only equations hold. A spring's force it does print."""
        plan = self.plan
        meganewtons_per_metre = reference_modulus(plan.elements) * plan.properties.inertia / plan.length
        yield "*ELEMENT, TYPE=SPRING2, ELSET=SPRING"
        yield f"{self.brick_count + 1}, {self.mesh.turn}, {self.mesh.bend}"
        yield from ("*SPRING, ELSET=SPRING", "1, 1", f"{SPRING * meganewtons_per_metre * 1e6 * MM:.6e}")
        yield from ("*BOUNDARY", "TURN, 2, 3", "BEND, 2, 3")

    def _steps(self) -> Iterator[str]:
        """Time is the curvature in 1/km, so a unit of it turns the end by its length in metres, in mrad."""
        last = 10 * self.stages[-1][0]
        yield from ("*AMPLITUDE, NAME=RAMP, TIME=TOTAL TIME", f"0, 0, {last:.6g}, {last:.6g}")
        start = 0.0
        for stop, increment in self.stages:
            yield from ("*STEP, NLGEOM, INC=400", "*STATIC")
            yield f"{increment:.6g}, {stop - start:.6g}, {1e-4 * (stop - start):.6g}, {increment:.6g}"
            yield from ("*BOUNDARY, AMPLITUDE=RAMP", f"BEND, 1, 1, {self.plan.length:.8g}")
            yield from ("*NODE PRINT, NSET=BEND", "RF, U", "*NODE FILE", "U", "*END STEP")
            start = stop

    def model_cards(self) -> list[str]:
        """All but the steps."""
        return [
            *self._header(),
            *self._nodes(),
            *self._bricks(),
            *self._spring(),
            *self.mesh.equations.cards(),
        ]

    def deck(self) -> str:
        return "\n".join([*self.model_cards(), *self._steps(), ""])
