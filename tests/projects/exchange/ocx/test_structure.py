"""Longitudinals, face bars, spans, steels and particulars, in files whose right answer is plain."""

import pytest

from engine import InputError, steel
from projects.exchange.ocx.places import places_in
from tests.ocx_files import Writer, material, tag
from tests.projects.exchange.ocx.saying import named, said

W = Writer()
UP = (0, 0, 1)


def floor(*bars, **more):
    return W.document(W.wall("floor", (0, 0), (6, 0), bars), **more)


def test_a_strake_is_split_where_profile_or_side_changes(cut):
    bars = [("T", 5.5, UP), ("T", 5, UP), ("T", 4.2, UP), ("L", 3, UP), ("HP", 2, UP), ("HP", 1, (0, 0, -7))]
    found = cut(floor(*(W.longitudinal(f"L{y}", y, 0, web, section=kind) for kind, y, web in bars)))
    assert [(str(each.profile), each.side, each.y1, each.stiffeners) for each in found.section.strakes] == [
        ("T 300x10+100x15", "left", -6, (0.5, 1, 1.8)),
        ("L 300x10+100x15", "left", -3.6, (0.6,)),
        ("HP 200x10", "left", -2.5, (0.5,)),
        ("HP 200x10", "right", -1.5, (0.5,)),
    ]


def test_port_is_negative_and_a_web_points_as_in_the_file(cut):
    inboard = W.longitudinal("side", 5, 2, (0, -1, 0), section="FB", wrapper="CompositeCurve3D")
    (strake,) = cut(W.document(W.wall("port", (5, 6), (5, 0), [inboard]))).section.strakes
    assert (strake.start, strake.side, str(strake.profile)) == ((-5, 0), "right", "FB 200x12")
    assert not strake.mirror


@pytest.mark.parametrize(
    ("kind", "offset"), [("EdgeReinforcement", -0.1), ("EdgeReinforcement", None), ("Stiffener", -0.1)]
)
def test_a_face_bar_is_centred_on_its_edge(cut, kind, offset):
    bar = W.longitudinal("face", 0, 1, (0, 40, 0), section="FB", kind=kind, offset=offset)
    (face,) = named(cut(W.document(W.wall("girder", (0, 0), (0, 1), [bar]))), "face")
    assert (face.start, face.end, face.thickness) == ((-0.1, 1), (0.1, 1), 0.012)


def test_every_bar_that_is_left_out_or_altered_is_named(cut):
    heavy = tag("PhysicalProperties", tag("DryWeight", numericvalue=900, unit="u4"))
    right = tag("PhysicalProperties", tag("DryWeight", numericvalue=12 * 0.0045 * 7850, unit="u4"))
    bars = {
        "stand on no plate": W.longitudinal("a", 1, 0.5, UP),
        "like a Tube": W.longitudinal("b", 2, 0, UP, section="pipe"),
        "not in the file": W.longitudinal("c", 3, 0, UP, section="gone"),
        "very place": W.longitudinal("d", 0.5, 0, UP),
        "do not run along": W.bar("e", W.line((4, 0, 0), (5, 6, 0)), UP),
        "cannot be read": W.bar("f", "", UP),
        "lean": W.longitudinal("g", 4, 0, (0, 1, 1)),
        "without a web direction": W.longitudinal("h", 4.5, 0, None),
        "stated weight": W.longitudinal("i", 5, 0, UP, heavy),
        "Sniped": W.longitudinal("j", 5.5, 0, UP, tag("EndCutEnd1", sniped="true")),
    }
    text = floor(W.longitudinal("sound", 0.5, 0, UP, right), *bars.values())
    found = cut(text)
    assert [said(found, words) for words in bars] == [(name,) for name in "abcdefghij"]
    assert found.bars == 5 and found.section.strakes[0].sniped == (1,)
    assert not cut(text, x=6).section.strakes[0].sniped


def test_every_plate_that_is_left_out_is_named(cut):
    strip = W.strip((7, 0), (8, 0))
    parts = {
        "mm thick": W.plate("a", strip, thickness=20),
        "not closed": W.plate("b", W.line((0, 9, 0), (12, 9, 0))),
        "unknown kind": W.plate("c", tag("Spiral3D")),
        "without a contour": tag("Plate", name="d"),
        "lie across": W.plate("e", W.loop((4, 0, 0), (4, 5, 0), (5, 5, 6), (5, 0, 6))),
        "no plates": W.panel("f", []),
    }
    found = cut(W.document(*W.box(), *parts.values()))
    assert found.plates == 4 and [said(found, words) for words in parts] == [(name,) for name in "abcdef"]


def test_a_corrugated_bulkhead_is_no_longitudinal_plating(cut):
    corners = [(4, -5), (4, -2), (5, -1.8), (5, 1.8), (4, 2), (4, 5)]
    plates = [
        W.plate(
            f"fold {i}",
            W.loop((*corners[i], 0), (*corners[i + 1], 0), (*corners[i + 1], 6), (*corners[i], 6)),
        )
        for i in range(5)
    ]
    found = cut(W.document(*W.box(), W.panel("bulkhead", plates)))
    assert found.plates == 4 and said(found, "lie across") == ("fold 1", "fold 3")


def test_each_strake_spans_between_what_supports_it(cut, model_of):
    frames = [W.bar("frame", W.line((x / 2, 2, 1), (x / 2, 2, 6)), (0, 1, 0)) for x in range(25)]
    floors = [W.web(x, top=1) for x in (1, 2, 4, 5)]
    text = W.document(*W.box(), *floors, W.wall("framed", (2, 1), (2, 6), frames))
    for span, deck in ((None, 3), (2.4, 2.4)):
        found = cut(text, x=4.25, span=span)
        spans = {each.name: (each.span, each.framing) for each in found.section.strakes}
        assert spans["deck"] == (deck, "longitudinal")
        assert (spans["bottom"], spans["framed"]) == ((span or 1, "transverse"), (0.5, "transverse"))
    assert places_in(model_of(text)).offered == tuple(0.25 + 0.5 * bay for bay in range(24))


def test_a_span_that_the_model_does_not_show_is_to_be_confirmed(cut):
    assert said(cut(floor()), "Confirm a span of 12000 mm") == ("floor",)


@pytest.mark.parametrize("x", [0, 12, 12.0001, 24])
def test_a_cut_on_a_butt_takes_each_plate_once(cut, x):
    found = cut(W.document(*W.box(0, 12.0002), *W.box(12, 24)), x=x)
    assert (found.plates, found.bars) == (4, 9)


def test_a_stated_yield_stress_goes_before_the_grade(cut):
    found = cut(floor(steel=material(stress=207, modulus=None, grade="A")))
    made_of = found.section.strakes[0].material
    assert (made_of.yield_stress, made_of.modulus, made_of.density) == (207, 206000, 7.85)
    assert said(found, "though grade A has 235") == said(found, "Young's modulus") == ()
    assert cut(floor(steel=material(stress=None))).section.strakes[0].material == steel("AH32")


@pytest.mark.parametrize(
    "stated", [material(stress=2304563), material(stress="NaN"), material(stress=32), ""]
)
def test_an_absurd_or_missing_steel_is_a_question(cut, stated):
    found = cut(floor(steel=stated), replacement=steel("AH36"))
    assert len(found.questions) == 1 and found.section.strakes[0].material == steel("AH36")


def test_particulars_and_position(model_of, cut):
    stated = W.particulars(RuleLength=97, Lpp=100, FP_Pos=100, MouldedBreadth=0, MouldedDepth=float("nan"))
    text = W.document(stated, *W.box(48, 60))
    assert model_of(text).particulars.values == {"length": 97}
    assert places_in(model_of(text)).first == 52.5
    assert cut(text, x=51.5).section.position == 0.5 and cut(text, x=58).position == pytest.approx(
        55 / 97, 1e-4
    )
    assert cut(floor()).position is None
    with pytest.raises(InputError, match=r"runs from x = 48\.000 to 60\.000"):
        cut(text, x=4)
