"""What belongs to earlier inputs is greyed."""

from PySide6.QtWidgets import QGraphicsOpacityEffect, QWidget


def grey_out(widget: QWidget, stale: bool) -> None:
    if stale != (widget.graphicsEffect() is not None):
        widget.setGraphicsEffect(QGraphicsOpacityEffect(widget, opacity=0.4) if stale else None)  # type: ignore[arg-type]
