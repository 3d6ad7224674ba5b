"""The ship in service: ageing and damage."""
