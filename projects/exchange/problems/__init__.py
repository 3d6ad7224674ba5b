"""Reliability problems from and to TOML."""
