"""Finding CalculiX's `ccx`, and running it on one deck in a scratch folder."""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.errors import InputError
from engine.fe.panel_results import FINISHED, STALLED
from projects.home import home_folder

JOB = "job"  # the only name that reaches the command line
PROGRAM_NAMES = ("ccx", "ccx_static", "ccx_dynamic", *(f"ccx_2.{minor}" for minor in range(25, 16, -1)))
HOW_TO_GET = (
    "On Debian or Ubuntu, install the package calculix-ccx.",
    "On Windows, take the Windows build from the CalculiX project's download page, or install calculix from "
    "conda-forge.",
    "On macOS, install calculix from conda-forge.",
)
POLL_SECONDS = 0.05
KEPT_FAILURES = 50
_STALL_MESSAGES = ("increment size smaller than minimum", "too many cutbacks", "max. # of increments reached")
# Its input ends when our process does, however that comes about. It then ends the solver's process group.
_GUARD = 'read nothing; kill -s KILL -- "-$0"; rm -rf -- "$1"'
_running: set["Scratch"] = set()


def find_solver(chosen: str = "") -> str | None:
    """The program that the user chose, else that of MIDSHIP_CCX, else one on the PATH."""
    own = chosen or os.environ.get("MIDSHIP_CCX")
    for name in [own] if own else PROGRAM_NAMES:
        if found := shutil.which(name):
            return os.path.abspath(found)
    return None


def require_solver(chosen: str = "") -> str:
    if solver := find_solver(chosen):
        return solver
    own = chosen or os.environ.get("MIDSHIP_CCX")
    missing = f"'{own}' is no program that can be run." if own else "CalculiX's ccx is not on the PATH."
    raise InputError(" ".join([missing, *HOW_TO_GET]))


def _environment() -> dict[str, str]:
    # A CCX_NPROC_ variable would overrule the number of threads for its part of the solver.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("CCX_NPROC_")}
    # One thread each: several runs side by side use the cores better than one run can.
    threads = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "CCX_NPROC_EQUATION_SOLVER")
    # A build with PaStiX would factorise in single precision, which is not enough for thin plating.
    return inherited | dict.fromkeys(threads, "1") | {"PASTIX_MIXED_PRECISION": "0"}


class Scratch:
    """A folder with one deck in it, and the solver's process while that runs."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="midship-fe-"))
        self._process: subprocess.Popen[bytes] | None = None
        self._guard: subprocess.Popen[bytes] | None = None

    def read(self, suffix: str) -> str:
        with suppress(OSError):
            return (self.folder / f"{JOB}{suffix}").read_text(encoding="ascii", errors="replace")
        return ""

    @property
    def time_reached(self) -> float:
        """The total time of the last increment in the solver's status file."""
        with suppress(ValueError, IndexError):
            return float(self.read(".sta").splitlines()[-1].split()[4])
        return 0.0

    def run(self, solver: str, deck: str, time_limit: float, is_enough: Callable[[], bool]) -> str:
        """How the solver ended. `is_enough` is asked while it runs, and may raise to cancel it."""
        (self.folder / f"{JOB}.inp").write_text(deck, encoding="ascii")
        with open(self.folder / f"{JOB}.log", "wb") as log:
            try:
                self._process = subprocess.Popen(
                    [solver, "-i", JOB],
                    cwd=self.folder,
                    env=_environment(),
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=subprocess.STDOUT,
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                return f"the solver could not be started ({error.strerror or error})"
        self._start_guard(self._process.pid)
        deadline = time.monotonic() + time_limit
        while (code := self._process.poll()) is None:
            if is_enough():
                self.stop()
                return FINISHED
            if time.monotonic() > deadline:
                self.stop()
                return f"the solver did not finish within {time_limit:g} s"
            time.sleep(POLL_SECONDS)
        return _ending(code, self.read(".log"))

    def _start_guard(self, solver: int) -> None:
        """A closed terminal or a kill leaves us no time to stop the solver ourselves."""
        if sys.platform != "win32":
            with suppress(OSError):
                self._guard = subprocess.Popen(
                    ["/bin/sh", "-c", _GUARD, str(solver), self.folder],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    start_new_session=True,
                )

    def stop(self) -> None:
        """Ends the solver, and whatever a wrapper script has started for it."""
        process = self._process
        if process is None or process.poll() is not None:
            return
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                creationflags=subprocess.CREATE_NO_WINDOW,
            )
        else:
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()

    def keep(self) -> str:
        """Copies the files to the user's own folder, and says where; empty if that fails."""
        failures = home_folder() / "failed runs"
        with suppress(OSError):
            kept = failures / f"{time.strftime('%Y-%m-%d %H%M%S')} {self.folder.name[-8:]}"
            shutil.copytree(self.folder, kept)
            for old in sorted(failures.iterdir())[:-KEPT_FAILURES]:
                shutil.rmtree(old, ignore_errors=True)
            return str(kept)
        return ""

    def remove(self) -> None:
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)
        if guard := self._guard:
            with guard:
                guard.kill()


def _ending(code: int, log: str) -> str:
    if any(message in log for message in _STALL_MESSAGES):
        return STALLED
    if "*ERROR" in log:
        message = " ".join(log.split("*ERROR", 1)[1].split())[:120]
        return f"the solver stopped with an error: {message.lstrip(': ')}"
    return f"the solver crashed (exit status {code})" if code else FINISHED


@contextmanager
def scratch() -> Iterator[Scratch]:
    """However the block ends, the solver has ended and the folder is gone."""
    try:
        place = Scratch()
    except OSError as error:
        raise InputError(f"Cannot make a scratch folder for the solver: {error.strerror or error}.") from None
    _running.add(place)
    try:
        yield place
    except OSError as error:
        raise InputError(f"Cannot write the solver's files: {error.strerror or error}.") from None
    finally:
        place.remove()
        _running.discard(place)


@atexit.register
def stop_all() -> None:
    for place in list(_running):
        place.remove()
