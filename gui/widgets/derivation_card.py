"""A check's working: each step's meaning beside its mathematics."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from gui.widgets.basics import STRETCH, column, label
from projects.views.blocks import Derivation
from projects.views.blocks.formulas import formula_html

STRIPE = "rgba(128, 128, 128, 0.11)"  # faint on a light and on a dark ground


class DerivationCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.title = label(role="title", wrap=True)
        self.remark = label(role="muted", wrap=True)
        self.steps = label(wrap=True)
        self.steps.setTextFormat(Qt.TextFormat.RichText)
        self.steps.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self.title, self.remark, self.steps, STRETCH, margin=8))

    def show_derivation(self, block: Derivation) -> None:
        self.title.setText(block.title)
        self.remark.setText(block.remark)
        rows = []
        for number, (meaning, sides, source) in enumerate(block.rows()):
            *before, value = map(formula_html, sides)
            maths = f"{' '.join(before)} <b><nobr>{value}</nobr></b>"
            cells = f'<td width="30%">{html.escape(meaning)}</td>'
            if source:
                cells += f'<td width="28%">{maths}</td><td width="42%"><i>{html.escape(source)}</i></td>'
            else:
                cells += f'<td colspan="2">{maths}</td>'
            ground = "" if number % 2 else f' style="background-color: {STRIPE}"'
            rows.append(f"<tr{ground}>{cells}</tr>")
        self.steps.setText(f'<table width="100%" cellspacing="0" cellpadding="3">{"".join(rows)}</table>')
