"""Service life and sizing, finished or under way."""
