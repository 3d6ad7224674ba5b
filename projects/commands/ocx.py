"""An OCX model on the command line: the section at one place in it."""

import math
from argparse import ArgumentParser, Namespace
from typing import Any, NamedTuple

from engine.errors import InputError, require, require_between
from engine.section.strakes import Section
from engine.units import MM
from projects.commands.output import JsonObject, terminal_progress
from projects.exchange.ocx.model import Model
from projects.exchange.ocx.places import Places, places_in
from projects.exchange.ocx.reading import read_model
from projects.exchange.ocx.remarks import ASSUMED, LEFT_OUT, UNDERSTOOD, WARNING
from projects.exchange.ocx.review import Review, review_cut, ship_particulars
from projects.exchange.ocx.spans import SPANS
from projects.exchange.ocx.xml_stream import refuse_ocx
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.views.blocks import Block, Bullets

MOST_LISTED = 40


class Imported(NamedTuple):
    """`data` and `blocks` say what was understood, and `warnings` what was left out or is doubtful."""

    section: Section
    data: JsonObject
    blocks: list[Block]
    warnings: list[str]
    particulars: dict[str, Any]  # fields of a Ship


def add_ocx_flags(parser: ArgumentParser, *, has_drawing_flags: bool = True) -> None:
    group = parser.add_argument_group(
        "for an OCX model (.3docx)",
        "--span replaces the distance found between web frames, and --steel any absurd or missing steel; "
        "--mirror completes a model of one side",
    )
    group.add_argument(
        "--x", type=float, metavar="METRES", help="where to cut; without it, places are listed"
    )
    if not has_drawing_flags:
        group.add_argument("--span", metavar="MM")
        group.add_argument("--steel", metavar="GRADE")
        group.add_argument("--mirror", action="store_true")


def refuse_model_as_project(arguments: Namespace) -> None:
    for name in ("project", "problem"):
        if path := getattr(arguments, name, None):
            refuse_ocx(path)


def _offer(places: Places) -> str:
    nearest = sorted(sorted(places.offered, key=lambda x: abs(x - places.first))[:MOST_LISTED])
    others = len(places.offered) - len(nearest)
    listed = ", ".join(f"{x:g}" for x in nearest) + (f" and {others} more towards the ends" if others else "")
    return f"Places between frames, in metres: {listed}. Try --x {places.first:g}."


def _data(model: Model, places: Places, review: Review) -> JsonObject:
    cut, properties = review.cut, review.properties
    particulars = {
        f"{key}_m" if isinstance(value, float) and key != "block_coefficient" else key: value
        for key, value in model.particulars.values.items()
    }
    return {
        "schema": model.schema,
        "program": model.program,
        "x_m": cut.x,
        "position": cut.position,
        "plates": cut.plates,
        "bars": cut.bars,
        "openings": sum(len(strake.openings) for strake in cut.section.strakes),
        "spans_mm": sorted({round(strake.span / MM, 1) for strake in cut.section.strakes}),
        "area_m2": properties.area if properties else None,
        "neutral_axis_m": properties.neutral_axis if properties else None,
        "inertia_m4": properties.inertia if properties else None,
        "particulars": particulars,
        "frames_m": places.frames,
        "places_m": places.offered,
        "understood": [str(remark) for remark in review.remarks if remark.kind in (ASSUMED, UNDERSTOOD)],
        "remarks": [remark._asdict() | {"kind": remark.kind.lower()} for remark in review.remarks],
    }


def _blocks(model: Model, review: Review) -> list[Block]:
    blocks: list[Block] = [Bullets(f"The cut at x = {review.cut.x:g} m", review.described("SI"))]
    if particulars := model.particulars.described("SI"):
        blocks.append(Bullets("Particulars in the file", particulars))
    for kind in (ASSUMED, UNDERSTOOD):
        texts = tuple(str(remark) for remark in review.remarks if remark.kind == kind)
        if texts:
            blocks.append(Bullets(kind, texts))
    return blocks


def _given(text: str | None, key: str) -> Any:
    """A flag's text, read as the strake table reads that column."""
    (field,) = (field for field in STRAKES.fields if field.key == key)
    return field.parse(text, Context()) if text else None


def import_model(path: str, arguments: Namespace) -> Imported:
    require(arguments.x is None or math.isfinite(arguments.x), "--x must be a number of metres.")
    span = _given(arguments.span, "span")
    require_between(span, *SPANS, "span", "mm", MM)
    steel = _given(arguments.steel, "material")
    model = read_model(path, terminal_progress())
    places = places_in(model)
    require(arguments.x is not None, f"Say where to cut the model, with --x METRES. {_offer(places)}")
    try:
        review = review_cut(model, arguments.x, span, steel, arguments.mirror)
    except InputError as error:
        raise InputError(f"{error} {_offer(places)}" if error.field == "x" else str(error)) from None
    if review.cut.questions and not steel:
        raise InputError(
            f"{' '.join(review.cut.questions)} Say which steel to use there, with --steel GRADE."
        )
    warnings = [
        f"Left out. {remark}" if remark.kind == LEFT_OUT else str(remark)
        for remark in review.remarks
        if remark.kind in (LEFT_OUT, WARNING)
    ]
    require(review.cut.is_half or not arguments.mirror, "--mirror does not apply: the cut holds both sides.")
    if review.cut.is_half and not arguments.mirror:
        warnings.append("Give --mirror if the other side is alike.")
    if steel and not review.cut.questions:
        warnings.append("--steel is not used: it replaces only a steel that is absurd or missing.")
    particulars = ship_particulars(model, [review.cut])
    return Imported(
        review.cut.section, _data(model, places, review), _blocks(model, review), warnings, particulars
    )
