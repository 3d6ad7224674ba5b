"""A model from an OCX file. The file is read twice, since its units come last."""

from collections import Counter, defaultdict
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import InputError, Progress, no_progress
from engine.units import Array
from projects.exchange.ocx.catalogue import read_bar_shape, read_steel
from projects.exchange.ocx.compartments import read_compartment
from projects.exchange.ocx.holes import placed_hole, read_shape
from projects.exchange.ocx.model import Model, Panel, Plate, look_up
from projects.exchange.ocx.parts import PartReader, TooIntricate, enter
from projects.exchange.ocx.polylines import best_plane
from projects.exchange.ocx.remarks import ASSUMED, LEFT_OUT, UNDERSTOOD, WARNING, Remarks
from projects.exchange.ocx.units import Units, child, direction, number
from projects.exchange.ocx.xml_stream import ROOT, Found, stream
from projects.files import FilePath

SCHEMAS = ("2.8", "3.0", "3.1")
FIRST_PASS = 0.25  # its share of the time
MOST_GRID_PLANES = 5000
_BARS = ("Stiffener", "EdgeReinforcement")
_PASSED_OVER = {"Bracket": "brackets", "Pillar": "pillars"}
_WANTED = {
    *("Panel", "Plate", *_BARS, *_PASSED_OVER, "ReferenceSurfaces/*", "ExternalGeometryRef"),
    *("Material", "BarSection", "Hole2D", "RefPlane", "XSpacingGroup", "LocalCartesian"),
    *("Header", "PrincipalParticulars", "ShipDesignation", "Compartment", "CompartmentFace"),
}
_HOLLOW = {
    *_PASSED_OVER,
    *("LimitedBy", "SplitBy", "CustomProperties", "ConnectionConfiguration", "Penetration"),
    *("DesignView", "PhysicalSpace", "Description"),
}


class _Reader:
    def __init__(self, name: str, units: Units) -> None:
        self.model, self.units, self.remarks = Model(name), units, Remarks()
        self.parts = PartReader(self.model, units, self.remarks)
        self.hole_shapes: dict[str, Array] = {}
        self.faces: list[Plate] = []  # of the compartment that ends next
        self.passed_over: Counter[str] = Counter()

    def take(self, found: Found) -> None:
        element, tag = found.element, found.element.tag
        if tag == "Panel":
            self.parts.close_panel(element)
        elif tag == "Plate" or tag in _BARS:
            read = self.parts.plate if tag == "Plate" else self.parts.bar
            read(element)
            if not found.in_panel:
                self.parts.close_panel(element)
        elif found.parent == "ReferenceSurfaces":
            self.parts.surface(element)
        elif tag in _PASSED_OVER:
            self.passed_over[_PASSED_OVER[tag]] += 1
        elif tag == "CompartmentFace":
            self.faces += self.parts.compartment_face(element)
        elif tag == "Compartment":
            self.model.compartments.append(read_compartment(element, self.faces, self.units))
            self.faces = []
        elif tag == "Material":
            enter(self.model.steels, element, read_steel(element, self.units))
        elif tag == "BarSection":
            enter(self.model.shapes, element, read_bar_shape(element, self.units))
        elif tag == "Hole2D":
            with self.parts.naming_faults("A hole's shape", element, WARNING):
                enter(self.hole_shapes, element, self.parts.keep(read_shape(element, self.units)))
        else:
            with self.parts.naming_faults(f"The file's {tag}", element, WARNING):
                self._take_general(element, found.parent)

    def _take_general(self, element: Element, parent: str) -> None:
        model, tag = self.model, element.tag
        if tag == ROOT:
            model.schema = element.get("schemaVersion", "")[:20]
            if not model.schema.startswith(SCHEMAS):
                self.remarks.add(WARNING, f"Schemas 2.8 to 3.1 are known; this file's is '{model.schema}'.")
        elif tag == "Header":
            model.program = element.get("originating_system", "")[:60]
        elif tag == "PrincipalParticulars":
            model.particulars.read_dimensions(element, self.units, self.remarks)
        elif tag == "ShipDesignation":
            model.particulars.read_designation(element)
        elif tag == "ExternalGeometryRef":
            if not parent.startswith("Compartment"):
                text = "The model refers to geometry in other files, which are not opened."
                self.remarks.add(WARNING, text)
        elif tag == "LocalCartesian":
            self._check_axes(element)
        elif len(model.grid) < MOST_GRID_PLANES:
            model.grid += self._grid_planes(element, parent)

    def _check_axes(self, element: Element) -> None:
        axes = [direction(child(element, tag)) for tag in ("PrimaryAxis", "SecondaryAxis")]
        origin = self.units.point(child(element, "Origin"))
        if not np.allclose(np.array([origin, *axes]), np.eye(3, k=-1), atol=1e-6):
            self.remarks.add(
                WARNING,
                "The model has a shifted or turned coordinate system. Its coordinates are taken as written: "
                "check the centreline and the baseline.",
            )

    def _grid_planes(self, element: Element, parent: str) -> list[float]:
        if element.tag == "XSpacingGroup":
            start = self.units.value(child(element, "GridPosition"), "length")
            count = min(int(number(element.get("count"), "count")), MOST_GRID_PLANES)
            spacing = self.units.value(child(element, "Spacing"), "length")
            return [start + index * spacing for index in range(count + 1)]
        x = self.units.optional(element, "ReferenceLocation", "length") if parent == "XRefPlanes" else None
        return [] if x is None else [x]

    def _name_stray_holes(self) -> None:
        """A hole that misses its panel was written in axes other than those that the file states."""
        plates: dict[Panel, list[Plate]] = defaultdict(list)
        for plate in self.model.plates:
            if not plate.is_across:
                plates[plate.panel].append(plate)
        for panel, own in plates.items():
            points = np.concatenate([plate.contour[:, 0] for plate in own])
            holes = (*panel.holes, *(hole for plate in own for hole in plate.holes))
            # In the ship's axes, the box round a sloping panel is mostly air.
            for axes in (np.eye(3), best_plane(points)[1]) if holes else ():
                low, high = (points @ axes.T).min(axis=0), (points @ axes.T).max(axis=0)
                for hole in holes:
                    origin = axes @ hole.origin
                    if np.linalg.norm(origin - np.clip(origin, low, high)) > hole.size:
                        text = "Holes that lie off their panel, so it is whole."
                        self.remarks.add(LEFT_OUT, text, hole.name)

    def finish(self) -> Model:
        for hole in self.parts.placed_holes:
            outline = look_up(self.hole_shapes, hole.shape)
            if outline is None:
                self.remarks.add(LEFT_OUT, "Holes whose shape is missing, so the part is whole.", hole.name)
            else:
                hole.owner.append(placed_hole(hole.name, hole.origin, hole.axes, outline))
                if outline.shape[2] == 3:  # each placing of a contour has its own points
                    self.parts.keep(hole.owner[-1].outline)
        self._name_stray_holes()
        for text in self.units.assumed:
            self.remarks.add(ASSUMED, text)
        if self.passed_over:
            counts = " and ".join(f"{name} ({count})" for name, count in self.passed_over.items())
            self.remarks.add(UNDERSTOOD, f"The model's {counts} are no part of a section.")
        self.model.remarks = self.remarks.gathered()
        if all(plate.is_across for plate in self.model.plates):
            causes = [str(remark) for remark in self.model.remarks if remark.kind == LEFT_OUT]
            raise InputError(" ".join(["It holds no plate that runs along the ship.", *causes[:3]]))
        return self.model


def read_model(path: FilePath, progress: Progress = no_progress) -> Model:
    """A part that cannot be read is named in the model's remarks. Only a file of no use is refused."""
    try:
        units = Units()
        for found in stream(path, {"Unit"}, {"Vessel"}, lambda share: progress(FIRST_PASS * share)):
            if found.element.tag == "Unit":
                units.define(found.element)
        reader = _Reader(Path(path).stem, units)
        for found in stream(
            path, _WANTED, _HOLLOW, lambda share: progress(FIRST_PASS + (1 - FIRST_PASS) * share)
        ):
            reader.take(found)
        return reader.finish()
    except (InputError, TooIntricate) as error:
        raise InputError(f"{Path(path).name}: {error}") from None
