"""The rule set, the checks to make and their factors."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QScrollArea, QWidget

from engine.rules.criteria import Criteria
from engine.rules.registry import CHECK_SETS
from gui.document import Document
from gui.widgets.basics import STRETCH, ComboBox, button, card, column, holder, label
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.revealing import reveal_widget
from projects.inputs.factors import FACTOR_FORMS, FactorForm, rule_set_choices
from projects.model.project import Project


class _FactorFold(Fold):
    """Shows only the factors in use."""

    def __init__(self, document: Document, factors: FactorForm) -> None:
        form = Form.at(document, factors.path, factors.fields)
        super().__init__(document, factors.title, form)
        self.factors, self.form = factors, form

    def show_project(self, project: Project) -> None:
        in_use = self.factors.keys_in_use(project.ship, project.criteria)
        self.setVisible(bool(in_use))
        self.form.show_only(lambda key: key in in_use)
        self.refresh()


class CheckSettings(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.rule_set = ComboBox(
            tip="Its checks decide the verdict. By type: from the ship's type and length"
        )
        self.rule_set.setAccessibleName("Rule set")
        self.boxes = {name: QCheckBox(title) for name, title in CHECK_SETS.items()}
        self.folds = {each.title: _FactorFold(document, each) for each in FACTOR_FORMS}
        self.reset = button(
            "Back to the defaults", self._reset, tip="The rule set's own choice of checks, and its factors"
        )
        self._demanded_title = label(role="muted", wrap=True)
        self._demanded_boxes = column(spacing=3)
        self._other_boxes = column(spacing=3)
        self._demanded: tuple[str, ...] | None = None
        choice = card(
            "Checks to make",
            self._demanded_title,
            self._demanded_boxes,
            label("For information; these do not decide", "muted", wrap=True),
            self._other_boxes,
        )
        inputs = (card("Rule set", self.rule_set), choice, card("Factors", *self.folds.values()), self.reset)
        self.setWidgetResizable(True)
        self.setWidget(holder(column(*inputs, STRETCH, spacing=8)))
        self.rule_set.activated.connect(self._choose_rule_set)
        for name, box in self.boxes.items():
            box.clicked.connect(partial(self._choose, name))
        document.changed.connect(self.refresh)
        self.refresh()

    def reveal(self, field: str) -> None:
        """Show and focus the input that an open item of the verdict names."""
        if field == "rule_set":
            reveal_widget(self.rule_set, self)
        elif field == "sets":
            switched_off = [key for key in self._demanded or () if not self.boxes[key].isChecked()]
            reveal_widget(self.boxes[switched_off[0]] if switched_off else self.rule_set, self)
        else:
            self._reveal_factor(field)

    def _reveal_factor(self, name: str) -> None:
        project = self.document.project
        for fold in self.folds.values():
            field = fold.factors.field_named(name)
            if field and field.key in fold.factors.keys_in_use(project.ship, project.criteria):
                fold.set_open()
                # The form has no place to scroll to until the layouts have made room for it.
                QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
                reveal_widget(fold.form.editors[field.key], self)
                return

    def _reset(self) -> None:
        defaults = Criteria(rule_set=self.document.project.criteria.rule_set)
        self.document.set_value("criteria", defaults, "reset the checks")

    def _choose_rule_set(self, index: int) -> None:
        """Another rule set brings its own choice of checks."""
        project = self.document.project
        key = list(rule_set_choices(project.ship))[index]
        if key != project.criteria.rule_set:
            criteria = replace(project.criteria, rule_set=key, sets=None)
            self.document.set_value("criteria", criteria, "choose the rule set")

    def _choose(self, name: str, *_: bool) -> None:
        project = self.document.project
        chosen = set(project.criteria.sets_for(project.ship)) ^ {name}
        is_usual = chosen == set(replace(project.criteria, sets=None).sets_for(project.ship))
        sets = None if is_usual else tuple(each for each in CHECK_SETS if each in chosen)
        self.document.set_value("criteria.sets", sets, "choose checks")

    def refresh(self) -> None:
        project = self.document.project
        choices = rule_set_choices(project.ship)
        self.rule_set.show_items(list(choices.values()), list(choices).index(project.criteria.rule_set))
        chosen = project.criteria.sets_for(project.ship)
        for name, box in self.boxes.items():
            box.setChecked(name in chosen)
        demanded = project.rule_set.demands(project.ship, chosen)
        title = project.rule_set.title
        self._demanded_title.setText(
            f"Demanded by {title}" if demanded else f"{title} does not cover this ship"
        )
        if demanded != self._demanded:
            self._sort_boxes(demanded)
        for fold in self.folds.values():
            fold.show_project(project)

    def _sort_boxes(self, demanded: tuple[str, ...]) -> None:
        self._demanded = demanded
        for box in self.boxes.values():
            self._demanded_boxes.removeWidget(box)
            self._other_boxes.removeWidget(box)
        others = [key for key in self.boxes if key not in demanded]
        previous: QWidget = self.rule_set
        for keys, layout in ((demanded, self._demanded_boxes), (others, self._other_boxes)):
            for key in keys:
                layout.addWidget(self.boxes[key])
                QWidget.setTabOrder(previous, self.boxes[key])
                previous = self.boxes[key]
