"""Reliability indices, variables and calibration."""
