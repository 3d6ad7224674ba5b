"""A section as a DXF drawing in millimetres. Each plate carries its scantlings, so it reads back whole."""

import io
import json
import math
from typing import TYPE_CHECKING

from engine.section.geometry.lines import Line, Point
from engine.section.geometry.topology import extent
from engine.section.strakes import Section, Strake
from engine.units import MM
from projects.exchange.dxf.entities import APPLICATION, AXES_AS_WRITTEN, DIRECTION_CODE, TEXT_CODE
from projects.exchange.dxf.limits import DRAWN_ONLY
from projects.exchange.tables.reader import cell_of
from projects.files import FilePath, write_atomically
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.views.section.drawing import place_labels, scantling_text, strake_shapes

if TYPE_CHECKING:
    from ezdxf.entities import DXFGraphic
    from ezdxf.layouts import Modelspace

PLATES = "MIDSHIP-PLATES"
MIRROR, PROFILES, LABELS, AXES = DRAWN_ONLY
_LAYER_COLOURS = {PLATES: 7, MIRROR: 8, PROFILES: 5, LABELS: 3, AXES: 1}
_XDATA_CHUNK = 240


def _mm(point: Point) -> Point:
    return point[0] / MM, point[1] / MM


def _add_line(space: "Modelspace", line: Line, layer: str) -> "DXFGraphic":
    if not line.radius:
        return space.add_line(_mm(line.start), _mm(line.end), {"layer": layer})
    centre = line.centre
    first, last = (math.degrees(math.atan2(z - centre[1], y - centre[0])) for y, z in (line.start, line.end))
    return space.add_arc(_mm(centre), abs(line.radius) / MM, first, last, line.radius > 0, {"layer": layer})


def _attach(entity: "DXFGraphic", strake: Strake) -> None:
    """As hexadecimal JSON, which no CAD program's handling of text can change."""
    cells = {
        field.label: cell
        for field in STRAKES.fields
        if (cell := cell_of(field, strake, Context(exact=True))) != ""
    }
    text = json.dumps(cells).encode().hex()
    chunks = [(TEXT_CODE, text[at : at + _XDATA_CHUNK]) for at in range(0, len(text), _XDATA_CHUNK)]
    entity.set_xdata(APPLICATION, [*chunks, *((DIRECTION_CODE, axis) for axis in AXES_AS_WRITTEN)])


def write_drawing(section: Section, path: FilePath) -> None:
    import ezdxf

    document = ezdxf.new("R2010", units=4)  # type: ignore[attr-defined]
    document.appids.add(APPLICATION)
    for name, colour in _LAYER_COLOURS.items():
        document.layers.add(name, color=colour)
    space = document.modelspace()
    for strake in section.strakes:
        for shape in strake_shapes(strake):
            entity = _add_line(space, shape.plate.line, MIRROR if shape.plate.mirrored else PLATES)
            if not shape.plate.mirrored:
                _attach(entity, strake)
            for stiffener in shape.stiffeners:
                space.add_lwpolyline(map(_mm, stiffener.outline), close=True, dxfattribs={"layer": PROFILES})
    _annotate(space, section)
    text = io.StringIO()
    document.write(text)
    write_atomically(path, document.encode(text.getvalue()))


def _annotate(space: "Modelspace", section: Section) -> None:
    y_min, z_min, y_max, z_max = extent(section.strakes)
    size = max(y_max - y_min, z_max - z_min)
    margin, height = 0.25 * size, size / 140
    space.add_line(_mm((0, z_min - margin / 8)), _mm((0, z_max + margin / 8)), {"layer": AXES})

    def measure(text: str) -> Point:
        lines = text.split("\n")
        return 0.95 * height * max(map(len, lines)), 1.7 * height * len(lines)

    texts = {
        index: scantling_text(strake, "SI").replace("×", "x")
        for index, strake in enumerate(section.strakes[:300])
    }
    for label in place_labels(
        section, texts, measure, (y_min - margin, z_min - margin, y_max + margin, z_max + margin)
    ).values():
        escaped = label.text.replace("\\", "\\\\").replace("{", "\\{").replace("}", "\\}")
        space.add_mtext(
            escaped,
            {"layer": LABELS, "char_height": height / MM, "insert": _mm(label.centre), "attachment_point": 5},
        )
    space.doc.set_modelspace_vport((size + 2 * margin) / MM, _mm(((y_min + y_max) / 2, (z_min + z_max) / 2)))
