from dataclasses import replace

from engine.errors import no_progress
from engine.rules.csr.factors import DamageRules
from engine.rules.csr.hull_girder.damage import worst_damage
from engine.section.editing.strakes import with_ends
from tests.girders import first_example
from tests.validation.comparison import Row, case


def tanker_girder(*, inner_bottom=2.31, inner_side=18.8):
    """The first release's tanker with its inner hull moved, and with S11A's tripping stress."""
    project = first_example("tanker")

    def moved(point):
        y, z = point
        return (inner_side if y == 18.8 else y), (inner_bottom if z == 2.31 else z)

    hull = project.sections[0]
    strakes = tuple(with_ends(each, moved(each.start), moved(each.end)) for each in hull.strakes)
    return replace(project.girder(replace(hull, strakes=strakes)), torsion="S11A")


def residual(girder, kind, direction):
    return worst_damage(girder, kind, DamageRules(), no_progress)[direction].moment


@case("Damage that just reaches the inner hull")
def damage_that_just_reaches_the_inner_hull():
    """The CSR's 5/3 [2.2] keeps such plating. The references are Midship's own, with the plating 1 mm
    clear of the damage: a tanker of B 42 m, grounded 2 m deep or struck B/16 = 2.625 m deep.
    """
    for height in (2.001, 2.0):
        ours = residual(tanker_girder(inner_bottom=height), "grounding", "hogging")
        yield Row(f"Inner bottom at {height:.3f} m, hogging [MNm]", 7796, ours, "0.1 %")
    for direction in ("hogging", "sagging"):
        clear, reached = (
            residual(tanker_girder(inner_side=21 - width), "collision", direction) for width in (2.626, 2.625)
        )
        yield Row(f"Side tank of B/16, {direction} [MNm]", clear, reached, "0.02 %")
