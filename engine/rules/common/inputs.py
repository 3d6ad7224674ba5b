"""The inputs that many workings share, each with its origin."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import SupportsFloat

from engine.rules.working import Working
from engine.section.profiles import WebAndFlange
from engine.section.properties import SectionProperties
from engine.section.strakes import Section
from engine.ship import Ship

FACTORS = {
    "gamma_S": "Partial factor on the still-water load",
    "gamma_W": "Partial factor on the wave load",
    "gamma_D": "Partial factor on whipping",
    "gamma_WD": "Partial factor on wave and whipping",
    "gamma_M": "Partial factor on the capacity",
    "gamma_DB": "Partial factor for double bottom bending",
    "f_beta": "Heading correction factor",
    "f_ps": "Share of the wave load when flooded",
    "f_whip": "Whipping factor",
    "k_W": "Load combination factor of the waves",
    "k_D": "Correlation of whipping with the wave",
    "C_NA": "Neutral axis coefficient",
    "phi": "Strength factor",
}
PARTICULARS = {
    "L": ("length", "Rule length", "m"),
    "B": ("breadth", "Breadth", "m"),
    "T_sc": ("draught", "Scantling draught", "m"),
    "C_B": ("block_coefficient", "Block coefficient", ""),
}


def factors(w: Working, values: Mapping[str, float]) -> None:
    for name, value in values.items():
        w.given(name, FACTORS[name], value, "", "The check's factors")


def particular(w: Working, ship: Ship, *names: str) -> None:
    for name in names:
        field, meaning, unit = PARTICULARS[name]
        if name not in w:
            w.given(name, meaning, ship.particular(field), unit, "Ship's particulars")


def distribution(
    w: Working,
    name: str,
    meaning: str,
    position: float,
    places: Sequence[float],
    values: Sequence[float | str],
) -> None:
    """A factor that runs straight between `values` at the `places`, which are x/L."""
    if name in w:
        return
    pieces = [each for each in pairwise(zip(places, values, strict=True)) if position <= each[1][0]]
    (aft, first), (forward, last) = pieces[0]
    if position == forward or first == last:
        where = f"from {aft:g} L to {forward:g} L" if first == last else f"at {forward:g} L"
        w.let(name, f"{meaning}, {where}", str(last))
        return
    # A check's moment and shear force may each be greatest at a place of its own.
    x = "x_L" if "x_L" in w and w["x_L"] == position else f"x_{name}"
    if x not in w:
        w.given(x, "Place of this load, x/L", position, "", "Where it is greatest in the section's stretch")
    run = f"({forward} - {aft})"
    terms = [f"{first} * ({forward} - {x}) / {run}"] if first else []
    terms += [f"{last} * ({x} - {aft}) / {run}"] if last else []
    w.let(name, meaning, " + ".join(each.removeprefix("1 * ") for each in terms))


def ultimate_moment(w: Working, ultimate: float) -> None:
    w.given("M_U", "Ultimate moment", ultimate, "MNm", "Progressive collapse analysis of the net section")


def section(w: Working, properties: SectionProperties, basis: str, *, tilted: bool = False) -> None:
    """I_y and z_n; for an axis that is `tilted`, all the properties that it needs."""
    source = f"Section properties, {basis}"
    w.given("I_y", "Moment of inertia", properties.inertia, "m4", source)
    w.given("z_n", "Height of the neutral axis", properties.neutral_axis, "m", source)
    if tilted:
        sideways(w, properties, basis)
        w.given("I_yz", "Product of inertia", properties.product_of_inertia, "m4", source)


def offered_inertia(w: Working, properties: SectionProperties, basis: str) -> None:
    """It is held against the step I_req."""
    w.given("I_y", "Moment of inertia, offered", properties.inertia, "m4", f"Section properties, {basis}")
    w.utilisation("I_req / I_y")


def sideways(w: Working, properties: SectionProperties, basis: str) -> None:
    source = f"Section properties, {basis}"
    w.given("I_z", "Horizontal moment of inertia", properties.horizontal_inertia, "m4", source)
    w.given("y_n", "Centroid from the centreline", round(properties.centroid_y, 12) + 0.0, "m", source)


def tilted_lever(y: str, z: str) -> str:
    """The stress over M/I_y under a vertical moment, where the section is not symmetric."""
    return f"({z} - z_n - I_yz / I_z * ({y} - y_n)) / (1 - I_yz**2 / (I_y * I_z))"


def stiffness(w: Working, ratio: SupportsFloat) -> str:
    """What multiplies the stress of a member whose modulus of elasticity is not the section's."""
    if float(ratio) == 1:
        return ""
    w.given("n_E", "Modulus of elasticity over the section's", ratio, "", "Materials")
    return "n_E * "


def steel(section: Section, row: int, *, of_profile: bool = False) -> str:
    strake = section.strakes[row]
    return f"Steel {(strake.stiffener_material if of_profile else strake.material).name}"


def material_factor(w: Working, k: SupportsFloat, steel: str) -> None:
    w.given("k", "Material factor", k, "", f"{steel}, by the rule's table")


def net_thickness(
    w: Working, name: str, part: str, gross: float, net: SupportsFloat, *, source: str, deduction: str
) -> None:
    """`source` is that of the gross thickness, and `deduction` says what is taken from it."""
    w.given(f"{name}_gr", f"Gross thickness of the {part}", gross, "mm", source)
    w.given(f"{name}_c", "Deduction for corrosion", round(gross - float(net), 14), "mm", deduction)
    w.let(name, f"Net thickness of the {part}", f"{name}_gr - {name}_c", "mm")


def addition(section: Section, row: int, share: str = "The whole") -> str:
    strake = section.strakes[row]
    if strake.corrosion_source == "rule" and strake.rule_additions:
        return f"{share} corrosion addition, by {strake.rule_additions.rule}"
    return f"{share} corrosion addition, user input" if strake.corrosion_source else "No addition is given"


def net_plate(w: Working, section: Section, row: int, net: SupportsFloat, deduction: str = "") -> None:
    """t_p; by default, less the whole corrosion addition."""
    gross, deduction = section.strakes[row].thickness, deduction or addition(section, row)
    net_thickness(w, "t_p", "plate", gross, net, source=section.label(row), deduction=deduction)


def net_profile(w: Working, section: Section, row: int, net: WebAndFlange, deduction: str = "") -> None:
    """h_w and t_w; and but for a flat bar, b_f and t_f."""
    profile = section.strakes[row].profile
    assert profile
    deduction = deduction or addition(section, row)
    source = f"{profile}, as its equivalent angle" if profile.kind == "HP" else str(profile)
    w.given("h_w", "Web height", net.web_height, "mm", source)
    net_thickness(
        w, "t_w", "web", profile.web_thickness, net.web_thickness, source=str(profile), deduction=deduction
    )
    if profile.kind == "FB":
        return
    w.given("b_f", "Flange breadth", net.flange_width, "mm", source)
    if profile.kind == "HP":
        w.given("t_f", "Net thickness of the flange", net.flange_thickness, "mm", source)
    else:
        gross = profile.flange_thickness
        net_thickness(w, "t_f", "flange", gross, net.flange_thickness, source=source, deduction=deduction)


def with_plating(w: Working, breadth: str, web: str = "t_w") -> None:
    """A, the neutral axis w_na and I of the profile, with this breadth of plating and thickness of web."""
    area = f"{breadth} * t_p + h_w * {web}"
    first = f"h_w * {web} * z_w"
    second = f"{breadth} * t_p**3 / 12 + h_w * {web} * (h_w**2 / 12 + z_w**2)"
    w.let("z_w", "Middle of the web above that of the plate", "(t_p + h_w) / 2", "mm")
    if "b_f" in w:
        w.let("z_f", "Middle of the flange above that of the plate", "h_w + (t_p + t_f) / 2", "mm")
        area += " + b_f * t_f"
        first += " + b_f * t_f * z_f"
        w.let("I_f", "Inertia of the flange about the plate", "b_f * t_f * (t_f**2 / 12 + z_f**2)", "mm4")
        second += " + I_f"
    w.let("A", "Area with the attached plating", area, "mm2")
    w.let("w_na", "Neutral axis above the middle of the plate", f"({first}) / A", "mm")
    w.let("I", "Moment of inertia with the attached plating", f"{second} - A * w_na**2", "mm4")
