"""Still-water and wave loads."""
