"""Kills, full disks, damaged and hostile files."""

import os
import random
import subprocess
import sys
from dataclasses import replace

import h5py
import pytest

from engine import InputError
from projects import example_project, load_project, save_project
from projects.store.project_file import load_with_results
from projects.tasks.strength import strength_task
from tests.sections import ROOT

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
