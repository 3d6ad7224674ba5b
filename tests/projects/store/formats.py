"""The released formats, and what may change after one.

`python -m tests.projects.store.formats` records the present format as released.
"""

import json
import sys
from dataclasses import MISSING, fields

from engine.fingerprints import fingerprint
from projects import Project, load_project, save_project
from projects.store.layout import layout_of
from projects.store.project_file import FORMAT_VERSION, RESULT_TYPES
from projects.version import VERSION
from tests.sections import DATA, ROOT

RECORDS = ROOT / "resources" / "formats"


def released_versions():
    return sorted(int(path.stem.removeprefix("format-")) for path in RECORDS.glob("format-*.toml"))


def sample_file(version):
    return DATA / f"format-{version}.h5"


def walk(layout, prefix=""):
    """The path and kind of every field, each record before its own fields."""
    for name, kind in layout.items():
        yield prefix + name, kind
        if kind.innermost.form == "record":
            yield from walk(kind.innermost.members, f"{prefix}{name}.")


def field_paths(layout):
    return {path: str(kind) for path, kind in walk(layout)}


def results_digest():
    paths = [entry for name, kind in RESULT_TYPES.items() for entry in walk(layout_of(kind), f"{name}.")]
    return fingerprint(tuple(sorted(f"{path}: {kind}" for path, kind in paths)))[:16]


def paths_without_default(root):
    classes = {"": root}
    for path, kind in walk(layout_of(root)):
        if kind.innermost.form == "record":
            classes[f"{path}."] = kind.innermost.of
    return {
        prefix + field.name
        for prefix, record_class in classes.items()
        for field in fields(record_class)
        if field.default is MISSING and field.default_factory is MISSING
    }


def changes_needing_migration(old, new, without_default):
    for path, kind in old.items():
        if path not in new:
            yield path, "was removed or renamed"
        elif new[path] != kind:
            yield path, f"was '{kind}' and is now '{new[path]}'"
    for path in new:
        parent = path.rpartition(".")[0]
        if path not in old and path in without_default and (not parent or parent in old):
            yield path, "was added without a default"


def format_faults(root, version, released, migrations):
    """What keeps the class `root`, as format `version`, from opening the `released` layouts' files."""
    if unrecorded := [number for number in range(1, version) if number not in released]:
        return [f"Format {unrecorded[0]} has no record in resources/formats. Raise the version by one only."]
    formats = {number: field_paths(layout) for number, layout in released.items()}
    present = field_paths(layout_of(root))
    if formats.setdefault(version, present) != present:
        changed = sorted({path for path, _ in formats[version].items() ^ present.items()})
        return [
            f"Format {version} is released, but these fields differ from it: {', '.join(changed)}. "
            f"Raise FORMAT_VERSION to {version + 1} in projects/store/project_file.py."
        ]
    faults = [
        f"The migration '{migration.name}' leads to format {migration.version}, which is not a later format "
        "of this program. Correct its version, or raise FORMAT_VERSION."
        for migration in migrations
        if not 1 < migration.version <= version
    ]
    without_default = paths_without_default(root)
    for number in range(2, version + 1):
        covered = tuple(f"{path}." for each in migrations if each.version == number for path in each.fields)
        for path, change in changes_needing_migration(formats[number - 1], formats[number], without_default):
            if not f"{path}.".startswith(covered):
                faults.append(
                    f"'{path}' {change} since format {number - 1}. Add a Migration with version={number} "
                    "that names it to projects/store/migrations.py."
                )
    return faults


def record_text():
    lines = [
        f"# The fields of project format {FORMAT_VERSION}, as released. Never edit this file.",
        f'program_version = "{VERSION}"',
        f'results_digest = "{results_digest()}"',
        "",
        "[inputs]",
    ]
    for path, kind in field_paths(layout_of(Project)).items():
        lines.append(f'"{path}" = {json.dumps(kind, ensure_ascii=False)}')
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    if FORMAT_VERSION in released_versions():
        sys.exit(f"Format {FORMAT_VERSION} is recorded already.")
    save_project(load_project(sample_file(FORMAT_VERSION - 1)), sample_file(FORMAT_VERSION))
    (RECORDS / f"format-{FORMAT_VERSION}.toml").write_text(record_text(), encoding="utf-8")
    print(f"Recorded format {FORMAT_VERSION} in resources/formats and tests/data.")
