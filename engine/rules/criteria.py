"""The user's choice of checks, and the factors of every rule set as one saved record."""

from collections.abc import Collection
from dataclasses import dataclass

from engine.errors import require, require_between, require_choice
from engine.loads.design import BY_TYPE
from engine.rules.csr.factors import CsrFactors
from engine.rules.navy_lrfd.factors import LRFD_FACTORS, NavyFactors
from engine.rules.registry import CHECK_SETS, RULE_SETS, check_group, usual_rule_set
from engine.rules.requirement import AnyRequirement, Reads
from engine.rules.rule_set import RuleSet
from engine.rules.s11a.bending import S11AFactors
from engine.ship import Ship

_PARTIAL_FACTORS = (
    *("net_minimum", "gamma_s", "gamma_w_a", "gamma_w_b", "f_beta", "gamma_m", "gamma_db"),
    *("s11a_gamma_w", "s11a_gamma_m", "s11a_gamma_db", "k_w"),
)


@dataclass(frozen=True)
class Criteria(NavyFactors, S11AFactors, CsrFactors):
    """By type, the ship's type and length choose the `rule_set`. Without `sets`, that picks the checks."""

    sets: tuple[str, ...] | None = None
    rule_set: str = BY_TYPE

    def __post_init__(self) -> None:
        for name in self.sets or ():
            require_choice(name, CHECK_SETS, "check")
        require_choice(self.rule_set, (BY_TYPE, *RULE_SETS), "rule_set")
        require_between(self.s11a_whipping, 1, 10, "s11a_whipping")
        is_tabulated = self.lrfd_target in (None, *LRFD_FACTORS)
        require(is_tabulated, "The LRFD factors are for 4, 4.5, 5, 5.5 and 6.", "lrfd_target")
        for name in ("permissible_stress", "end_stress"):
            require_between(getattr(self, name), 0.1, 1000, name)
        for name in _PARTIAL_FACTORS:
            require_between(getattr(self, name), 0.1, 10, name)

    def rule_set_for(self, ship: Ship) -> RuleSet:
        return usual_rule_set(ship) if self.rule_set == BY_TYPE else RULE_SETS[self.rule_set]

    def sets_for(self, ship: Ship) -> tuple[str, ...]:
        if self.sets is not None:
            return self.sets
        rule_set = self.rule_set_for(ship)
        return tuple(dict.fromkeys([*rule_set.demands(ship), *rule_set.for_information]))

    def sets_to_meet(self, ship: Ship) -> tuple[str, ...]:
        """What a design must pass: all that the user chose, or else what the rule set demands."""
        demanded = self.rule_set_for(ship).demands(ship)
        return demanded if self.sets is None else self.sets_for(ship)

    def requirements(self, ship: Ship, groups: Collection[str]) -> list[AnyRequirement]:
        rule_set = self.rule_set_for(ship)
        return [
            each for key in CHECK_SETS if key in groups for each in check_group(key, rule_set).requirements
        ]

    def is_slow(self, key: str, ship: Ship) -> bool:
        return any(Reads.DAMAGE in each.reads for each in self.requirements(ship, [key]))
