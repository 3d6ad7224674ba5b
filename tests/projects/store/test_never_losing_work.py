"""Kills, full disks, damaged and hostile files."""

import os
import random
import signal
import subprocess
import sys
from dataclasses import replace

import h5py
import numpy as np
import pytest

from engine import InputError, Profile, Section, steel
from engine.section.strakes import MAX_STIFFENERS, MAX_STRAKES
from projects import Project, example_project, files, load_project, save_project
from projects.files import rescue_copy, write_atomically
from projects.model.project import MAX_SECTIONS
from projects.store import codec
from projects.store.project_file import load_with_results
from projects.tasks.strength import strength_task
from tests.sections import ROOT, plate

on_posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and resource limits")

KILLER = """
import os, random, signal, sys, time
from projects import example_project, load_project, save_project
from projects.files import write_atomically
from projects.store.project_file import project_bytes

path, rng = sys.argv[1], random.Random(0)
projects = [example_project("bulk"), example_project("frigate")]
contents = [project_bytes(project, {}) for project in projects]
save_project(projects[0], path)
whole = set()
for turn in range(200):
    if not (child := os.fork()):
        while True:
            # Mostly the write alone, so that kills land where they can do harm.
            for project, content in zip(projects, contents):
                write_atomically(path, content) if turn % 4 else save_project(project, path)
    time.sleep(rng.uniform(0.005, 0.04))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    with open(path, "rb") as file:
        left = file.read()
    if left not in whole:  # the same bytes need not be opened twice
        assert load_project(path) in projects
        whole.add(left)
print(len(os.listdir(os.path.dirname(path))) - 1)
"""

FULL_DISK = """
import resource, sys
from engine import InputError
from projects import example_project, save_project

project = example_project("frigate")
for room in (0, 100, 20_000):
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, resource.RLIM_INFINITY))
    try:
        save_project(project, sys.argv[1])
    except InputError as error:
        print(error)
"""


def run(script, path):
    return subprocess.run(
        [sys.executable, "-B", "-c", script, path], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout


@on_posix
def test_200_kills_during_saves_leave_the_old_or_the_new_project(tmp_path):
    killed_mid_write = int(run(KILLER, tmp_path / "ship.h5"))
    assert killed_mid_write > 0


@on_posix
def test_a_disk_that_fills_leaves_the_old_project(tmp_path):
    save_project(example_project(), tmp_path / "ship.h5")
    assert run(FULL_DISK, tmp_path / "ship.h5").count("The earlier file is unchanged") == 3
    assert load_project(tmp_path / "ship.h5") == example_project() and len(list(tmp_path.iterdir())) == 1


def damaged(content, rng):
    data, kind, at = bytearray(content), rng.randrange(5), rng.randrange(len(content))
    if kind == 0:
        return data[:at]
    if kind == 1:
        data[at] ^= 1 << rng.randrange(8)
    elif kind == 2:
        for _ in range(rng.randint(2, 30)):
            data[rng.randrange(len(data))] = rng.randrange(256)
    elif kind == 3:
        data[at : at + 512] = rng.choice([b"\0", b"\xff"]) * 512
    else:
        data[at : at + rng.randrange(40)] = rng.randbytes(rng.randrange(40))
    return data


@pytest.mark.parametrize("seed", range(4))
def test_of_1000_damaged_files_each_is_refused_or_read_unchanged(tmp_path, seed):
    project, rng, refused = example_project("frigate"), random.Random(seed), 0
    project = replace(project, ship=replace(project.ship, notes="Long notes. " * 500))
    task = strength_task(project, project.sections[0])
    record = task.run().record
    save_project(project, tmp_path / "ship.h5", {task.fingerprint: record})
    content = (tmp_path / "ship.h5").read_bytes()
    for _ in range(250):
        (tmp_path / "ship.h5").write_bytes(damaged(content, rng))
        try:
            opened, results = load_with_results(tmp_path / "ship.h5")
        except InputError:
            refused += 1
        else:
            assert opened == project and all(
                (r.sagging.moment == record.sagging.moment).all() for r in results.values()
            )
    assert refused > 100


@pytest.mark.parametrize(
    ("trap", "words"),
    [("external link", "link"), ("soft link", "link"), ("external data", "another file"), ("huge", "limit")],
)
def test_links_and_sizes_past_the_limit_are_refused(tmp_path, trap, words):
    for name in ("ship.h5", "other.h5"):
        save_project(example_project(), tmp_path / name)
    place = "inputs/sections/0/strakes/thickness"
    with h5py.File(tmp_path / "ship.h5", "r+") as file:
        del file[place]
        if trap == "huge":
            file.create_dataset(place, (10**11,), "f8", chunks=(1000,))
        elif trap == "external data":
            file.create_dataset(place, (20,), "f8", external=[(str(tmp_path / "other.h5"), 0, 160)])
        else:
            file[place] = (
                h5py.SoftLink("/inputs")
                if trap == "soft link"
                else h5py.ExternalLink(tmp_path / "other.h5", place)
            )
    with pytest.raises(InputError, match=words):
        load_project(tmp_path / "ship.h5")


def values_in(path):
    reader = codec.Reader()
    with h5py.File(path) as file:
        file.visititems(lambda _, node: reader.charge(node))
    return codec.MAX_VALUES - reader._budget


def test_the_most_sections_of_the_largest_size_fit_a_file(tmp_path):
    """One is saved and opened, and each further one adds no more than that whole file."""
    bars = {"profile": Profile("FB", 0.1, 0.01), "profile_material": steel("AH36"), "sniped": (1, 2)}
    places = tuple(np.linspace(0.05, 0.95, MAX_STIFFENERS // MAX_STRAKES).tolist())
    strake = replace(plate(0, 0, 1, 0), name="A long name " * 5, positions=places, **bars)
    project = Project(sections=(Section(strakes=(strake,) * MAX_STRAKES),))
    save_project(project, tmp_path / "ship.h5")
    assert load_project(tmp_path / "ship.h5") == project
    assert MAX_SECTIONS * values_in(tmp_path / "ship.h5") <= codec.MAX_VALUES


def test_results_give_way_and_then_what_would_not_open_is_not_saved(tmp_path, monkeypatch):
    project, path = example_project("frigate"), tmp_path / "ship.h5"
    task = strength_task(project, project.sections[0])
    save_project(project, path)
    monkeypatch.setattr(codec, "MAX_VALUES", values_in(path))
    save_project(project, path, {task.fingerprint: task.run().record})
    assert load_with_results(path) == (project, {})
    with pytest.raises(InputError, match=r"Cannot save ship\.h5: it holds more than the limit"):
        save_project(replace(project, sections=project.sections * 2), path)
    assert load_project(path) == project


@pytest.fixture
def shared(tmp_path):
    path = tmp_path / "ship.h5"
    path.write_bytes(b"the old content")
    path.chmod(0o660)
    return path


@pytest.mark.skipif(sys.platform != "linux" or os.geteuid() != 0, reason="needs a file of another owner")
@pytest.mark.parametrize("may_give_away", [True, False])
def test_a_save_keeps_owner_group_and_permissions(shared, monkeypatch, may_give_away):
    os.chown(shared, 1234, 5678)
    if not may_give_away:  # as for any user but root
        monkeypatch.setattr(os, "chown", lambda *_: os.mkdir(shared))
    write_atomically(shared, b"new")
    status = shared.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (1234, 5678, 0o660)
    assert shared.read_bytes() == b"new" and list(shared.parent.iterdir()) == [shared]
    assert files.keep_copy(shared).stat().st_gid == 5678 or not may_give_away


@on_posix
def test_a_long_korean_name_is_saved(tmp_path):
    write_atomically(path := tmp_path / f"{'선' * 80}.h5", b"new")
    assert path.read_bytes() == b"new"


def test_a_save_keeps_extended_attributes_and_has_a_new_time(shared):
    try:
        os.setxattr(shared, "user.checked", b"yes")
    except (AttributeError, OSError):
        pytest.skip("this file system has no extended attributes")
    os.utime(shared, (0, 0))
    write_atomically(shared, b"new")
    assert os.getxattr(shared, "user.checked") == b"yes" and shared.stat().st_mtime > 0


@pytest.mark.parametrize("content", [b"new", b"new, and longer than the old content"])
def test_a_save_keeps_hard_links(shared, content):
    os.link(shared, other := shared.with_name("other.h5"))
    write_atomically(shared, content)
    assert other.read_bytes() == content and sorted(shared.parent.iterdir()) == [other, shared]


@pytest.mark.parametrize(("failing_flush", "words"), [(2, "unchanged"), (3, r"whole in .*ship\.rescue\.h5")])
def test_a_linked_file_on_a_failing_disk_leaves_one_version_whole(shared, monkeypatch, failing_flush, words):
    def flush(_, calls=[]):  # noqa: B006
        calls.append(1)
        if len(calls) == failing_flush:
            raise OSError(28, "No space left on device")

    os.link(shared, shared.with_name("other.h5"))
    monkeypatch.setattr(files.os, "fsync", flush)
    with pytest.raises(InputError, match=words):
        write_atomically(shared, b"new, and longer than the old content")
    if failing_flush == 2:
        assert shared.read_bytes() == b"the old content"
    else:
        assert rescue_copy(shared).read_bytes() == b"new, and longer than the old content"
        with pytest.raises(InputError, match=r"cut short: open .*ship\.rescue\.h5"):
            load_project(shared)


@on_posix
def test_a_pipe_or_device_is_not_replaced_by_a_file(tmp_path):
    os.mkfifo(tmp_path / "out.csv")
    with pytest.raises(InputError, match="not a file"):
        write_atomically(tmp_path / "out.csv", b"new")


def test_ctrl_c_inside_a_librarys_callback_stops_a_save(shared, monkeypatch):
    class Swallows:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(codec, "write_record", lambda *_, **__: Swallows())
    with pytest.raises(KeyboardInterrupt):
        save_project(Project(), shared)
    assert shared.read_bytes() == b"the old content"
