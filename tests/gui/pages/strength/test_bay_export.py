from PySide6.QtGui import QAction

from projects import Project
from tests.sections import box_girder


def test_the_section_is_exported_as_a_bay_in_the_chosen_direction(user, tmp_path):
    user.document.open(Project(sections=(box_girder(),)))
    page = user.go_to("Section")
    export = next(action for action in page.findChildren(QAction) if "CalculiX" in action.text())
    deck = tmp_path / "box.inp"
    user.will_pick(deck)
    user.will_answer("Cancel")
    export.trigger()
    assert not deck.exists()
    user.will_answer("Hogging")
    export.trigger()
    assert "starboard half" in user.read_message()
    assert "Midship frame bay in hogging" in deck.read_text()
