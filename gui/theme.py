"""Light and dark colours."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

import resources

THEMES = ("System", "Light", "Dark")


@dataclass(frozen=True)
class Colours:
    window: str
    panel: str
    text: str
    muted: str
    border: str
    outline: str
    accent: str
    selection: str
    good: str
    bad: str
    bad_ground: str
    warning_ground: str
    highlight: str


LIGHT = Colours(
    "#F1F3F6", "#FFFFFF", "#1B222C", "#66707D", "#E0E4EA", "#BFC6D0", "#0B66B3",
    "#D3E6F8", "#00734F", "#B93A00", "#FCE4DA", "#FFF3D1", "#FFB000",
)  # fmt: skip
DARK = Colours(
    "#181C22", "#232830", "#E4E8EE", "#98A2B0", "#333A45", "#4B5563", "#62B0F0",
    "#28496B", "#4FD1A1", "#FF9466", "#53291B", "#463C1A", "#FFC233",
)  # fmt: skip
_current = LIGHT


def colours() -> Colours:
    return _current


def data_colour(colour: str) -> QColor:
    """A series colour, lightened where the ground is dark."""
    return QColor(colour).lighter(125) if _current is DARK else QColor(colour)


def apply_theme(name: str) -> None:
    global _current
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if name == "Dark" or (name == "System" and system_is_dark) else LIGHT
    if chosen is _current and app.styleSheet():
        return
    _current, role = chosen, QPalette.ColorRole
    palette = QPalette(QColor(chosen.panel if chosen is LIGHT else chosen.border), QColor(chosen.window))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.HighlightedText), chosen.text),
        # Fusion draws a check box as its base colour alone, which must stand out from a dark card.
        ((role.Base,), chosen.panel if chosen is LIGHT else chosen.outline),
        ((role.AlternateBase,), chosen.window),
        ((role.Highlight,), chosen.selection),
        ((role.PlaceholderText,), chosen.muted),
        ((role.Link,), chosen.accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.muted))
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(palette)
    app.setStyleSheet(Template(resources.read_text("style.qss")).substitute(asdict(chosen)))
