"""A check's working: each step's meaning beside its mathematics."""

import html
import math

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtWidgets import QFrame, QTextBrowser

from gui.widgets.basics import STRETCH, column, label
from projects.views.blocks import Derivation
from projects.views.blocks.formulas import formula_html

RULED = "<style>td { border-top: 1px solid #38808080; }</style>"  # faint on a light and on a dark ground


class DerivationCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.title = label(role="title", wrap=True)
        self.remark = label(role="muted", wrap=True)
        # A label would lay the whole table out again for each question about its size.
        self.steps = QTextBrowser()
        self.steps.setAccessibleName("Steps of the working")
        self.steps.setStyleSheet("QTextBrowser { background: transparent; border: none; padding: 0; }")
        self.steps.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.steps.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.setLayout(column(self.title, self.remark, self.steps, STRETCH, margin=8))

    def _fit(self, size: QSizeF) -> None:
        self.steps.setFixedHeight(math.ceil(size.height()))

    def show_derivation(self, block: Derivation) -> None:
        self.title.setText(block.title)
        self.remark.setText(block.remark)
        rows = []
        for meaning, sides, source in block.rows():
            *before, value = map(formula_html, sides)
            maths = f"{' '.join(before)} <b><nobr>{value}</nobr></b>"
            cells = f'<td width="34%">{html.escape(meaning)}</td>'
            if source:
                cells += f'<td width="24%">{maths}</td><td width="42%"><i>{html.escape(source)}</i></td>'
            else:
                cells += f'<td colspan="2">{maths}</td>'
            rows.append(f"<tr>{cells}</tr>")
        table = '<table style="border-collapse: collapse" width="100%" cellspacing="0" cellpadding="3">'
        self.steps.setHtml(f"{RULED}{table}{''.join(rows)}</table>")
