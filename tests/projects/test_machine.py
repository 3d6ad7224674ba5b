"""Files, the terminal and child processes, with the behaviour of Windows imitated."""

import builtins
import io
import json
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import InputError
from main import main
from projects import example_project, files, load_project, save_project
from projects.files import read_bytes, write_atomically
from projects.solver.calculix import scratch
from projects.store.project_file import is_project_file
from projects.views.blocks import facts
from projects.views.blocks.spelling import spelled
from projects.views.blocks.text import as_text
from tests.sections import ROOT


@pytest.fixture
def ship(tmp_path, monkeypatch):
    """A saved file, on a system that deletes no read-only file."""
    unlink = Path.unlink

    def unlink_as_on_windows(path):
        if not path.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(13, "Access is denied")
        unlink(path)

    monkeypatch.setattr(Path, "unlink", unlink_as_on_windows)
    monkeypatch.setattr(files, "RETRY_PAUSES", [0] * len(files.RETRY_PAUSES))
    (tmp_path / "ship.h5").write_bytes(b"old")
    return tmp_path / "ship.h5"


def held(function, times):
    denials = iter(range(times))

    def call(*arguments):
        if next(denials, None) is not None:
            raise PermissionError(13, "The file is being used by another process")
        return function(*arguments)

    return call


def test_a_file_that_a_scanner_holds_is_saved_and_read(ship, monkeypatch):
    monkeypatch.setattr(os, "replace", held(os.replace, 4))
    write_atomically(ship, b"new")
    monkeypatch.setattr(files, "open", held(builtins.open, 4), raising=False)
    assert read_bytes(ship, 10) == b"new"
    monkeypatch.setattr(files, "open", held(builtins.open, 4))
    assert is_project_file(ship)


def test_a_file_that_stays_held_is_unchanged_with_nothing_left_beside_it(ship, monkeypatch):
    monkeypatch.setattr(os, "replace", held(os.replace, 1000))
    with pytest.raises(InputError, match=r"open in another program\. The earlier file is unchanged"):
        write_atomically(ship, b"new")
    assert ship.read_bytes() == b"old" and list(ship.parent.iterdir()) == [ship]


def test_a_read_only_file_is_never_replaced(ship, midship):
    ship.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        save_project(example_project(), ship)
    assert "read-only" in midship("new", ship, status=2)["error"]
    assert ship.read_bytes() == b"old" and list(ship.parent.iterdir()) == [ship]


def test_an_abandoned_read_only_partial_file_is_removed(ship):
    partial = ship.with_name(".ship.h5.0123abcd.partial")
    partial.touch(0o444)
    os.utime(partial, (0, 0))
    write_atomically(ship, b"new")
    assert list(ship.parent.iterdir()) == [ship]


def test_new_and_example_keep_every_project_that_they_replace(tmp_path, midship, capsys):
    path = tmp_path / "ship.h5"
    assert "backup" not in midship("new", path, "--name", "First")
    first = midship("example", "frigate", "-o", path)["backup"]
    assert main(["new", str(path), "--name", "Third"]) == 0
    assert f"kept as {path}.2.bak" in capsys.readouterr().out
    assert load_project(first).ship.name == "First" and load_project(path).ship.name == "Third"
    assert load_project(f"{path}.2.bak") == example_project("frigate")


def piped(monkeypatch, encoding, *arguments):
    pipe = io.BytesIO()
    with monkeypatch.context() as patch:
        stream = io.TextIOWrapper(pipe, encoding, write_through=True)
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", stream)
        main(list(map(str, arguments)))
        return pipe.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437"])
def test_piped_output_is_spelled_out_and_json_stays_whole(tmp_path, monkeypatch, encoding):
    path = tmp_path / "船.h5"
    assert "\\u8239.h5" in piped(monkeypatch, encoding, "example", "frigate", "-o", path)
    text = piped(monkeypatch, encoding, "assess", path) + piped(monkeypatch, encoding, "strength", path)
    assert "[ok] pass" in text and "beta" in text and "m^4" in text
    assert "?" not in text and "\\u" not in text
    assert json.loads(piped(monkeypatch, encoding, "new", path, "--json"))["path"] == str(path)
    assert "?" not in piped(monkeypatch, encoding, "example", "β≤")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("10⁻² m²", "10^-2 m²"), ("γ_S χu ≤ √2", "gamma_S chi_u <= sqrt 2"), ("M₁ Gdańsk é", "M1 Gdansk é")],
)
def test_spellings(text, expected):
    assert spelled(text, "cp1252") == expected


def test_every_sign_that_the_views_print_has_a_spelling():
    sources = [*(ROOT / "projects" / "views").glob("*.py"), *(ROOT / "engine" / "rules").rglob("*.py")]
    signs = set("".join(path.read_text("utf-8") for path in [*sources, ROOT / "projects" / "units.py"]))
    signs -= set("ммсмткгкнмпа毫米吨톤")  # of units that are read, and never printed
    assert [sign for sign in signs - {"\\"} if "\\" in spelled(sign, "ascii")] == []


@pytest.mark.slow
@given(st.text(), st.sampled_from(["ascii", "cp437", "cp1252", "cp932"]))
def test_any_text_can_be_printed_with_no_new_question_mark(text, encoding):
    assert spelled(text, encoding).encode(encoding).count(b"?") == text.count("?")


def test_columns_stay_in_line():
    table = facts("", [("β", "a"), ("Deck", "b")])
    assert as_text([table], encoding="cp1252").splitlines()[1:] == ["  beta  a", "  Deck  b"]
    assert as_text([facts("", [("甲板", "a"), ("Deck", "b")])]).splitlines()[1] == "  甲板  a"


def test_a_command_runs_without_a_console(tmp_path, monkeypatch):
    def no_such_stream(descriptor):
        raise OSError(9, "Bad file descriptor")

    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        patch.setattr(os, "dup", no_such_stream)
        assert main(["new", str(tmp_path / "ship.h5")]) == 0
    assert load_project(tmp_path / "ship.h5").ship.name == "ship"


def test_the_solver_opens_no_console(monkeypatch):
    options = {}

    def start(command, **given):
        options.update(given)
        raise OSError("not started")

    monkeypatch.setattr(subprocess, "CREATE_NO_WINDOW", 0x08000000, raising=False)
    monkeypatch.setattr(subprocess, "Popen", start)
    with scratch() as place:
        place.run("ccx", "", 1, lambda: False)
    assert options["creationflags"] == 0x08000000
    assert all(options[stream] is not None for stream in ("stdin", "stdout", "stderr"))
