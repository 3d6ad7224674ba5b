"""Workbooks (.xlsx, .xlsm and .ods), read as a spreadsheet shows them."""
