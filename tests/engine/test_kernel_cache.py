"""A damaged, stale or unwritable cache, with a kernel that compiles in a moment."""

import ast
import os
import subprocess
import sys
import tempfile
import time

import numba
import pytest
from pytest import approx

from engine import discretise, kernel_cache, moment_curvature
from engine.compiled import Kernel
from tests.sections import ROOT, box_girder


def doubled(number):
    return 2 * number


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "open_folder", kernel_cache.open_folder.__wrapped__)
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    for name in ("LOCALAPPDATA", "HOME"):
        monkeypatch.setenv(name, str(tmp_path))


def was_loaded():
    """Runs the kernel as a new process would."""
    kernel = Kernel(doubled)
    assert kernel(21) == 42
    return bool(kernel.jitted.stats.cache_hits)


def flipped(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


DAMAGE = {
    "emptied": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "zeroed": lambda content: bytes(len(content)),
    "one bit": flipped,
}


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc", kernel_cache.CHECKSUM])
def test_a_damaged_cache_is_compiled_anew_once(tmp_path, pattern):
    assert not was_loaded() and was_loaded()
    (file,) = tmp_path.rglob(pattern)
    for name, damage in DAMAGE.items():
        file.write_bytes(damage(file.read_bytes()))
        assert not kernel_cache.has_kernels(), name
        assert not was_loaded() and was_loaded() and kernel_cache.has_kernels(), name


def test_the_cache_is_wiped_if_a_load_fails(tmp_path):
    was_loaded()
    kernel = Kernel(doubled)
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(b"")
    assert kernel(21) == 42 and not index.exists()
    assert not was_loaded() and was_loaded()


def test_a_kernel_runs_though_it_cannot_be_saved():
    kernel, folder = Kernel(doubled), kernel_cache.open_folder()
    kernel_cache.wipe(folder)
    folder.touch()
    assert kernel(21) == 42


def test_an_update_never_runs_old_machine_code(tmp_path, monkeypatch):
    source = tmp_path / "called_kernel.py"
    monkeypatch.setattr(kernel_cache, "sources", lambda: [source])
    for text in ("old", "new"):
        source.write_text(text)
        assert not was_loaded() and was_loaded()
    monkeypatch.setattr(kernel_cache, "version", lambda package: "a later numba")
    assert not was_loaded()


def test_the_folders_name_covers_all_that_the_kernels_import():
    imported = set()
    for source in kernel_cache.sources():
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("engine"):
                place = ROOT.joinpath(*node.module.split("."))
                modules = [place / each.name for each in node.names] if place.is_dir() else [place]
                imported.update(module.with_suffix(".py") for module in modules)
    # These two give only the arrays' type names, and the folder itself.
    assert {path.stem for path in imported - set(kernel_cache.sources())} == {"units", "kernel_cache"}


def test_folders_that_are_no_longer_used_are_deleted():
    folder = kernel_cache.open_folder()
    was_loaded()
    old, recent = folder.with_name("old"), folder.with_name("recent")
    old.mkdir()
    recent.mkdir()
    long_ago = time.time() - 2 * kernel_cache.KEPT_UNUSED
    for each in (old, folder):
        os.utime(each, (long_ago, long_ago))
    assert was_loaded() and set(folder.parent.iterdir()) == {folder, recent}


def test_an_unwritable_folder_is_passed_over(tmp_path, monkeypatch):
    (tmp_path / "blocked").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "blocked"))
    assert not was_loaded() and was_loaded()


def test_with_only_read_only_folders_nothing_is_cached_or_probed_by_numba(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("Windows retries this endlessly"))
    monkeypatch.setattr(kernel_cache, "ENGINE", tmp_path)
    monkeypatch.setattr(kernel_cache, "sources", list)
    monkeypatch.setattr(kernel_cache.Path, "touch", refuse)
    assert not was_loaded() and not was_loaded()


def test_a_scripts_own_numba_code_keeps_its_cache_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "own"))
    was_loaded()
    assert numba.njit(doubled, cache=True).stats.cache_path.startswith(str(tmp_path / "own"))


def test_the_cache_is_under_the_users_folder_on_a_short_path(tmp_path):
    was_loaded()
    (file,) = tmp_path.rglob("*.nbc")
    assert len(str(file.relative_to(tmp_path))) < 150  # of Windows' 260 characters


@pytest.mark.slow
def test_without_compiling_the_kernels_run_as_python(monkeypatch):
    script = (
        "from engine import discretise, moment_curvature; from tests.sections import box_girder\n"
        "print(moment_curvature(discretise(box_girder()), 'sagging').ultimate)"
    )
    settings = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, env=settings, capture_output=True, text=True
    )
    assert (run.returncode, run.stderr) == (0, "")
    monkeypatch.undo()
    assert float(run.stdout) == approx(moment_curvature(discretise(box_girder()), "sagging").ultimate)
