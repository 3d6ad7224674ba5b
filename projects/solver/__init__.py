"""Runs CalculiX, which is a separate program."""
