from dataclasses import replace

from engine.rules.coverage import cover
from engine.rules.csr.local.thickness import LONGITUDINALS, PLATING
from engine.section.profiles import profile_mm
from projects import example_project
from tests.sections import with_strake
from tests.validation.comparison import Row, case


def required_mm(member, ship_type, *, space="ballast", longitudinal=False):
    """Before and after rounding, for the example tanker's first strake given as this member."""
    project = example_project("tanker")
    hull = with_strake(project.sections[0], 0, member=member, left_space=space, right_space=space)
    hull = with_strake(hull, 0, thickness=0.02, profile=profile_mm("FB", 200, 12))
    girder = replace(project.girder(hull), ship=replace(project.ship, kind=ship_type, length=232.0))
    check = cover(LONGITUDINALS if longitudinal else PLATING, girder, project.criteria).checks[0]
    return check.working["t_min"], 1000 * check.demand


@case("CSR minimum thicknesses")
def minimum_thicknesses():
    """The formulas of the CSR's 6/3, worked separately for L = 232 m: net mm, before and after rounding."""
    for title, ours, raw, rounded in (
        ("Keel", required_mm("keel", "tanker"), 14.46, 14.5),
        ("Bottom, bilge and side", required_mm("bottom", "tanker"), 12.46, 12.5),
        ("Inner bottom", required_mm("inner bottom", "tanker"), 12.46, 12.5),
        ("Deck", required_mm("deck", "tanker"), 9.14, 9.0),
        ("Tank boundary", required_mm("tank boundary", "tanker"), 9.14, 9.0),
        ("A bulk carrier's hopper", required_mm("hopper", "bulk"), 10.66, 10.5),
        ("Non-tight bulkhead", required_mm("non-tight bulkhead", "tanker"), 6.82, 7.0),
        ("Platform", required_mm("platform", "tanker"), 6.5, 6.5),
        ("Centre girder", required_mm("centre girder", "tanker"), 11.30, 11.5),
        ("Other bottom girder", required_mm("bottom girder", "tanker"), 10.14, 10.0),
        ("Other primary member", required_mm("primary member", "tanker"), 9.14, 9.0),
        ("The same in cargo oil", required_mm("primary member", "tanker", space="cargo oil"), 8.98, 9.0),
        ("Stiffener, watertight boundary", required_mm("deck", "tanker", longitudinal=True), 6.98, 7.0),
        ("Other stiffener", required_mm("platform", "tanker", longitudinal=True), 6.48, 6.5),
    ):
        yield Row(title, raw, ours[0], 0.005)
        yield Row("Rounded", rounded, ours[1], 1e-9)
