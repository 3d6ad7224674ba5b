"""The curves of OCX, each sampled as a polyline."""

import math
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import InputError, require
from engine.units import Array
from projects.exchange.ocx.nurbs import SAG, nurbs_curve
from projects.exchange.ocx.polylines import as_contour
from projects.exchange.ocx.units import Units, child, direction

MOST_CHORDS = 720
MOST_POINTS = 50_000  # of one contour


def _angles(radius: float, turn: float) -> Array:
    count = math.ceil(turn * math.sqrt(radius / (8 * SAG)))
    return np.linspace(0, turn, min(max(count, 2), MOST_CHORDS) + 1)


def ellipse(centre: Array, major: Array, minor: Array, turn: float = math.tau) -> Array:
    """From the end of the semi-axis `major` towards that of `minor`."""
    angles = _angles(max(math.hypot(*major), math.hypot(*minor)), turn)[:, None]
    return centre + np.cos(angles) * major + np.sin(angles) * minor


def circle(centre: Array, normal: Array, radius: float) -> Array:
    first = np.cross(normal, np.eye(3)[abs(normal).argmin()])
    first *= radius / np.linalg.norm(first)
    return ellipse(centre, first, np.cross(normal, first))


def _through(points: Array, *, whole: bool) -> Array:
    """The arc from the first of three points, through the second, to the third."""
    start, to_middle, to_end = points[0], points[1] - points[0], points[2] - points[0]
    square_middle, square_end, product = to_middle @ to_middle, to_end @ to_end, to_middle @ to_end
    determinant = square_middle * square_end - product**2
    if determinant <= 1e-12 * square_middle * square_end + 1e-30:
        require(square_end > 0 or square_middle == 0, "one of its arcs ends where it starts")
        return points
    to_centre = square_end * (square_middle - product) * to_middle
    to_centre = (to_centre + square_middle * (square_end - product) * to_end) / (2 * determinant)
    # The tangent at the start is normal to the radius, in the plane of the three points.
    tangent = square_end * to_middle - square_middle * to_end
    tangent *= math.hypot(*to_centre) / math.hypot(*tangent)
    radial = to_end - to_centre
    turn = math.tau if whole else math.atan2(radial @ tangent, -radial @ to_centre) % math.tau
    arc = ellipse(start + to_centre, -to_centre, tangent, turn)
    arc[0], arc[-1] = start, start if whole else points[2]
    return arc


def _named_points(element: Element, units: Units, *tags: str) -> Array:
    return np.array([units.point(child(element, tag)) for tag in tags])


def _listed_points(element: Element, units: Units) -> Array:
    points = [units.point(each) for each in element.iter("Point3D")]
    require(len(points) > 1, f"its {element.tag} has too few points")
    return np.array(points)


def _line(element: Element, units: Units) -> Array:
    return _named_points(element, units, "StartPoint", "EndPoint")


def _polyline(element: Element, units: Units) -> Array:
    points = _listed_points(element, units)
    return np.vstack([points, points[0]]) if element.get("isClosed") in ("true", "1") else points


def _arc(element: Element, units: Units) -> Array:
    return _through(_named_points(element, units, "StartPoint", "IntermediatePoint", "EndPoint"), whole=False)


def _circumcircle(element: Element, units: Units) -> Array:
    points = _listed_points(element, units)
    require(len(points) == 3, "its CircumCircle3D needs three points")
    return _through(points, whole=True)


def _circle(element: Element, units: Units) -> Array:
    centre = np.array(units.point(child(element, "Center", "Origin")))
    return circle(centre, direction(child(element, "Normal")), units.length(element, "Diameter") / 2)


def _ellipse(element: Element, units: Units) -> Array:
    major = direction(child(element, "MajorAxis"))
    if (stated := element.find("MinorAxis")) is not None:
        minor = direction(stated)
    else:
        minor = np.cross(direction(child(element, "Normal")), major)
    return ellipse(
        np.array(units.point(child(element, "Center", "Origin"))),
        major * units.length(element, "MajorDiameter") / 2,
        minor * units.length(element, "MinorDiameter") / 2,
    )


_CURVES: dict[str, Callable[[Element, Units], Array]] = {
    "Line3D": _line,
    "PolyLine3D": _polyline,
    "CircumArc3D": _arc,
    "CircumCircle3D": _circumcircle,
    "Circle3D": _circle,
    "Ellipse3D": _ellipse,
    "NURBS3D": nurbs_curve,
}


def _curves(parent: Element, units: Units) -> Iterator[Array]:
    for element in parent:
        if element.tag in _CURVES:
            yield _CURVES[element.tag](element, units)
        elif element.tag == "CompositeCurve3D":
            yield from _curves(element, units)
        elif element.tag.endswith("3D") and element.tag != "Point3D":
            raise InputError(f"it has a curve of the unknown kind {element.tag[:40]}")


def read_curves(parent: Element, units: Units) -> list[Array]:
    """The curves that stand directly under an element, or in a composite curve there."""
    curves, points = [], 0
    for curve in _curves(parent, units):
        curves.append(curve)
        points += len(curve)
        if points > MOST_POINTS:
            raise InputError(f"its {parent.tag} needs over {MOST_POINTS:,} points")
    require(curves, f"its {parent.tag} has no curve")
    return curves


def read_contour(parent: Element, units: Units) -> Array:
    return as_contour(read_curves(parent, units))
