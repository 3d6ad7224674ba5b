"""The verdict in words: the same for the window, the terminal and the report."""

from engine.rules.verdict import Outcome, ShipVerdict
from projects.tasks.open_items import merged_open_items, open_items_in_words
from projects.views.blocks import Block, Bullets, Note

MARKS = {Outcome.PASS: "✓", Outcome.FAIL: "✗", Outcome.INCOMPLETE: "⚠"}
OPEN_TITLE = "Missing for a complete verdict"
NOT_CHECKED_TITLE = "Not checked by Midship"


def headline(verdict: ShipVerdict) -> str:
    return f"{verdict.outcome.capitalize()} under {verdict.rule}"


def screenings(verdict: ShipVerdict) -> int:
    """How many of the deciding checks are met only as a screening."""
    return sum(check.passed and check.screening for check in verdict.deciding)


def tally(verdict: ShipVerdict) -> str:
    """What is missing comes first, so that a count of passes is not read as a pass."""
    sentences = []
    if lacking := len(merged_open_items(verdict)):
        sentences.append("1 item is missing." if lacking == 1 else f"{lacking} items are missing.")
    if verdict.deciding:
        screened = screenings(verdict)
        passed = sum(check.passed for check in verdict.deciding) - screened
        so_far = " so far" if verdict.outcome == Outcome.INCOMPLETE else ""
        sentences.append(f"{passed} of {len(verdict.deciding)} checks pass{so_far}.")
        if screened:
            more = "1 more is" if screened == 1 else f"{screened} more are"
            sentences.append(f"{more} met only as a screening, without all of the rule's loads.")
    else:
        sentences.append("No check that decides was made.")
    return " ".join(sentences)


def verdict_sentence(verdict: ShipVerdict) -> str:
    return f"{headline(verdict)}. {tally(verdict)}"


def governing_check(verdict: ShipVerdict) -> str:
    """Its title, with its section if there are several. Empty where no check decides."""
    check = verdict.governing
    if check is None:
        return ""
    if len(verdict.sections) == 1:
        return check.title
    section = next(each.section for each in verdict.sections if check in each.checks)
    return f"{check.title}, at {section}"


def open_item_blocks(verdict: ShipVerdict) -> list[Block]:
    lists = (
        Bullets(OPEN_TITLE, open_items_in_words(verdict)),
        Bullets(NOT_CHECKED_TITLE, verdict.not_checked),
    )
    return [each for each in lists if each.items]


def verdict_blocks(verdict: ShipVerdict) -> list[Block]:
    return [Note(f"Verdict: {verdict_sentence(verdict)}"), *open_item_blocks(verdict)]
