"""Joins strength, loads and reliability: checks, limit states, damage, ageing and sizing."""
