"""The loads in a working: the rule's own as formulas, and the user's as inputs."""

from typing import NamedTuple

from engine.loads.envelope import Condition
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import ConditionLoads, ShipLoads, Source, ship_loads_of
from engine.rules.common import iacs
from engine.rules.working import Working
from engine.ship import Ship


def _signed(formula: str, sign: float) -> str:
    return formula if sign > 0 else f"-({formula})"


class Bending(NamedTuple):
    """What gave a case its moments. `minima` sets the least still-water one, if the waves' rule does not."""

    loads: ShipLoads
    direction: str
    condition: Condition = Condition.SEAGOING
    minima: LoadRule | None = None

    def wave(self, w: Working, value: float, position: float, source: str, sign: float = 1) -> None:
        """M_w, of the magnitude `value`."""
        rule, meaning = self.loads.rule, "Wave moment"
        share = float(rule.wave_share(self.direction, position))
        typed = [each.wave(self.direction) for each in self.loads.settings.conditions]
        is_typed = any(each is not None and share * each == value for each in typed)
        if is_typed or not isinstance(rule, iacs.IacsLoads):
            w.given("M_w", meaning, sign * value, "MNm", source)
            return
        with w.under(rule.moment_clause):
            formula = rule.moment_steps(w, self.loads.ship, self.direction, position)
            w.let("M_w", meaning, _signed(formula, sign), "MNm")

    def least_still_water(
        self, w: Working, name: str, meaning: str, position: float, sign: float = 1
    ) -> None:
        """Only the CSR sets a minimum."""
        ship = self.loads.ship
        if self.condition == Condition.FLOODED:
            own = ship_loads_of(self.loads.settings, ship, self.minima or self.loads.rule)
            at_sea = own.permissible(Condition.SEAGOING, self.direction, position)
            if at_sea.source == Source.FLOOR:
                Bending(own, self.direction).least_still_water(w, "M_sea", "Seagoing minimum", position)
            else:
                w.given(
                    "M_sea", "Seagoing still-water moment", at_sea.value, "MNm", at_sea.source.capitalize()
                )
            formula = "1.1 * M_sea"
        else:
            with w.under("CSR 4/4 [2.2.1]"):
                formula = iacs.csr_least_still_water_steps(w, ship, self.direction, position)
            if self.condition == Condition.HARBOUR:
                formula = f"1.25 * {formula}"
        with w.under("CSR 4/4 [2.2.1]" if self.condition == Condition.SEAGOING else "CSR 4/4 [2.2]"):
            w.let(name, meaning, _signed(formula, sign), "MNm")


def moments(w: Working, case: ConditionLoads, origin: Bending | None) -> None:
    """M_sw and M_w, as magnitudes in the direction of the check. Without an `origin` both are inputs."""
    if origin and case.source == Source.FLOOR:
        origin.least_still_water(w, "M_sw", "Still-water moment, the rule's minimum", case.position)
    else:
        # The name of a case that is no loading condition may already end on its source.
        source = (
            case.condition
            if case.condition.endswith(f", {case.source}")
            else f"{case.condition}: {case.source}"
        )
        w.given("M_sw", "Still-water moment", case.still_water, "MNm", source)
    if origin:
        origin.wave(w, case.wave, case.position, case.wave_source)
    else:
        w.given("M_w", "Wave moment", case.wave, "MNm", case.wave_source)


def wave_shear(w: Working, rule: LoadRule, ship: Ship, sense: str, position: float, sign: float = 1) -> None:
    """Q_w."""
    assert isinstance(rule, iacs.IacsLoads)
    with w.under(rule.shear_clause):
        w.let("Q_w", "Wave shear force", _signed(rule.shear_steps(w, ship, sense, position), sign), "MN")
