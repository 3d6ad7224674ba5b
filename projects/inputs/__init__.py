"""Inputs described as data: one description serves forms, tables, files and the report."""
