"""The verdict in the strip and on the Checks page, and the way from each missing item to its field."""

import ast
from dataclasses import fields, replace

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Criteria, DamageRules, KnockDown
from engine.loads.envelope import ENVELOPE_FIELDS
from engine.open_items import OpenItem
from engine.rules.registry import CHECK_SETS
from engine.ship import MAIN_PARTICULARS
from projects import example_project
from projects.inputs.places import PLACES
from tests.girders import with_condition
from tests.gui.driving import LEFT
from tests.sections import ROOT

# The calls that name a field, and the place of that argument.
_NAMING_CALLS = {"OpenItem": 1, "eased": 1, "Range": 4, "InputError": 1, "question": 1}


def open_container_ship(user, **changes):
    user.document.open(replace(example_project("container"), **changes))
    page = user.go_to("Checks")
    user.click(page.settings_button)
    return page


def verdicts(user, page):
    user.wait()
    return user.window.strip.tiles["checks"].figure.text(), page.verdict.headline.text()


def follow_link(user, page, words):
    user.wait()
    line = next(line for line in page.verdict.missing.lines if words in line.text())
    QTest.mouseClick(getattr(line, "label", line), LEFT, pos=QPoint(12, 8))
    user.wait()
    return user.window.page_list.currentItem().text()


def test_a_demanded_check_switched_off_is_incomplete_and_its_link_leads_back(user):
    page = open_container_ship(user)
    strip, panel = verdicts(user, page)
    assert strip.startswith("✓ pass · UR S11A")
    assert panel == "✓ Pass under UR S11A"
    assert any("Torsion" in line.text() for line in page.verdict.not_checked.lines)

    QTest.mouseClick(page.settings.boxes["stress"], LEFT, pos=QPoint(8, 8))
    assert not user.window.strip.tiles["checks"].figure.isEnabled()
    assert page.verdict.graphicsEffect() is not None
    strip, panel = verdicts(user, page)
    assert strip.startswith("⚠ incomplete")
    assert panel == "⚠ Incomplete under UR S11A"

    page.settings.rule_set.setFocus()
    follow_link(user, page, "switched off")
    assert page.settings.boxes["stress"].hasFocus()
    QTest.mouseClick(page.settings.boxes["stress"], LEFT, pos=QPoint(8, 8))
    assert user.document.project.criteria.sets is None


def test_the_strip_fails_the_ship_for_a_section_that_is_not_in_view(user):
    project = with_condition(example_project("container"), still_water_hogging=6000)
    sound = project.sections[0]
    thin = tuple(replace(strake, thickness=0.6 * strake.thickness) for strake in sound.strakes)
    user.document.open(replace(project, sections=(sound, replace(sound, name="Thin", strakes=thin))))
    user.wait()
    tile = user.window.strip.tiles["checks"]
    assert tile.figure.text().startswith("✗ fail")
    assert "at Thin" in tile.toolTip()
    user.click(tile)
    assert user.window.page_list.currentItem().text() == "Checks"


def test_another_rule_set_brings_its_checks_and_factors_and_a_link_shows_its_section(user):
    midship = example_project("container").sections[0]
    page = open_container_ship(user, sections=(midship, replace(midship, name="Aft <b>", position=0.25)))
    assert page.settings.rule_set.currentText() == "By type: UR S11A"
    assert [title for title, fold in page.settings.folds.items() if fold.isVisible()] == ["UR S11A"]
    user.choose(page.settings.rule_set, "UR S7 and S11")
    assert verdicts(user, page)[1].endswith("under UR S7 and S11")
    assert "For information" in user.read(user.open_tab(page, "Overview"))
    user.open_tab(page, "Checks")
    user.click(page.settings_button)

    follow_link(user, page, "Aft &lt;b&gt;: Outside 0.4 L")
    editor = page.settings.folds["UR S7 and S11"].form.editors["end_stress"]
    assert user.document.section.name == "Aft <b>"
    assert editor.hasFocus()
    assert not editor.visibleRegion().isEmpty()
    user.type(editor, "125")
    user.wait()
    assert "end_stress" not in {each.field for each in user.document.verdict.result.open_items}
    assert page.settings.folds["UR S7 and S11"].mark.text().endswith(" changed")


def test_a_missing_particular_is_a_link_to_its_field(user):
    page = open_container_ship(user, ship=replace(example_project("container").ship, breadth=None))
    assert verdicts(user, page)[1] == "⚠ Incomplete under UR S11A"
    assert follow_link(user, page, "breadth is missing") == "Ship"
    assert user.window.show_page("Ship").form.editors["breadth"].hasFocus()


def fields_written_in_the_rules():
    files = [*(ROOT / "engine/rules").rglob("*.py"), *(ROOT / "engine/loads").glob("*_loads.py")]
    for path in [*files, ROOT / "engine/loads/envelope.py", ROOT / "engine/section/plausibility.py"]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = ast.unparse(node.func).split(".")[-1] if isinstance(node, ast.Call) else ""
            if name in _NAMING_CALLS and len(node.args) > _NAMING_CALLS[name]:
                argument = node.args[_NAMING_CALLS[name]]
                options = [argument.body, argument.orelse] if isinstance(argument, ast.IfExp) else [argument]
                yield from (each.value for each in options if isinstance(each, ast.Constant))


def test_every_field_that_the_engine_can_name_takes_the_focus_on_its_page(user):
    named = {*fields_written_in_the_rules(), *MAIN_PARTICULARS, *ENVELOPE_FIELDS.values()}
    named |= {"weights", "bonjean", "thickness", "span", "profile", "extent_aft", "extent_forward"}
    named |= {each.name for each in (*fields(Criteria), *fields(KnockDown))} - {"damage", "knock_down", "own"}
    named |= {f"damage.{each.name}" for each in fields(DamageRules)}
    assert {"corrosion", "end_stress", "bow_flare", "frame_spacing", "rule"} <= named <= set(PLACES)

    unreached = set(named)
    for rule_set in ("S11", "CSR"):
        user.document.open(replace(example_project(), criteria=Criteria(tuple(CHECK_SETS), rule_set)))
        for field in sorted(unreached):
            user.window.page_list.setFocus()
            user.document.lead_to(OpenItem("", field, (0,), section=0))
            QApplication.processEvents()
            focus = QApplication.focusWidget()
            assert user.window.page_list.currentItem().text() == PLACES[field].page
            if user.window.show_page(PLACES[field].page).isAncestorOf(focus) and focus.isVisible():
                unreached.remove(field)
    assert not unreached
