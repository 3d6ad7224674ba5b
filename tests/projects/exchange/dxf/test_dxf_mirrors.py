"""A drawing of ours, mirrored in CAD, must give the mirror image of each strake."""

import math
from dataclasses import replace

import ezdxf
import pytest
from ezdxf.math import Matrix44

from engine import Profile
from engine.section.editing.strakes import reflected
from projects import write_section
from projects.exchange.sections import read_section_with_notes
from tests.sections import plate, section

BARS = {"profile": Profile("FB", 0.2, 0.012), "positions": (0.0, 0.9), "left_space": "ballast"}
HALF = tuple(
    replace(plate(*ends, radius=radius), name=name, **BARS)
    for name, *ends, radius in [
        ("bottom", 0, 0, 3, 0, 0),
        ("bilge", 3, 0, 4, 1, 1),
        ("side", 4, 1, 4, 6, 0),
        ("deck", 4, 6, 0, 6, 0),
    ]
)
MIRROR = Matrix44.scale(-1, 1, 1)


@pytest.fixture
def edited(tmp_path):
    def read(edit, strakes=HALF, keeps_axes=True):
        write_section(section(*strakes), path := tmp_path / "hull.dxf")
        document = ezdxf.readfile(path)
        for entity in document.modelspace().query('*[layer=="MIDSHIP-PLATES"]'):
            if not keeps_axes:
                entity.set_xdata("MIDSHIP", [tag for tag in entity.get_xdata("MIDSHIP") if tag.code == 1000])
            edit(entity, document.modelspace())
        document.save()
        found, notes = read_section_with_notes(path)
        return [outline(strake) for strake in found.strakes], " ".join(notes)

    return read


def outline(strake):
    return strake.start, strake.end, strake.radius, strake.side, strake.stiffeners, strake.left_space


def in_cad(entity, space):
    entity.transform(MIRROR)


def in_a_block(entity, space):
    block = space.doc.blocks.new(entity.dxf.handle)
    space.move_to_layout(entity, block)
    space.add_blockref(block.name, (0, 0), {"xscale": -1})


@pytest.mark.parametrize("keeps_axes", [True, False])
@pytest.mark.parametrize("edit", [in_cad, in_a_block])
def test_longitudinals_and_spaces_change_hands(edited, edit, keeps_axes):
    found, notes = edited(edit, keeps_axes=keeps_axes)
    assert found == [outline(reflected(strake)) for strake in HALF] and "turned" not in notes


def test_a_turned_plate_keeps_its_side_and_is_questioned_if_nothing_says_so(edited):
    def turn(entity, space):
        entity.transform(Matrix44.z_rotate(math.pi))

    found, notes = edited(turn)
    assert {side for _, _, _, side, *_ in found} == {"left"} and "turned" not in notes
    assert "3 plates may have been turned or mirrored" in edited(turn, HALF[1:], keeps_axes=False)[1]


def test_a_half_that_was_completed_in_cad_does_not_count_twice(edited):
    half = [replace(strake, mirror=True) for strake in HALF]
    found, _ = edited(lambda entity, space: space.add_entity(entity.copy().transform(MIRROR)), half)
    assert found == list(map(outline, half))


def test_a_half_that_is_not_mirrored_is_questioned(midship, tmp_path):
    write_section(section(*HALF), path := tmp_path / "half.dxf")
    assert "one side of the centreline" in midship("convert", path, tmp_path / "half.csv")["warnings"][0]


@pytest.mark.parametrize("shift", [0, 100])
def test_a_broken_plate_shares_out_its_longitudinals_or_is_questioned(edited, shift):
    def broken(entity, space):
        space.add_entity(second := entity.copy())
        entity.dxf.end = second.dxf.start = (4000, 1500)
        entity.translate(shift, 0, 0)

    found, notes = edited(broken, HALF[2:3])
    assert ("width was changed" in notes) == bool(shift)
    assert found[1][4] == pytest.approx((0.4,)) and (shift or found[0][4] == (0.0,))
