"""A script builds and assesses a ship with public names alone."""

import re
import subprocess
import sys
from dataclasses import FrozenInstanceError, is_dataclass, replace
from typing import get_args, get_type_hints

import pytest
from pytest import approx

import engine
import projects
from engine import Criteria, InputError, Section, Ship
from projects import Project, assess, example_project, save_project
from tests.sections import ROOT

MANUAL = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
TANKER = example_project("tanker")
SOUND = TANKER.sections[0]
THIN = Section("Thin", tuple(replace(strake, thickness=0.6 * strake.thickness) for strake in SOUND.strakes))
EMPTY = Section("Empty")


def input_classes(annotation):
    """Every dataclass in an annotation, and in the fields of those."""
    if is_dataclass(annotation):
        yield annotation
        inner = get_type_hints(annotation).values()
    else:
        inner = get_args(annotation)
    for each in inner:
        yield from input_classes(each)


def test_every_class_in_a_project_is_public():
    classes = set(input_classes(Project))
    assert {engine.Weight, engine.Corner, projects.NamedValue} <= classes
    for input_class in classes:
        package = engine if input_class.__module__.startswith("engine.") else projects
        assert input_class.__name__ in package.__all__
        assert getattr(package, input_class.__name__) is input_class


@pytest.mark.parametrize("package", [engine, projects])
def test_every_public_name_exists_and_is_in_the_manual(package):
    for name in package.__all__:
        assert getattr(package, name).__name__ == name
        assert name in dir(package)
        assert f"`{name}`" in MANUAL
    assert not hasattr(package, "Shipp")


def test_importing_the_engine_leaves_the_heavy_parts_for_later():
    script = "import sys, engine; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert "engine" in loaded
    assert not {"numba", "engine.loads", "engine.rules", "engine.hull_models", "engine.studies"} & set(loaded)


def test_a_script_gets_the_figures_of_the_command(midship, tmp_path):
    project = replace(TANKER, sections=(SOUND, THIN))
    save_project(project, tmp_path / "ship.h5")
    printed = midship("assess", tmp_path / "ship.h5")
    result = assess(project)

    assert {check.section for check in result.checks} == {SOUND.name, THIN.name}
    for check, entry in zip(result.checks, printed["checks"], strict=True):
        entry["demand_moment"] = entry.pop("demand_MNm")
        entry["capacity_moment"] = entry.pop("capacity_MNm")
        assert {key: each for key, each in vars(check).items() if key != "working"} == approx(entry)
    assert {index.section for index in result.reliability} == {SOUND.name, THIN.name}
    for index, entry in zip(result.reliability, printed["reliability"], strict=True):
        assert vars(index) == approx(entry)
    with pytest.raises(FrozenInstanceError):
        result.verdict = "pass"


@pytest.mark.parametrize(
    ("sections", "verdict"),
    [
        ((SOUND,), "pass"),
        ((SOUND, THIN), "fail"),
        ((THIN, EMPTY), "fail"),
        ((SOUND, EMPTY), "incomplete"),
        ((), "incomplete"),
    ],
)
def test_a_pass_needs_every_section_to_be_checked_and_to_pass(sections, verdict):
    result = assess(replace(TANKER, sections=sections))
    assert result.verdict == verdict
    named = any(warning.startswith("Empty is not checked") for warning in result.warnings)
    assert named == (EMPTY in sections)


def test_no_check_made_is_no_pass():
    result = assess(replace(TANKER, criteria=Criteria(sets=())))
    assert result.checks == ()
    assert result.verdict == "incomplete"


def test_a_missing_particular_is_named():
    with pytest.raises(InputError, match="breadth is missing"):
        assess(Project(Ship(length=232), sections=(SOUND,)))


def test_progress_is_reported():
    fractions = []
    assess(TANKER, progress=fractions.append)
    assert min(fractions) >= 0
    assert max(fractions) == 1


def test_the_manuals_sweep_goes_from_fail_to_pass_as_the_index_rises(capsys):
    (script,) = [
        block for block in re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL) if "assess(" in block
    ]
    exec(script, {})
    printed = capsys.readouterr().out
    verdicts = re.findall(r"mm: (\w+)", printed)
    assert (verdicts[0], verdicts[-1]) == ("fail", "pass")
    sagging = [
        float(beta) for beta in re.findall(r"Section in the loop, sagging: annual index (\S+)", printed)
    ]
    assert len(sagging) == len(verdicts)
    assert sagging == sorted(set(sagging))
