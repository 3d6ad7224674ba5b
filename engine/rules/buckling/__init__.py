"""Buckling of panels and longitudinals, in the form that UR S11A and the CSR share."""
