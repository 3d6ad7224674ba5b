"""Shear flow, the shear centre and the torsion constant."""
