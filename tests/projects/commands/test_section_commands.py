import os
import subprocess
import sys

import pytest
from pytest import approx

from gui.display import missing_library_advice
from main import main
from projects import load_project
from projects.commands.output import output_kept_clean
from tests.sections import BOX_GIRDER, ROOT, SHIPS


def test_strength_gives_the_fixed_keys(midship):
    """Values from a separate implementation of the Smith method."""
    result = midship("strength", BOX_GIRDER)
    assert [result[key] for key in ("area_m2", "neutral_axis_m", "inertia_m4")] == approx(
        [0.4719, 2.845, 3.366], rel=5e-3
    )
    for direction, expected in (("hogging", 313.3), ("sagging", 202.7)):
        curve = result[direction]
        assert curve["ultimate_MNm"] == max(curve["moment_MNm"]) == approx(expected, rel=0.015)
        assert len(curve["curvature_per_m"]) == len(curve["moment_MNm"]) > 300


def test_an_angle_gives_the_moment_in_that_direction(midship):
    at = {angle: midship("strength", BOX_GIRDER, "--angle", angle) for angle in (180, 90, 270)}
    assert at[180]["ultimate_MNm"] == at[180]["sagging"]["ultimate_MNm"]
    assert at[90]["ultimate_MNm"] == approx(at[270]["ultimate_MNm"])


def test_new_makes_a_project_with_the_same_strength(midship, tmp_path):
    particulars = ["--length", 90, "--breadth", 8, "--depth", 6.4, "--draught", 4, "--block-coefficient", 0.8]
    midship("new", tmp_path / "box.h5", "--section", BOX_GIRDER, "--type", "other", *particulars)
    assert load_project(tmp_path / "box.h5").ship.length == 90
    assert midship("strength", tmp_path / "box.h5") == midship("strength", BOX_GIRDER)


@pytest.mark.parametrize("name", SHIPS)
def test_examples_are_listed_labelled_and_sound(midship, tmp_path, name):
    assert name in midship("example")["examples"]
    assert midship("example", name, "-o", tmp_path / "ship.h5")["warnings"] == []
    assert "illustrative" in load_project(tmp_path / "ship.h5").ship.name


@pytest.mark.parametrize(("old", "new", "words"), [
    (",12,AH32", ",0,AH32", "Row 4 (Deck), column 't'"),
    ("FB 200x16", "ZZ 200x16", "Row 4 (Deck), column 'profile': Unknown profile"),
    (",12,AH32", ",12,XY", "Unknown steel 'XY'"),
    ("AH36,9", "AH36,19", "Row 2 (Bottom), column 'count': Stiffener 11"),
])  # fmt: skip
def test_a_bad_row_is_named(midship, tmp_path, old, new, words):
    (tmp_path / "bad.csv").write_text(BOX_GIRDER.read_text().replace(old, new))
    assert words in midship("strength", tmp_path / "bad.csv", status=2)["error"]


def test_missing_files_and_folders_are_bad_input(midship, tmp_path):
    assert "Cannot read" in midship("strength", tmp_path / "none.csv", status=2)["error"]
    assert "Cannot write" in midship("example", "bulk", "-o", tmp_path / "no" / "ship.h5", status=2)["error"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_without_a_display_the_example_is_printed(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert main([]) == 0
    printed = capsys.readouterr().out
    assert "no display" in printed and "Sagging" in printed


def test_a_missing_library_names_its_package():
    assert "apt install libxcb-cursor0" in missing_library_advice(
        "libxcb-cursor.so.0: cannot open shared object file"
    )
    assert "apt install libegl1" in missing_library_advice("libEGL.so.1: cannot open shared object file")


def test_starting_imports_nothing_heavy():
    code = (
        "import sys, main; print([m for m in ('numba', 'scipy.special', 'h5py', 'typst', "
        "'PySide6') if m in sys.modules])"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout.strip()
        == "[]"
    )


def test_an_angle_adds_keys_and_changes_none(midship):
    plain, inclined = midship("strength", BOX_GIRDER), midship("strength", BOX_GIRDER, "--angle", 0)
    assert plain.items() <= inclined.items() and inclined["inclined"]["moment_MNm"]


def test_bad_flags_give_json_too(midship):
    assert "needs --angle" in midship("strength", BOX_GIRDER, "--axis", "level", status=2)["error"]
    assert "--angle" in midship("strength", BOX_GIRDER, "--angle", "steep", status=2)["error"]


def test_what_a_library_prints_stays_out_of_the_output(capfd):
    with output_kept_clean():
        os.write(1, b"note")
    assert tuple(capfd.readouterr()) == ("", "note")
