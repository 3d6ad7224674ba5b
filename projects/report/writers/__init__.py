"""The report set as PDF, Word or Excel."""
