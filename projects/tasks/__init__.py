"""The calculations of a project, each as a value that the window, commands and report share."""
