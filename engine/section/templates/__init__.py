"""Starting sections from main dimensions."""
