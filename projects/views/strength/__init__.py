"""Collapse of the hull girder and of single panels."""
