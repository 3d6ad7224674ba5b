"""Results described once, as data, for the window, the commands and the report to draw."""
