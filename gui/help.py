"""The manual, read offline."""

from importlib import metadata
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from gui.screen import fit_to_screen
from gui.widgets.basics import row

PAGES = {
    "Tutorial": "tutorial.md",
    "User guide": "user-guide.md",
    "Methods": "methods.md",
    "Distributions": "distributions.md",
    "Finite elements": "finite-elements.md",
    "Rules": "rules.md",
    "Files and limits": "files.md",
    "OCX models": "ocx.md",
    "Scripting": "scripting.md",
    "Verification": "verification.md",
}


def docs_folder() -> Path:
    """docs/ in a checkout; in an installation, wherever the wheel's data went."""
    checkout = Path(__file__).parent.parent / "docs"
    if (checkout / PAGES["Tutorial"]).exists():
        return checkout
    return next(
        Path(str(file.locate())).parent
        for file in metadata.files("midship") or ()
        if file.name == PAGES["Tutorial"]
    )


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget, page: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Midship help")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1000, 660)
        fit_to_screen(self)
        self.pages, self.browser = QListWidget(), QTextBrowser()
        self.pages.setObjectName("pages")
        self.pages.setFixedWidth(150)
        self.pages.addItems(list(PAGES))
        self.browser.document().setDocumentMargin(16)
        self.pages.currentTextChanged.connect(
            lambda title: self.browser.setSource(QUrl.fromLocalFile(str(docs_folder() / PAGES[title])))
        )
        self.setLayout(row(self.pages, self.browser, margin=6))
        self.pages.setCurrentRow(list(PAGES).index(page))
