import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from pytest import approx

from engine.errors import Cancelled, InputError
from engine.fe.panel import FePanel, PanelJob
from engine.parallel import core_count
from projects.solver.batch import estimated_seconds, run_panels
from projects.solver.calculix import find_solver, require_solver, scratch
from projects.solver.panel_runs import run_panel
from tests.sections import ROOT
from tests.stand_in_solver import FALLING, RISING, STALL, calls, needs_scripts, scaled_run, stand_in

pytestmark = needs_scripts
FLAT_BAR = FePanel("flat bar", 0.8, 4.0, 0.015, 315.0, 206_000.0, 0.25, 0.018, profile_yield=315.0)
JOB = PanelJob(FLAT_BAR)


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path / "home"))


def assert_nothing_is_left(folder):
    assert calls(folder)
    for process, place, _ in calls(folder):
        assert not Path(place).exists()
        with pytest.raises(ProcessLookupError):
            os.kill(int(process), 0)


@pytest.mark.skipif(not find_solver(), reason="CalculiX is not installed")
def test_a_coarse_real_panel_meets_the_reference_peak():
    """A separately written CalculiX model of this flat bar peaks at 0.741."""
    run = run_panel(JOB, require_solver())
    assert run.peak == approx(0.741, rel=0.02)
    assert run.stresses[1] == approx(run.strains[1], rel=0.05)
    assert max(run.shape[0].moved) > 0.01


@pytest.mark.parametrize("ending", [{}, {"message": STALL, "code": 201}])
def test_a_load_that_has_fallen_gives_a_peak(tmp_path, ending):
    run = run_panel(JOB, stand_in(tmp_path, **ending))
    assert (run.status, run.peak, run.peak_strain, run.files) == ("converged", 0.7, 0.9, "")
    assert calls(tmp_path)[0][2] == "-i job"
    assert_nothing_is_left(tmp_path)


@pytest.mark.parametrize(
    ("behaviour", "reason"),
    [
        ({"curve": RISING}, "ended before its load had fallen"),
        ({"curve": (*RISING, (1.0, 0.695))}, "ended before its load had fallen"),
        ({"curve": RISING, "message": STALL, "code": 201}, "stalled before its load had fallen"),
        ({"curve": ()}, "gave no results"),
        ({"code": 139}, "crashed (exit status 139)"),
        ({"message": " *ERROR in e_c3d: nonpositive jacobian"}, "nonpositive jacobian"),
        ({"curve": ((0.5, 3.0), *FALLING[2:])}, "not possible"),
        ({"seconds": 60}, "did not finish within 1.5 s"),
    ],
)
def test_a_failed_run_gives_no_peak_says_why_and_keeps_its_files(tmp_path, behaviour, reason):
    limit = 1.5 if "seconds" in behaviour else 60
    run = run_panel(JOB, stand_in(tmp_path, **behaviour), time_limit=limit)
    assert run.peak is None
    assert reason in run.status
    assert {"job.inp", "job.log"} <= {path.name for path in Path(run.files).iterdir()}
    assert_nothing_is_left(tmp_path)


def test_a_file_that_is_no_program_is_named_as_the_cause(tmp_path):
    (tmp_path / "ccx").write_bytes(b"\0\1")
    (tmp_path / "ccx").chmod(0o755)
    assert "could not be started" in run_panel(JOB, str(tmp_path / "ccx")).status


def test_without_a_solver_the_message_says_how_to_get_one(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("MIDSHIP_CCX", raising=False)
    with pytest.raises(InputError, match=r"calculix-ccx.*Windows.*macOS"):
        require_solver()
    assert stand_in(tmp_path) == require_solver()
    with pytest.raises(InputError, match="'elsewhere' is no program"):
        require_solver("elsewhere")


def test_a_batch_reports_each_run_and_keeps_the_order(tmp_path):
    jobs = [PanelJob(FLAT_BAR, (0.001 * step, 0.001, 0.001)) for step in range(1, 5)]
    finished, fractions = [], []
    runs = run_panels(jobs, stand_in(tmp_path), fractions.append, finished.append)
    assert [run.job for run in runs] == jobs
    assert set(finished) == set(runs)
    assert fractions[-1] == 1


def test_cancelling_a_batch_ends_its_solvers_and_starts_no_more(tmp_path):
    def cancel_once_started(fraction):
        if calls(tmp_path):
            raise Cancelled

    with pytest.raises(Cancelled):
        run_panels([JOB] * (core_count() + 3), stand_in(tmp_path, seconds=60), cancel_once_started)
    assert len(calls(tmp_path)) <= core_count()
    assert_nothing_is_left(tmp_path)


def test_the_estimate_learns_from_earlier_runs():
    earlier = [scaled_run(JOB)]
    assert estimated_seconds([JOB], earlier) == 10
    assert estimated_seconds([JOB] * 3 * core_count(), earlier) == approx(30)
    assert estimated_seconds([]) == 0


def test_a_stall_is_tried_again_with_inertia_and_stopped_once_it_has_snapped(tmp_path):
    swinging = (*RISING, (0.91, 0.6), (0.92, 0.3), (0.93, -0.1), (0.94, 0.9))
    run = run_panel(JOB, stand_in(tmp_path, curve=RISING, message=STALL, code=201, with_inertia=swinging))
    assert (run.peak, run.stresses[-1], run.files) == (0.7, 0.3, "")
    assert len(calls(tmp_path)) == 2
    assert_nothing_is_left(tmp_path)


def script(folder, text):
    (folder / "ccx").write_text(f"#!/bin/sh\n{text}\n")
    (folder / "ccx").chmod(0o755)
    return str(folder / "ccx")


def test_the_solver_has_double_precision_and_one_thread(tmp_path, monkeypatch):
    for name in ("PASTIX_MIXED_PRECISION", "CCX_NPROC_STIFFNESS", "CCX_NPROC_RESULTS", "OMP_NUM_THREADS"):
        monkeypatch.setenv(name, "8")
    with scratch() as place:
        place.run(script(tmp_path, "env"), "", 60, lambda: False)
        lines = place.read(".log").splitlines()
    assert {"PASTIX_MIXED_PRECISION=0", "OMP_NUM_THREADS=1"} <= set(lines)
    assert [line for line in lines if line.startswith("CCX_NPROC")] == ["CCX_NPROC_EQUATION_SOLVER=1"]


KILLED = """
import os, signal, sys
from projects.solver.calculix import scratch
with scratch() as place:
    print(place.folder, flush=True)
    place.run(sys.argv[1], "", 60, lambda: place.read(".log") and os.kill(os.getpid(), signal.SIGKILL))
"""


def test_the_solver_and_its_children_end_when_we_are_killed(tmp_path):
    os.mkfifo(pipe := tmp_path / "held")
    solver = script(tmp_path, f'exec 3>"{pipe}"; echo started; sleep 60; echo survived >&3')
    command = [sys.executable, "-c", KILLED, solver]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as killed:
        folder = Path(killed.stdout.readline().strip())
        assert pipe.read_text() == ""  # it ends when the last process that holds it does
    for _ in range(600):
        time.sleep(0.05 if folder.exists() else 0)
    assert not folder.exists()
