"""The user's ruling on one element: a hard corner, left out, or a curve of their own."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from engine.errors import InputError
from engine.section.editing.strakes import with_override
from engine.section.elements.discretisation import Elements
from engine.section.elements.division import Share
from engine.section.elements.rows import anchor, covers
from engine.section.strakes import MAX_CURVE_POINTS, Override, Strake
from gui.document import Document
from gui.widgets.basics import STRETCH, button, column, label, row
from gui.widgets.record_table import RecordTable
from projects.inputs.fields import Field, Number, Schema

TREATMENTS = {"": "By the rule", "hard corner": "Hard corner", "omit": "Left out", "curve": "Own curve…"}


def overridden(
    elements: Elements, share: Share, kind: str, curve: tuple[tuple[float, ...], ...] = ()
) -> list[Strake]:
    """The strakes with this element's override replaced; no `kind` removes it."""
    strakes, (plate, at) = list(elements.drawn.strakes), anchor(share)
    for each in {plate, *(stretch.plate for stretch in share.stretches)}:
        index = elements.plates[each].strake_index
        strakes[index] = with_override(strakes[index], lambda old, each=each: covers(share, each, old), None)  # type: ignore[misc]
    if kind:
        index = elements.plates[plate].strake_index
        strakes[index] = with_override(strakes[index], lambda old: False, Override(at, kind, *curve))
    return strakes


@dataclass(frozen=True)
class CurvePoint:
    strain: float
    stress: float


_POINTS = Schema(
    "curve",
    (
        Field(
            "strain",
            "Strain ratio",
            Number(),
            "ε: shortening over the element's yield strain",
            synonyms=("strain",),
        ),
        Field(
            "stress",
            "Stress ratio",
            Number(),
            "σ/R_eH: stress over the element's yield stress",
            synonyms=("stress",),
        ),
    ),
    CurvePoint,
    MAX_CURVE_POINTS,
)


class OwnCurveDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, points: list[tuple[float, float]],
        take: Callable[[tuple[tuple[float, ...], ...]], None],
    ) -> None:  # fmt: skip
        super().__init__(parent)
        self.setWindowTitle("Load-shortening curve")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.points, self._take = tuple(CurvePoint(*point) for point in points), take
        self.table = RecordTable(document, _POINTS, lambda: self.points, self._store, self._next_point)
        hint = label(
            "Type or paste points from 0, 0 on. The last stress holds beyond the last strain.",
            "muted",
            wrap=True,
        )
        self.accept_button = button("Use this curve", self._finish, "primary")
        self.setLayout(
            column(
                hint, self.table, row(STRETCH, button("Cancel", self.reject), self.accept_button), margin=10
            )
        )
        self.accept_button.setDefault(True)
        self.resize(380, 400)

    def _next_point(self) -> CurvePoint:
        return (
            CurvePoint(self.points[-1].strain + 1, self.points[-1].stress)
            if self.points
            else CurvePoint(0, 0)
        )

    def _store(self, points: tuple[CurvePoint, ...], what: str) -> None:
        self.points = points
        self.table.refresh()

    def _finish(self) -> None:
        try:
            self._take((tuple(p.strain for p in self.points), tuple(p.stress for p in self.points)))
        except InputError as error:
            self.table.say(str(error))
        else:
            self.accept()
