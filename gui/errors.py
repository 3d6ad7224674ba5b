"""An unexpected error is shown and logged, and the program goes on so that the user can save."""

import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from gui.widgets.basics import tell
from projects.home import log_error

TITLE = "Unexpected error"


class ErrorReporter(QObject):
    raised = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._seen: set[str] = set()
        # Queued, since the error may come from inside painting or from another thread.
        self.raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hook(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        self.raised.emit(error)

    def _show(self, error: BaseException) -> None:
        """The same error is shown once, or one that comes with every repaint would bar the way to Save."""
        details = "".join(traceback.format_exception(error))
        if details in self._seen:
            return
        self._seen.add(details)
        where = log_error(error)
        if not any(box.isVisible() for box in self._window.findChildren(QMessageBox)):
            tell(
                self._window,
                TITLE,
                f"Midship met an error of its own: {error!r:.300}\nYour project is intact, and you "
                f"can still save it.\n{where}",
                details,
            )
