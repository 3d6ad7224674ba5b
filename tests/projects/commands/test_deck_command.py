from dataclasses import replace

from engine.fe.panel import Imperfections
from engine.fe.settings import FeSettings
from projects import Project
from projects.store.project_file import save_project
from tests.projects.exchange.dxf.test_dxf import yard_drawing
from tests.sections import BOX_GIRDER, box_girder


def header(path):
    return " ".join(path.read_text().split("*HEADING")[0].replace("**", "").split())


def test_a_table_and_its_drawing_give_the_same_bay(midship, tmp_path):
    deck = tmp_path / "box.inp"
    data = midship("convert", BOX_GIRDER, deck)
    assert (data["direction"], data["length_m"], data["half_model"]) == ("sagging", 4, True)
    assert data["equations"] == deck.read_text().count("*EQUATION")
    assert data["warnings"][0] in header(deck)
    midship("convert", BOX_GIRDER, tmp_path / "box.dxf")
    assert midship("convert", tmp_path / "box.dxf", deck)["bricks"] == data["bricks"]


def test_flags_overrule_the_settings_of_a_project(midship, tmp_path):
    settings = FeSettings(Imperfections("severe"), fineness=6)
    save_project(replace(Project(sections=(box_girder(),)), finite_elements=settings), tmp_path / "box.h5")
    deck = tmp_path / "box.INP"
    midship("convert", tmp_path / "box.h5", deck)
    assert "6 in a spacing" in header(deck)
    assert "plating 0.015 of" in header(deck)
    flags = "--direction", "hogging", "--fineness", 4, "--imperfections", "slight", "--whole"
    assert not midship("convert", tmp_path / "box.h5", deck, *flags)["half_model"]
    for words in ("in hogging", "4 in a spacing", "plating 0.00125 of"):
        assert words in header(deck)


def test_flags_of_a_deck_are_refused_for_other_files(midship, tmp_path):
    for flags in (["--direction", "hogging"], ["--whole"], ["--fineness", 6]):
        assert ".inp" in midship("convert", BOX_GIRDER, tmp_path / "box.csv", *flags, status=2)["error"]


def test_a_drawing_without_scantlings_gives_no_deck(midship, tmp_path):
    drawing = yard_drawing(tmp_path / "yard.dxf")
    error = midship("convert", drawing, tmp_path / "yard.inp", "--unit", "mm", status=2)["error"]
    assert "--thickness" in error
    assert not (tmp_path / "yard.inp").exists()
