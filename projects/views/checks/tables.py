"""The tables of checks, and their utilisation along the ship."""

from collections.abc import Sequence
from dataclasses import replace

from engine.rules.check import Check, Kind
from engine.rules.checks import SectionChecks
from engine.section.strakes import Section
from projects.units import FORCE, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, PERCENT, SIZE, STRESS
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Heading,
    Note,
    Series,
    Table,
    Value,
    Verdict,
    warning_notes,
)
from projects.views.checks.utilisation import open_members, utilisation_drawing
from projects.views.checks.working import clause_of

QUANTITIES = {
    "": NUMBER,
    "MNm": MOMENT,
    "MPa": STRESS,
    "m": LENGTH,
    "m3": MODULUS,
    "m4": INERTIA,
    "MN": FORCE,
    "mm": SIZE,
}
UTILISATION = Column("Utilisation", NUMBER, decimals=3)
POSITION = Column("x/L", NUMBER, decimals=3)  # where along the ship a check governs
FOR_INFORMATION = "For information; these do not decide the verdict"
SCREENING_NOTE = (
    "A screening leaves out loads that the rule asks for. Its failure counts, but it does not prove a pass."
)
_CHECK_COLUMNS = (
    Column("Section"),
    Column("Check"),
    Column("Direction"),
    Column("Demand", NUMBER),
    Column("Capacity", NUMBER),
    UTILISATION,
    Column("Result"),
    Column("Rule"),
    Column("Location"),
    POSITION,
)


def pass_or_fail(passed: bool) -> Verdict:
    return Verdict(passed, "pass" if passed else "fail")


def check_result(check: Check) -> Verdict | str:
    """The words pass and fail are kept for the checks that decide, and a screening gets no tick."""
    if check.screening and check.passed:
        return "screening"
    if check.decides:
        return pass_or_fail(check.passed)
    return Verdict(check.passed, "within" if check.passed else "over")


def short_location(check: Check) -> str:
    """The strake and the part, without the coordinates."""
    return f"{check.place.name}, {check.place.part}" if check.place else check.location


def worst_first(checks: Sequence[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: -check.utilisation)


def kinds_of(result: SectionChecks) -> list[Kind]:
    """In the order in which the rule set makes them."""
    kinds = [*(check.kind for check in result.checks), *(each.kind for each in result.member_results)]
    return list(dict.fromkeys(kinds))


def checks_table(results: Sequence[SectionChecks]) -> Table:
    rows: list[list[Cell]] = [
        [
            result.section,
            check.name,
            check.direction,
            Value(check.demand, QUANTITIES[check.unit]),
            Value(check.capacity, QUANTITIES[check.unit]),
            check.utilisation,
            check_result(check),
            clause_of(check),
            check.location,
            check.position,
        ]
        for result in results
        for check in result.checks
    ]
    if len(results) == 1:
        return Table(f"Checks of {results[0].section}", _CHECK_COLUMNS, rows).without("Section")
    return Table("Checks", _CHECK_COLUMNS, rows)


def utilisation_chart(results: Sequence[SectionChecks]) -> Chart | None:
    """The greatest deciding utilisation of each kind at each x/L. None for fewer than two places."""
    greatest: dict[str, dict[float, float]] = {}
    for result in sorted(results, key=lambda each: each.position):
        for check in result.deciding:
            along = greatest.setdefault(check.kind, {})
            along[result.position] = max(check.utilisation, along.get(result.position, check.utilisation))
    if len({position for along in greatest.values() for position in along}) < 2:
        return None
    series = [
        Series(kind.capitalize(), list(along), list(along.values()), "marked", colour)
        for colour, (kind, along) in enumerate(sorted(greatest.items()))
    ]
    series.append(Series("Limit", [0.0, 1.0], [1.0, 1.0], "dashed", GREY))
    return Chart("Utilisation along the ship", Axis("x/L from aft"), Axis("Utilisation"), series)


def governing_table(results: Sequence[SectionChecks]) -> Table:
    """The worst deciding check of each kind in each section."""
    rows: list[list[Cell]] = []
    for result in results:
        worst: dict[str, Check] = {}
        for check in worst_first(result.deciding):
            worst.setdefault(check.kind, check)
        rows += [
            [
                result.section,
                check.title,
                short_location(check),
                check.utilisation,
                check_result(check),
                check.position,
            ]
            for check in worst.values()
        ]
    columns = (
        Column("Section"),
        Column("Check"),
        Column("Location"),
        UTILISATION,
        Column("Result"),
        POSITION,
    )
    table = Table("The governing check of each kind", columns, rows)
    return table.without("Section") if len(results) == 1 else table


def _table(title: str, checks: Sequence[Check]) -> Table:
    """What every row has in common goes into the title, which leaves room for the locations."""
    table = checks_table([SectionChecks("", tuple(checks), ())])
    if all(check.place for check in checks):
        table = table.without("Location").without(POSITION.label)
        columns = (
            Column("Location"),
            Column("y", LENGTH, decimals=2),
            Column("z", LENGTH, decimals=2),
            POSITION,
        )
        rows = [
            [*row, short_location(check), check.place.y, check.place.z, check.position]
            for row, check in zip(table.rows, checks, strict=True)
            if check.place
        ]
        table = Table(title, (*table.columns, *columns), rows)
    if all(check.direction == "both" for check in checks):
        table = table.without("Direction")
    if len(clauses := {clause_of(check) for check in checks}) == 1:
        table = table.without("Rule")
        title += f" ({clauses.pop()})"
    return replace(table, title=title)


def _kind_blocks(result: SectionChecks, kind: Kind) -> list[Block]:
    checks = worst_first([check for check in result.deciding if check.kind == kind])
    blocks: list[Block] = [_table(kind.capitalize(), checks)] if checks else []
    if uncovered := open_members(result, kind):
        title = f"{kind.capitalize()}: left open, and so not checked"
        rows = [[each.coverage.requirement.title, each.location] for each in uncovered]
        blocks.append(Table(title, (Column("Check"), Column("Location")), rows))
    if any(check.screening for check in checks):
        blocks.append(Note(SCREENING_NOTE))
    return blocks


def _section_blocks(result: SectionChecks) -> list[Block]:
    blocks = [block for kind in kinds_of(result) for block in _kind_blocks(result, kind)]
    if informing := worst_first([check for check in result.checks if not check.decides]):
        blocks.append(_table(FOR_INFORMATION, informing))
    return [*blocks, *warning_notes(result.warnings)]


def _drawings(section: Section, result: SectionChecks, *, each_kind: bool) -> list[Block]:
    coloured = list(dict.fromkeys(each.kind for each in result.member_results))
    if len(coloured) < 2:
        return [utilisation_drawing(section, result, kind) for kind in coloured]
    # Drawings stand two abreast, so an odd last one is large.
    kinds = [*coloured, None] if each_kind else [None]
    return [utilisation_drawing(section, result, kind) for kind in kinds]


def _opening(results: Sequence[SectionChecks]) -> list[Block]:
    blocks: list[Block] = [
        Note(f"{result.section} is not checked: {result.error}", "error")
        for result in results
        if result.error
    ]
    if results and not any(result.checks or result.error for result in results):
        blocks.append(Note("No check is chosen that applies here."))
    if chart := utilisation_chart(results):
        blocks.append(chart)
    if (table := governing_table(results)).rows:
        blocks.append(table)
    return blocks


def check_blocks(results: Sequence[SectionChecks], sections: Sequence[Section] = ()) -> list[Block]:
    """A table for each kind. Given the `sections`, their drawings too."""
    blocks = _opening(results)
    for index, result in enumerate(results):
        if len(results) > 1 and not result.error:
            blocks.append(Heading(result.section))
        if sections:
            blocks += _drawings(sections[index], result, each_kind=len(results) == 1)
        blocks += _section_blocks(result)
    return blocks


def overview_blocks(results: Sequence[SectionChecks]) -> list[Block]:
    """Every section at once, with each check's demand and capacity for export."""
    blocks = _opening(results)
    blocks += warning_notes([warning for result in results for warning in result.warnings])
    for decides in (True, False):
        chosen = [
            replace(result, checks=tuple(worst_first([c for c in result.checks if c.decides == decides])))
            for result in results
        ]
        if (table := checks_table(chosen)).rows:
            blocks.append(table if decides else replace(table, title=FOR_INFORMATION))
    return blocks


def closed_form_table(moments: dict[str, dict[str, float]]) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            *(cell for each in moments.values() for cell in (each[name], each[name] / each["Smith method"])),
        ]
        for name in moments["hogging"]
    ]
    columns = (
        column
        for d in moments
        for column in (Column(d.capitalize(), MOMENT), Column("Of Smith", PERCENT, decimals=0))
    )
    return Table("Closed-form methods beside the Smith method", (Column("Method"), *columns), rows)
