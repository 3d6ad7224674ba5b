"""Lines and arcs, how plates join, and the regions that they enclose."""
