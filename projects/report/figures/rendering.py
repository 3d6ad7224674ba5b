"""Charts and drawings as SVG or PNG.

They are written as SVG directly: a plotting library took longer over them than all the checks.
"""

from collections.abc import Sequence

from projects.report.figures.axes import INCH
from projects.report.figures.charts import draw_chart
from projects.report.figures.drawings import draw_section, draw_surface
from projects.report.writers.typesetting import typeset_pictures
from projects.views.blocks import Chart, Drawing, Picture, Surface

PAGE_WIDTH = 6.7  # inches between the report's margins
SHEET_WIDTH, SHEET_HEIGHT = 10.1, 5.85  # of a drawing on a page that is turned on its side
PICTURE_WIDTH = 3.1  # beside the verdict
FIGURE_PPI = 220


def figure_svg(block: Picture, system: str, width: float = PAGE_WIDTH) -> str:
    if isinstance(block, Chart):
        return draw_chart(block, system, width * INCH).svg()
    if isinstance(block, Surface):
        return draw_surface(block, width * INCH).svg()
    return draw_section(block, system, width * INCH).svg()


def sheet_svg(drawing: Drawing, system: str) -> str:
    return draw_section(drawing, system, SHEET_WIDTH * INCH, SHEET_HEIGHT * INCH).svg()


def as_png(svgs: Sequence[str]) -> list[bytes]:
    return typeset_pictures("figures.typ", svgs, FIGURE_PPI)


def figure_bytes(block: Picture, system: str, file_format: str, width: float = PAGE_WIDTH) -> bytes:
    svg = figure_svg(block, system, width)
    return svg.encode() if file_format == "svg" else as_png([svg])[0]
