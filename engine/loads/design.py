"""What the user says of the loads: loading conditions, envelopes, waves and whipping."""

from dataclasses import dataclass, field

from engine.errors import require, require_between
from engine.loads.envelope import (
    ENVELOPE_FIELDS,
    EnvelopePoint,
    require_magnitudes,
    require_order,
    require_sound_least_hogging,
)
from engine.loads.long_term import WaveSettings
from engine.loads.still_water import BonjeanPoint, Weight
from engine.units import Force, Moment

BY_TYPE = "by type"


@dataclass(frozen=True)
class LoadingCondition:
    """Loads are magnitudes; None takes the envelope's or the rule's.

    Still-water loads hold for the midship part only, unless a weight table gives them. Wave moments are
    amidships. `least_hogging` takes the place of the sagging moment in a ship that always hogs.
    """

    name: str = "Permissible"
    still_water_hogging: Moment | None = None
    still_water_sagging: Moment | None = None
    wave_hogging: Moment | None = None
    wave_sagging: Moment | None = None
    full_load: bool = False
    weights: tuple[Weight, ...] = ()
    still_water_shear: Force | None = None
    least_hogging: Moment | None = None

    def __post_init__(self) -> None:
        require_magnitudes(self, "still_water_hogging", "still_water_sagging", "least_hogging")
        require_magnitudes(self, "wave_hogging", "wave_sagging", "still_water_shear")
        require_sound_least_hogging(self.least_hogging, self.still_water_hogging, self.still_water_sagging)

    def field_of(self, sense: str) -> str:
        """Where the still-water load of this sense is typed."""
        if sense == "sagging" and self.least_hogging is not None:
            return "least_hogging"
        return f"still_water_{sense}" if sense in ("hogging", "sagging") else "still_water_shear"

    def typed(self, sense: str) -> float | None:
        """The typed still-water load. A least hogging moment counts as a negative sagging one."""
        if sense == "sagging" and self.least_hogging is not None:
            return -self.least_hogging
        load: float | None = getattr(self, self.field_of(sense))
        return load

    def wave(self, direction: str) -> float | None:
        return self.wave_hogging if direction == "hogging" else self.wave_sagging


@dataclass(frozen=True)
class LoadSettings:
    """`rule` gives the wave moments; by type, they are those of the rule set in force.

    `whipping_share` is the part of the peak-to-peak whipping moment that adds in one direction.
    """

    rule: str = BY_TYPE
    conditions: tuple[LoadingCondition, ...] = (LoadingCondition(),)
    bonjean: tuple[BonjeanPoint, ...] = ()
    waves: WaveSettings = field(default_factory=WaveSettings)
    fine_bow: bool = False
    whipping_share: float = 1.0
    whipping: Moment | None = None
    k_d_hogging: float | None = None
    k_d_sagging: float | None = None
    horizontal: Moment | None = None
    horizontal_correlation: float = 0.32
    envelope: tuple[EnvelopePoint, ...] = ()
    harbour_envelope: tuple[EnvelopePoint, ...] = ()
    flooded_envelope: tuple[EnvelopePoint, ...] = ()

    def __post_init__(self) -> None:
        require(self.conditions, "A project needs at least one loading condition.", "conditions")
        require_magnitudes(self, "whipping", "horizontal")
        for name in ("whipping_share", "k_d_hogging", "k_d_sagging"):
            require_between(getattr(self, name), 0, 1, name)
        require_between(self.horizontal_correlation, -1, 1, "horizontal_correlation")
        for condition, name in ENVELOPE_FIELDS.items():
            require_order(getattr(self, name), condition)
