"""Plates, bars and panels from their elements."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import InputError, require
from engine.units import MM, Array
from projects.exchange.ocx.catalogue import name_of
from projects.exchange.ocx.curves import read_contour
from projects.exchange.ocx.holes import Hole, hole_within, read_loops, read_placement
from projects.exchange.ocx.model import (
    ACROSS,
    NARROWEST_SUPPORT,
    Bar,
    Entry,
    Geometry,
    Model,
    Panel,
    Plate,
    Reference,
)
from projects.exchange.ocx.polylines import as_contour, best_plane
from projects.exchange.ocx.remarks import LEFT_OUT, WARNING, RemarkKind, Remarks
from projects.exchange.ocx.surfaces import KINDS, Surface, SurfaceFace, read_faces
from projects.exchange.ocx.units import Units, child, direction
from projects.files import MEGABYTE

FLAT = 2 * MM
THICKNESSES = (0.5 * MM, 500 * MM)
SLENDER = 0.2  # a part whose length along the ship is under this share of its size lies across it
MOST_GEOMETRY = 800 * MEGABYTE


class TooIntricate(Exception):
    """Ends the reading, where an `InputError` would only leave out one part."""


class PlacedHole(NamedTuple):
    """A hole that waits for its shape, since the catalogue comes later in the file."""

    name: str
    origin: Array
    axes: Array
    shape: Reference
    owner: list[Hole]


def _guid(element: Element) -> str:
    return element.get("GUIDRef", "").strip("{} ").lower()


def reference(element: Element | None) -> Reference:
    return Reference() if element is None else Reference(element.get("localRef", ""), _guid(element))


def enter(catalogue: dict[str, Entry], element: Element, entry: Entry) -> None:
    for key in filter(None, (element.get("id"), _guid(element))):
        catalogue[key] = entry


def _is_slender(points: Array) -> bool:
    sizes = np.ptp(points.reshape(-1, 3), axis=0)
    return bool(sizes[0] < SLENDER * sizes[1:].max())


class PartReader:
    """A panel's parts come before the panel itself, which `close_panel` then completes."""

    def __init__(self, model: Model, units: Units, remarks: Remarks) -> None:
        self.model, self.units, self.remarks = model, units, remarks
        self.placed_holes: list[PlacedHole] = []
        self._bytes_kept = 0
        self._open_panel()

    def keep(self, points: Array) -> Array:
        """A circle is a few bytes of text and hundreds of points, so the file's size bounds nothing."""
        self._bytes_kept += points.nbytes
        if self._bytes_kept > MOST_GEOMETRY:
            raise TooIntricate(f"Its curves need over {MOST_GEOMETRY // MEGABYTE} MB. Export fewer holds.")
        return points

    def _open_panel(self) -> None:
        self._panel = Panel("")
        self._plates: list[Plate] = []
        self._without_contour: list[Element] = []
        self._is_plated = False

    @contextmanager
    def naming_faults(self, what: str, element: Element, kind: RemarkKind = LEFT_OUT) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.remarks.add(kind, f"{what} cannot be read, since {error}.", name_of(element))

    def surface(self, element: Element) -> Surface | None:
        """Each surface in the element, and the whole, can then be referred to."""
        faces: list[SurfaceFace] = []
        for each in element.iter():
            if each.tag in KINDS:
                with self.naming_faults("A surface", each, WARNING):
                    own = read_faces(each, self.units)
                    enter(self.model.surfaces, each, Surface(tuple(own)))
                    faces += own
                    for face in own:
                        self._keep_face(face)
        if not faces:
            return None
        enter(self.model.surfaces, element, whole := Surface(tuple(faces)))
        return whole

    def _keep_face(self, face: SurfaceFace) -> None:
        if face.patch:
            self.keep(face.patch.net)
        if face.boundary is not None:
            self.keep(face.boundary)

    def _geometry(self, part: Element) -> Geometry:
        geometry: Geometry = []
        for each in part.iterfind("UnboundedGeometry/*"):
            if each.tag == "GridRef":
                geometry.append(Surface((SurfaceFace(None, None),)))
            elif each.tag.endswith("Ref"):
                geometry.append(reference(each))
            elif surface := self.surface(each):
                geometry.append(surface)
        return geometry

    def _read_holes(self, part: Element, owner: list[Hole]) -> None:
        contours = (*part.iter("InnerContour"), *part.iterfind("CutBy/OuterContour"))
        for each in (*part.iter("Hole2DContour"), *part.iterfind("CutBy/SlotContour"), *contours):
            name = name_of(each) if each.get("name") else f"a hole in {name_of(part)}"
            with self.naming_faults("A hole in this part is missing. It", part):
                if each.tag in ("InnerContour", "OuterContour"):
                    loops, was_open = read_loops(each, self.units)
                    for loop in loops:
                        owner.append(hole_within(name, as_contour([loop])))
                        self.keep(owner[-1].outline)
                    if was_open:
                        self.remarks.add(WARNING, "Holes whose open edge is closed by a straight line.", name)
                else:
                    origin, axes = read_placement(each, self.units)
                    shape = reference(child(each, "HoleRef"))
                    self.placed_holes.append(PlacedHole(name, origin, axes, shape, owner))

    def plate(self, element: Element, outline: Element | None = None) -> None:
        self._is_plated = True
        outline = element.find("OuterContour") if outline is None else outline
        if outline is None:
            self._without_contour.append(element)
            return
        with self.naming_faults("A plate", element):
            contour = self.keep(read_contour(outline, self.units))
            _, axes, warp = best_plane(contour)
            is_nearly_flat = warp < SLENDER * float(np.ptp(contour[:, :, 0])) + FLAT
            thickness, fault = 0.0, ""
            try:
                thickness = self.units.length(child(element, "PlateMaterial"), "Thickness")
                require(THICKNESSES[0] <= thickness <= THICKNESSES[1], f"it is {thickness / MM:g} mm thick")
            except InputError as error:
                fault = str(error)
            plate = Plate(
                name=name_of(element),
                panel=self._panel,
                contour=contour,
                is_flat=warp <= FLAT,
                is_across=is_nearly_flat and bool(abs(axes[2, 0]) > ACROSS),
                thickness=thickness,
                fault=fault,
                steel=reference(element.find("PlateMaterial")),
                geometry=self._geometry(element),
                holes=[],
            )
            self._read_holes(element, plate.holes)
            self._plates.append(plate)

    def compartment_face(self, element: Element) -> list[Plate]:
        """As a plate without thickness, so that it is cut like one. Nothing, if it cannot be read."""
        with suppress(InputError):  # its compartment then does not close, which the cut reports
            contour = self.keep(read_contour(child(element, ".//FaceBoundaryCurve"), self.units))
            face = Plate(
                name=name_of(element),
                panel=Panel(""),
                contour=contour,
                is_flat=best_plane(contour)[2] <= FLAT,
                is_across=False,
                thickness=0.0,
                fault="",
                steel=Reference(),
                geometry=self._geometry(element),
                holes=[],
            )
            return [face]
        return []

    def _webs(self, element: Element, trace: Array) -> Array:
        rows = []
        for inclination in element.iter("Inclination"):
            with suppress(InputError):
                position = inclination.find("Position")
                place = trace[0, 0] if position is None else self.units.point(position)
                rows.append([*place, *direction(child(inclination, "WebDirection"))])
        return np.array(rows).reshape(-1, 6)

    def bar(self, element: Element) -> None:
        with self.naming_faults("A bar", element):
            # Some programs put the curves directly under the stiffener.
            line = element.find("TraceLine")
            trace = self.keep(read_contour(element if line is None else line, self.units))
            on_edge = element.tag == "EdgeReinforcement"
            if _is_slender(trace) and not on_edge:
                self._panel.frames.append(trace)
            length = float(np.linalg.norm(trace[:, 1] - trace[:, 0], axis=1).sum())
            weight = self.units.optional(element, "PhysicalProperties/DryWeight", "mass") or 0.0
            ends = (each for each in element if each.tag.startswith("EndCut"))
            bar = Bar(
                name=name_of(element),
                panel=self._panel,
                trace=trace,
                shape=reference(element.find("SectionRef")),
                steel=reference(element.find("MaterialRef")),
                webs=self._webs(element, trace),
                offset=self.units.optional(element, "SectionRef/OffsetV", "length"),
                on_edge=on_edge,
                is_sniped=any(end.get("sniped") in ("true", "1") for end in ends),
                mass=weight / max(length, MM),
                holes=[],
            )
            self._read_holes(element, bar.holes)
            self.model.bars.append(bar)

    def close_panel(self, element: Element) -> None:
        """`element` is a Panel, or else a part that stands in none."""
        panel = self._panel
        panel.name = name_of(element)
        outline = element.find("OuterContour")
        if len(self._without_contour) == 1 and not self._plates and outline is not None:
            self.plate(self._without_contour.pop(), outline)
        for plate in self._without_contour:
            self.remarks.add(LEFT_OUT, "Plates without a contour.", name_of(plate))
        if element.tag == "Panel":
            panel.geometry = self._geometry(element)
            self._read_holes(element, panel.holes)
            if not self._is_plated:
                self.remarks.add(LEFT_OUT, "Panels that the file gives no plates.", panel.name)
        if self._plates:
            self._sort_plates()
        self._open_panel()

    def _sort_plates(self) -> None:
        panel, plates = self._panel, self._plates
        points = np.concatenate([plate.contour for plate in plates]).reshape(-1, 3)
        panel.aft, panel.fore = float(points[:, 0].min()), float(points[:, 0].max())
        # The webs of a corrugated bulkhead point along the ship, and are still part of the bulkhead.
        if _is_slender(points) and any(plate.is_across for plate in plates):
            for plate in plates:
                plate.is_across = True
        if all(plate.is_across for plate in plates):
            panel.frames.clear()
        if np.ptp(points[:, 1:], axis=0).max() >= NARROWEST_SUPPORT:
            self.model.webs += [plate.contour for plate in plates if plate.is_across]
        self.model.plates += plates
        self.model.panels.append(panel)
