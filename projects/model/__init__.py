"""The user's document: every input, as one frozen value."""
