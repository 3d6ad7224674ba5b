from dataclasses import replace

from engine.rules.checks import SectionChecks
from engine.rules.common.equations import Reference, Side, compare
from projects.views.strength.ultimate_checks import governing_ultimate, ultimate_notes


def check(name, demand, capacity, kind="ultimate"):
    return compare(
        name,
        "sagging",
        Side(demand, str(demand), list),
        Side(capacity, str(capacity), list),
        Reference("Rule", "1", kind),
    )


def test_the_most_utilised_deciding_check_governs_and_not_the_greatest_demand():
    failing = check("Small", 101, 100)
    others = (
        check("Large", 150, 200),
        check("Damaged", 300, 100, "residual"),
        replace(check("Extra", 300, 100), decides=False),
    )
    result = SectionChecks("", (*others, failing), ())
    assert governing_ultimate(result, "sagging") is failing
    hogging, sagging = ultimate_notes(result, "SI")
    assert hogging.text == "Hogging: no ultimate check is made."
    assert sagging.level == "finding" and "101.0 MNm > 100.0 MNm" in sagging.text


def test_a_check_for_information_says_so():
    result = SectionChecks("", (replace(check("Extra", 300, 100), decides=False),), ())
    assert "Extra, for information" in ultimate_notes(result, "SI")[1].text
