import errno
import os

import h5py
import pytest
from hypothesis import given

from engine import InputError
from projects import Project, example_project, load_project, save_project
from projects.examples import example_titles
from projects.store.project_file import load_with_results
from projects.tasks.strength import strength_task
from tests.sections import hulls


@pytest.fixture
def saved(tmp_path):
    save_project(example_project(), tmp_path / "ship.h5")
    return tmp_path / "ship.h5"


@pytest.mark.parametrize("name", example_titles())
def test_an_example_comes_back_equal(name, tmp_path):
    save_project(example_project(name), tmp_path / "ship.h5")
    assert load_project(tmp_path / "ship.h5") == example_project(name)


@pytest.mark.slow
@given(hull=hulls(extras=True))
def test_any_section_comes_back_equal(hull, tmp_path):
    save_project(Project(sections=(hull, hull)), tmp_path / "ship.h5")
    assert load_project(tmp_path / "ship.h5").sections == (hull, hull)


def test_results_are_kept_in_plain_datasets_with_units(tmp_path):
    project = example_project()
    task = strength_task(project, project.sections[0])
    record = task.run().record
    save_project(project, tmp_path / "ship.h5", {task.fingerprint: record})
    opened, results = load_with_results(tmp_path / "ship.h5")
    assert (
        results[strength_task(opened, opened.sections[0]).fingerprint].sagging.ultimate
        == record.sagging.ultimate
    )
    with h5py.File(tmp_path / "ship.h5") as file:
        assert file["results/0/sagging/moment"][()].max() == record.sagging.ultimate
        assert file["inputs/sections/0/strakes/thickness"].attrs["unit"] == b"m"


def test_a_truncated_file_is_named_so(saved):
    saved.write_bytes(saved.read_bytes()[:5000])
    with pytest.raises(InputError, match="truncated"):
        load_project(saved)


def test_foreign_files_are_named_so(tmp_path):
    with h5py.File(tmp_path / "other.h5", "w") as file:
        file["data"] = [1, 2]
    (tmp_path / "text.h5").write_text("hello")
    for name in ("other.h5", "text.h5"):
        with pytest.raises(InputError, match="not a Midship project"):
            load_project(tmp_path / name)


def test_a_newer_file_is_named_so(saved):
    with h5py.File(saved, "r+") as file:
        file.attrs["format_version"] = 99
    with pytest.raises(InputError, match="newer Midship"):
        load_project(saved)


def test_an_impossible_value_names_its_row(saved):
    with h5py.File(saved, "r+") as file:
        file["inputs/sections/0/strakes/thickness"][2] = -1
    with pytest.raises(InputError, match="row 3: The thickness"):
        load_project(saved)


@pytest.mark.skipif(os.name == "nt", reason="Windows refuses to replace an open file")
def test_saving_leaves_a_reader_its_file(saved):
    with h5py.File(saved, "r") as reader:
        save_project(example_project("frigate"), saved)
        assert reader["inputs/ship"].attrs["length"] == 232
    assert load_project(saved) == example_project("frigate")


@pytest.mark.parametrize("failing", ["fsync", "replace"])
def test_a_failed_save_keeps_the_old_project_and_leaves_no_litter(saved, monkeypatch, failing):
    def fail(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, failing, fail)
    with pytest.raises(InputError, match="No space left"):
        save_project(example_project("frigate"), saved)
    assert load_project(saved) == example_project()
    assert list(saved.parent.iterdir()) == [saved]
