"""The real window, each case in a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
import time

from tests.benchmarks.timing import benchmark, duration, megabytes_in_use, peak_megabytes


def in_child(case, ship="", **environment):
    with tempfile.TemporaryDirectory() as home:
        settings = {"XDG_CONFIG_HOME": home, "MIDSHIP_HOME": home, **environment}
        command = [sys.executable, "-m", __name__, case.__name__, str(time.time()), ship]
        return json.loads(
            subprocess.run(command, env=os.environ | settings, stdout=subprocess.PIPE, check=True).stdout
        )


class Child:
    def __init__(self):
        from PySide6.QtWidgets import QApplication

        from gui.app import open_window, prepare

        self.app = QApplication([])
        prepare(self.app)
        self.window = open_window(None)
        self.document = self.window.document
        self.app.processEvents()
        self.window.repaint()
        self.shown_after = time.time() - float(sys.argv[2])

    def longest_pause(self, done):
        """Runs the event loop until `done`, and returns the longest time that it stood still."""
        from PySide6.QtCore import QEventLoop, QTimer

        loop, timer, ticks = QEventLoop(), QTimer(interval=2), [time.perf_counter()]
        timer.timeout.connect(lambda: (ticks.append(time.perf_counter()), done() and loop.quit()))
        timer.start()
        loop.exec()
        timer.stop()
        return max(ticks[i + 1] - ticks[i] for i in range(len(ticks) - 1))

    def settle(self):
        return self.longest_pause(lambda: not self.document.runner.busy)

    def open_example(self):
        from projects import example_project

        self.document.open(example_project(sys.argv[3]))
        self.settle()

    def deck_index(self):
        return next(i for i, strake in enumerate(self.document.strakes) if strake.group == "Deck")


def start(child):
    return child.shown_after, child.settle(), time.time() - float(sys.argv[2])


def edit(child):
    return _edit_until(child, "Strength", child.document.strength)


def edit_to_verdict(child):
    return _edit_until(child, "Section", child.document.verdict)


def _edit_until(child, page, watch):
    child.open_example()
    child.window.show_page(page)
    deck = child.deck_index()
    drawn = child.document.strakes[deck].thickness
    times = []
    for step in range(1, 22):
        child.settle()
        began = time.perf_counter()
        child.document.set_value(f"sections.0.strakes.{deck}.thickness", drawn + step / 2000, "edit")
        child.longest_pause(lambda: watch.fresh)
        child.window.repaint()
        times.append(time.perf_counter() - began)
    return sorted(times)[10], peak_megabytes()


def long_day(child):
    """The memory in use after each hundred edits, with a change of page after every tenth.

    Every fifth edit moves longitudinals, and the others change a thickness.
    """
    from gui.window import PAGES

    child.open_example()
    for page in PAGES:
        child.window.show_page(page)
        child.settle()
    deck = child.deck_index()
    drawn = child.document.strakes[deck]
    used = [megabytes_in_use()]
    for step in range(1, int(os.environ.get("EDITS", 1000)) + 1):
        if step % 10 == 0:
            child.settle()
            child.window.show_page(list(PAGES)[step // 10 % len(PAGES)])
        key = "thickness" if step % 5 else "spacing"
        change = step * (2e-6 if step % 5 else -2e-6)
        child.document.set_value(f"sections.0.strakes.{deck}.{key}", getattr(drawn, key) + change, "edit")
        child.longest_pause(lambda: child.document.strength.fresh and child.document.verdict.fresh)
        if step % 100 == 0:
            used.append(megabytes_in_use())
    return used


def frames(child):
    """Frames a second while panning and while dragging a node, with the results following."""
    from dataclasses import replace

    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest

    from engine.section.editing.strakes import evenly_stiffened, unmirrored

    child.open_example()
    stiffened_girth = sum(s.line.length for s in unmirrored(child.document.strakes) if s.stiffeners)
    spacing = stiffened_girth / 1000
    strakes = [evenly_stiffened(s, spacing=spacing) if s.stiffeners else s for s in child.document.strakes]
    child.document.open(
        replace(child.document.project, sections=(replace(child.document.section, strakes=tuple(strakes)),))
    )
    child.settle()
    canvas = child.window.show_page("Section").canvas
    deck_edge = child.document.strakes[child.deck_index()].line.start
    paint = canvas.paint_overlay
    painted = []
    rates = []
    canvas.paint_overlay = lambda painter: (paint(painter), painted.append(1))
    count = sum(len(plate.strake.stiffeners) for plate in canvas.plates)
    for button in (Qt.MouseButton.MiddleButton, Qt.MouseButton.LeftButton):
        start = canvas.to_screen(deck_edge).toPoint()
        began = time.perf_counter()
        painted.clear()
        QTest.mousePress(canvas, button, pos=start)
        for frame in range(150):
            QTest.mouseMove(canvas, start + QPoint(5 + frame % 50, frame % 2))
            child.longest_pause(lambda frame=frame: len(painted) > frame)
        QTest.mouseRelease(canvas, button, pos=start)
        rates.append(150 / (time.perf_counter() - began))
        canvas.fit()
    assert child.document.undo_label == "move a node"
    return {"stiffeners": count, "panning": rates[0], "dragging": rates[1]}


def sampling(child):
    from engine import SamplingOptions

    child.open_example()
    view = child.window.show_page("Reliability").ship
    view.tabs.setCurrentWidget(view.detail_tab)
    child.settle()
    child.document.set_value("models.sampling", SamplingOptions(0, 0, 100_000), "edit")
    child.document.set_value("models.method", "mc", "edit")
    began = time.perf_counter()
    pause = child.settle()
    assert view.detail.watch.fresh.reliability.evaluations == 100_000
    return pause, time.perf_counter() - began


@benchmark
def verdict():
    from tests.benchmarks.examples import slowest
    from tests.sections import SHIPS

    latencies = {ship: in_child(edit_to_verdict, ship)[0] for ship in SHIPS}
    yield "Edit to the redrawn verdict, with every check", slowest(latencies), "150 ms"


@benchmark
def editing():
    used = in_child(long_day, "tanker")
    measured = f"{used[-1] - used[0]:.0f} MB; by hundreds, {', '.join(f'{each:.0f}' for each in used)} MB"
    yield "Memory that a thousand edits add, with changes of page", measured, "50 MB"


@benchmark
def window():
    # Imported here, so that a child's start is timed with the program's own imports alone.
    from tests.benchmarks.examples import slowest, worst
    from tests.sections import SHIPS

    def on_each(case):
        return {ship: in_child(case, ship) for ship in SHIPS}

    with tempfile.TemporaryDirectory() as cache:
        _, pause, solved = in_child(start, NUMBA_CACHE_DIR=cache, XDG_CACHE_HOME=cache)
        yield "First start to solved figures", duration(solved), "20 s"
        yield "First start: longest pause of the window while compiling", duration(pause), "never frozen"
        yield (
            "Second start: window shown",
            duration(in_child(start, NUMBA_CACHE_DIR=cache, XDG_CACHE_HOME=cache)[0]),
            "2 s",
        )
    edits = on_each(edit)
    latencies = {ship: latency for ship, (latency, _) in edits.items()}
    memories = {ship: memory for ship, (_, memory) in edits.items()}
    yield "Edit to redrawn curves", slowest(latencies), "100 ms"
    yield "Peak memory of the window", worst(memories, "{:.0f} MB".format), "500 MB"
    rates = worst(
        on_each(frames),
        show="{panning:.0f} and {dragging:.0f} frames a second ({stiffeners:,} stiffeners)".format_map,
        badness=lambda run: 1 / min(run["panning"], run["dragging"]),
    )
    yield "Panning and dragging a node", rates, "30"
    pause = worst(
        on_each(sampling),
        show=lambda pair: f"{duration(pair[0])} (in {pair[1]:.1f} s)",
        badness=lambda pair: pair[0],
    )
    yield "Longest pause of the window during 100,000 sampled collapses", pause, "responsive"


if __name__ == "__main__":
    running = Child()
    print(json.dumps(globals()[sys.argv[1]](running)))
    running.document.runner.shut_down()
