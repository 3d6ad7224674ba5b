import pytest
from pytest import approx

from main import main
from tests.stand_in_solver import RISING, needs_scripts, stand_in

PLATE = ("panel", "--spacing", 800, "--thickness", 15, "--span", 4000, "--steel", "AH32")
TEE = ("--profile", "T 350x11+150x15", "--profile-steel", "AH36")
MODES = ("plate", "overall", "stiffener_induced", "plate_induced")


def test_the_utilisations_match_a_separate_implementation(midship):
    loads = ("--stress", 80, "--psi", 0.6, "--shear", 70, "--pressure", -50)
    result = midship(*PLATE, "--thickness", 11, "--steel", "A", "--profile", "HP 200x9", *loads)
    assert [result[mode] for mode in MODES] == approx([0.7039, 0.4313, 1.1308, 0.4449], rel=5e-4)
    assert (result["utilisation"], result["passed"]) == (result["stiffener_induced"], False)


def test_without_a_stress_there_is_a_peak_and_no_check(midship):
    """The torsional curve at the yield strain, by two separate implementations: 270.22 MPa."""
    result = midship(*PLATE, *TEE)
    assert result["rule_peak_MPa"] == approx(270.22, rel=1e-4)
    assert result["rule_peak"] == approx(270.22 * 18_100 / (12_000 * 315 + 6100 * 355), rel=1e-4)
    assert [result[key] for key in (*MODES, "passed")] == [None] * 5


def test_a_transverse_panel_has_a_plate_check_alone(midship):
    """Values from a separate implementation."""
    framed = (*PLATE, "--framing", "transverse")
    assert midship(*framed, "--span", 2400)["rule_peak_MPa"] == approx(114.87, rel=1e-4)
    sizes = ("--spacing", 820, "--span", "6.4 m", "--thickness", 17)
    result = midship(*framed, *sizes, "--stress", 70, "--psi", -0.4, "--shear", 60)
    assert [result[mode] for mode in MODES] == [approx(0.5314, rel=5e-4), None, None, None]


def test_an_outright_failure_and_a_missing_pressure_are_named(midship):
    result = midship(*PLATE, "--profile", "FB 300x6", "--stress", 10)
    assert result["passed"] is False
    assert "torsional buckling stress" in result["reasons"]["stiffener_induced"]
    assert "No lateral pressure" in result["warnings"][0]


def test_the_text_shows_each_formula_with_its_numbers(capsys):
    assert main([*map(str, PLATE), *TEE, "--stress", "190", "--shear", "20"]) == 0
    text = capsys.readouterr().out
    for words in ("0.722  ✓ Passes", "1.548 × ", "= 355", "C_τ = "):
        assert words in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--thickness", 0), "thickness must lie between 0.1 and 300 mm"),
        (("--spacing", 0.8), "spacing must lie between 10 and"),
        (("--span", "long"), "--span: 'long' is not a number"),
        (("--steel", "XY"), "--steel: Unknown steel 'XY'"),
        (("--profile", "ZZ 200x16"), "--profile: Unknown profile"),
        (("--profile-steel", "AH36"), "needs a profile"),
        (("--shear", 50), "--shear needs --stress"),
        (("--stress", "nan"), "--stress: 'nan' is not a number"),
        (("--stress", 50, "--psi", 2), "must lie between -100 and 1"),
        (("--stress", -50, "--psi", -1), "needs a compression"),
        (("--framing", "transverse", "--span", 500), "the span is the long side"),
    ],
)
def test_bad_input_is_explained(midship, flags, words):
    assert words in midship(*PLATE, *flags, status=2)["error"]


@needs_scripts
def test_fe_gives_the_solvers_peak_or_its_reason(midship, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("MIDSHIP_CCX", stand_in(tmp_path))
    result = midship(*PLATE, *TEE, "--fe", "--imperfections", "Severe")
    assert (result["fe_status"], result["fe_peak"]) == ("converged", 0.7)
    stand_in(tmp_path, curve=RISING)
    assert main([*map(str, PLATE), "--fe"]) == 3
    assert "ended before its load had fallen" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--fe"], "is no program"),
        (["--fineness", "6"], "--fineness needs --fe"),
        (["--fe", "--imperfections", "0.005"], "or three numbers"),
        (["--fe", "--imperfections", "4", "4", "4"], "must lie between"),
    ],
)
def test_fe_refuses_what_it_cannot_run(flags, message, monkeypatch, capsys):
    monkeypatch.setenv("MIDSHIP_CCX", "no-such-solver")
    assert main([*map(str, PLATE), *flags]) == 2
    assert message in capsys.readouterr().err
