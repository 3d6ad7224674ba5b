"""Saving and opening a project: its inputs, and the results at hand."""

import io
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from engine.errors import InputError, require
from engine.reliability.methods import FormCheck
from engine.studies.design.sizing import Sizing
from engine.studies.service.service_life import ServiceLife
from projects.files import (
    MEGABYTE,
    FilePath,
    interruption_held,
    open_to_read,
    read_bytes,
    rescue_copy,
    write_atomically,
)
from projects.model.project import Project
from projects.store.building import build
from projects.store.layout import layout_of, released_layout
from projects.store.migrations import migrate
from projects.tasks.analysis import AnalysisResult
from projects.tasks.strength import StrengthRecord
from projects.version import VERSION

if TYPE_CHECKING:
    import h5py

FORMAT = "midship-project"
FORMAT_VERSION = 3
MAX_FILE_SIZE = 100 * MEGABYTE
SUFFIXES = (".h5", ".hdf5")
_SIGNATURE = b"\x89HDF\r\n\x1a\n"
RESULT_TYPES: dict[str, type] = {
    kind.__name__: kind for kind in (StrengthRecord, AnalysisResult, FormCheck, ServiceLife, Sizing)
}


def is_project_file(path: FilePath) -> bool:
    if os.path.isdir(path):
        return False
    try:
        with open_to_read(path) as file:
            return Path(path).suffix.lower() in SUFFIXES or file.read(8) == _SIGNATURE
    except OSError:
        return False


# HDF5 calls back into Python, where Ctrl+C would be swallowed or taken for damage.
@interruption_held()
def project_bytes(project: Project, results: Mapping[str, object]) -> bytes:
    """Refuses what could not be opened again."""
    import h5py

    from projects.store.codec import Reader, write_attribute, write_record

    # Built in memory: HDF5 never touches the disk, so locks and full disks are ours to handle.
    content = io.BytesIO()
    with h5py.File(content, "w", libver=("v110", "v110")) as file:
        for name, value in (
            ("format", FORMAT),
            ("format_version", FORMAT_VERSION),
            ("program_version", VERSION),
        ):
            write_attribute(file, name, value)
        write_record(file.create_group("inputs"), project, browsable=True)
        stored = file.create_group("results")
        stored.attrs["count"] = len(results)
        for index, (fingerprint, result) in enumerate(results.items()):
            group = stored.create_group(str(index))
            write_attribute(group, "result_type", type(result).__name__)
            write_attribute(group, "fingerprint", fingerprint)
            write_record(group, result)
        reader = Reader()
        file.visititems(lambda _, node: reader.charge(node))
    too_large = f"it is larger than the limit of {MAX_FILE_SIZE // MEGABYTE} MB."
    require(content.getbuffer().nbytes <= MAX_FILE_SIZE, too_large)
    return content.getvalue()


def save_project(project: Project, path: FilePath, results: Mapping[str, object] | None = None) -> None:
    """Save atomically. `results` maps the fingerprint of each task to its result.

    Results that do not fit are left out, since they can be computed again.
    """
    try:
        content = project_bytes(project, results or {})
    except InputError as error:
        if results:
            return save_project(project, path)
        raise InputError(f"Cannot save {Path(path).name}: {error} Divide the project into two.") from None
    write_atomically(path, content)


def load_project(path: FilePath) -> Project:
    return load_with_results(path)[0]


def load_with_results(path: FilePath) -> tuple[Project, dict[str, object]]:
    try:
        return _load(path)
    except InputError as error:
        if os.path.isfile(rescue := rescue_copy(path)):
            raise InputError(f"{error} A save was cut short: open {rescue}, which holds it whole.") from None
        raise


def _load(path: FilePath) -> tuple[Project, dict[str, object]]:
    import h5py

    name, content = Path(path).name, read_bytes(path, MAX_FILE_SIZE)
    require(content.startswith(_SIGNATURE), f"{name} is not a Midship project: it is no HDF5 file.")
    try:
        with interruption_held(), h5py.File(io.BytesIO(content), "r") as file:
            return _read(file)
    except InputError as error:
        raise InputError(f"Cannot open {name}: {error}") from None
    except Exception as error:  # HDF5 reports damage through many kinds of exception
        cause = "cut short (truncated)" if "truncated" in str(error) else "damaged"
        raise InputError(f"Cannot open {name}: the file is {cause}.") from None


def _read(file: "h5py.File") -> tuple[Project, dict[str, object]]:
    from projects.store.codec import Reader

    reader = Reader()
    # Listing the names, unlike asking for one, tells a damaged file from a foreign one.
    is_ours = "format" in list(file.attrs) and reader.attribute(file, "format", str) == FORMAT
    require(is_ours, "it is an HDF5 file, but not a Midship project.")
    version = reader.attribute(file, "format_version", int)
    newer = (
        f"it was saved by a newer Midship (format {version}; this one reads up to {FORMAT_VERSION}). "
        "Update Midship."
    )
    require(version <= FORMAT_VERSION, newer)
    require(version >= 1, f"format {version} does not exist.")
    is_present = version == FORMAT_VERSION
    layout = layout_of(Project) if is_present else released_layout(version)
    inputs = reader.record(reader.child(file, "inputs"), layout, browsable=True)
    migrate(inputs, version)
    project = build(Project, inputs)
    results: dict[str, object] = {}
    # Results of another program or format are computed afresh: their layout is free to change, and an
    # older format's fingerprints were taken of other fields.
    if reader.attribute(file, "program_version", str) == VERSION and is_present:
        stored = reader.child(file, "results")
        for index in range(reader.attribute(stored, "count", int)):
            group = reader.child(stored, str(index))
            result_type = RESULT_TYPES[reader.attribute(group, "result_type", str)]
            values = reader.record(group, layout_of(result_type))
            results[reader.attribute(group, "fingerprint", str)] = build(result_type, values)
    return project, results
