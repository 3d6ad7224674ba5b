"""The surfaces of OCX, and the lines in which a plane across the ship meets them."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import require
from engine.units import MM, Array
from projects.exchange.ocx.curves import circle, read_contour, read_curves
from projects.exchange.ocx.nurbs import Patch, polyline_basis, read_basis, read_net
from projects.exchange.ocx.polylines import between, chained, crossings, girths, project
from projects.exchange.ocx.units import Units, child, direction

KINDS = ("Plane3D", "NURBSSurface", "ExtrudedSurface", "Cylinder3D", "Cone3D")
SEAM = 20 * MM  # the widest gap between two patches of one surface
EXTRUDED = 600.0  # metres each way, since it is the plate's contour that bounds it
MOST_SWEPT_POINTS = 250_000


@dataclass(frozen=True, eq=False)
class SurfaceFace:
    """A plane has no patch."""

    patch: Patch | None
    boundary: Array | None


@dataclass(frozen=True, eq=False)
class Surface:
    faces: tuple[SurfaceFace, ...]

    @property
    def is_plane(self) -> bool:
        return len(self.faces) == 1 and self.faces[0].patch is None

    def cut(self, x: float) -> list[Array]:
        """Polylines of y and z."""
        pieces = [piece for face in self.faces for piece in _cut_face(face, x)]
        return chained([piece for piece in pieces if girths(piece)[-1] > MM], SEAM)


def straight_through(points: Array) -> Array:
    """The line between the two farthest apart of some points in a row."""
    first = points[np.linalg.norm(points - points[0], axis=1).argmax()]
    return np.array([first, points[np.linalg.norm(points - first, axis=1).argmax()]])


def is_loop(polyline: Array) -> bool:
    return bool(np.linalg.norm(polyline[0] - polyline[-1]) <= SEAM and girths(polyline)[-1] > 4 * SEAM)


def _cut_face(face: SurfaceFace, x: float) -> list[Array]:
    if face.boundary is None:
        return face.patch.cut(x) if face.patch else []
    edges = crossings(face.boundary, x)
    if face.patch is None:
        return [straight_through(edges)] if len(edges) > 1 else []
    pieces = []
    for piece in face.patch.cut(x) if len(edges) else []:
        along, gaps = project(edges, piece)
        along = along[gaps <= SEAM]
        is_trimmed = len(along) > 1 and not is_loop(piece)
        pieces.append(between(piece, along.min(), along.max()) if is_trimmed else piece)
    return pieces


def _through(points: Array) -> Patch:
    """The patch that runs straight between the points of a grid."""
    net = np.concatenate([points, np.ones((*points.shape[:2], 1))], axis=2)
    return Patch(polyline_basis(net.shape[0]), polyline_basis(net.shape[1]), net)


def _swept(base: Array, path: Array) -> Patch:
    require(len(base) * len(path) <= MOST_SWEPT_POINTS, "its swept surface is too intricate")
    return _through(base[:, None] + path)


def _both_ways(vector: Element) -> Array:
    return np.outer([-EXTRUDED, EXTRUDED], direction(vector))


def _extruded(element: Element, units: Units) -> list[Patch]:
    bases = chained(read_curves(child(element, "BaseCurve"), units), SEAM)
    if (sweep := element.find("Sweep")) is not None:
        path = _both_ways(child(sweep, "Vector3D") if len(sweep.findall("Vector3D")) else sweep)
    else:
        path = chained(read_curves(child(element, "SweepCurve"), units), SEAM)[0]
        gaps = project(path[[0, -1]], bases[0])[1]
        path = path - (path[-1] if gaps[1] <= SEAM < gaps[0] else path[0])
    return [_swept(base, path) for base in bases]


def _cylinder(element: Element, units: Units) -> Patch:
    origin, axis = np.array(units.point(child(element, "Origin"))), child(element, "Axis")
    return _swept(circle(origin, direction(axis), units.length(element, "Radius")), _both_ways(axis))


def _cone(element: Element, units: Units) -> Patch:
    origin, tip = (np.array(units.point(child(element, tag))) for tag in ("Origin", "Tip"))
    height, radius = np.linalg.norm(tip - origin), units.length(element, "BaseRadius")
    require(height > MM, "its cone has no height")
    base = circle(origin, (tip - origin) / height, radius)
    narrowing = (units.optional(element, "TipRadius", "length") or 0.0) / radius
    return _through(np.stack([base, tip + (base - origin) * narrowing], axis=1))


def _nurbs(element: Element, units: Units) -> Patch:
    u = read_basis(element, "U_NURBSproperties", "UknotVector")
    v = read_basis(element, "V_NURBSproperties", "VknotVector")
    return Patch(u, v, read_net(element, units, u.size * v.size).reshape(u.size, v.size, 4))


def read_faces(element: Element, units: Units) -> list[SurfaceFace]:
    """Those of one element whose name is among `KINDS`."""
    edge = element.find("FaceBoundaryCurve")
    boundary = read_contour(edge, units) if edge is not None and len(edge) else None
    if element.tag == "Plane3D":
        return [SurfaceFace(None, boundary)]
    if element.tag == "ExtrudedSurface":
        return [SurfaceFace(patch, boundary) for patch in _extruded(element, units)]
    read = {"NURBSSurface": _nurbs, "Cylinder3D": _cylinder, "Cone3D": _cone}[element.tag]
    return [SurfaceFace(read(element, units), boundary)]
