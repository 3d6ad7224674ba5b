"""A damaged or unwritable cache, with a kernel that compiles in a moment."""

import tempfile
from pathlib import Path

import pytest

import engine
from engine import compile_ahead, kernel_folders
from engine.compiled import compiled
from engine.errors import no_progress
from engine.kernel_cache import KernelCache
from engine.kernel_folders import cache_folders
from engine.strength.bending_kernel import bend, compile_now
from engine.strength.segments_kernel import _read
from projects.tasks.strength import analyse_strength
from tests.sections import box_girder


def doubled(number):
    return 2 * number


def was_loaded(*folders, source="source"):
    """Runs the kernel as a new process would."""
    kernel = compiled(doubled)
    kernel._cache = KernelCache(doubled, source, folders)
    assert kernel(21) == 42
    return bool(kernel.stats.cache_hits)


DAMAGE = {
    "emptied": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "zeroed": lambda content: bytes(len(content)),
    "one byte of machine code": lambda content: content[:900] + bytes([content[900] ^ 1]) + content[901:],
}


def test_a_damaged_cache_is_compiled_anew_once(tmp_path):
    assert not was_loaded(tmp_path) and was_loaded(tmp_path)
    (file,) = tmp_path.iterdir()
    for name, damage in DAMAGE.items():
        file.write_bytes(damage(file.read_bytes()))
        assert not was_loaded(tmp_path) and was_loaded(tmp_path), name


def test_an_update_never_runs_old_machine_code(tmp_path):
    was_loaded(tmp_path)
    assert not was_loaded(tmp_path, source="updated")


def test_an_unwritable_folder_is_passed_over_without_probing(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("Windows retries this endlessly"))
    (tmp_path / "blocked").touch()
    unwritable = tmp_path / "blocked" / "kernels"
    assert not was_loaded(unwritable)
    assert not was_loaded(unwritable, tmp_path / "spare") and was_loaded(unwritable, tmp_path / "spare")


def test_only_a_first_start_compiles_in_a_second_process(tmp_path, monkeypatch):
    started = []
    monkeypatch.setattr(kernel_folders, "cache_folders", lambda: [tmp_path])
    monkeypatch.setattr(compile_ahead.subprocess, "Popen", lambda command, **_: started.append(command))
    monkeypatch.setattr(compile_ahead.os, "cpu_count", lambda: 2)
    for _ in ("first start", "second start"):
        monkeypatch.setattr(compile_ahead, "_processes", [])
        compile_ahead.start()
        was_loaded(tmp_path, source=kernel_folders.source_digest())
    assert len(started) == 1


def test_the_second_process_compiles_the_very_kernels_that_are_waited_for():
    analyse_strength(box_girder(), "S11A", no_progress)
    compile_now()
    assert (bend.__name__, _read.__name__) == compile_ahead.KERNELS
    assert len(bend.signatures) == len(_read.signatures) == 1


def test_the_cache_is_under_the_users_folder_on_a_short_path(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path / "home"))
    assert compiled(doubled)(1) == 2
    (file,) = (path for path in tmp_path.rglob("*") if path.is_file())
    assert file.parent == cache_folders()[0] and len(str(file.relative_to(tmp_path))) < 60
    assert not file.is_relative_to(Path(engine.__file__).parent) and not (tmp_path / "home").exists()
