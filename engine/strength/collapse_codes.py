"""Row and column numbers of the arrays that the collapse kernel works on."""

# Points: one column an element, or several alike. TABLE is the row of its curve. Its place on that curve,
# in nodes, is its shortening times NODES_PER_STRAIN.
U, V, STRENGTH, TABLE, NODES_PER_STRAIN, STRAIN_PER_NODE, PER_YIELD_STRAIN = range(7)
# The straight segment that it is on: the shortening at both ends, and the line of its force.
FIRST, LAST, INTERCEPT, STIFFNESS = range(7, 11)
POINT_ROWS = 11
BLOCK = 64  # points that are checked together: the bits of one integer

# Sums over the points: of the intercepts and of the stiffnesses K, each also times u and v.
FORCE, FORCE_U, FORCE_V, K, K_U, K_V, K_UU, K_UV, K_VV = range(9)
# After them, what holds for the whole analysis. A K below LEAST_STIFFNESS is only rounding.
POINT_COUNT, SQUASH, DEPTH, TURNS, LEAST_STIFFNESS, CENTRE_Y, CENTRE_Z = range(9, 16)
SUM_COUNT = 16

# A step of the curve.
CURVATURE, MOMENT, OFFSET, TILT, RESIDUAL = range(5)
CURVE_COLUMNS = 5
