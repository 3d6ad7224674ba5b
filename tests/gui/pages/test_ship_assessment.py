from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

import resources
from engine import LoopSettings
from engine.loads.long_term import north_atlantic
from engine.reliability.results import Reliability
from gui.widgets.load_import_dialog import LoadImportDialog
from tests.girders import first_example
from tests.gui.driving import LEFT


def figure(user, tile):
    user.wait()
    return user.window.strip.tiles[tile].figure.text()


def test_the_strip_follows_a_load_and_names_the_period(user):
    assert "✓ pass" in figure(user, "checks") and "annual ✓" in figure(user, "indices")
    page = user.go_to("Loads")
    user.type_in_cell(page.conditions, 0, "still_water_sagging", "5000")
    assert "✗ fail" in figure(user, "checks") and "annual ✗" in figure(user, "indices")
    assert "user input" in user.read(page.moments)


def test_missing_particulars_are_named_while_strength_goes_on(user):
    user.type(user.go_to("Ship").form.editors["breadth"], "")
    assert "incomplete" in figure(user, "checks") and "MNm" in figure(user, "sagging")
    assert "breadth is missing" in user.go_to("Checks").verdict.missing.lines[0].text()


def test_a_weight_table_that_cannot_float_is_named(user):
    page = user.go_to("Loads")
    user.open_tab(page, "Still water")
    assert "Displacement" in user.read(page.still_water)
    user.type_in_cell(page.weights, 0, "mass", "500000")
    assert "'Full load': The hull cannot float" in user.read(page.still_water)
    user.open_tab(page, "Long-term waves")
    assert "Weibull shape" in user.read(page.waves)


def test_a_scatter_matrix_is_pasted_and_a_negative_cell_refused(user):
    page = user.go_to("Loads")
    user.open_tab(page, "Long-term waves")
    matrix = resources.read_text("tables/rec34_rev1_Hs_Tz.csv").replace(",", "\t")
    QGuiApplication.clipboard().setText(matrix.replace("133.7", "-133.7"))
    user.press(Qt.Key.Key_V, on=page.scatter.view)
    dialog = user.dialog(LoadImportDialog)
    assert "Hs 0.5 m and period 4.5 s" in dialog.verdict.text() and not dialog.accept_button.isEnabled()
    dialog.reject()
    QGuiApplication.clipboard().setText(matrix)
    user.press(Qt.Key.Key_V, on=page.scatter.view)
    user.click(user.dialog(LoadImportDialog).accept_button)
    assert user.document.project.loads.waves.scatter == north_atlantic("Rev.1")
    assert "computed directly" in user.read(page.waves)


def test_checks_are_chosen_and_show_their_numbers(user):
    page = user.go_to("Checks")
    formulas = user.read_formulas(page.explorer)
    assert "1.2 × 1.05 ×" in formulas and "LRFD" not in formulas
    user.click(page.settings_button)
    QTest.mouseClick(page.settings.boxes["lrfd_ultimate"], LEFT, pos=QPoint(8, 8))
    user.click(page.settings.folds["Navy LRFD"].heading)
    user.choose(page.settings.folds["Navy LRFD"].form.editors["lrfd_target"], "5.0")
    assert "0.68 ×" in user.read_formulas(page.explorer)


def test_calibrated_factors_reach_the_checks(user):
    page = user.go_to("Calibration")
    user.open_tab(page, "Own analyses")
    page.bar.examples[1].trigger()
    user.wait()
    user.click(page.use_factors)
    assert "Own factors, sagging (Hull girder with whipping, target 4" in user.read_formulas(
        user.go_to("Checks").explorer
    )
    user.open_tab(user.go_to("Calibration"), "Tanker fleet")
    user.click(page.load_tankers)
    assert "3.010" in user.read(page.tankers)


def test_a_models_variable_is_changed_and_reset(user):
    view = user.go_to("Reliability").ship
    user.choose(view.model, "IACS tanker")
    user.open_tab(view.tabs, "This model")
    before = user.read(view.detail)
    user.type_in_cell(view.variables, 6, "cov", "0.3")
    assert user.read(view.detail) != before and view.variables.model.records[6].source == "Your own"
    view.reset.trigger()
    assert user.read(view.detail) == before


def test_an_older_project_is_offered_the_newer_defaults(user):
    view = user.go_to("Reliability").ship
    assert not view.take_defaults.isVisible() and "the ship" in user.read(view.summary)
    user.document.set_value("models", first_example("tanker").models, "open an older project's models")
    assert "Newer defaults exist" in user.read(view.summary)
    user.click(view.take_defaults)
    assert "Newer defaults exist" not in user.read(view.summary) and not view.take_defaults.isVisible()
    assert user.document.project.models.loop == LoopSettings()
    assert view.variables.model.text(0, 0) == "χu, collapse model"
    user.choose(view.form.editors["loop.preset"], "Li et al.")
    assert user.document.project.models.loop == LoopSettings(preset="paper")


def test_advice_on_an_index_opens_its_model_with_that_method(user, monkeypatch):
    view = user.go_to("Reliability").ship
    assert not view.summary_advice.isVisible()
    failed = Reliability("form", "not converged", advice="sorm")
    monkeypatch.setattr("projects.tasks.indices.form", lambda *_, **__: failed)
    user.type(view.form.editors["annual_target"], "3.2")
    assert "no annual result" in figure(user, "indices")
    user.click(view.summary_advice)
    assert view.direction.currentText() == "Hogging" and "SORM, annual" in user.read(view.detail)


def test_chi_e_is_derived_used_and_studied(user):
    view = user.go_to("Reliability").ship
    user.open_tab(view.tabs, "Derive panel error")
    user.click(view.use_derived)
    assert user.document.project.models.loop.chi_e_log_mean == 0.0872
    assert "neither" in user.read(user.open_tab(view.tabs, "Effect of panel error"))
    page = user.go_to("Strength")
    user.open_tab(page, "Closed forms")
    assert "Paik et al. 1996" in user.read(page.closed_forms)
