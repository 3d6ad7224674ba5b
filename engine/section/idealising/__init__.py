"""How a drawing is read, so that the way it was drawn does not change a result."""
