"""The same problems, put to other solvers."""

import math

import numpy as np
import pytest

from engine.section.elements import codes
from engine.strength.curves import mode_curves


def opensees():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        pytest.skip("OpenSees is not installed: pip install -e '.[peers]'")
    return ops


def material_tables(elements):
    """Strain, stress and the material of each element, from the rule's expressions and not our tables."""
    ratios = np.concatenate([np.linspace(0.025, 3, 120), [3.5, 4, 5, 6, 8, 12, 30, 100]])
    materials, which = {}, []
    for i in range(len(elements)):
        key = (elements.panel_index[i], round(elements.yield_stress[i], 6))
        if key not in materials:
            stress = np.min(list(mode_curves(elements, i, ratios).values()), axis=0)
            strains = np.concatenate([-ratios[::-1], [0, 1, 100]]) * elements.yield_strain[i]
            stresses = np.concatenate([-stress[::-1], [0, 1, 1 + 1e-6]]) * elements.yield_stress[i]
            materials[key] = len(materials) + 1, strains.tolist(), stresses.tolist()
        which.append(materials[key][0])
    return list(materials.values()), which


def opensees_ultimate(elements, angle, limit, steps=300, spatial=False, tables=None):
    """The peak moment of an OpenSees fibre section under displacement control."""
    ops, (materials, which) = opensees(), tables or material_tables(elements)
    sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    compressed, across = -(elements.y * sin + elements.z * cos), elements.y * cos - elements.z * sin
    ops.wipe()
    ops.model("basic", "-ndm", 3 if spatial else 2, "-ndf", 6 if spatial else 3)
    for tag, strains, stresses in materials:
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, "-strain", *strains, "-stress", *stresses)
    ops.section("Fiber", 1, *(("-GJ", 1e6) if spatial else ()))
    for fibre in zip(compressed.tolist(), across.tolist(), elements.area.tolist(), which, strict=True):
        ops.fiber(*fibre)
    fixity = (0, 1, 1, 1, 0, 0) if spatial else (0, 1, 0)
    for node, fixed in ((1, (1,) * len(fixity)), (2, fixity)):
        ops.node(node, *[0.0] * (2 + spatial))
        ops.fix(node, *fixed)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, *[0.0] * (len(fixity) - 1), 1.0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-5, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, len(fixity), limit / steps)
    ops.analysis("Static")
    peak = 0.0
    for _ in range(steps):
        if ops.analyze(1):
            break
        peak = max(peak, ops.getLoadFactor(1))
    return peak


def openturns_event(problem):
    ot = pytest.importorskip("openturns")
    families = {
        "normal": ot.Normal,
        "lognormal": lambda m, s: ot.LogNormalMuSigma(m, s).getDistribution(),
        "gumbel": lambda m, s: ot.GumbelMuSigma(m, s).getDistribution(),
        "weibull": lambda m, s: ot.WeibullMinMuSigma(m, s, 0).getDistribution(),
        "gamma": lambda m, s: ot.GammaMuSigma(m, s, 0).getDistribution(),
        "uniform": lambda m, s: ot.Uniform(m - 3**0.5 * s, m + 3**0.5 * s),
        "exponential": lambda m, s: ot.Exponential(1 / s, m - s),
    }
    joint = ot.JointDistribution(
        [families[v.distribution](v.mean_value, v.deviation) for v in problem.variables]
    )
    function = ot.SymbolicFunction([v.name for v in problem.variables], [problem.limit_state])
    return (
        ot,
        joint,
        ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0),
    )


def openturns_form(problem, precise=False):
    """A function that solves the problem; setting it up is done beforehand."""
    ot, joint, event = openturns_event(problem)
    # Abdo and Rackwitz's solver is the quicker, but it stops a little short of the design point.
    solver = ot.Cobyla() if precise else ot.AbdoRackwitz()
    solver.setMaximumCallsNumber(100_000)
    solver.setStartingPoint(joint.getMean())
    algorithm = (ot.SORM if precise else ot.FORM)(solver, event)
    return lambda: (algorithm.run(), algorithm.getResult())[1]


def solid_outline(elements):
    """Plating, webs and flanges as one polygon with holes, from the strakes and not from our walls."""
    shapely = pytest.importorskip("shapely")

    def strip(points, thickness, cap):
        return shapely.LineString(points).buffer(thickness / 2, cap_style=cap, join_style="mitre")

    parts = []
    for plate in elements.plates:
        strake, line, sizes = plate.strake, plate.line, elements.scantlings[plate.strake_index]
        assert not strake.openings and not strake.overrides
        thickness = sizes[codes.THICKNESS]
        height, web, flange_width, flange = sizes[codes.WEB_HEIGHT : codes.FLANGE_THICKNESS + 1]
        parts.append(strip(line.points(), thickness, "square"))
        for number, at in enumerate(strake.stiffeners, 1):
            if number in strake.sniped:
                continue
            foot, normal = np.array(line.point(at)), plate.side * np.array(line.left_normal(at))
            top = foot + (thickness / 2 + height + flange / 2) * normal
            parts.append(strip([foot, top], web, "flat"))
            if flange_width:
                across = flange_width / 2 * np.array([normal[1], -normal[0]])
                parts.append(strip([top - across, top + across], flange, "flat"))
    return shapely.union_all(parts, grid_size=1e-5).simplify(1e-4)


def sectionproperties_mesh(elements, edge):
    """Six-node triangles at most `edge` long, one through the thickness, with Poisson's ratio 0."""
    pytest.importorskip("sectionproperties")
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    geometry = Geometry(solid_outline(elements).segmentize(edge))
    geometry.create_mesh(mesh_sizes=0, coarse=True)
    solid = Section(geometry)
    solid.calculate_geometric_properties()
    return solid
