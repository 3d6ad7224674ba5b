"""Sections and tables in and out: CSV, XLSX, the clipboard and DXF."""
