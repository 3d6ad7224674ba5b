"""The rule sets' factors as forms, and which of them the chosen checks use."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.loads.design import BY_TYPE
from engine.rules.common.elastic import ElasticFactors
from engine.rules.criteria import Criteria
from engine.rules.csr.factors import CsrFactors
from engine.rules.navy_lrfd.factors import NavyFactors
from engine.rules.registry import RULE_SETS, check_group, usual_rule_set
from engine.rules.s11a.bending import S11AFactors
from engine.ship import Ship
from projects.inputs import assessment as fields
from projects.inputs.fields import Field
from projects.inputs.studies import DAMAGE_RULE_FIELDS


@dataclass(frozen=True, eq=False)
class FactorForm:
    """Part of the record that a rule set names as its `factors`, and the fields that each group reads.

    `path` is the record's place in the project. An open item names a field by `field_prefix` and its key.
    """

    title: str
    factors: type
    used_by: Mapping[str, tuple[Field, ...]]
    path: str = "criteria"
    field_prefix: str = ""

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(dict.fromkeys(field for used in self.used_by.values() for field in used))

    def field_named(self, name: str) -> Field | None:
        return next((field for field in self.fields if self.field_prefix + field.key == name), None)

    def keys_in_use(self, ship: Ship, criteria: Criteria) -> set[str]:
        in_force = criteria.rule_set_for(ship)
        own_groups = [
            group for each in RULE_SETS.values() if each.factors is self.factors for group in each.groups
        ]
        chosen = [key for key in criteria.sets_for(ship) if check_group(key, in_force) in own_groups]
        return {field.key for key in chosen for field in self.used_by.get(key, ())}


FACTOR_FORMS = (
    FactorForm(
        "UR S7 and S11",
        ElasticFactors,
        used_by={
            "stress": (fields.PERMISSIBLE_STRESS, fields.END_STRESS, fields.FATIGUE_ASSESSED),
            "modulus": (fields.PERMISSIBLE_STRESS, fields.FATIGUE_ASSESSED),
            "shear": (fields.FATIGUE_ASSESSED,),
            "buckling": (fields.FATIGUE_ASSESSED,),
        },
    ),
    FactorForm(
        "CSR",
        CsrFactors,
        used_by={
            "modulus": (fields.NET_MINIMUM,),
            "stress": (fields.F_BETA,),
            "shear": (fields.F_BETA,),
            "buckling": (fields.F_BETA,),
            "csr": fields.CSR_FIELDS,
        },
    ),
    FactorForm(
        "Residual strength",
        CsrFactors,
        used_by={"residual": DAMAGE_RULE_FIELDS},
        path="criteria.damage",
        field_prefix="damage.",
    ),
    FactorForm(
        "UR S11A",
        S11AFactors,
        used_by={
            "stress": (fields.FATIGUE_ASSESSED,),
            "shear": (fields.FATIGUE_ASSESSED,),
            "s11a": fields.S11A_FIELDS,
        },
    ),
    FactorForm(
        "Navy LRFD",
        NavyFactors,
        used_by={
            "lrfd_elastic": (fields.LRFD_TARGET, fields.K_W),
            "lrfd_ultimate": (fields.LRFD_TARGET, fields.K_W),
            "lrfd_interaction": (fields.LRFD_TARGET, fields.K_W),
            "own": (fields.K_W,),
        },
    ),
    FactorForm(
        "Knock-down factor",
        NavyFactors,
        used_by={"lrfd_elastic": fields.KNOCK_DOWN_FIELDS, "lrfd_interaction": fields.KNOCK_DOWN_FIELDS},
        path="criteria.knock_down",
    ),
    FactorForm("Own factors", NavyFactors, used_by={"own": fields.OWN_FACTOR_FIELDS}, path="criteria.own"),
)


def rule_set_choices(ship: Ship) -> dict[str, str]:
    """The label of each value of `Criteria.rule_set`."""
    titles = {key: rule_set.title for key, rule_set in RULE_SETS.items()}
    return {BY_TYPE: f"By type: {usual_rule_set(ship).title}"} | titles
