"""The steel that a section needs."""
