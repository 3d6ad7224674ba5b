"""Column numbers and codes of the arrays that the compiled kernels read."""

# How an element answers to shortening.
HARD_CORNER, STIFFENER, FRAMED_PLATE, LONG_PLATE, OWN_CURVE = range(5)

# Profile shapes; a bulb counts as an angle.
NO_PROFILE, FLAT, ANGLE, TEE = range(4)

# Scantlings: one row a strake. The last four are factors, 1 as drawn.
(
    THICKNESS, PLATE_YIELD, PLATE_MODULUS,
    WEB_HEIGHT, WEB_THICKNESS, FLANGE_WIDTH, FLANGE_THICKNESS, PROFILE_YIELD, PROFILE_MODULUS,
    SPAN_FACTOR, SPACING_FACTOR, PEAK_FACTOR, POST_COLLAPSE_FACTOR,
) = range(13)  # fmt: skip

# Layout: one row an element. WIDTH is the plate width of its curve; FOOT and NORMAL place its profile.
# With a BASE_PEAK, the element follows its OWN_TABLE, scaled by the rule's peak over that one.
# COPIES is 1, unless the row stands for several like elements.
MODEL, SHAPE, STRAKE, OWN_TABLE, WIDTH, SPAN, FOOT_Y, FOOT_Z, NORMAL_Y, NORMAL_Z, BASE_PEAK, COPIES = range(
    12
)

# Pieces of plating: one row each, with the element and the strake that it belongs to.
PIECE_ELEMENT, PIECE_STRAKE, PIECE_WIDTH, PIECE_Y, PIECE_Z, PIECE_HEADING = range(6)

# Fibres: one row an element, as a point.
AREA, Y, Z, YIELD, MODULUS = range(5)
FIBRE_COLUMNS = 5

# Panels: one row a load-shortening curve.
(
    P_MODEL, P_SHAPE, P_OWN_TABLE, P_WIDTH, P_THICKNESS, P_SPAN,
    P_WEB_HEIGHT, P_WEB_THICKNESS, P_FLANGE_WIDTH, P_FLANGE_THICKNESS,
    P_PLATE_YIELD, P_PROFILE_YIELD, P_MODULUS, P_PEAK_FACTOR, P_POST_COLLAPSE_FACTOR, P_BASE_PEAK,
) = range(16)  # fmt: skip
PANEL_COLUMNS = 16

# A curve is tabulated evenly up to 4 yield strains, then evenly in 1/sqrt(strain) to infinity.
NODES_PER_YIELD = 32
EVEN_NODES = 128
TAIL_NODES = 32
NODE_COUNT = EVEN_NODES + TAIL_NODES + 1

# Where a curve comes from: the rule itself, or the parametric curve with one of these peaks.
RULE_CURVE, RULE_PEAK, PAIK_THAYAMBALLI, LIN, ZHANG_KHAN, KIM, XU = range(7)

# How a moment-curvature analysis ended.
PEAK, PLATEAU, NO_PEAK, NO_EQUILIBRIUM, NO_DEPTH = range(5)
