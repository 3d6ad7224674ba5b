"""The tutorial's steps give the verdicts and figures that it promises."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton
from pytest import approx

from engine.ship import Ship
from gui.pages.section.dialogs import TemplateDialog
from tests.girders import with_condition


def press_button(user, page, text):
    user.click(next(each for each in page.findChildren(QPushButton) if each.text() == text))
    user.wait()


def test_the_tutorial_ends_in_a_pass(user):
    document = user.document

    def verdict():
        user.wait()
        return document.verdict.fresh

    user.press(Qt.Key.Key_N)
    document.commit(
        replace(document.project, ship=Ship("", "bulk", 200, 32, 18, 12.5, 0.85)), "describe the ship"
    )
    page = user.go_to("Section")
    page.section_actions["Start from a template…"].trigger()
    dialog = user.dialog(TemplateDialog)
    user.wait()
    user.click(dialog.accept_button)
    assert verdict().outcome == "incomplete"

    deck = [strake.name for strake in document.strakes].index("Deck")
    for thickness in ("18", "0.75 in"):
        user.type_in_cell(page.table, deck, "thickness", thickness)
        assert verdict().governing.name == "Least thickness of plating"

    document.commit(with_condition(document.project, still_water_shear=30), "type the shear force")
    assert verdict().outcome == "pass"
    document.commit(with_condition(document.project, still_water_sagging=1900), "type the moment")
    assert (verdict().governing.kind, verdict().governing.utilisation) == ("ultimate", approx(1.09, abs=0.01))

    sizing = user.open_tab(user.go_to("Checks"), "Sizing")
    for text in ("Add all strakes", "Find the lightest change", "Apply these changes"):
        press_button(user, sizing, text)
    assert verdict().outcome == "pass"
    assert document.strakes[deck].thickness == approx(0.0225, abs=0.0006)
