"""The inputs of the checks and of the hull girder's reliability models."""

from engine.hull_models.presets import PRESETS
from engine.hull_models.settings import PEAK_SOURCES
from engine.hull_models.variables import TANKER_STUDY
from engine.reliability.variable import Variable
from engine.rules.navy_lrfd.factors import LRFD_FACTORS
from engine.strength.curves import PANEL_FORMULAS
from engine.studies.papers.tanker_fleet import Tanker
from projects.inputs.analyses import METHOD_FIELD, SAMPLING_FIELDS
from projects.inputs.field_table import fields_of
from projects.inputs.fields import FLAG, TEXT, Choice, Context, Field, Number, Schema
from projects.inputs.variables import DISTRIBUTION, change_variable
from projects.units import STRESS

PERMISSIBLE_STRESS = Field(
    "permissible_stress",
    "Permissible stress amidships",
    Number(STRESS),
    "σ₀: the permissible stress within 0.4 L amidships is σ₀/k (UR S11.3.1.1)",
)
END_STRESS = Field(
    "end_stress",
    "Permissible stress at the ends",
    Number(STRESS),
    "σ₀ within 0.1 L of the ends, from your class society. A section outside 0.4 L amidships needs it",
    None,
    placeholder="not given",
)
FATIGUE_ASSESSED = Field(
    "fatigue_assessed",
    "Fatigue assessed",
    FLAG,
    "With a fatigue assessment, steel of 390 MPa takes k = 0.66 in place of 0.68 (UR S4)",
)
NET_MINIMUM = Field(
    "net_minimum",
    "Net over gross minimum",
    Number(),
    "f: the minimum net modulus and inertia as a share of UR S7's (CSR 5/1 [2.3])",
)
F_BETA = Field("f_beta", "fβ, heading", Number(), "f_β: heading correction (CSR)")
GAMMA_S = Field("gamma_s", "γS, still water", Number(), "γ_S: CSR and UR S11A")
CSR_FIELDS = (
    GAMMA_S,
    Field("gamma_w_a", "γW, scenario A", Number(), "γ_W with the permissible still-water moment (CSR)"),
    Field("gamma_w_b", "γW, scenario B", Number(), "γ_W with a tanker's full-load sagging moment (CSR)"),
    Field(
        "rev2_proposal",
        "Proposed γW for Rec. 34 Rev.2",
        FLAG,
        "Takes γ_W = 1.05 in scenario A and 1.15 in B, in place of those above. They are no rule. "
        f"{TANKER_STUDY}",
    ),
    F_BETA,
    Field("gamma_m", "γM, capacity", Number(), "γ_M: material, geometry and method (CSR)"),
    Field(
        "gamma_db",
        "γDB, hogging",
        Number(),
        "γ_DB: double bottom. Empty: 1.1, or 1.25 with empty holds (CSR)",
        None,
        placeholder="by type",
    ),
)
S11A_FIELDS = (GAMMA_S, *fields_of("S11A factors"))
LRFD_TARGET = Field(
    "lrfd_target",
    "Target index",
    Choice({None: "By type"} | {beta: f"{beta:.1f}" for beta in LRFD_FACTORS}),
    "β₀: picks the factors of Tables 9 and 10 (hull girder LRFD). By type: 4.5 naval, else 4.0",
    None,
)
K_W = Field(
    "k_w", "kW, load combination", Number(), "k_W: load combination factor (hull girder LRFD, Table 6)"
)
KNOCK_DOWN_FIELDS = fields_of(
    "knock-down", {"by": Choice({"direction": "By direction", "steel": "By steel"})}
)
OWN_FACTOR_FIELDS = fields_of("own factors")

PRESET_FIELD = Field(
    "loop.preset",
    "Set of variables",
    Choice({name: preset.title for name, preset in PRESETS.items()}),
    "The paper's χnl, ψ and χe belong to one container ship in hogging, and usually give a higher index",
)
RESEARCH_FIELDS = fields_of(
    "research",
    {
        "navy_loads": Choice({"separate": "Two variables", "together": "One variable"}),
        "loop.peak": Choice(
            dict(
                zip(
                    PEAK_SOURCES, ("The rule's curves", *PANEL_FORMULAS, "Finite-element curves"), strict=True
                )
            )
        ),
        "loop.waves": Choice({"design": "Design moment", "long-term": "Long-term analysis"}),
    },
)
MODEL_FIELDS = (
    METHOD_FIELD,
    *SAMPLING_FIELDS,
    Field(
        "annual_target",
        "Annual target index",
        Number(),
        f"β₀ for the annual models. 3.09 is a probability of 1e-3: {TANKER_STUDY}. The "
        "lifetime target is on the Checks page",
    ),
    Field(
        "navy_strength",
        "Strength taken as",
        Choice({"ultimate": "Ultimate moment Mu", "elastic": "Reduced yield moment, c Fy Z"}),
        "Limit state II or I (hull girder LRFD, section 5.2)",
    ),
    PRESET_FIELD,
    *RESEARCH_FIELDS,
)
BASELINE_FIELD = Field(
    "panel_baseline",
    "Compare with",
    Choice(tuple(PANEL_FORMULAS)),
    "The paper names Paik-Thayamballi, but its table holds Lin's values. Ratios of your own take "
    "the formulas' place",
)


class _Statistic(Number):
    """A bias or a COV: no source gives one to more than three decimals."""

    def show(self, value: float, context: Context) -> str:
        if context.exact or value < 0.01:
            return super().show(value, context)
        return f"{value:.3f}"


MODEL_VARIABLES = Schema(
    "variable table",
    (
        Field("name", "name", TEXT, "As in the limit state", fixed=True),
        Field("distribution", "distribution", DISTRIBUTION, "Gumbel is of maxima"),
        Field("bias", "bias", _Statistic(), "Mean over the nominal value, which follows the ship"),
        Field("cov", "cov", _Statistic(), "Standard deviation over mean", None),
        Field("source", "source", TEXT, "Where the figures come from", "", fixed=True),
    ),
    Variable,
    change=change_variable,
)

TANKERS = Schema("tanker table", fields_of("tankers"), Tanker, 200)
