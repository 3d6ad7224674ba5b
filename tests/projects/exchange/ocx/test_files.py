"""Dialects, encodings, limits and damage."""

import random
import re

import pytest

from engine import InputError
from engine.errors import Cancelled
from projects.exchange.ocx import parts, xml_stream
from projects.exchange.ocx.places import places_in
from projects.exchange.ocx.reading import read_model
from projects.exchange.ocx.review import review_cut
from tests.ocx_files import (
    BILGE_WEIGHTS,
    BOX_AREA,
    Writer,
    bilge_contour,
    bilge_net,
    tag,
    unit,
    write_long_ship,
)

DIALECTS = {
    "3.1 in metres": Writer(),
    "3.0 in millimetres": Writer("3.0.0rc3", 1000),
    "2.8": Writer("2.8.1"),
    "no root units": Writer(length_unit=unit("u1", "m")),
    "only a name": Writer(scale=1000, length_unit=unit("u1", "", name="Millimetres")),
    "a wrong power": Writer(scale=1000, length_unit=unit("u1", "mm", ("meter", "m", -3))),
    "a lost prefix": Writer(scale=1000, length_unit=unit("u1", "mm", ("meter", "", 1), name="millimeter")),
    "inches": Writer(scale=1 / 0.0254, length_unit=unit("u1", "in", ("inch", "", 1))),
}
BOX = Writer().document(*Writer().box())


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_gives_the_same_box(model_of, cut, dialect):
    model = model_of(DIALECTS[dialect].document(*DIALECTS[dialect].box()))
    review = review_cut(model, 4.5, None, None)
    assert review.properties.area == pytest.approx(BOX_AREA)
    assert review.cut.section == cut(BOX).section


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("utf-16", "utf-8"),
        ("GBK", "gbk"),
    ],
)
def test_encodings_prefixes_and_the_suffix_xml(tmp_path, declared, encoding):
    text = re.sub(r"<(/?)", r"<\1ocx:", BOX).replace(" localRef", " ocx:localRef").replace("deck", "甲板")
    path = tmp_path / "ship.XML"
    path.write_bytes(f'<?xml version="1.0" encoding="{declared}"?>\n{text}'.encode(encoding))
    assert xml_stream.is_ocx(path)
    assert review_cut(read_model(path), 4.5, None, None).cut.section.strakes[-1].name == "甲板"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('<!DOCTYPE ocxXML [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + BOX, "DOCTYPE"),
        ('<!DOCTYPE ocxXML SYSTEM "beside.dtd">' + BOX, "DOCTYPE"),
        (BOX.replace("<Vessel>", '<Vessel><xi:include href="beside.xml"/>'), "Outside references"),
        (BOX.replace("<Vessel>", "<Vessel>&a;"), "undefined entity"),
        (BOX.replace("<Vessel>", "<Vessel>" + "<a>" * 200), "nested too deeply"),
        (BOX[:5000], "cut short at line"),
        ("<html/>", "not an OCX model"),
        (Writer().document(Writer().web(3)), "no plate that runs along"),
        (BOX.replace('prefix="" powerNumerator="1"', 'prefix="m" powerNumerator="1"'), "at odds"),
        (Writer(scale=1000, length_unit=unit("u1", "m")).document(*Writer(scale=1000).box()), "unit may be"),
    ],
    ids=range(10),
)
def test_refusals_name_the_file_and_the_cause(model_of, text, reason, encoding):
    with pytest.raises(InputError, match=rf"ship\.3docx: .*{reason}"):
        model_of(text.encode(encoding))


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with open(path := tmp_path / "large.3docx", "wb") as file:
        file.truncate(xml_stream.SIZE_LIMIT + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read_model(path)


def test_the_geometry_that_is_kept_has_a_limit(model_of, monkeypatch):
    monkeypatch.setattr(parts, "MOST_GEOMETRY", 1000)
    with pytest.raises(InputError, match="Its curves need over"):
        model_of(BOX)


def test_reading_reports_progress_and_can_be_cancelled(tmp_path, monkeypatch):
    monkeypatch.setattr(xml_stream, "CHUNK", 4096)
    path, shares = write_long_ship(tmp_path / "long.3docx", 2), []
    read_model(path, shares.append)
    assert len(shares) > 10 and shares == sorted(shares) and shares[-1] == 1

    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_model(path, cancel)


def small_model():
    w = Writer()
    patch = w.nurbs_surface(
        [*bilge_net(0), *bilge_net(12)], BILGE_WEIGHTS * 2, (1, [0, 0, 1, 1]), (2, [0, 0, 0, 1, 1, 1])
    )
    face = w.longitudinal("face", 0, 0, (0, 0, 1), section="FB", kind="EdgeReinforcement")
    return w.document(
        w.particulars(RuleLength=100, FP_Pos=100),
        w.panel("shell", [w.plate("bilge", bilge_contour(w))], surface=patch),
        w.wall(
            "floor", (0, 0), (3, 0), [w.longitudinal("L", 2, 0, (0, 0, 1)), face], [w.hole("h", (4.5, 1, 0))]
        ),
        w.web(3),
        catalogue=tag("Hole2D", w.shape("SymmetricalHole", Height=0.8, Width=0.6), id="h"),
    )


def damaged(text, chance):
    """Mostly well-formed still, so that the damage gets past the XML parser."""
    kind = chance.randrange(8)
    if kind == 0:
        content = bytearray(text.encode())
        content[chance.randrange(len(content))] = chance.randrange(256)
        return bytes(content[: chance.choice([None, chance.randrange(len(content))])])
    values = ["0", "-1", "NaN", "INF", "1e29", "1e-300", "", "x", "1999", "4.5", "1e-9", "2", "0 0", "12"]
    pattern, replacements = [
        (r"(?<=[\" ])-?\d[\d.]*(?=[\" ])", values),
        (r"<(\w+)[^<>]*></\1>", ["", r"\g<0>\g<0>"]),
        (
            r"(?s)<(Line3D|CircumArc3D|Plate|Inclination|Unit|Material|Transformation)\b.*?</\1>",
            ["", r"\g<0>" * 2],
        ),
        (r' \w+="[^"]*"', [""]),
    ][max(kind - 4, 0)]
    for _ in range(chance.randint(1, 4)):
        match = chance.choice(list(re.finditer(pattern, text)))
        text = text[: match.start()] + match.expand(chance.choice(replacements)) + text[match.end() :]
    return text


@pytest.mark.filterwarnings("error")
def test_500_damaged_files_are_read_or_refused(model_of):
    text, read = small_model(), 0
    for seed in range(500):
        try:
            model = model_of(damaged(text, random.Random(seed)))
            assert places_in(model).offered
            read += bool(review_cut(model, 4.5, None, None).cut.section.strakes)
        except InputError as error:
            assert str(error), seed
    assert 300 < read < 500
