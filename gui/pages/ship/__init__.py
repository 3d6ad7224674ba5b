"""The Ship page: the overview, and the user's own materials and profiles."""

from gui.pages.ship.page import ShipPage

__all__ = ["ShipPage"]
