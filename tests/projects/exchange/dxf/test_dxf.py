import math

import ezdxf
import pytest
from pytest import approx

from engine import InputError, discretise
from projects import example_project, read_section, write_section
from projects.exchange.dxf.reading import read_drawing
from tests.sections import BOX_GIRDER, moments, plate, section, with_strake


def yard_drawing(path, units=4):
    """A half hull with a round bilge, as a block that is placed twice, once mirrored, away from the
    origin.
    """
    document = ezdxf.new(units=units)
    half = document.blocks.new("HALF")
    half.add_lwpolyline(
        [(0, 0, 0), (3000, 0, math.tan(math.pi / 8)), (4000, 1000, 0), (4000, 5000, 0)], "xyb"
    )
    half.add_arc((3000, 5000), 1000, 0, 90)
    half.add_line((3000, 6000), (0, 6000))
    for side in (1, -1):
        document.modelspace().add_blockref("HALF", (50_000, 20_000), {"xscale": side, "layer": "Shell"})
    document.modelspace().add_line((0, 0), (99_000, 0), {"layer": "Frame"})
    document.modelspace().add_text("Midship")
    document.saveas(path)
    return path


def test_blocks_bulges_and_mirrored_arcs(midship, tmp_path):
    flags = [
        "--layer",
        "shell",
        "--origin",
        50_000,
        20_000,
        "--thickness",
        12,
        "--steel",
        "AH32",
        "--span",
        3000,
    ]
    assert midship("convert", yard_drawing(tmp_path / "yard.dxf"), tmp_path / "out.csv", *flags)[
        "warnings"
    ] == ["Not read: 1 text."]
    lines = [(0, 0, 3, 0, 0), (3, 0, 4, 1, 1), (4, 1, 4, 5, 0), (4, 5, 3, 6, 1), (3, 6, 0, 6, 0)]
    expected = section(*(plate(*ends, radius=radius, mirror=True) for *ends, radius in lines))
    imported = read_section(tmp_path / "out.csv")
    assert moments(imported) == approx(moments(expected), rel=1e-9)
    assert discretise(imported).z.mean() == approx(3)


def test_scantlings_and_units_are_never_made_up(midship, tmp_path):
    yard_drawing(tmp_path / "yard.dxf")
    assert "no scantlings" in midship("strength", tmp_path / "yard.dxf", status=2)["error"]
    midship("convert", tmp_path / "yard.dxf", tmp_path / "out.xlsx")
    assert "column 't': A value is needed" in midship("strength", tmp_path / "out.xlsx", status=2)["error"]
    assert (
        "--unit"
        in midship("convert", yard_drawing(tmp_path / "bare.dxf", 0), tmp_path / "out.csv", status=2)["error"]
    )


def test_convert_through_every_format(midship, tmp_path):
    midship("new", tmp_path / "a.h5", "--section", BOX_GIRDER)
    for source, target in (("a.h5", "b.dxf"), ("b.dxf", "c.xlsx"), ("c.xlsx", "d.csv")):
        midship("convert", tmp_path / source, tmp_path / target)
    assert read_section(tmp_path / "d.csv").strakes == read_section(BOX_GIRDER).strakes


def test_our_drawing_is_clean_and_follows_an_edit_in_cad(tmp_path):
    hull = with_strake(example_project().sections[0], 7, y1=21.0, z1=1.89, y2=19.11, z2=0.0, radius=-1.89)
    hull = with_strake(hull, 7, left_space="sea", right_space="ballast")
    write_section(hull, tmp_path / "hull.dxf")
    document = ezdxf.readfile(tmp_path / "hull.dxf")
    assert not document.audit().has_errors and read_section(tmp_path / "hull.dxf").strakes == hull.strakes
    document.modelspace().query("LINE")[0].translate(0, 100, 0)
    document.save()
    moved = read_section(tmp_path / "hull.dxf").strakes[0]
    assert (moved.z1, moved.thickness, moved.count) == (0.1, hull.strakes[0].thickness, hull.strakes[0].count)


def test_nested_blocks_and_damaged_files_are_refused(tmp_path):
    document = ezdxf.new()
    document.blocks.new("B0").add_line((0, 0), (1, 1))
    for level in range(1, 12):
        block = document.blocks.new(f"B{level}")
        for _ in range(10):
            block.add_blockref(f"B{level - 1}", (0, 0))
    document.modelspace().add_blockref("B11", (0, 0))
    document.saveas(tmp_path / "nested.dxf")
    (tmp_path / "short.dxf").write_bytes(yard_drawing(tmp_path / "yard.dxf").read_bytes()[:-900])
    for name, words in (("nested.dxf", "limit of 50,000"), ("short.dxf", "cut short")):
        with pytest.raises(InputError, match=words):
            read_drawing(tmp_path / name)
