"""The Strength page: collapse curves beside the section."""
