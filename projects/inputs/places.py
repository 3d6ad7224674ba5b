"""Where in the window the input stands that an open item or a refusal names."""

from typing import NamedTuple

from projects.inputs.factors import FACTOR_FORMS
from projects.inputs.ship import SHIP_FIELDS, TORSION_FIELD


class InputPlace(NamedTuple):
    page: str
    label: str

    def __str__(self) -> str:
        return f"{self.page} page, {self.label}"


_PLACES = {
    "strakes": InputPlace("Section", "Strakes"),
    "corrosion": InputPlace("Section", "Spaces and corrosion"),
    "material": InputPlace("Section", "Steel"),
    "thickness": InputPlace("Section", "Thickness"),
    "span": InputPlace("Section", "Span"),
    "profile": InputPlace("Section", "Profile"),
    "spacing": InputPlace("Section", "Spacing"),
    "openings": InputPlace("Section", "Openings"),
    "pressure": InputPlace("Section", "Pressure"),
    "shear_deduction": InputPlace("Section", "Shear deduction"),
    "position": InputPlace("Ship", "Position x/L"),
    "extent_aft": InputPlace("Ship", "Stretch from x/L"),
    "extent_forward": InputPlace("Ship", "Stretch to x/L"),
    "conditions": InputPlace("Loads", "Loading conditions"),
    "rule": InputPlace("Loads", "Rule of the wave moments"),
    "envelope": InputPlace("Loads", "Seagoing envelope"),
    "harbour_envelope": InputPlace("Loads", "Harbour envelope"),
    "flooded_envelope": InputPlace("Loads", "Flooded envelope"),
    "weights": InputPlace("Loads", "Weight table"),
    "bonjean": InputPlace("Loads", "Bonjean table"),
    "sets": InputPlace("Checks", "Checks to make"),
    "rule_set": InputPlace("Checks", "Rule set"),
}
PLACES = (
    {field.key: InputPlace("Ship", field.label) for field in (*SHIP_FIELDS, TORSION_FIELD)}
    | {
        form.field_prefix + field.key: InputPlace("Checks", f"Factors, {field.label}")
        for form in FACTOR_FORMS
        for field in form.fields
    }
    | _PLACES
)


def place_of(field: str) -> InputPlace:
    """Any other field is one of a strake's own, refused while its section was divided into elements."""
    return PLACES.get(field, PLACES["strakes"])
