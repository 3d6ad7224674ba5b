"""The studies of the source papers."""
