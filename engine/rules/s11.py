"""IACS UR S7 with S11: merchant ships other than container ships and those of the CSR."""

from collections.abc import Collection, Iterator

from engine.gaps import Gap
from engine.loads.ship_loads import is_midship
from engine.rules import elastic, iacs, iacs_gaps
from engine.rules.elastic import Beam, ElasticFactors
from engine.rules.equations import combined_loads
from engine.rules.girder import Girder
from engine.rules.rule_set import CheckGroup, Findings, RuleSet, eased
from engine.ship import Ship
from engine.strength.collapse import DIRECTIONS

NAME = "UR S11"
LENGTHS = (90, 500)
NOT_CHECKED = (
    "Shear strength (S11.4) and buckling (S11.5)",
    "Partly filled ballast tanks and ballast exchange among the loading conditions (S11.2.1)",
    "Extent of higher-strength steel along the ship, and changes of section between those checked",
    "Large deck openings, torsion, bow flare and other features that S11.1 leaves to the society",
)


def ranges(ship: Ship) -> list[iacs.Range]:
    """S11.1."""
    return [iacs.Range("L", ship.particular("length"), *LENGTHS, "length"), *iacs.usual_proportions(ship)]


class S11Loads(iacs.IacsLoads):
    key = "S11"
    title = NAME

    def wave_moment(self, ship: Ship, direction: str) -> float:
        """S11.2.2.1."""
        if direction == "hogging":
            return iacs.hogging_wave_moment(ship)
        return 0.11 * iacs.moment_basis(ship) * (iacs.block_coefficient(ship) + 0.7)

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = iacs.outside_ranges(NAME, ranges(ship))
        if ship.kind in ("container", "naval"):
            found.append(f"{NAME} is used outside its range: it covers merchant ships but container ships.")
        return tuple(found)


def gross_beam(girder: Girder, factors: ElasticFactors) -> Beam:
    return Beam(girder, rule=NAME, net=False, k=factors.material_factor, equivalent_deck=True)


def modulus_checks(girder: Girder, factors: ElasticFactors) -> Findings:
    if is_midship(girder.section.position):
        yield from elastic.minimum_checks(
            gross_beam(girder, factors),
            share=1.0,
            permissible=factors.permissible_stress,
            modulus_clause="S11.3.1.1 with S7.1",
            inertia_clause="S11.3.1.2",
        )


def stress_checks(girder: Girder, factors: ElasticFactors) -> Findings:
    position = girder.section.position
    amidships = factors.permissible_stress
    yield from eased(
        "The permissible stress", "permissible_stress", amidships, ElasticFactors.permissible_stress, safer=-1
    )
    if factors.end_stress is None and not is_midship(position):
        text = f"Outside 0.4 L amidships, {NAME} leaves the permissible stress to the class society."
        yield Gap(text, "end_stress")
    ends = min(factors.end_stress or amidships, amidships)
    permissible = elastic.over_k(elastic.along_the_ship(position, ends=ends, amidships=amidships))
    beam = gross_beam(girder, factors)
    for direction in DIRECTIONS:
        load = combined_loads(girder.loads(direction).cases, {})
        yield from elastic.stress_findings(
            beam, "Bending stress", direction, load, permissible, clause="S11.3.1.1"
        )


class S11(RuleSet):
    key = "S11"
    title = "UR S7 and S11"
    factors = ElasticFactors
    loads = S11Loads()
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", modulus_checks),
        CheckGroup("stress", "Bending stress", stress_checks),
    )
    for_information = ("modulus", "stress", "csr")

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind != "naval"

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        return tuple(group.key for group in self.groups) if iacs.has_length(ship, *LENGTHS) else ()

    def gaps(self, girder: Girder) -> Iterator[Gap]:
        yield from iacs_gaps.range_gaps(NAME, ranges(girder.ship))
        yield from iacs_gaps.wave_gaps(girder, self.loads)
        # A stronger steel than UR S4 lists takes the factor of its strongest, which is on the safe side.
        yield from iacs_gaps.steel_gaps(girder.section, "UR S4", strongest=460)

    def ship_gaps(self, ship: Ship, positions: Collection[float]) -> Iterator[Gap]:
        return iacs_gaps.midship_gaps(NAME, positions)

    def not_checked(self, ship: Ship, factors: ElasticFactors) -> tuple[str, ...]:
        return NOT_CHECKED
