"""Small OCX files, in the dialects that yards' programs write. Sizes are in metres, with y to port."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pytest

from tests.sections import ROOT

# Not ours to distribute: the tests that need them skip without them.
SAMPLES = ROOT.parent / "shared" / "data" / "ocx"
PLANE = '<GridRef localRef="grid"/>'


def sample(name):
    if not (path := SAMPLES / f"{name}.3docx").exists():
        pytest.skip("the OCX samples are not at hand")
    return path


def tag(name, /, *children, **attributes):
    texts = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{texts}>{''.join(children)}</{name}>\n"


def words(values):
    return " ".join(f"{value:.12g}" for value in values)


def unit(key, symbol, *roots, name=""):
    """Each root is a unit, a prefix and a power."""
    listed = (tag("EnumeratedRootUnit", unit=u, prefix=prefix, powerNumerator=n) for u, prefix, n in roots)
    parts = tag("UnitName", name), tag("UnitSymbol", type=symbol), tag("RootUnits", *listed)
    return tag("Unit", *parts, **{"xml:id": key})


def material(key="steel", stress=315, modulus=206000, grade="AH32"):
    values = {"YieldStress": stress, "YoungsModulus": modulus}
    stated = [tag(name, numericvalue=value, unit="u2") for name, value in values.items() if value]
    return tag("Material", tag("Density", numericvalue=7850, unit="uKG/M3"), *stated, id=key, grade=grade)


@dataclass
class Writer:
    """`scale` is the number of the file's units in a metre."""

    schema: str = "3.1.0"
    scale: float = 1.0
    length_unit: str = ""

    def size(self, name, metres):
        return tag(name, numericvalue=f"{metres * self.scale:.12g}", unit="u1")

    def point(self, name, point, **more):
        if self.schema >= "3":
            return tag(name, coordinates=words(np.multiply(point, self.scale)), unit="u1", **more)
        axes = [self.size(axis, value) for axis, value in zip("XYZ", point, strict=True)]
        return tag(name, *([tag("Point3D", *axes)] if name == "ControlPoint" else axes), **more)

    def vector(self, name, vector):
        if self.schema >= "3":
            return tag(name, direction=words(vector))
        return tag(name, **dict(zip("xyz", vector, strict=True)))

    def line(self, start, end):
        return tag("Line3D", self.point("StartPoint", start), self.point("EndPoint", end))

    def lines(self, *points):
        return "".join(self.line(start, end) for start, end in pairwise(points))

    def loop(self, *points):
        return self.lines(*points, points[0])

    def arc(self, *points):
        return tag("CircumArc3D", *map(self.point, ("StartPoint", "IntermediatePoint", "EndPoint"), points))

    def circle(self, centre, normal, diameter):
        return tag(
            "Circle3D",
            self.size("Diameter", diameter),
            self.point("Center", centre),
            self.vector("Normal", normal),
        )

    def _net(self, points, weights):
        listed = (self.point("ControlPoint", p, weight=w) for p, w in zip(points, weights, strict=True))
        return tag("ControlPtList", *listed)

    def nurbs(self, points, weights, degree, knots):
        properties = tag("NURBSproperties", degree=degree, numCtrlPts=len(points))
        return tag("NURBS3D", properties, tag("KnotVector", value=words(knots)), self._net(points, weights))

    def nurbs_surface(self, points, weights, u, v, *more, **attributes):
        """`u` and `v` are each a degree and knots. In `points`, v runs fastest."""
        bases = (
            tag(f"{name}_NURBSproperties", degree=degree) + tag(f"{name}knotVector", value=words(knots))
            for name, (degree, knots) in zip("UV", (u, v), strict=True)
        )
        return tag("NURBSSurface", *more, *bases, self._net(points, weights), **attributes)

    def strip(self, start, end, aft=0.0, fore=12.0):
        """The contour of a flat plate between two points of y and z."""
        return self.loop((aft, *start), (fore, *start), (fore, *end), (aft, *end))

    def plate(self, name, contour, *more, thickness=0.02, steel="steel"):
        made_of = tag("PlateMaterial", self.size("Thickness", thickness), localRef=steel)
        return tag("Plate", made_of, tag("OuterContour", tag("CompositeCurve3D", contour)), *more, name=name)

    def bar(self, name, trace, web, *more, section="T", kind="Stiffener", offset=None, wrapper="TraceLine"):
        offsets = [] if offset is None else [self.size("OffsetV", offset)]
        return tag(
            kind,
            tag(wrapper, trace),
            tag("SectionRef", *offsets, localRef=section),
            tag("MaterialRef", localRef="steel"),
            tag("Inclination", self.vector("WebDirection", web)) if web else "",
            *more,
            name=name,
        )

    def longitudinal(self, name, y, z, web, *more, aft=0.0, fore=12.0, **options):
        return self.bar(name, self.line((aft, y, z), (fore, y, z)), web, *more, **options)

    def panel(self, name, plates, bars=(), holes=(), surface=PLANE):
        return tag(
            "Panel",
            tag("ComposedOf", *plates),
            tag("StiffenedBy", *bars),
            tag("CutBy", *holes),
            tag("UnboundedGeometry", surface),
            name=name,
        )

    def wall(self, name, start, end, bars=(), holes=(), aft=0.0, fore=12.0):
        return self.panel(name, [self.plate(name, self.strip(start, end, aft, fore))], bars, holes)

    def web(self, x, bottom=0.0, top=6.0):
        contour = self.loop((x, -5, bottom), (x, 5, bottom), (x, 5, top), (x, -5, top))
        return self.panel(f"web {x}", [self.plate(f"web {x}", contour)])

    def shape(self, kind, **sizes):
        return tag(kind, *(self.size(name, size) for name, size in sizes.items()))

    def hole(self, shape, origin, primary=(1, 0, 0), secondary=(0, 1, 0)):
        axes = self.vector("PrimaryAxis", primary), self.vector("SecondaryAxis", secondary)
        placed = tag("Transformation", self.point("Origin", origin), *axes)
        return tag("Hole2DContour", tag("HoleRef", localRef=shape), placed, name="manhole")

    def box(self, aft=0.0, fore=12.0):
        """10 m by 6 m in 20 mm plate, with nine tees under the deck and web frames every 3 m."""
        ends = {"aft": aft, "fore": fore}
        tees = [self.longitudinal(f"L{y}", y, 6, (0, 0, -1), **ends) for y in range(-4, 5)]
        return [
            self.wall("bottom", (-5, 0), (5, 0), **ends),
            self.wall("port", (5, 0), (5, 6), **ends),
            self.wall("starboard", (-5, 6), (-5, 0), **ends),
            self.wall("deck", (-5, 6), (5, 6), tees, **ends),
            *(self.web(x) for x in np.arange(aft, fore + 1, 3)),
        ]

    def half_box(self, side=1, overhang=0.0):
        """The port or starboard half of the box. Its bottom may run on past the centreline."""
        tees = [self.longitudinal(f"L{y}", side * y, 6, (0, 0, -1)) for y in range(5)]
        return [
            self.wall("bottom", (-side * overhang, 0), (side * 5, 0)),
            self.wall("side", (side * 5, 0), (side * 5, 6)),
            self.wall("deck", (0, 6), (side * 5, 6), tees),
            *(self.web(x) for x in (3, 6)),
        ]

    def compartment(self, name, purpose, corners, *cargo, aft=0.0, fore=12.0):
        """A prism on corners of y and z."""
        loops = [self.strip(start, end, aft, fore) for start, end in pairwise([*corners, corners[0]])]
        loops += [self.loop(*((x, *corner) for corner in corners)) for x in (aft, fore)]
        faces = (tag("CompartmentFace", tag("FaceBoundaryCurve", loop)) for loop in loops)
        return tag("Compartment", *faces, *cargo, name=name, compartmentPurpose=purpose)

    def particulars(self, **sizes):
        return tag("ClassificationData", self.shape("PrincipalParticulars", **sizes))

    def document(self, *vessel, catalogue="", steel=None):
        flanged = {"Height": 0.315, "Width": 0.1, "WebThickness": 0.01, "FlangeThickness": 0.015}
        sections = {
            "T": self.shape("TBar", **flanged),
            "L": self.shape("LBar", **flanged),
            "FB": self.shape("FlatBar", Height=0.2, Width=0.012),
            "HP": self.shape("BulbFlat", Height=0.2, WebThickness=0.01, FlangeWidth=0.9),
            "pipe": self.shape("Tube", Diameter=0.2, Thickness=0.01),
        }
        prefix = "m" if self.scale == 1000 else ""
        units = (
            self.length_unit or unit("u1", f"{prefix}m", ("meter", prefix, 1)),
            unit("u2", "N/mm2", ("newton", "", 1), ("meter", "m", -2)),
            unit("uKG/M3", "", ("gram", "K", 1), ("meter", "", -3)),
            unit("u4", "kg"),
        )
        bar_sections = (tag("BarSection", shape, id=key) for key, shape in sections.items())
        return tag(
            "ocxXML",
            tag("Vessel", *vessel),
            tag("ClassCatalogue", material() if steel is None else steel, *bar_sections, catalogue),
            tag("UnitsML", tag("UnitSet", *units)),
            schemaVersion=self.schema,
            xmlns=f"urn:ocx:{self.schema}",
        )


BOX_AREA = 32 * 0.02 + 9 * (0.3 * 0.01 + 0.1 * 0.015)
BILGE_RADIUS = 2.0
BILGE_WEIGHTS = (1, math.sqrt(0.5), 1)


def bilge_point(x, degrees, radius=BILGE_RADIUS):
    """On a circle about y = 3, z = 2, from its bottom towards port."""
    angle = math.radians(degrees)
    return x, 3 + radius * math.sin(angle), 2 - radius * math.cos(angle)


def bilge_net(x, radius=BILGE_RADIUS):
    return [(x, 3, 2 - radius), (x, 3 + radius, 2 - radius), (x, 3 + radius, 2)]


def bilge_contour(writer, low=0, high=90, fore_radius=BILGE_RADIUS):
    """Its curves are in no order, and run either way."""
    aft = [bilge_point(0, angle) for angle in (low, (low + high) / 2, high)]
    fore = [bilge_point(12, angle, fore_radius) for angle in (low, (low + high) / 2, high)]
    return writer.arc(*aft) + writer.arc(*fore) + writer.line(aft[0], fore[0]) + writer.line(fore[2], aft[2])


def write_long_ship(path, blocks):
    """Boxes 12 m long, end to end along at most 1.8 km, and then on top of one another."""
    writer = Writer("2.8.6")
    head, tail = writer.document("|").split("|")
    with open(path, "w") as file:
        file.write(head)
        for block in range(blocks):
            aft = 12.0 * (block % 150)
            file.writelines(writer.box(aft, aft + 12))
        file.write(tail)
    return path
