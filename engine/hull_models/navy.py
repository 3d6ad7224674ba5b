"""The Navy LRFD model: lifetime reliability under still-water, wave and whipping moments."""

from dataclasses import replace

from engine.hull_models.settings import ModelSettings
from engine.hull_models.variables import Formulation, has_mild_flange, table
from engine.reliability.variable import Variable
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.strength.closed_forms import compressed_flange

TABLE_4 = table(
    "Ayyub et al., hull girder LRFD, Table 4",
    {
        # name: distribution, bias, COV, group
        "Msw, naval": ("normal", 0.7, 0.15, "still water"),
        "Msw, commercial": ("normal", 0.5, 0.6, "still water"),
    },
)
TABLE_5 = table(
    "Ayyub et al., hull girder LRFD, Table 5",
    {
        # name: distribution, bias, COV, group
        "Mu": ("normal", 1.1, 0.15, "strength"),
        "c, hogging": ("normal", 1.0, 0.22, "strength"),
        "c, sagging": ("normal", 1.0, 0.19, "strength"),
        "Fy, mild steel": ("lognormal", 1.11, 0.07, "strength"),
        "Fy, higher strength": ("lognormal", 1.22, 0.09, "strength"),
        "Z": ("lognormal", 1.04, 0.05, "strength"),
        "Mwd": ("weibull", 0.971, 0.25, "wave"),
        "Mw": ("gumbel", 1.0, 0.15, "wave"),
        "Md": ("gumbel", 1.11, 0.25, "whipping"),
    },
)


def _elastic_variables(girder: HullGirder, criteria: Criteria, direction: str) -> list[Variable]:
    modulus, yield_stress = compressed_flange(girder.capacity.net, direction)
    steel = "mild steel" if has_mild_flange(girder, direction) else "higher strength"
    return [
        TABLE_5[f"c, {direction}"].variable(criteria.knock_down.factor(direction, yield_stress)),
        TABLE_5[f"Fy, {steel}"].variable(yield_stress),
        TABLE_5["Z"].variable(modulus),
    ]


def _still_water(ship_kind: str, nominal: float) -> Variable:
    if ship_kind == "naval":
        return TABLE_4["Msw, naval"].variable(nominal)
    variable = TABLE_4["Msw, commercial"].variable(nominal)
    return replace(variable, source=f"{variable.source}, middle of its ranges")


def navy_formulation(
    girder: HullGirder, criteria: Criteria, settings: ModelSettings, direction: str
) -> Formulation:
    loads = girder.loads(direction)
    if settings.navy_strength == "ultimate":
        strength = "Mu"
        variables = [TABLE_5["Mu"].variable(girder.capacity.ultimate(direction))]
    else:
        strength = "c*Fy*Z"
        variables = _elastic_variables(girder, criteria, direction)
    variables.append(_still_water(girder.ship.kind, loads.still_water))
    if settings.navy_loads == "together":
        dynamic = "Mwd"
        variables.append(TABLE_5["Mwd"].variable(loads.wave + loads.k_d * loads.whipping))
    else:
        dynamic = f"{criteria.k_w:.10g}*(Mw + {loads.k_d:.4f}*Md)"
        variables.append(TABLE_5["Mw"].variable(loads.wave))
        variables.append(TABLE_5["Md"].variable(loads.whipping))
    return Formulation(f"{strength} - Msw - {dynamic}", variables, warnings=[])
