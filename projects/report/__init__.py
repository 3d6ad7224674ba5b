"""The report: one description of its content, set as PDF, DOCX or XLSX."""
