import math

from engine.rules.s11.critical import FRAME_FACTORS, Bar, PlateField, critical_stress
from engine.section.profiles import profile_mm
from tests.validation.comparison import Row, case

MODULUS = 206_000
# Net profile, plate thickness, both yield stresses, stress and psi; then the critical stresses.
PANELS = {
    "A": (("T", 350, 11, 150, 15), 15, 315, 355, 190, 1.0, (219.9, 158.8, 304.7, 279.9, 314.3)),
    "B": (("L", 250, 10, 90, 15), 15, 315, 315, 150, 1.0, (219.9, 158.8, 290.0, 289.4, 295.2)),
    "C": (("FB", 250, 18), 15, 315, 315, 180, 1.0, (219.9, 158.8, 275.8, 270.3, 308.9)),
    "D": (("HP", 200, 9), 11, 235, 235, 80, 0.6, (155.3, 111.8, 204.5, 213.9, 227.9)),
}


@case("Critical buckling stresses of UR S11")
def s11_critical_stresses():
    """A separate calculation from UR S11.5, in MPa. Panels A to D are 800 x 4,000 mm; E is 6,400 x 820 mm."""
    for name, (sizes, thickness, plate_yield, bar_yield, stress, psi, references) in PANELS.items():
        plate = PlateField(0.8, 4.0, thickness / 1000, MODULUS)
        bar = Bar(sizes[0], profile_mm(*sizes).rectangles(), 0.8, thickness / 1000, 4.0, MODULUS)
        ours = {
            "plate": critical_stress(plate.in_compression(psi), plate_yield),
            "shear": critical_stress(plate.in_shear(), plate_yield / math.sqrt(3)),
            "column": critical_stress(bar.as_column(), min(plate_yield, bar_yield)),
            "torsion": critical_stress(bar.in_torsion(stress, plate.in_compression(psi)), bar_yield),
            "web": critical_stress(bar.in_web(), bar_yield),
        }
        for (mode, value), reference in zip(ours.items(), references, strict=True):
            yield Row(f"{name}, {mode}", reference, float(value), "0.5 %")
    framed = PlateField(6.4, 0.82, 0.017, MODULUS, FRAME_FACTORS["T"])
    yield Row("E, plate", 184.6, float(critical_stress(framed.in_compression(0.0), 315)), "0.5 %")
    yield Row("E, shear", 162.7, float(critical_stress(framed.in_shear(), 315 / math.sqrt(3))), "0.5 %")
