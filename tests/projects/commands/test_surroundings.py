"""Commands among pipes, full disks and Ctrl+C, and beside their own input."""

import os
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import replace

import pytest

from engine import Section
from main import main
from projects import Project, ReportSettings, save_project, write_section
from projects.commands import cli
from tests.projects.report.test_report import box_project
from tests.sections import ROOT, box_girder

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs pipes and /dev/full")


@pytest.mark.parametrize("suffix", ["xlsx", "dxf", "csv"])
def test_convert_never_overwrites_its_input(midship, tmp_path, suffix):
    path = tmp_path / f"in.{suffix}"
    write_section(box_girder(), path)
    before = path.read_bytes()
    os.link(path, link := tmp_path / f"link.{suffix}")
    for output in (path, link):
        assert "is the file that is read" in midship("convert", path, output, status=2)["error"]
    assert path.read_bytes() == before


def test_nor_does_new(midship, tmp_path):
    save_project(Project(sections=(box_girder(),)), path := tmp_path / "ship.h5")
    assert "is the file that is read" in midship("new", path, "--section", path, status=2)["error"]


@contextmanager
def redirected(monkeypatch, name, target):
    with open(target, "w") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, name, stream)
        yield


def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return writing


@on_linux
def test_a_closed_pipe_leaves_the_exit_status(tmp_path, monkeypatch):
    thin = tuple(replace(strake, thickness=0.004) for strake in box_girder().strakes)
    save_project(replace(box_project(), sections=(Section(strakes=thin),)), path := tmp_path / "ship.h5")
    for stream, arguments, status in (
        ("stdout", ["assess", str(path), "--strict"], 4),
        ("stdout", ["assess", "missing.h5", "--json"], 2),
        ("stderr", ["assess", "missing.h5"], 2),
        ("stdout", ["example"], 0),
    ):
        with redirected(monkeypatch, stream, closed_pipe()):
            assert main(arguments) == status


@on_linux
@pytest.mark.parametrize("arguments", [["example"], ["example", "none", "--json"], ["--version"]])
def test_a_full_disk_under_standard_output_is_named(monkeypatch, capsys, arguments):
    with redirected(monkeypatch, "stdout", "/dev/full"):
        assert main(arguments) == 2
    assert "Cannot write to standard output: No space left" in capsys.readouterr().err


@pytest.mark.parametrize("suffix", ["pdf", "xlsx"])
def test_a_report_needs_no_temporary_file_and_names_a_full_disk(midship, tmp_path, monkeypatch, suffix):
    def full(*_):
        raise OSError(28, "No space left on device")

    save_project(box_project(report=ReportSettings(chapters=())), path := tmp_path / "ship.h5")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    monkeypatch.setattr(os, "fsync", full)
    error = midship("report", path, "-o", tmp_path / f"a.{suffix}", status=2)["error"]
    assert error == f"Cannot write a.{suffix}: No space left on device."


@pytest.mark.parametrize("fate", ["raised", "swallowed", "taken for another error"])
def test_ctrl_c_is_said_whatever_a_library_makes_of_it(monkeypatch, capsys, fate):
    def run(_):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            if fate == "swallowed":
                return 0
            raise (KeyboardInterrupt if fate == "raised" else ImportError) from None

    monkeypatch.setattr(cli, "run_command", run)
    assert main(["example"]) == 130 and capsys.readouterr().err == "midship: Interrupted.\n"


def python(code, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", code]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_nothing_slow_is_imported_before_ctrl_c_is_handled(tmp_path):
    code = "import main, sys; print({'engine', 'gui', 'projects', 'numpy'} & set(sys.modules))"
    assert python(code, tmp_path).stdout == "set()\n"


@pytest.mark.parametrize("name", ["engine", "resources"])
def test_a_scripts_own_module_that_hides_ours_is_named(tmp_path, name):
    (tmp_path / f"{name}.py").touch()
    assert f"{name}.py hides Midship's package '{name}'" in python("import projects", tmp_path).stderr
