"""The Checks page."""

from gui.pages.checks.page import ChecksPage

__all__ = ["ChecksPage"]
