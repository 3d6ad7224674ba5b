"""One file or folder for each page of the window."""
