"""The page in view, or its stand-in while the project lacks what the page needs."""

from pkgutil import resolve_name

from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from gui.document import Document
from gui.empty_pages import PURPOSES, EmptyPage, Lack


class PageStack(QStackedWidget):
    """`classes` has the dotted name of each page's class."""

    def __init__(self, document: Document, classes: dict[str, str]) -> None:
        super().__init__()
        self.document, self._classes = document, classes
        self.name = ""
        self.pages: dict[str, QWidget] = {}
        self._uncovered: set[str] = set()
        self.empty_page = EmptyPage(document)
        self.addWidget(self.empty_page)
        self.empty_page.passed.connect(self.uncover)
        document.replaced.connect(self._cover_again)
        document.changed.connect(self._refresh)

    def show_page(self, name: str) -> QWidget:
        if name not in self.pages:
            self.pages[name] = resolve_name(self._classes[name])(self.document)
            self.addWidget(self.pages[name])
        self.name = name
        self._refresh()
        return self.pages[name]

    def open_tab(self, title: str) -> None:
        page = self.pages[self.name]
        if title and isinstance(page, QTabWidget):
            page.setCurrentIndex([page.tabText(index) for index in range(page.count())].index(title))

    def uncover(self) -> None:
        """Show this page as it is, for as long as the project is open."""
        self._uncovered.add(self.name)
        self.open_tab(PURPOSES[self.name].tab)
        self._refresh()

    def _cover_again(self) -> None:
        self._uncovered.clear()

    def _refresh(self) -> None:
        if not self.name:
            return
        may_cover = self.name in PURPOSES and self.name not in self._uncovered
        lack = PURPOSES[self.name].lack(self.document) if may_cover else Lack()
        if any(lack):
            self.empty_page.stand_in_for(self.name, lack)
        self.setCurrentWidget(self.empty_page if any(lack) else self.pages[self.name])
