"""The factors that a panel takes from its openings and from what holds its edges, as steps."""

from engine.rules.buckling.tables import NO_THICKNESS, longitudinal_table
from engine.rules.working import Working
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements, net_scantlings
from engine.section.members import GREATEST_OPENING, NONE, Members, members_of
from engine.section.strakes import Section
from engine.strength.buckling.plates import EDGE_RESTRAINT, GIRDER_EDGE_FACTOR
from engine.units import MM


def _size(w: Working, usual: str, other: str, meaning: str, value: float, source: str = "As drawn") -> str:
    """The name of a step with this length: the `usual` one if it has it."""
    if w[usual] == value / MM:
        return usual
    w.given(other, meaning, value, "mm", source)
    return other


def opening_steps(section: Section, members: Members, panel: int, w: Working) -> None:
    """r, after the steps a, b and t_p."""
    panels = members.panels
    spans = {section.strakes[row].span for row in panels.stretch_strake[panels.stretch_panel == panel]}
    if len(spans) == 1:
        (span,) = spans
        source = "The longest in the panel; assumed, if it is not given"
        w.given("d_a", "Length of the opening", panels.opening_share[panel] * span, "mm", source)
        along = "d_a / " + _size(w, "a", "a_o", "Span of its strake", span)
    else:
        along = "f_a"
        w.given(
            along, "Length of the opening over its strake's span", panels.opening_share[panel], "", "As drawn"
        )
    w.given("d_b", "Breadth of the opening", panels.opening_breadth[panel], "mm", "The sum across the panel")
    across = "d_b / " + _size(w, "b", "b_o", "Whole width of the panel", panels.width[panel])
    formula = " * ".join(f"(1 - min({each}, {GREATEST_OPENING}))" for each in (along, across))
    with w.under("UR S11A Annex 2, Table 2, case 17"):
        w.let("r", "Reduction for the opening", formula)


def restraint_steps(elements: Elements, panel: int, clause: str, w: Working) -> None:
    """F_long, after the step t_p."""
    members = members_of(elements.section.arrangement)
    panels = members.panels
    with w.under(clause):
        if (panels.edge_longitudinal[panel] == NONE).all():
            w.let("F_long", "Edge restraint of an unstiffened panel", "1")
            return
        rows = panels.stretch_strake[panels.stretch_panel == panel]
        thickest = max(net_scantlings(elements.section.strakes, 1.0)[rows, c.THICKNESS].max(), NO_THICKNESS)
        plate = _size(
            w,
            "t_p",
            "t_max",
            "Net thickness of the panel's thickest plate",
            thickest,
            "Less the whole corrosion addition",
        )
        bars = longitudinal_table(elements).bars
        for edge, bar in enumerate(panels.edge_longitudinal[panel].tolist()):
            name, meaning = f"F_e{edge + 1}", f"Restraint of edge {edge + 1}"
            if bar == NONE and panels.edge_junction[panel, edge]:
                w.let(name, f"{meaning}, by a junction of plates", str(GIRDER_EDGE_FACTOR))
            elif bar == NONE or members.feet.sniped[bar]:
                w.let(name, f"{meaning}, without a continuous longitudinal", "1")
            else:
                web, profile = f"t_w{edge + 1}", elements.section.strakes[members.feet.strake[bar]].profile
                source = f"{profile}, less the whole corrosion addition"
                w.given(
                    web, f"Net thickness of the web at edge {edge + 1}", bars.web_thickness[bar], "mm", source
                )
                w.let(name, meaning, f"1 + {EDGE_RESTRAINT[bars.kind[bar]]} * min(1, {web} / {plate})**3")
        w.let("F_long", "Edge restraint", "(F_e1 + F_e2) / 2")
