"""What the CSR asks of a midship section: each clause is checked, or named as outside Midship."""

from engine.rules.csr import scope
from engine.rules.rule_set import Clause
from engine.ship import Ship

OUTSIDE = (
    Clause(
        "8/3 [1.1.3]",
        "Buckling under the CSR's lateral pressures (8/3 [1.1.3]). The buckling checks take hull girder "
        "stresses alone, and no strake's static pressure: a failure counts, but a pass is a screening, not "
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
        "Extent of higher-strength steel along the ship (5/1 [2.4]), and the hull between the sections "
        "checked",
    ),
    Clause(
        "5/1 [1.2]",
        "Which members count in the section, and small openings (5/1 [1.2]): they are taken as drawn",
    ),
)


def clauses_for(ship: Ship) -> list[Clause]:
    in_scope = scope.is_long_enough(ship) and (ship.length or 0) < scope.LONGEST
    is_long = in_scope and scope.freeboard_length(ship) >= scope.ULTIMATE_FROM
    return [
        Clause("5/1 [2.2]", "Bending stress", ("bending stress",), in_scope),
        Clause("5/1 [2.3]", "Section modulus and inertia", ("modulus", "inertia"), in_scope),
        Clause("5/1 [3]", "Shear strength", ("shear stress",), in_scope),
        Clause("5/2", "Ultimate strength", ("ultimate", "ultimate at full load"), is_long),
        Clause("5/3", "Residual strength", ("residual",), is_long),
        Clause("6/3", "Minimum thickness", ("plate thickness", "longitudinal thickness"), in_scope),
        Clause("8/2", "Slenderness", ("plate slenderness", "longitudinal slenderness"), in_scope),
        Clause("8/3", "Buckling", ("plate buckling", "longitudinal buckling"), in_scope),
        *OUTSIDE,
    ]
