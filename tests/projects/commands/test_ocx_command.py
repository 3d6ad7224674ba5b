import pytest

from projects import read_section
from tests.ocx_files import BOX_AREA, Writer, material

W = Writer()


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "ship.3docx"
    path.write_text(W.document(W.particulars(RuleLength=90, MouldedBreadth=10), *W.box()))
    return path


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "dxf"])
def test_convert_cuts_a_section(midship, model, suffix):
    output = model.with_suffix(f".{suffix}")
    result = midship("convert", model, output, "--x", 4.5, "--span", 2400)
    assert (result["plates"], result["bars"], result["position"]) == (4, 9, 0.05)
    assert result["particulars"] == {"length_m": 90, "breadth_m": 10}
    assert result["area_m2"] == pytest.approx(BOX_AREA)
    section = read_section(output)
    assert section.weight == pytest.approx(7.85 * BOX_AREA) and section.strakes[-1].span == 2.4


def test_convert_writes_a_deck(midship, model):
    result = midship("convert", model, model.with_suffix(".inp"), "--x", 4.5)
    assert result["bricks"] > 0 and result["x_m"] == 4.5


@pytest.mark.parametrize("flags", [(), ("--x", 50)])
def test_places_are_offered(midship, model, flags):
    error = midship("convert", model, model.with_suffix(".csv"), *flags, status=2)["error"]
    assert "1.5, 4.5, 7.5, 10.5" in error and not model.with_suffix(".csv").exists()


def test_an_absurd_steel_needs_the_flag(midship, model):
    model.write_text(W.document(*W.box(), steel=material(stress=2304563)))
    command = "convert", model, model.with_suffix(".csv"), "--x", 4.5
    error = midship(*command, status=2)["error"]
    assert "2,304,563 MPa" in error and "--steel" in error
    midship(*command, "--steel", "AH36")
    assert {strake.material.name for strake in read_section(command[2]).strakes} == {"AH36"}


@pytest.mark.parametrize("command", ["strength", "assess", "reliability"])
def test_other_commands_say_what_to_do(midship, model, command):
    renamed = model.rename(model.with_suffix(".xml"))
    assert "midship convert ship.xml" in midship(command, renamed, status=2)["error"]


def test_a_model_of_one_side_is_said_to_be_one_and_can_be_mirrored(midship, model):
    command = "convert", model, model.with_suffix(".csv"), "--x", 4.5
    assert "both sides" in midship(*command, "--mirror", status=2)["error"]
    model.write_text(W.document(*W.half_box()))
    assert "--mirror" in midship(*command)["warnings"][-1]
    assert midship(*command, "--mirror")["area_m2"] == pytest.approx(BOX_AREA)
