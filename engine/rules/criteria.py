"""The user's choice of checks, and the factors of every rule set as one saved record."""

from dataclasses import dataclass, fields

from engine.errors import require, require_between, require_choice
from engine.rules.csr.factors import CsrFactors
from engine.rules.navy_lrfd.factors import LRFD_FACTORS, NavyFactors
from engine.rules.registry import CHECK_SETS, usual_rule_set
from engine.rules.s11a import S11AFactors
from engine.ship import Ship


@dataclass(frozen=True)
class Criteria(NavyFactors, S11AFactors, CsrFactors):
    """Without `sets`, the ship's rule set decides which checks are made."""

    sets: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        for name in self.sets or ():
            require_choice(name, CHECK_SETS, "check")
        is_tabulated = self.lrfd_target in (None, *LRFD_FACTORS)
        require(is_tabulated, "The LRFD factors are for 4, 4.5, 5, 5.5 and 6.", "lrfd_target")
        for each in fields(self):
            if each.type in (float, float | None):
                greatest = 1000 if each.name == "permissible_stress" else 10
                require_between(getattr(self, each.name), 0.1, greatest, each.name)

    def sets_for(self, ship: Ship) -> tuple[str, ...]:
        return usual_rule_set(ship).usual_checks(ship) if self.sets is None else self.sets
