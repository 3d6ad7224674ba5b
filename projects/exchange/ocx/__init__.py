"""Sections cut from a yard's 3D model in OCX: `reading.read_model`, then `cutting.cut_model`."""
