"""The report's title page."""

from projects.inputs.fields import TEXT, Field

REPORT_FIELDS = (
    Field("title", "Title", TEXT, "On the first page, above the ship's name", ""),
    Field("author", "Author", TEXT, "A person or a company", ""),
    Field("revision", "Revision", TEXT, "Free text", ""),
)
