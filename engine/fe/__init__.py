"""Nonlinear finite elements: meshes, and CalculiX's decks and results as text."""
