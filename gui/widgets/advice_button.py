"""The method that a result advises, one click away."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton

from engine.reliability.results import METHOD_NAMES, Reliability


class AdviceButton(QPushButton):
    """Takes room only while a result advises another method. `choose` gets that method's key."""

    def __init__(self, choose: Callable[[str], None]) -> None:
        super().__init__()
        self._method = ""
        self.setProperty("role", "primary")
        self.setAutoDefault(False)
        self.clicked.connect(lambda: choose(self._method))
        self.hide()

    def offer(self, result: Reliability | None) -> None:
        self._method = result.advice if result else ""
        if self._method:
            self.setText(f"Switch to {METHOD_NAMES[self._method]}")
        self.setVisible(bool(self._method))
