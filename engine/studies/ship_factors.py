"""The partial factors that a ship's own reliability model needs for its target, beside the rule's."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from engine.errors import Progress, no_progress, part_of
from engine.hull_models.models import HullModel, hull_model
from engine.hull_models.settings import MODELS, ModelSettings
from engine.loads.ship_loads import SectionLoads
from engine.reliability.calibration import calibrate
from engine.rules.check import Check, Kind
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.factors import OwnFactors
from engine.strength.collapse import DIRECTIONS

# Steps of a check's working that multiply the wave moment.
_ON_WAVE = ("gamma_W", "gamma_WD", "f_beta", "k_W")


@dataclass(frozen=True)
class FactorSet:
    """γ_S M_sw + γ_W M_w + γ_D k_D M_D ≤ φ M_U on the nominal moments, and the M_U that it asks for.

    A load that is absent has no factor.
    """

    still_water: float | None
    wave: float | None
    whipping: float | None
    strength: float
    required: float

    def demand(self, loads: SectionLoads) -> float:
        return (
            (self.still_water or 0.0) * loads.still_water
            + (self.wave or 0.0) * loads.wave
            + (self.whipping or 0.0) * loads.k_d * loads.whipping
        )


@dataclass(frozen=True, eq=False)
class DirectionFactors:
    """`needed` is None where `status` says why. `rule` is None without an ultimate check."""

    direction: str
    ultimate: float
    status: str
    needed: FactorSet | None
    rule: FactorSet | None
    rule_name: str


@dataclass(frozen=True, eq=False)
class ShipFactors:
    """`for_checks` is one set that meets the target in both directions."""

    key: str
    name: str
    period: str
    target: float
    directions: tuple[DirectionFactors, ...]
    for_checks: OwnFactors | None
    warnings: tuple[str, ...]


def _needed(
    model: HullModel, girder: HullGirder, k_w: float, design: dict[str, float], required: float
) -> FactorSet:
    """Each load at the design point over its nominal value. There the strength equals their sum."""

    def effect(group: str) -> float:
        values = [design[each.name] for each in model.variables if each.group == group]
        return math.prod(values) if values else 0.0

    loads = girder.loads(model.direction)
    whipping = loads.k_d * loads.whipping
    if "Mwd" in design:
        on_wave = on_whipping = _ratio(effect("wave"), loads.wave + whipping)
    else:
        combination = k_w if "Md" in design else 1.0
        on_wave = _ratio(combination * effect("wave"), loads.wave)
        on_whipping = _ratio(combination * effect("whipping"), loads.whipping) if "Md" in design else None
    factors = FactorSet(_ratio(effect("still water"), loads.still_water), on_wave, on_whipping, 1.0, required)
    return replace(factors, strength=factors.demand(loads) / required)


def _ratio(effect: float, nominal: float) -> float | None:
    return effect / nominal if nominal else None


def _is_on_ultimate_at_sea(check: Check) -> bool:
    """In vertical bending alone."""
    if check.kind != Kind.ULTIMATE:
        return False
    return "M_U" in check.working and "M_w" in check.working and "M_H" not in check.working


def _of_rule(checks: Iterable[Check], direction: str, ultimate: float) -> tuple[FactorSet | None, str]:
    """The factors of the rule's first check at sea, and the M_U that the worst of its kind asks for."""
    candidates = [check for check in checks if check.direction == direction and _is_on_ultimate_at_sea(check)]
    candidates = [check for check in candidates if check.decides] or candidates
    if not candidates:
        return None, ""
    check = candidates[0]
    terms = {step.name: step.value for step in check.working}
    on_whipping = terms["gamma_D"] * terms["k_W"] if "gamma_D" in terms else terms.get("gamma_WD")
    factors = FactorSet(
        still_water=terms["gamma_S"],
        wave=math.prod(terms.get(symbol, 1.0) for symbol in _ON_WAVE),
        whipping=on_whipping,
        strength=check.capacity / ultimate,
        required=max(each.utilisation for each in candidates if each.rule == check.rule) * ultimate,
    )
    return factors, check.rule


def _for_checks(
    girder: HullGirder, k_w: float, found: list[DirectionFactors], source: str
) -> OwnFactors | None:
    """The load factors of the tighter direction, with a strength factor that covers the other too."""
    needs = {each.direction: each.needed for each in found if each.needed}
    if len(needs) < len(found):
        return None
    tighter = max(
        needs, key=lambda direction: needs[direction].required / girder.capacity.ultimate(direction)
    )
    loads = {
        name: round(getattr(needs[tighter], name) or 0.0, 3) for name in ("still_water", "wave", "whipping")
    }
    rounded = replace(needs[tighter], **loads)
    strength = min(rounded.demand(girder.loads(direction)) / needs[direction].required for direction in needs)
    if strength < 0.01 or min(loads.values()) < 0:
        return None
    return OwnFactors(
        strength=math.floor(1000 * strength) / 1000,
        still_water=loads["still_water"],
        wave=loads["wave"] / k_w,
        whipping=loads["whipping"] / k_w,
        source=source,
    )


def calibrate_ship(
    key: str,
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    checks: tuple[Check, ...],
    progress: Progress = no_progress,
) -> ShipFactors:
    """The whole strength is scaled, with its scatter kept, until each direction reaches the target."""
    on_ultimate = replace(settings, navy_strength="ultimate")
    found = []
    warnings: list[str] = []
    for number, direction in enumerate(DIRECTIONS):
        model = hull_model(key, girder, criteria, on_ultimate, direction)
        ultimate = girder.capacity.ultimate(direction)
        strength = model.problem.variables[0]  # in every model, a factor of the whole strength
        result = calibrate(
            model.problem, strength.name, model.target, part_of(progress, number, len(DIRECTIONS))
        )
        needed = None
        if result.mean is not None:
            means = {each.name: each.mean_value for each in model.problem.variables}
            design = {name: mean * result.factors.get(name, 1.0) for name, mean in means.items()}
            needed = _needed(
                model, girder, criteria.k_w, design, result.mean / strength.mean_value * ultimate
            )
        rule, rule_name = _of_rule(checks, direction, ultimate)
        found.append(DirectionFactors(direction, ultimate, result.status, needed, rule, rule_name))
        warnings += [*model.warnings, *result.warnings]
    source = f"{MODELS[key]}, {model.period} target {model.target:g}"
    return ShipFactors(
        key=key,
        name=model.title,
        period=model.period,
        target=model.target,
        directions=tuple(found),
        for_checks=_for_checks(girder, criteria.k_w, found, source),
        warnings=tuple(dict.fromkeys(warnings)),
    )
