"""An open item of the verdict, with a link to the input that would complete it."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from engine.open_items import OpenItem
from gui.document import Document
from gui.theme import colours
from gui.widgets.basics import label
from projects.inputs.places import place_of


def open_item_link(document: Document, item: OpenItem) -> QLabel:
    line = label(wrap=True)
    line.setTextFormat(Qt.TextFormat.RichText)
    flags = Qt.TextInteractionFlag
    line.setTextInteractionFlags(flags.LinksAccessibleByMouse | flags.LinksAccessibleByKeyboard)
    place = html.escape(str(place_of(item.field)))
    line.setText(f'<a href="place" style="color:{colours().accent}">{place}</a> – {html.escape(item.text)}')
    line.linkActivated.connect(lambda _address: document.lead_to(item))
    return line
