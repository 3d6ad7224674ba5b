"""Changes to a section that keep it whole."""
