"""Structural reliability for any limit state. It knows nothing of ships."""
