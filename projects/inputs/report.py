"""The report's title page."""

from projects.inputs.fields import TEXT, Field

REPORT_FIELDS = (
    Field("title", "Title", TEXT, "On the first page, above the ship's name", ""),
    Field("document_number", "Document no.", TEXT, "At the head of every page", ""),
    Field("revision", "Revision", TEXT, "At the head of every page", ""),
    Field("author", "Prepared by", TEXT, "The author: a person or a company", ""),
    Field("checked_by", "Checked by", TEXT, "Left empty, it can be filled in by hand", ""),
    Field("approved_by", "Approved by", TEXT, "Left empty, it can be filled in by hand", ""),
)
