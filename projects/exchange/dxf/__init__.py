"""Sections from and to DXF drawings."""
