"""What is being computed, how far it has come, and the button that stops it."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from engine.kernel_cache import has_kernels
from gui.jobs import JobRunner
from gui.widgets.basics import action, label, row, tool_button

PROGRESS_MS = 150
FIRST_START = "First start: compiling the solver for this computer. Later starts are quicker."


class ProgressBar(QWidget):
    def __init__(self, runner: JobRunner) -> None:
        super().__init__()
        self._runner = runner
        self.title = label(role="muted")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedWidth(160)
        self.cancel_button = tool_button(
            action(self, "Cancel", runner.cancel_all, tip="Stop all calculations")
        )
        self.setLayout(row(self.title, self.bar, self.cancel_button))
        self._was_busy = False
        self._is_compiling = not has_kernels()
        self._timer = QTimer(self, interval=PROGRESS_MS)
        self._timer.timeout.connect(self._refresh)
        self._timer.start()

    def _refresh(self) -> None:
        # Work that is over within a few ticks never shows the bar.
        runner = self._runner
        self.setVisible(runner.busy and self._was_busy)
        self._was_busy = runner.busy
        running = runner.running
        title, fraction = running[0] if running else ("Computing", 0.0)
        if any(watch.quick and watch.result is not None for watch in runner.watches):
            self._is_compiling = False
        if self._is_compiling:
            self.title.setText(FIRST_START)
        else:
            self.title.setText(f"{title}, and {len(running) - 1} more" if len(running) > 1 else title)
        self.bar.setValue(round(100 * fraction))
        self.bar.setAccessibleName(title)
