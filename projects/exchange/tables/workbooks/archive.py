"""The XML parts of a workbook's archive, read within limits."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, XMLPullParser

from engine.errors import require
from projects.files import MEGABYTE

MAX_UNPACKED_SIZE = 200 * MEGABYTE  # of one part, empty formatted cells and all
MAX_PARSED_SIZE = 50 * MEGABYTE
HEAD_SIZE = 100_000  # bytes of a sheet that are enough to hold its header
_CHUNK = 20_000


class Archive:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in self._zip.infolist()}

    def has(self, part: str) -> bool:
        return part.lower() in self._entries

    def size(self, part: str) -> int:
        return self._entries[part.lower()].file_size

    def read(self, part: str, *, head_only: bool = False) -> bytes:
        require(head_only or self.size(part) <= MAX_UNPACKED_SIZE, _too_large(MAX_UNPACKED_SIZE))
        with self._zip.open(self._entries[part.lower()]) as file:
            return _as_utf8(file.read(HEAD_SIZE if head_only else MAX_UNPACKED_SIZE))


def _as_utf8(xml: bytes) -> bytes:
    """A part may be in UTF-16, in which no search of its bytes would find anything."""
    if b"\0" not in xml[:4]:
        return xml
    is_big_endian = xml.startswith((b"\xfe\xff", b"\0"))
    text = xml.decode("utf-16-be" if is_big_endian else "utf-16-le", "ignore")
    require("\0" not in text, "The workbook is damaged: a part of it is not text.")
    return re.sub(r"^\ufeff?(<\?xml[^>]*>)?", "", text).encode()


def _too_large(limit: int) -> str:
    return f"The workbook unpacks to more than the limit of {limit // MEGABYTE} MB."


@lru_cache(maxsize=1000)
def local(name: str) -> str:
    """A tag without its namespace, which differs between the strict and the usual format."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Of two with one name the first holds: the standard's, which comes before a program's own."""
    return {local(name): value for name, value in reversed(element.attrib.items())}


def children(element: Element, name: str) -> list[Element]:
    return [child for child in element if local(child.tag) == name]


def elements(xml: bytes, *names: str, may_break_off: bool = False) -> Iterator[Element]:
    """Each element with one of these names, as it ends. It is emptied afterwards, to bound the memory."""
    require(b"<!ENTITY" not in xml, "The workbook defines XML entities, which no spreadsheet does.")
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    for start in range(0, len(xml), _CHUNK):
        require(start < MAX_PARSED_SIZE, _too_large(MAX_PARSED_SIZE))
        parser.feed(xml[start : start + _CHUNK])
        for event in parser.read_events():
            element = event[-1]
            if isinstance(element, Element) and local(element.tag) in names:
                yield element
                element.clear()
    if not may_break_off:
        parser.close()
