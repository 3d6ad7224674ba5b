"""Each case against its reference, and against the page that `python -m tests.validation` writes."""

import re

import pytest
from pytest import approx

from tests.validation.comparison import Row, all_cases
from tests.validation.page import PAGE, PREFACE, section_text

CASES = all_cases()
SLOW = ("shear_flow_against_sectionproperties", "subset_benchmarks")
NUMBER_IN_A_CELL = re.compile(r"(?<=\| )(-?\d[\d,]*\.?\d*(?:e[-+]\d+)?)(?= \|)")


def on_the_page(title):
    """The section under this title."""
    page = PAGE.read_text(encoding="utf-8")
    return f"## {title}\n" + page.split(f"\n## {title}\n")[1].split("\n## ")[0].rstrip()


def assert_same_but_for_noise(printed, fresh):
    """Another processor may round the sixth digit the other way, or leave another residue for a zero."""
    for old, new in zip(printed.splitlines(), fresh.splitlines(), strict=True):
        assert NUMBER_IN_A_CELL.sub("", old) == NUMBER_IN_A_CELL.sub("", new)
        was, now = ([float(n.replace(",", "")) for n in NUMBER_IN_A_CELL.findall(x)] for x in (old, new))
        noise = 1e-9 if 0 in now else 0
        assert was == approx(now, rel=2e-5, abs=noise), f"The page is out of date: {new}"


def as_parameters(title, case):
    marks = [pytest.mark.slow] if case.__name__ in SLOW else []
    return pytest.param(title, case, id=case.__name__, marks=marks)


@pytest.mark.parametrize(("title", "case"), [as_parameters(*each) for each in CASES])
def test_agrees_with_the_reference_and_the_page(title, case):
    rows = list(case())
    assert any(row.tolerance is not None for row in rows)
    assert [row for row in rows if not row.agrees] == []
    assert_same_but_for_noise(on_the_page(title), section_text(title, case, rows))


def test_the_page_has_the_preface_and_no_other_cases():
    page = PAGE.read_text(encoding="utf-8")
    assert page.startswith(PREFACE)
    assert re.findall("^## (.*)", page.removeprefix(PREFACE), re.MULTILINE) == [title for title, _ in CASES]


@pytest.mark.parametrize("value", [721.66, -3.2e-7, 1_234_567.0])
def test_a_changed_number_is_noticed_and_its_last_digit_is_not(value):
    def text(ours):
        return section_text("Case", on_the_page, [Row("Moment", value, ours, "1 %")])

    assert_same_but_for_noise(text(value), text(value * (1 + 5e-6)))
    with pytest.raises(AssertionError, match="out of date"):
        assert_same_but_for_noise(text(value), text(value * 1.0001))
