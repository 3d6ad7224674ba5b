"""The cross-section: materials, profiles, strakes, and their division into elements."""
