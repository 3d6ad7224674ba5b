"""How the inputs of an older file become those of the present format.

A field added with a default needs nothing here. Every other change does: a field that is renamed, moved,
removed, retyped or given a new meaning, and a new default for a field that older files lack (they must
keep the old one). For example:

    def rename_span(project: Values) -> None:
        for strake in records_at(project, "sections.strakes"):
            strake["frame_spacing"] = strake.pop("span")

    MIGRATIONS = (Migration(version=2, fields=("sections.strakes.span",), apply=rename_span),)

A migration sees plain values: a record is a dict and a list is a list, however the file stores them. A field
that is newer than the file is absent. It must use no input class, since those go on changing.
"""

from collections.abc import Callable
from dataclasses import dataclass

from engine.errors import InputError
from projects.store.building import Values


@dataclass(frozen=True)
class Migration:
    """`apply` changes, in place, the inputs of every file older than format `version`.

    `fields` are the paths that it answers for, each with all that lies below it.
    """

    version: int
    fields: tuple[str, ...]
    apply: Callable[[Values], None]

    @property
    def name(self) -> str:
        return self.apply.__name__.strip("_").replace("_", " ")


def _keep_the_papers_variables(project: Values) -> None:
    """Format 1 knew only the table of Li et al. Its chi_e is stored, and stays."""
    for loop in records_at(project, "models.loop"):
        loop["preset"] = "paper"


# Those of one version run in the order given. A released migration is never changed.
MIGRATIONS: tuple[Migration, ...] = (
    Migration(
        version=2,
        fields=("models.loop.preset", "models.loop.chi_e_log_mean", "models.loop.chi_e_log_std"),
        apply=_keep_the_papers_variables,
    ),
)


def migrate(project: Values, file_version: int) -> None:
    for migration in sorted(MIGRATIONS, key=lambda each: each.version):
        if migration.version <= file_version:
            continue
        try:
            migration.apply(project)
        except Exception as error:  # the values are not yet checked, so they may trip any step
            raise InputError(
                f"it could not be brought to format {migration.version} ({migration.name}: {error})."
            ) from error


def records_at(project: Values, path: str) -> list[Values]:
    """Every record at a dotted path, through lists. What is absent or not given is passed over."""
    records = [project]
    for name in path.split("."):
        records = [inner for record in records for inner in _records_in(record.get(name))]
    return records


def _records_in(value: Values | list[Values] | None) -> list[Values]:
    if isinstance(value, list):
        return [record for item in value for record in _records_in(item)]
    return [] if value is None else [value]
