"""Quotes the titles and remarks that may bear on a table's numbers, in whatever words or language."""

import re
from collections.abc import Iterable, Sequence

from projects.exchange.tables.cells import Cell
from projects.exchange.tables.headings import is_number
from projects.exchange.tables.titles import title_subject
from projects.exchange.tables.wording import is_same_unit, plain, says, text_of, units_in
from projects.inputs.decisions import ImportLog

QUOTED = 5
PLACES = r"\b(frames?|fr|stations?|stn?|sec|section|cut)\W*(no\W*)?\d+"
MODIFIERS = r"factor|multipl|contingen|offset|\bextra\b|doubler|renewed|web ?frame|contents|effectiv"
_NUMBER = r"\d+([.,]\d+)*"
# Dates, the numbers of documents, and the ship's particulars.
_PLAIN = (
    r"\b\d{1,4}([./-])\d\d?\1\d{2,4}\b|\b\d\d?:\d\d:\d\d"
    r"|\b(19[5-9]|20[0-4])\d\b(?! ?(k?t|kn|tonne?s?|kg|m)m?\b)"
    r"|\b(hull|yard|imo|no|nr|rev|rec|dwg|drawing|project|table|sheet|page|form|version|block|hold|tank|unit"
    r"|condition|case|area|zone)"
    r"\b[ .:]*([a-z]+[/-]?)?\d[\w./-]*( of \d+)?(?![\w./-]| ?%)"
    r"|\b(l|lpp|lbp|loa|b|d|t|cb|length|breadth|depth|draught|draft|tonnage)\b"
    rf"( ?[\[(]\w+[\])])?[ =:]*{_NUMBER}"
    r"|^(sum|(sub)?totals?)[\d\W]*$"
    rf"|{_NUMBER} ?(dwt|teu|(m|t) (barge|pontoon))\b|\b(?!x\d)[a-z]+-?\d[\w-]*"
)
_TELLING = (
    r"\d|[%‰]|\b(half|halved|halb\w*|each|doubled?|twice|percent|per (cent|side)|one side|only|not (in|on)\w*"
    r"|exclud\w*|delet\w*|removed?|deduct\w*|cancell?ed|superseded|optional|alternative|renewed|doubler"
    r"|coating|full (mass|weight)|(not |non-?|in|dis)(effective|continuous)|quarter(?! seas?)|rms)\b"
)


def remarks_in(heading: str, cells: Sequence[Cell], modifiers: str = MODIFIERS) -> list[str]:
    """The texts of an unused column; or its values, if its heading says that they modify their rows."""
    values = list(dict.fromkeys(text_of(cell) for cell in cells if cell not in ("", "-")))
    if values and says(modifiers, heading):
        return [f"{heading}: {', '.join(values[:10])}"]
    return [text for text in values if not is_number(text) or re.fullmatch(r"\d+ ?([x×]|[^\W\d]{3,})", text)]


def unheeded(lines: Iterable[str], headings: Sequence[str], log: ImportLog, read: str = PLACES) -> list[str]:
    """One warning, or none. `read` matches what this kind of table understands, or has no use for."""
    asked = {each.subject for each in log.decisions}
    taken = [f"[{each.taken.option}]" for each in log.decisions if each.taken]
    known = [unit for text in (*headings, *taken) for unit in units_in(text)]

    def is_telling(line: str) -> bool:
        rest = re.sub(read, " ", plain(line[:300]))
        if re.search(PLACES, rest):  # `FR40` looks like a document's number
            return True
        rest = re.sub(_PLAIN, " ", rest)
        return re.search(_TELLING, rest) is not None or any(
            not any(is_same_unit(unit, other) for other in known) for unit in units_in(rest)
        )

    found = [line for line in dict.fromkeys(lines) if title_subject(line) not in asked and is_telling(line)]
    if not found:
        return []
    quotes = "; ".join(f"'{' '.join(line.split())[:80]}'" for line in found[:QUOTED])
    more = f" and {len(found) - QUOTED:,} more" if len(found) > QUOTED else ""
    return [f"Check that these words, which were not wholly understood, change no number: {quotes}{more}."]
