"""A project saved by any release opens whole, and no change to the inputs can break that unnoticed."""

import h5py
import pytest
from pytest import approx

from projects import Project, load_project, save_project
from projects.store.layout import format_record, released_layout
from projects.store.migrations import MIGRATIONS
from projects.store.project_file import FORMAT_VERSION
from projects.version import VERSION
from tests.projects.store.formats import (
    field_paths,
    format_faults,
    released_versions,
    results_digest,
    sample_file,
)
from tests.sections import moments


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_every_format_opens_whole(version, tmp_path):
    path = sample_file(version)
    if version not in released_versions():
        path = tmp_path / "present.h5"
        save_project(load_project(sample_file(version - 1)), path)
    with h5py.File(path) as file:
        assert file.attrs["format_version"] == version
    project = load_project(path)
    assert (project.ship.name, project.ship.length, project.units, project.torsion) == (
        "Формат 1",
        100,
        "US",
        "S35",
    )
    box, special = project.sections
    assert moments(box) == approx([313.3, 202.7], rel=0.015)  # a separate implementation of the Smith method
    deck = special.strakes[2]
    assert (deck.sniped, deck.openings[0].stop, deck.overrides[0].stresses, deck.material.modulus) == (
        (2,),
        1.4,
        (0, 0.7),
        70_000,
    )
    assert (
        project.loads.conditions[1].weights[0].mass,
        len(project.loads.bonjean),
        len(project.loads.waves.scatter),
    ) == (1500, 4, 1)
    assert (project.criteria.sets, project.criteria.gamma_db, project.models.changes[0].cov) == (
        ("csr", "own"),
        1.2,
        0.2,
    )
    assert (
        project.analyses[0].correlations[0].rho,
        project.analyses[0].calibration.fleet[0].means[0].value,
    ) == (0.3, 1.5)
    assert (
        project.damages[0].corners[1].z,
        project.ageing.groups[0].renewed_at,
        project.ageing.survey[0].thickness,
    ) == (7, 12, 0.011)
    assert (str(project.sizing.bounds[0].heaviest), len(project.tankers), project.report.author) == (
        "FB 250x20",
        5,
        "Drawing office",
    )
    assert project.report.logo and project.materials and project.profiles


def test_every_change_to_the_inputs_is_provided_for():
    released = {version: released_layout(version) for version in released_versions()}
    if faults := format_faults(Project, FORMAT_VERSION, released, MIGRATIONS):
        pytest.fail("\n".join(faults), pytrace=False)


@pytest.mark.parametrize("version", released_versions())
def test_a_recorded_layout_is_read_as_it_was_written(version):
    assert field_paths(released_layout(version)) == format_record(version)["inputs"]


def test_results_that_a_release_saved_are_readable_or_passed_over():
    last = released_versions()[-1]
    record = format_record(last)
    passed_over = last != FORMAT_VERSION or record["program_version"] != VERSION
    assert passed_over or record["results_digest"] == results_digest(), (
        f"The fields of a saved result differ from those of Midship {VERSION}, whose files would be "
        "refused. Raise VERSION in projects/version.py."
    )
