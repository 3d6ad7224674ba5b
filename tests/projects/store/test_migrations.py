"""Format changes, tried on a small project of this file's own as it grows from release to release."""

from dataclasses import dataclass, field, make_dataclass

import h5py
import pytest

from engine import InputError
from engine.units import Metres
from projects import example_project, load_project, save_project
from projects.store import migrations, project_file
from projects.store.layout import layout_from_paths, layout_of
from projects.store.migrations import Migration, records_at
from projects.tasks.strength import strength_task
from tests.projects.store.formats import field_paths, format_faults


@dataclass(frozen=True)
class Bar:
    height: Metres


@dataclass(frozen=True)
class Plate:
    thickness: Metres = 0.01
    bar: Bar | None = None
    brackets: tuple[Bar, ...] = ()


@dataclass(frozen=True)
class Deck:
    plates: tuple[Plate, ...] = ()


@dataclass(frozen=True)
class Hull:
    name: str = ""
    keel: Plate = Plate()
    decks: tuple[Deck, ...] = ()


@dataclass(frozen=True)
class GrownBar:
    height: Metres
    sniped: bool = True


@dataclass(frozen=True)
class GrownPlate:
    thickness: Metres = 0.01
    bar: GrownBar | None = None
    brackets: tuple[GrownBar, ...] = ()
    pressure: float = 5.0


@dataclass(frozen=True)
class GrownDeck:
    plates: tuple[GrownPlate, ...] = ()
    spaces: tuple[str, ...] = ("air",)


@dataclass(frozen=True)
class GrownHull:
    name: str = ""
    keel: GrownPlate = GrownPlate()
    decks: tuple[GrownDeck, ...] = ()
    stem: GrownBar = GrownBar(0.3)


HULL = Hull("Box", Plate(0.02, Bar(0.4)), (Deck((Plate(0.012), Plate(0.014, Bar(0.2), (Bar(0.1),)))), Deck()))


def recorded(root):
    return layout_from_paths(field_paths(layout_of(root)))


def hull_with(**types):
    """Hull with these fields added or retyped, or removed by None. None of them has a default."""
    members = {"name": str, "keel": Plate, "decks": tuple[Deck, ...]} | types
    return make_dataclass("Hull", [(name, kind) for name, kind in members.items() if kind], frozen=True)


@pytest.fixture
def release(monkeypatch):
    """Makes the store that of a program whose formats, from 1 on, have these classes."""

    def become(*roots, steps=()):
        monkeypatch.setattr(project_file, "Project", roots[-1])
        monkeypatch.setattr(project_file, "FORMAT_VERSION", len(roots))
        monkeypatch.setattr(project_file, "released_layout", lambda version: recorded(roots[version - 1]))
        monkeypatch.setattr(migrations, "MIGRATIONS", steps)

    return become


@pytest.fixture
def first_file(release, tmp_path):
    release(Hull)
    save_project(HULL, tmp_path / "first.h5")
    return tmp_path / "first.h5"


def remove(path, place):
    parent, _, name = f"inputs/{place}".rpartition("/")
    with h5py.File(path, "r+") as file:
        holder = file[parent].attrs if name in file[parent].attrs else file[parent]
        del holder[name]


def test_added_fields_read_as_their_defaults_at_every_depth(release, first_file):
    release(Hull, GrownHull)
    plates = (GrownPlate(0.012), GrownPlate(0.014, GrownBar(0.2), (GrownBar(0.1),)))
    expected = GrownHull("Box", GrownPlate(0.02, GrownBar(0.4)), (GrownDeck(plates), GrownDeck()))
    assert load_project(first_file) == expected


@pytest.mark.parametrize("roots", [(Hull,), (Hull, GrownHull)])
@pytest.mark.parametrize(
    "place",
    [
        "name",
        "keel",
        "keel/thickness",
        "keel/bar",
        "decks/0/plates",
        "decks/0/plates/thickness",
        "decks/0/plates/brackets/values/height",
    ],
)
def test_a_lost_field_never_reads_as_its_default(release, first_file, roots, place):
    remove(first_file, place)
    release(*roots)
    with pytest.raises(InputError, match=place.rpartition("/")[2]):
        load_project(first_file)


@pytest.mark.parametrize("place", ["stem", "keel/pressure", "decks/0/plates/pressure"])
def test_an_added_field_must_be_in_a_file_of_the_present_format(release, first_file, place):
    release(Hull, GrownHull)
    save_project(load_project(first_file), first_file)
    remove(first_file, place)
    with pytest.raises(InputError, match=place.rpartition("/")[2]):
        load_project(first_file)


def rename_name(hull):
    hull["title"] = hull.pop("name")


def move_title_into_a_record(hull):
    hull["label"] = {"text": hull.pop("title")}


def test_migrations_run_in_order_from_the_files_own_version(release, first_file, tmp_path):
    label = make_dataclass("Label", [("text", str), ("size", int, field(default=12))], frozen=True)
    second = hull_with(name=None, title=str)
    third = hull_with(name=None, label=label)
    rename = Migration(2, ("name", "title"), rename_name)
    move = Migration(3, ("title", "label"), move_title_into_a_record)
    release(Hull, second, steps=(rename,))
    save_project(load_project(first_file), tmp_path / "second.h5")
    release(Hull, second, third, steps=(move, rename))
    save_project(load_project(first_file), tmp_path / "third.h5")
    for name in ("first.h5", "second.h5", "third.h5"):
        assert load_project(tmp_path / name) == third(HULL.keel, HULL.decks, label("Box", 12))
    assert format_faults(third, 3, {1: recorded(Hull), 2: recorded(second)}, (move, rename)) == []


def test_a_migration_converts_a_column_and_pins_an_old_default(release, first_file):
    def measure_bars_from_the_mid_plane(hull):
        for plate in records_at(hull, "decks.plates"):
            for bar in records_at(plate, "bar"):
                bar["height"] += plate["thickness"] / 2

    def keep_no_pressure(hull):
        for plate in records_at(hull, "decks.plates"):
            plate.setdefault("pressure", 0.0)
        assert records_at(hull, "stem") == []

    steps = (
        Migration(2, ("decks.plates.bar.height",), measure_bars_from_the_mid_plane),
        Migration(2, ("decks.plates.pressure",), keep_no_pressure),
    )
    release(Hull, GrownHull, steps=steps)
    bare, stiffened = load_project(first_file).decks[0].plates
    assert bare == GrownPlate(0.012, pressure=0.0)
    assert stiffened.bar.height == pytest.approx(0.207)


def test_a_value_that_no_migration_takes_is_not_dropped(release, first_file):
    release(Hull, hull_with(name=None))
    with pytest.raises(InputError, match="no place for 'name'"):
        load_project(first_file)


def test_a_migration_that_fails_is_named(release, first_file):
    release(Hull, Hull, steps=(Migration(2, ("title",), move_title_into_a_record),))
    with pytest.raises(InputError, match=r"format 2 \(move title into a record"):
        load_project(first_file)


def test_results_of_an_older_format_are_computed_afresh(release, tmp_path):
    project = example_project("frigate")
    task = strength_task(project, project.sections[0])
    release(type(project))
    save_project(project, tmp_path / "ship.h5", {task.fingerprint: task.run().record})
    release(type(project), type(project))
    assert project_file.load_with_results(tmp_path / "ship.h5") == (project, {})


def test_added_fields_need_a_new_version_and_nothing_else():
    (fault,) = format_faults(GrownHull, 1, {1: recorded(Hull)}, ())
    assert "decks.plates.bar.sniped" in fault and "Raise FORMAT_VERSION to 2" in fault
    assert format_faults(GrownHull, 2, {1: recorded(Hull)}, ()) == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"name": None}, "'name' was removed"),
        ({"keel": None}, "'keel' was removed"),
        ({"name": Metres}, "'name' was 'str' and is now 'float in m'"),
        ({"beam": float}, "'beam' was added without a default"),
    ],
)
def test_other_changes_need_a_migration_of_their_own_version(change, words):
    changed = hull_with(**change)
    released = {1: recorded(Hull), 2: recorded(Hull)}
    for steps in ((), (Migration(2, tuple(change), rename_name),)):
        assert words in format_faults(changed, 3, released, steps)[0]
    assert format_faults(changed, 3, released, (Migration(3, tuple(change), rename_name),)) == []


def test_a_skipped_version_and_a_migration_to_no_version_are_faults():
    released = {1: recorded(Hull)}
    assert "Format 2 has no record" in format_faults(Hull, 3, released, ())[0]
    assert "rename name" in format_faults(Hull, 1, released, (Migration(2, (), rename_name),))[0]
