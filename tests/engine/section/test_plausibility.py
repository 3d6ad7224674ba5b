from dataclasses import replace

import pytest

from engine.section.editing.strakes import unmirrored
from engine.section.plausibility import doubts
from engine.section.profiles import profile_mm
from engine.section.templates.ships import TEMPLATES, starting_section
from projects import example_project
from tests.sections import SHIPS, box_girder, bulk_carrier, plain_box, plate, section


def changed(base, change):
    return section(*(replace(strake, **change(strake)) for strake in unmirrored(base.strakes)))


def test_ships_and_templates_raise_no_doubt():
    sections = [box_girder(), *(each for name in SHIPS for each in example_project(name).sections)]
    for template in TEMPLATES:
        for size in ((20, 4, 2), (60, 11, 5), (232, 42, 21), (400, 62, 33), (500, 100, 50)):
            sections.append(starting_section(template, *size))
    assert [doubt for each in sections for doubt in doubts(each)] == []
    assert doubts(section()) == ()


def test_the_bulk_carrier_raises_no_doubt():
    assert doubts(bulk_carrier()) == ()


def test_a_laboratory_model_raises_no_doubt():
    bars = {"profile": profile_mm("FB", 20, 2), "count": 2, "first": 0.13, "spacing": 0.13, "span": 0.2}
    assert doubts(changed(plain_box(0.6, 0.4, t=2), lambda _: bars)) == ()


@pytest.mark.parametrize(
    ("hull", "words"),
    [
        (plain_box(138, 69), "beyond any ship"),
        (plain_box(0.042, 0.021), "metres read as millimetres"),
        (plain_box(0.4, 0.24), "tiny beside its plates of 12 mm"),
        (section(plate(-5, 0, 5, 0)), "another plane"),
        (plain_box(4, 12), "not mirrored"),
        (changed(box_girder(), lambda s: {"y1": s.z1, "z1": s.y1, "y2": s.z2, "z2": s.y2}), "swapped"),
        (changed(box_girder(), lambda s: {"y1": s.y1 + 50, "y2": s.y2 + 50}), "46 m or more to one side"),
        (changed(box_girder(), lambda s: {"z1": s.z1 + 20, "z2": s.z2 + 20}), "20 m above the baseline"),
        (plain_box(t=0.5), "plate thickness is 0.5 mm in row 1 (Plate), and like it in 3 more"),
        (plain_box(t=305), "plate thickness is 305 mm"),
        (changed(box_girder(), lambda _: {"span": 0.157}), "span is 157 mm"),
        (changed(box_girder(), lambda _: {"span": 0.4}), "span of longitudinals is 400 mm"),
        (changed(box_girder(), lambda _: {"span": 101.6}), "span is 101,600 mm"),
        (changed(box_girder(), lambda _: {"spacing": 0.08}), "spacing of longitudinals is 80 mm"),
        (changed(box_girder(), lambda _: {"profile": profile_mm("FB", 20, 3)}), "profile height is 20 mm"),
    ],
)
def test_each_slip_raises_one_doubt(hull, words):
    (doubt,) = doubts(hull)
    assert words in doubt


def test_a_likelier_unit_is_named():
    (doubt,) = doubts(plain_box(254, 152.4), "in")
    assert "in mm it would be 10 m by 6 m" in doubt and "in cm" not in doubt
