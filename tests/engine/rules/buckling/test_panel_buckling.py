"""Buckling of whole sections.

Panels A to F are the reference panels of tests/engine/strength, whose plate and UR S35 values match a public
implementation of BV NR615. The CSR's loads are worked by hand from 4/2 [2.2.1].
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import steel
from engine.open_items import OpenItem
from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import LONGITUDINALS, PLATES, BucklingStudy
from engine.rules.buckling.stresses import CaseTable, LoadCase, LoadCases, edge_stresses, loading_of
from engine.rules.check import Check
from engine.rules.checks import check_section
from engine.rules.coverage import cover
from engine.rules.criteria import Criteria
from engine.rules.csr.loads.hull_girder import CsrLoads
from engine.rules.csr.loads.load_sets import load_cases
from engine.rules.csr.local import buckling as csr
from engine.rules.extents import Extent
from engine.rules.requirement import LeftOpen, MemberResults
from engine.rules.s11a import buckling as s11a
from engine.section.editing.strakes import unmirrored
from engine.section.members import members_of
from engine.section.profiles import profile_mm
from engine.section.strakes import Opening
from engine.strength.buckling import OUTRIGHT_FAILURE
from projects import example_project
from tests.girders import girder
from tests.sections import box_girder, hulls, plate, section, with_strake

CASES = [LoadCase("Hogging", 110, 5, horizontal=20), LoadCase("Sagging", -110, -6, horizontal=-20)]
S35 = s11a.RULE._replace(edition="S35")


def girder_of(strakes, kind="container"):
    """At the section's own place."""
    return replace(girder(kind), section=strakes, stands_for=None)


def cases_of(table):
    return list(dict.fromkeys(each.case for each in table.combinations))


def buckling_findings(of, rule, cases, **options):
    """With the checks that are listed, and the open items themselves."""
    study = BucklingStudy(of, rule, CaseTable(cases), **options)
    found = [
        *study.plate_findings(),
        *(study.longitudinal_findings() if len(of.members.longitudinals) else ()),
    ]
    listed = [check for each in of_type(found, MemberResults) for check in each.listed()]
    return [*found, *listed, *(each.item for each in of_type(found, LeftOpen))]


def findings(strakes, rule=s11a.RULE, cases=CASES, **options):
    return buckling_findings(girder_of(strakes), rule, cases, **options)


def results(found):
    return {each.name: each for each in found if isinstance(each, MemberResults)}


def of_type(found, kind):
    return [each for each in found if isinstance(each, kind)]


def nearest(found, y, z):
    checks = [found.check(index) for index in np.flatnonzero(~np.isnan(found.utilisation))]
    return min(checks, key=lambda check: math.dist((check.place.y, check.place.z), (y, z)))


@pytest.fixture
def impose(monkeypatch):
    """Puts one combination of given stresses on any section: `stress` at z = `at`, changing by `slope`."""

    def impose(stress, shear, slope=0.0, at=0.0):
        def fixed(of, cases):
            # The centroid lies far off to port, so that the gradient in y gives all plating the same stress.
            return LoadCases(
                table=CaseTable([LoadCase("Imposed", 1, shear)]),
                rows=np.array([0]),  # the combination with the whole shear
                gradient=np.array([[stress / 1e9, slope]]),
                centroid=np.array([-1e9, at]),
                lopsided=False,
            )

        def ones(elements):
            members = members_of(elements.section.arrangement)
            return np.ones(len(members.plating)), np.ones(len(members.longitudinals))

        monkeypatch.setattr(panel_buckling, "loading_of", fixed)
        monkeypatch.setattr(panel_buckling, "unit_shear_stresses", ones)

    return impose


def tube(height, t, grade="AH32", **wall):
    """Two walls at y = ±2 between thick plates. The scantlings are net, once 2 mm have corroded."""
    lids = (plate(0, z, 2, z, 60, mirror=True) for z in (0, height))
    return section(plate(2, 0, 2, height, t + 2, grade, mirror=True, corrosion=0.002, **wall), *lids)


def stiffened(t, profile, grade="AH32", **more):
    return tube(4.0, t, grade, profile=profile, count=4, first=0.8, spacing=0.8, span=4.0, **more)


TEE = profile_mm("T", 350, 13, 150, 17)
PANELS = {
    "A": (stiffened(15, TEE, profile_material=steel("AH36")), 190, 20),
    "B": (stiffened(15, profile_mm("L", 250, 12, 90, 17), pressure=0.15), 150, 60),
    "C": (stiffened(15, profile_mm("FB", 250, 20)), 180, 0),
}


@pytest.mark.parametrize(
    ("name", "of_plate", "by_s11a", "by_s35"),
    [("A", 0.7218, 0.6811, 0.6814), ("B", 0.6852, 0.6462, 0.6336), ("C", 0.6697, 0.8176, 0.8201)],
)
def test_a_wall_of_reference_panels_gives_their_utilisations(impose, name, of_plate, by_s11a, by_s35):
    wall, stress, shear = PANELS[name]
    impose(stress, shear)
    for rule, expected in ((s11a.RULE, by_s11a), (S35, by_s35)):
        found = results(findings(wall, rule))
        for y in (-2, 2):
            assert nearest(found[PLATES], y, 2.0).utilisation == approx(of_plate, abs=1e-4)
            assert nearest(found[LONGITUDINALS], y, 1.6).utilisation == approx(expected, abs=1e-4)


def test_reference_panels_d_e_and_f_under_a_gradient(impose):
    impose(80, 70, slope=-32 / 0.8, at=1.6)
    bulbs = stiffened(11, profile_mm("HP", 200, 11), "A")
    assert nearest(results(findings(bulbs))[PLATES], 2, 2.0).utilisation == approx(0.7039, abs=1e-4)

    impose(70, 60, slope=-98 / 6.4)
    framed = tube(6.4, 17, framing="transverse", span=0.82)
    assert nearest(results(findings(framed))[PLATES], 2, 3.2).utilisation == approx(0.5314, abs=1e-4)

    impose(170, 40, slope=-42.5 / 2.5)
    lines = ((0, 0, 2, 0), (4.5, 2.5, 4.5, 6), (4.5, 6, 0, 6))
    bilge = plate(2, 0, 4.5, 2.5, 14, radius=2.5, span=4.0, mirror=True)
    hull = section(bilge, *(plate(*ends, 10, mirror=True) for ends in lines))
    assert nearest(results(findings(hull))[PLATES], 3.8, 0.7).utilisation == approx(0.7012, abs=1e-4)


def test_stresses_are_those_of_the_half_net_section():
    box = girder_of(box_girder())
    net = box.capacity.net
    found = results(buckling_findings(box, s11a.RULE, [LoadCase("Hogging", 100, 0)]))
    bottom = nearest(found[PLATES], 1, 0)
    assert bottom.working["sigma_x"] == approx(100 * net.neutral_axis / net.inertia)
    assert (bottom.direction, bottom.condition) == ("hogging", "Hogging; σ with 0.7 τ")
    assert nearest(found[PLATES], 1, 6.4).utilisation == 0

    # The box girder's greatest shear stress is 7.243 MPa for each MN, by the rule's slit method.
    found = results(buckling_findings(box, s11a.RULE, [LoadCase("Shear", 0, 10)]))
    assert nearest(found[PLATES], 4, net.neutral_axis).working["tau_a"] == approx(72.43, rel=0.01)


def test_a_softer_metal_takes_less_stress():
    box = box_girder()
    soft = replace(box.strakes[0].material, modulus=103_000)
    of = girder_of(with_strake(box, 0, material=soft, profile_material=soft))
    net = of.capacity.net
    found = results(buckling_findings(of, s11a.RULE, [LoadCase("Hogging", 100, 0)]))
    assert nearest(found[PLATES], 1, 0).working["sigma_x"] == approx(50 * net.neutral_axis / net.inertia)


def test_a_lopsided_section_is_also_bent_about_its_tilted_axis():
    lopsided = girder_of(section(*box_girder().strakes, plate(4, 6.4, 6, 6.4, 80)))
    loading = loading_of(lopsided, CaseTable([LoadCase("Hogging", 100, 0)]))
    net = lopsided.capacity.net
    inertias = [[net.horizontal_inertia, net.product_of_inertia], [net.product_of_inertia, net.inertia]]
    moments = (-loading.gradient @ inertias).tolist()
    assert approx([0, 100], abs=1e-9) in moments
    assert approx([0, -100 / net.inertia]) in loading.gradient.tolist()


def test_an_arc_takes_the_compression_between_its_edges():
    arcs = plate(0, 0, 2, 2, radius=2.0, mirror=True), plate(2, 2, 0, 2, mirror=True)
    half_round = girder_of(section(*arcs))
    panels = half_round.members.panels
    loading = loading_of(half_round, CaseTable([LoadCase("Hogging", 1, 0)]))
    net = half_round.capacity.net
    assert np.max(edge_stresses(panels, loading, np.arange(len(panels)), loading.every)) == approx(
        net.neutral_axis / net.inertia, rel=1e-3
    )


def reversed_strake(strake):
    length = strake.line.length
    return replace(
        strake,
        y1=strake.y2,
        z1=strake.z2,
        y2=strake.y1,
        z2=strake.z1,
        radius=-strake.radius,
        side="right" if strake.side == "left" else "left",
        positions=tuple(length - at for at in reversed(strake.stiffeners)),
    )


def halves(strake):
    cut = 0.437 * strake.line.length
    y, z = strake.line.point(cut)
    before = tuple(at for at in strake.stiffeners if at < cut)
    after = tuple(at - cut for at in strake.stiffeners if at >= cut)
    return (
        replace(strake, y2=y, z2=z, count=0, positions=before),
        replace(strake, y1=y, z1=z, count=0, positions=after),
    )


@settings(max_examples=8)
@given(hull=hulls(), rule=st.sampled_from([s11a.RULE, csr.RULE]))
def test_mirroring_reversing_and_splitting_change_nothing(hull, rule):
    def values(strakes):
        found = results(findings(section(*strakes), rule))
        return np.concatenate([each.utilisation for each in found.values()])

    drawn = values(hull.strakes)
    for strakes in (
        unmirrored(hull.strakes),
        [reversed_strake(strake) for strake in reversed(hull.strakes)],
        [half for strake in hull.strakes for half in halves(strake)],
    ):
        # A split panel is listed under both strakes, and a split arc has other chords.
        close = np.isclose(drawn[:, None], values(strakes), rtol=3e-3, atol=1e-4)
        assert close.any(axis=0).all() and close.any(axis=1).all()


@pytest.mark.parametrize("seam", [1.62, 1.8, 2.0, 2.38])
def test_thinning_a_plate_never_helps_it_even_across_a_seam(impose, seam):
    impose(150, 50)
    wall, *lids = stiffened(18, TEE).strakes
    lower = replace(wall, z2=seam, count=2)
    upper = replace(wall, z1=seam, count=2, first=2.4 - seam)
    found = []
    for thickness in range(20, 7, -1):
        strakes = section(replace(lower, thickness=thickness / 1000), upper, *lids)
        found.append(nearest(results(findings(strakes))[PLATES], 2, (1.6 + seam) / 2).utilisation)
    assert min(np.diff(found)) >= -1e-12
    assert found[-1] > found[0] * (1 - 1e-12)


@pytest.mark.parametrize("over_stretch", [False, pytest.param(True, marks=pytest.mark.slow)])
@settings(max_examples=8)
@given(hull=hulls(extras=True), position=st.sampled_from([0.25, 0.5, 0.7]), scale=st.floats(0.5, 30))
def test_pruning_drops_no_governing_case(over_stretch, hull, position, scale):
    bulk = girder_of(replace(hull, position=position), "bulk")
    if over_stretch:
        bulk = replace(bulk, stands_for=Extent(min(position, 0.3), 0.7))
    cases = [
        case._replace(vertical=scale * case.vertical, horizontal=scale * case.horizontal)
        for case in cases_of(load_cases(bulk, 1.05)[0])
    ]
    pruned, whole = (results(buckling_findings(bulk, csr.RULE, cases, prune=each)) for each in (True, False))
    for name, found in whole.items():
        assert pruned[name].utilisation == approx(found.utilisation, rel=1e-6, nan_ok=True)


def test_the_csrs_load_cases_by_hand():
    project = example_project("bulk")
    bulk = replace(project.girder(project.sections[0]), stands_for=None)
    cases = cases_of(load_cases(bulk, 1.05)[0])
    loads = bulk.ship_loads

    def still(condition, sense):
        return loads.permissible(condition, sense, 0.5).value

    def case(name):
        return next(each for each in cases if each.condition == name)

    hogging, sagging = bulk.loads("hogging").wave, bulk.loads("sagging").wave
    wave_shear = CsrLoads().wave_shear(bulk.ship, "shear_positive", 0.5)
    head_sea = case("Seagoing, still-water hogging, HSM-2, scantling draught")
    assert head_sea.vertical == approx(still("seagoing", "hogging") + 1.05 * hogging)
    assert head_sea.shear == approx(still("seagoing", "shear_positive") + 1.05 * wave_shear)
    oblique = case("Flooded, still-water hogging, OSA-2, half draught")
    assert oblique.vertical == approx(still("flooded", "hogging") - 0.8 * 0.5 * sagging)
    assert oblique.horizontal == approx(0.8 * 0.65 * 0.5 * bulk.horizontal_load)
    assert oblique._replace(horizontal=-oblique.horizontal)[:4] in [each[:4] for each in cases]
    assert (case("Harbour").vertical, case("Harbour").allowable) == (still("harbour", "hogging"), 0.8)

    sides = bulk.members.rows(np.flatnonzero(csr.single_side(bulk)))
    assert [bulk.section.strakes[row].framing for row in sides] == ["transverse"]
    assert all(check.screening for check in cover(csr.PLATES, bulk, Criteria()).checks)


@pytest.mark.parametrize(("position", "signs"), [(0.5, [1, -1]), (0.6, [-1, 1])])
def test_s11a_pairs_each_moment_with_its_shear_force(position, signs):
    cases = list(s11a.load_cases(girder_of(replace(box_girder(), position=position))))
    assert [np.sign(case.vertical) for case in cases] == [1, -1]
    assert [np.sign(case.shear) for case in cases] == signs


def test_a_missing_pressure_is_said():
    def pressure_gaps_and_notes(**changes):
        found = cover(s11a.LONGITUDINALS, girder_of(stiffened(15, TEE, **changes)), Criteria())
        gaps = [gap.rows for gap in found.open_items if gap.field == "pressure"]
        return gaps, {note for check in found.checks for note in check.notes}

    assert pressure_gaps_and_notes(right_space="hold") == ([], {panel_buckling.NO_PRESSURE})
    assert pressure_gaps_and_notes(right_space="sea") == ([(0,)], {panel_buckling.NO_PRESSURE})
    assert pressure_gaps_and_notes(right_space="sea", pressure=0.0) == ([], set())


def test_only_a_large_opening_leaves_its_panel_and_both_longitudinals_uncovered():
    small = findings(stiffened(15, TEE, openings=(Opening(1.8, 2.2),)))
    assert not of_type(small, OpenItem)
    assert not any(np.isnan(each.utilisation).any() for each in results(small).values())

    # Longer than the 2.5 m of UR S5.
    found = findings(
        stiffened(15, TEE, openings=(Opening(1.8, 2.2, 2.6),)), cases=[LoadCase("Light", 5, 0.1)]
    )
    assert [np.isnan(each.utilisation).sum() for each in results(found).values()] == [2, 4]
    assert [gap.rows for gap in of_type(found, OpenItem) if "outside the formulas" in gap.text] == [
        (0,),
        (0,),
    ]


@pytest.mark.parametrize("ratio", [-1.5, -4])
def test_a_free_edge_gains_nothing_from_tension_beyond_the_formulas_range(impose, ratio):
    def utilisation(psi):
        impose(20, 0, slope=20 * (psi - 1) / 2.0)
        found = findings(section(*box_girder().strakes, plate(0, 0, 0, 2.0, 20)))
        assert not of_type(found, OpenItem)
        return nearest(results(found)[PLATES], 0, 1.0).utilisation

    assert utilisation(ratio) == approx(utilisation(-1)) and utilisation(-1) < utilisation(0)


def test_a_loose_section_is_checked_in_bending_alone():
    found = findings(section(*box_girder().strakes, plate(-1, 8, 1, 8, name="Adrift")))
    assert any("only under bending" in gap.text and "Adrift" in gap.text for gap in of_type(found, OpenItem))
    plates = [check for check in of_type(found, Check) if check.name == PLATES]
    assert plates and all(check.working["tau_a"] == 0 for check in plates)


@pytest.mark.parametrize("rule", [s11a.RULE, csr.RULE])
def test_scantlings_never_change_the_list_of_checks(rule):
    def listed(strakes):
        return [(check.name, check.place.strake) for check in of_type(findings(strakes, rule), Check)]

    wasted = stiffened(-0.5, profile_mm("T", 350, 1.5, 150, 1.5))
    for strakes in (wasted, stiffened(40, profile_mm("FB", 20, 5)), stiffened(4, profile_mm("FB", 900, 6))):
        assert listed(strakes) == listed(stiffened(15, TEE))
    walls = [check for check in of_type(findings(wasted, rule), Check) if check.place.strake == 0]
    assert [check.utilisation for check in walls] == [OUTRIGHT_FAILURE] * 2


@pytest.mark.parametrize("name", ["bulk", "container"])
def test_the_size_of_a_block_of_panels_changes_nothing(name, monkeypatch):
    project = example_project(name)

    def utilisations():
        found = check_section(project.girder(project.sections[0]), project.criteria)
        return np.concatenate([each.utilisation for each in found.member_results if each.kind == "buckling"])

    whole = utilisations()
    monkeypatch.setattr(panel_buckling, "PAIRS_AT_ONCE", 500)
    assert len(whole) > 200 and utilisations() == approx(whole, rel=1e-12)


def test_shear_buckling_with_an_opening_by_hand(impose):
    """UR S11A Annex 2, Table 2, case 17: a hole of 600 by 400 mm in a panel of 4000 by 800 by 10 mm."""
    impose(0, 50)
    reference = math.pi**2 * 206_000 / (12 * (1 - 0.3**2)) * (10 / 800) ** 2
    factor = math.sqrt(3) * (5.34 + 4 / 5**2) * (1 - 600 / 4000) * (1 - 400 / 800)
    reduction = 0.84 / math.sqrt(315 / (factor * reference))
    found = results(findings(stiffened(10, TEE, openings=(Opening(1.8, 2.2, 0.6),))))
    assert nearest(found[PLATES], 2, 2.0).utilisation == approx(50 / (reduction * 315 / math.sqrt(3)))
