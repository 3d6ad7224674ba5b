"""Writes docs/verification.md from the validation cases: python -m tests.validation"""

from tests.validation.comparison import all_cases
from tests.validation.page import PAGE, PREFACE, section_text

sections = [section_text(title, case, case()) for title, case in all_cases()]
PAGE.write_text("\n\n".join([PREFACE, *sections]) + "\n", encoding="utf-8")
