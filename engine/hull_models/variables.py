"""What the three models share: the form of their tables, and the variables that two of them use."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.loads.long_term import Extreme, WaveSettings
from engine.reliability.variable import Variable
from engine.rules.hull_girder import HullGirder
from engine.section.materials import MILD_STEEL_YIELD
from engine.strength.closed_forms import compressed_flange

TANKER_STUDY = "Tanker reliability study (JMSE 2024)"
TANKER_SOURCE = f"{TANKER_STUDY}, Table 6"
OWN_SOURCE = "Your own"
LOADS_PAGE_SOURCE = "Annual extreme, from the Loads page"
TRANSFER_ERRORS = {
    # transfer function: bias and COV of chi_w
    "closed form": (1.2, 0.2),
    "panel": (1.0, 0.1),
    "strip": (0.9, 0.15),
}


class Formulation(NamedTuple):
    """A model's limit state and variables, before the user's changes."""

    equation: str
    variables: list[Variable]
    warnings: list[str]


def factor(
    name: str, distribution: str, nominal: float, bias: float, cov: float, group: str, source: str
) -> Variable:
    """A variable as a multiple of its nominal value; a load that is absent is a constant zero."""
    if not nominal or not cov or distribution == "constant":
        return Variable(name, "constant", nominal=nominal, bias=bias, group=group, source=source)
    return Variable(name, distribution, cov=cov, nominal=nominal, bias=bias, group=group, source=source)


@dataclass(frozen=True)
class Row:
    """One line of a published table of variables."""

    name: str
    distribution: str
    bias: float
    cov: float
    group: str
    source: str

    def variable(self, nominal: float = 1.0) -> Variable:
        return factor(nominal=nominal, **vars(self))


def table(source: str, rows: dict[str, tuple[str, float, float, str]]) -> dict[str, Row]:
    """A key is a name, with its case after a comma where it has several rows: "Fy, mild steel"."""
    return {key: Row(key.partition(",")[0], *columns, source=source) for key, columns in rows.items()}


def voyage_still_water(maximum: float) -> Variable:
    source = f"Mean 0.7 and deviation 0.2 of the maximum. {TANKER_STUDY}"
    return factor(
        "Msw", "normal", nominal=maximum, bias=0.7, cov=0.2 / 0.7, group="still water", source=source
    )


def extreme_wave(extreme: Extreme, scale: float, source: str) -> Variable:
    cov = extreme.std / extreme.mean
    return factor(
        "Mw", "gumbel", nominal=scale * extreme.mean, bias=1.0, cov=cov, group="wave", source=source
    )


def transfer_error(transfer: str, source: str) -> Variable:
    bias, cov = TRANSFER_ERRORS[transfer]
    return factor("chi_w", "normal", nominal=1.0, bias=bias, cov=cov, group="wave", source=source)


def transfer_kind(waves: WaveSettings) -> str:
    return waves.transfer_source if waves.transfer else "closed form"


def has_mild_flange(girder: HullGirder, direction: str) -> bool:
    """Whether the flange in compression is of mild steel."""
    _, yield_stress = compressed_flange(girder.capacity.net, direction)
    return yield_stress <= MILD_STEEL_YIELD
