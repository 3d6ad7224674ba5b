from dataclasses import replace

from engine import Ship
from engine.section.templates.ships import starting_section
from projects import Project, example_project
from tests.girders import first_example, verdict_of, with_section
from tests.validation.comparison import Row, case


def additions_mm(project):
    """Of plate and longitudinals, by the strake's name."""
    return {s.name: (1000 * s.corrosion, 1000 * s.profile_corrosion) for s in project.sections[0].strakes}


def short_container_ship():
    ship = Ship("", "container", 120, 20, 11, 7.5, 0.68)
    return Project(ship, (starting_section("Container ship", 120, 20, 11),))


@case("Corrosion additions")
def corrosion_additions():
    """Sums of the CSR's 3/3 Table 1 and of UR S11A's Table 2, worked separately for the examples, in mm."""
    for example, strake, sides, plate, longitudinal in (
        ("tanker", "Bottom 1", "1.2 + 1.0", 3.0, 3.0),
        ("tanker", "Inner bottom 1", "2.1 + 1.2 + 0.5 heated", 4.5, 3.5),
        ("tanker", "Side middle", "1.2 + 1.5", 3.5, 3.0),
        ("tanker", "Side upper", "1.2 + 1.5, or 1.7 + 1.0", 3.5, 4.0),
        ("tanker", "Inner side upper", "1.7 + 1.7 + 0.5 heated", 4.5, 4.5),
        ("tanker", "Hopper", "1.0 + 1.2 + 0.5 heated", 3.5, 3.5),
        ("tanker", "Deck inner", "1.7 + 1.7", 4.0, 4.0),
        ("bulk", "Hopper", "3.7 + 1.2", 5.5, 3.0),
        ("bulk", "Side framed", "2.0 + 1.5", 4.0, None),
        ("bulk", "Topside slope", "1.8 + 1.7", 4.0, 4.0),
        ("container", "Inner bottom 1", "1.0 + 1.0", 2.5, 2.5),
        ("container", "Deck", "0.5 + 1.0", 2.0, 1.5),
    ):
        ours = additions_mm(example_project(example))[strake]
        yield Row(f"{example.capitalize()}, {strake}: {sides}", plate, ours[0], 1e-9)
        if longitudinal:
            yield Row("Its longitudinals", longitudinal, ours[1], 1e-9)

    additions = additions_mm(short_container_ship())
    least = min(plate for name, (plate, _) in additions.items() if name.startswith("Side"))
    yield Row("Container template of 120 m, least on the side: 0.5 + 1.0", 2.0, least, 1e-9)

    tanker = first_example("tanker")
    bare = with_section(tanker, strakes=tuple(replace(s, corrosion=0.0) for s in tanker.sections[0].strakes))
    named = {
        row
        for each in verdict_of(bare, "stress").open_items
        if each.field == "corrosion"
        for row in each.rows
    }
    yield Row("Tanker without additions or spaces: strakes that the verdict names", 20, len(named), 0)
