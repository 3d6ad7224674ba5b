"""The lettering of a scantling drawing: each strake's label, and the names of spaces."""

from collections.abc import Sequence

from engine.section.compartments import Compartment
from engine.section.geometry.lines import Point
from engine.section.strakes import Section
from projects.report.figures.axes import Frame
from projects.report.figures.canvas import LINE_SPACING, TEXT_SIZE, Pen
from projects.views.blocks.text import text_width
from projects.views.section.drawing import Label, names_clear_of, place_labels, scantling_text
from projects.views.section.spaces import place_names

LABELLED_STRAKES = 150
ATTEMPTS, MOST_RETRIED = 12, 8  # with more labels left over than that, no order would fit them all
FARTHER = (1.2, 2.2, 3.4, 4.6, 6.0)  # heights of a label from its plate
CROWDED = "Some labels have no room; the full report lists every strake."
LEADER_PEN = Pen("#555555", 0.35)


def draw_labels(
    frame: Frame, section: Section, spaces: Sequence[Compartment], system: str, size: float
) -> list[Point]:
    """Gives the stretches of the centre line, from z to z, that letters stand on."""
    em = size * (frame.x.end - frame.x.start) / (frame.right - frame.left)

    def label_size(text: str) -> Point:
        lines = text.split("\n")
        return (0.62 * max(map(len, lines)) + 0.4) * em, (LINE_SPACING * len(lines) + 0.2) * em

    strakes = section.strakes[:LABELLED_STRAKES]
    numbers = {index: f"({index + 1})" for index in range(len(strakes))}
    texts = {index: f"{numbers[index]} {scantling_text(each, system)}" for index, each in enumerate(strakes)}
    window = frame.x.start, frame.y.start, frame.x.end, frame.y.end
    places = place_names(spaces, lambda text: (0.56 * text_width(text) * em, LINE_SPACING * em))

    def left_over(placed: dict[int, Label]) -> list[int]:
        return [index for index, text in texts.items() if index not in placed or placed[index].text != text]

    attempts: list[dict[int, Label]] = []
    first: list[int] = []  # those that found no room choose first the next time
    for _ in range(ATTEMPTS):
        attempts.append(
            place_labels(section, texts, label_size, window, numbers, places, first, FARTHER, slanted=True)
        )
        wanting = left_over(attempts[-1])
        if not 0 < len(wanting) <= MOST_RETRIED:
            break
        first = [*wanting, *first]
    best = min(attempts, key=lambda placed: len(left_over(placed)))

    canvas, labels = frame.canvas, list(best.values())
    names = names_clear_of(labels, places)
    canvas.lines([frame.place(label.leader) for label in labels], LEADER_PEN)
    canvas.circles([frame.place(label.anchor) for label in labels], 1.5, LEADER_PEN.colour)
    for name in names:
        x, y = frame.place(name.centre)
        canvas.text(x, y, name.text, size=size, colour="#3C4654", upright=name.upright, italic=True)
    for label in labels:
        x, y = frame.place(label.centre)
        canvas.text(x, y, label.text, size=size)
    if left_over(best) or len(strakes) < len(section.strakes):
        canvas.text(frame.right, canvas.height - TEXT_SIZE, CROWDED, anchor="end", size=size, italic=True)
    boxes = [(each.centre, each.size) for each in labels] + [(each.centre, each.size) for each in names]
    return sorted((z - high / 2, z + high / 2) for (y, z), (wide, high) in boxes if abs(y) < wide / 2)
