"""The verdict in words: the same for the window, the terminal and the report."""

import re

from engine.open_items import Acceptance, OpenItem
from engine.rules.extents import uncovered
from engine.rules.verdict import Outcome, ShipVerdict
from projects.tasks.open_items import in_words, merged_acceptances, merged_open_items
from projects.views.blocks import Block, Bullets, Note

MARKS = {Outcome.PASS: "✓", Outcome.FAIL: "✗", Outcome.INCOMPLETE: "⚠"}
OPEN_TITLE = "Missing for a complete verdict"
ACCEPTED_TITLE = "Accepted or confirmed"
LAPSED_TITLE = "Acceptances that no longer count"
HOW_TO_ACCEPT = "To accept or confirm an item that has a key: midship accept PROJECT.h5 KEY --reason TEXT"
NOT_CHECKED_TITLE = "Not checked by Midship"
# An item's last sentence may ask something of the user, which its acceptance has answered.
_PROMPT = re.compile(r"(?<=\.) ([^.]*\?|[^.]*accept this\.|The likely cause [^.]*\.)$")


def headline(verdict: ShipVerdict) -> str:
    return f"{verdict.outcome.capitalize()} under {verdict.rule}"


def screenings(verdict: ShipVerdict) -> int:
    """How many of the deciding checks are met only as a screening."""
    return sum(check.passed and check.screening for check in verdict.deciding)


def acceptances(verdict: ShipVerdict) -> str:
    """How many hold, in words. Empty if none does."""
    count = len({item.key for item, _ in verdict.accepted})
    return {0: "", 1: "1 acceptance"}.get(count, f"{count} acceptances")


def accepted_text(item: OpenItem, reason: str) -> str:
    return f"{'Confirmed' if item.is_question else 'Accepted'}: “{reason}” – {_PROMPT.sub('', item.text)}"


def _subject(key: str) -> str:
    """An acceptance's key in words, without the digest that stands for many values."""
    words = re.sub(r":[0-9a-f]{8}$", "", key)
    words = re.sub(r"\b([A-Z])-([A-Z])\b", r"\1/\2", words)
    return re.sub(r"_|(?<=\w)-(?=[A-Za-z])", " ", words).replace(":", ": ").replace("=", " = ")


def lapsed_text(acceptance: Acceptance) -> str:
    return f"Lapsed: “{acceptance.reason}” – What it was given for has changed ({_subject(acceptance.key)})."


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
    extents = [each.extent for each in verdict.sections if each.extent]
    if extents and (gaps := uncovered(extents)):
        sentences.append(f"No section covers {' and '.join(map(str, gaps))}.")
    if accepted := acceptances(verdict):
        is_failure = verdict.outcome == Outcome.FAIL
        sentences.append(
            f"It fails in spite of {accepted}." if is_failure else f"The verdict rests on {accepted}."
        )
    if lapsed := len(verdict.lapsed):
        sentences.append("1 acceptance has lapsed." if lapsed == 1 else f"{lapsed} acceptances have lapsed.")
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


def _key(item: OpenItem, with_keys: bool) -> str:
    return f" Key: {item.key}" if with_keys and item.acceptable else ""


def acceptance_blocks(verdict: ShipVerdict, *, with_keys: bool = False) -> list[Block]:
    accepted = (accepted_text(item, why) + _key(item, with_keys) for item, why in merged_acceptances(verdict))
    lapsed = (lapsed_text(each) + (f" Key: {each.key}" if with_keys else "") for each in verdict.lapsed)
    lists = (Bullets(ACCEPTED_TITLE, tuple(accepted)), Bullets(LAPSED_TITLE, tuple(lapsed)))
    return [each for each in lists if each.items]


def open_item_blocks(verdict: ShipVerdict, *, with_keys: bool = False) -> list[Block]:
    missing = (in_words(item) + _key(item, with_keys) for item in merged_open_items(verdict))
    lists = (Bullets(OPEN_TITLE, tuple(missing)), Bullets(NOT_CHECKED_TITLE, verdict.not_checked))
    return [each for each in lists if each.items]


def verdict_blocks(verdict: ShipVerdict) -> list[Block]:
    """For the terminal, where an item is accepted by its key."""
    blocks: list[Block] = [Note(f"Verdict: {verdict_sentence(verdict)}")]
    blocks += acceptance_blocks(verdict, with_keys=True)
    blocks += open_item_blocks(verdict, with_keys=True)
    if any(item.acceptable for item in verdict.open_items):
        blocks.append(Note(HOW_TO_ACCEPT))
    return blocks
