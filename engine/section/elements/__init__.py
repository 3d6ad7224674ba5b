"""The section as the Smith method sees it."""
