"""The IACS tanker model: annual reliability about a fixed ultimate moment (JMSE 2024, 12, 642)."""

from engine.hull_models.variables import (
    LOADS_PAGE_SOURCE,
    TANKER_SOURCE,
    Formulation,
    extreme_wave,
    has_mild_flange,
    table,
    transfer_error,
    transfer_kind,
    voyage_still_water,
)
from engine.loads.long_term import Extreme, long_term
from engine.reliability.variable import Variable
from engine.rules.hull_girder import HullGirder

TANKER_LIMIT_STATE = "chi_u*chi_ys*Mu - chi_sw*Msw - chi_w*chi_nl*Mw"
TABLE_6 = table(
    TANKER_SOURCE,
    {
        # name: distribution, bias, COV, group
        "chi_u": ("normal", 1.0, 0.1, "strength"),
        "chi_ys, mild steel": ("lognormal", 1.14, 0.08, "strength"),
        "chi_ys, higher strength": ("lognormal", 1.10, 0.06, "strength"),
        "chi_sw": ("normal", 1.0, 0.1, "still water"),
        "chi_nl": ("normal", 1.0, 0.1, "wave"),
    },
)


def tanker_variables(
    ultimate: float,
    mild: bool,
    still_water: float,
    extreme: Extreme,
    share: float = 1.0,
    transfer: str = "closed form",
) -> list[Variable]:
    steel = "mild steel" if mild else "higher strength"
    return [
        Variable("Mu", "constant", nominal=ultimate, group="strength", source="Smith method, net"),
        TABLE_6["chi_u"].variable(),
        TABLE_6[f"chi_ys, {steel}"].variable(),
        voyage_still_water(still_water),
        TABLE_6["chi_sw"].variable(),
        extreme_wave(extreme, share, LOADS_PAGE_SOURCE),
        transfer_error(transfer, f"For a {transfer} transfer function. {TANKER_SOURCE}"),
        TABLE_6["chi_nl"].variable(),
    ]


def tanker_formulation(girder: HullGirder, direction: str) -> Formulation:
    waves = girder.settings.waves
    loads = girder.loads(direction)
    peaks = long_term(girder.ship, waves, waves.revision)
    variables = tanker_variables(
        ultimate=girder.capacity.ultimate(direction),
        mild=has_mild_flange(girder, direction),
        still_water=loads.still_water,
        extreme=peaks.extreme(waves.exposure),
        share=loads.share,
        transfer=transfer_kind(waves),
    )
    warnings = list(peaks.warnings)
    if direction == "hogging":
        warnings.append(
            "The IACS tanker model was made for sagging; in hogging it leaves out the double bottom's "
            "local loads."
        )
    return Formulation(TANKER_LIMIT_STATE, variables, warnings)
