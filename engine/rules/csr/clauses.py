"""What the CSR asks of a midship section: each clause is checked, or named as outside Midship."""

from engine.rules.csr import scope
from engine.rules.rule_set import Clause
from engine.ship import Ship, ShipType

OUTSIDE = (
    Clause(
        "8/3 [1.1.3]",
        "Buckling under the CSR's lateral pressures (8/3 [1.1.3]). The buckling checks take hull girder "
        "stresses and any typed static pressure: a failure counts, but a pass is a screening, not "
        "compliance",
    ),
    Clause("8/3, 8/4", "Buckling of transverse frames, web frames, bulkheads and pillars"),
    Clause(
        "8/2 [4] to [6]",
        "Slenderness of transverse members, brackets and corrugations, and the stiffness of girders (8/2)",
    ),
    Clause(
        "6/3",
        "Minimum thickness of transverse members, and a web's 40 % of the plating that pressure "
        "demands (6/3)",
    ),
    Clause(
        "6/4 to 6/6, 7, 9",
        "Local scantlings under pressure (6/4 to 6/6), direct strength analysis (7) and fatigue (9)",
    ),
    Clause(
        "5/1 [2.4]",
        "Extent of higher-strength steel along the ship (5/1 [2.4]), and changes of section within a stretch",
    ),
    Clause("3/1 [2.3]", "The grades of the steels (3/1 [2.3]), and a keel no thinner than the bottom"),
    Clause(
        "5/1 [1.2]",
        "Which members count in the section, and small openings (5/1 [1.2]): they are taken as drawn",
    ),
)


def clauses_for(ship: Ship) -> list[Clause]:
    is_long = scope.freeboard_length(ship) >= scope.ULTIMATE_FROM
    return [
        Clause("5/1 [2.2]", "Bending stress", ("bending stress",)),
        Clause("5/1 [2.3]", "Section modulus and inertia", ("modulus", "inertia")),
        Clause("5/1 [3]", "Shear strength", ("shear stress",)),
        Clause("5/2", "Ultimate strength", ("ultimate", "ultimate at full load"), is_long),
        Clause("5/3", "Residual strength", ("residual",), is_long),
        Clause("6/3", "Minimum thickness", ("plate thickness", "longitudinal thickness")),
        Clause("8/2", "Slenderness", ("plate slenderness", "longitudinal slenderness")),
        Clause("8/3", "Buckling", ("plate buckling", "longitudinal buckling")),
        *OUTSIDE,
        Clause("Part 2, 1/6", "Plating under grabs (Part 2, 1/6)", applies=ship.kind == ShipType.BULK),
        Clause("10/4", "Sloshing in tanks (10/4)"),
    ]
