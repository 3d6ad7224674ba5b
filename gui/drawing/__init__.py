"""True-scale drawings of a section."""
