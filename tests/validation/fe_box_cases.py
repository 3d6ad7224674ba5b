from engine.fe.panel import has_fallen
from tests.sections import box_girder, moments
from tests.validation.comparison import Row, case
from tests.validation.fe_box import CURVE, SMITH, read


@case("The box girder by finite elements")
def box_girder_by_finite_elements():
    """The exported bay in sagging, as `python -m tests.validation.fe_box` recorded it with CalculiX 2.20.
    The first two references come from separately written models of the box and of its panels, in the same
    solver. They check the export, and are no experiment. The export's frames follow the plating's Poisson
    strain; with frames that stand still it gives 179.2 MNm. The last two rows set the Smith method against
    the exported bay, and are not expected to agree: for this slender box it is higher.
    """
    curve = [row["moment_MNm"] for row in read(CURVE)]
    assert has_fallen(curve)
    with_fe_curves = read(SMITH)[0]["moment_MNm"]
    _, with_rule_curves = moments(box_girder())
    yield Row("Exported bay [MNm]", 177.1, max(curve), "3 %")
    yield Row("Smith, finite-element curves [MNm]", 191.5, with_fe_curves, "3 %")
    yield Row("Smith, finite-element curves, against the bay [MNm]", max(curve), with_fe_curves, None)
    yield Row("Smith, the rule's curves, against the bay [MNm]", max(curve), with_rule_curves, None)
