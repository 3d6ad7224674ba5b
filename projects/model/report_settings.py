"""What the user chooses about the report."""

from dataclasses import dataclass

from engine.errors import require, require_choice

CHAPTERS = {
    "particulars": "Particulars",
    "section": "Section and properties",
    "strength": "Ultimate strength",
    "loads": "Loads",
    "checks": "Checks",
    "reliability": "Reliability",
    "calibration": "Calibration and own analyses",
    "combined": "Combined bending",
    "damage": "Damage",
    "life": "Service life",
    "sizing": "Sizing",
    "references": "References",
}
_TEXT_FIELDS = {name: name.replace("_", " ") for name in ("title", "author", "revision", "document_number")}
_TEXT_FIELDS |= {"checked_by": "name", "approved_by": "name"}


@dataclass(frozen=True)
class ReportSettings:
    """The verdict and the assumptions are always printed. `logo` is a PNG in base64.

    `author` is who prepared the report. `short` asks for the short form, in PDF and Word.
    """

    title: str = "Hull girder strength and reliability"
    author: str = ""
    revision: str = ""
    chapters: tuple[str, ...] = tuple(CHAPTERS)
    logo: str = ""
    document_number: str = ""
    checked_by: str = ""
    approved_by: str = ""
    short: bool = False

    def __post_init__(self) -> None:
        for chapter in self.chapters:
            require_choice(chapter, CHAPTERS, "chapter")
        for name, words in _TEXT_FIELDS.items():
            require(len(getattr(self, name)) <= 200, f"The {words} may have at most 200 characters.", name)
