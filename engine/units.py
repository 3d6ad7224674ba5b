"""The engine's one unit system: meganewtons, metres and seconds.

Stresses are therefore in MPa and moments in MNm. Masses alone are in tonnes, and ages in years.
The aliases carry the unit to the project file, which writes it beside each value.

Axes: y to starboard from the centreline, z up from the baseline. Shortening is positive.
"""

from typing import Annotated, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Numeric: TypeAlias = float | Array

Metres: TypeAlias = Annotated[float, "m"]
SquareMetres: TypeAlias = Annotated[float, "m2"]
CubicMetres: TypeAlias = Annotated[float, "m3"]
Inertia: TypeAlias = Annotated[float, "m4"]
Stress: TypeAlias = Annotated[float, "MPa"]
Moment: TypeAlias = Annotated[float, "MNm"]
Force: TypeAlias = Annotated[float, "MN"]
Curvature: TypeAlias = Annotated[float, "1/m"]
Degrees: TypeAlias = Annotated[float, "deg"]
Seconds: TypeAlias = Annotated[float, "s"]
Years: TypeAlias = Annotated[float, "year"]
Tonnes: TypeAlias = Annotated[float, "t"]
TonnesPerMetre: TypeAlias = Annotated[float, "t/m"]
Density: TypeAlias = Annotated[float, "t/m3"]
MetresPerYear: TypeAlias = Annotated[float, "m/year"]

MM = 1e-3
INCH = 0.0254
FOOT = 0.3048
KNM = 1e-3
GRAVITY = 9.81
SEAWATER_DENSITY = 1.025
TONNE_FORCE = GRAVITY * 1e-3
YEAR = 365.25 * 86400.0
