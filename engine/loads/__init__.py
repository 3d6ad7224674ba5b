"""Still-water, wave and whipping moments."""
