"""Scatter tables, transfer functions, Bonjean tables and weight tables, read by what their headings say."""
