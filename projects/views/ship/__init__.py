"""The ship as a whole, and its inputs."""
