"""Checks and terms that several rule sets share."""
