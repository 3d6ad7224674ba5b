import pytest

from tests.sections import ROOT
from tests.validation.comparison import all_cases

CASES = all_cases()


@pytest.mark.parametrize("rows", [rows for _, rows in CASES], ids=lambda rows: rows.__name__)
def test_agrees_with_the_reference(rows):
    compared = list(rows())
    assert any(row.tolerance is not None for row in compared)
    assert [row for row in compared if not row.agrees] == []


def test_the_verification_page_has_every_case():
    """python -m tests.validation writes it."""
    page = (ROOT / "docs" / "verification.md").read_text(encoding="utf-8")
    assert [title for title, _ in CASES if f"## {title}\n" not in page] == []
