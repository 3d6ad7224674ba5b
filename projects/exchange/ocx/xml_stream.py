"""An OCX file as a stream of small elements, known by their local names."""

import codecs
import os
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element
from xml.parsers import expat

from engine.errors import InputError, Progress, require
from projects.files import MEGABYTE, FilePath

SIZE_LIMIT = 200 * MEGABYTE
SUFFIXES = (".3docx", ".ocx")
ROOT = "ocxXML"
CHUNK = 1 << 18
DEEPEST = 100
TOO_DEEP = "Its elements are nested too deeply."
LONGEST_TAG = 8 * MEGABYTE
MOST_ELEMENTS = 500_000  # held at once


class Found(NamedTuple):
    element: Element
    parent: str
    in_panel: bool


def is_ocx(path: FilePath) -> bool:
    """By its name, or else by its root element, since older files end in .xml."""
    if Path(path).suffix.lower() in SUFFIXES:
        return True
    if not os.path.isfile(path):
        return False
    with suppress(OSError, UnicodeError), open(path, "rb") as file:
        start = file.read(16_384)
        text = start.decode(_encoding(start), "replace").lstrip()
        return text.startswith("<") and bool(re.search(rf"<([\w.-]{{1,40}}:)?{ROOT}[\s>]", text))
    return False


def refuse_ocx(path: FilePath) -> None:
    """For whatever takes a section or a project, and was given a whole model."""
    name = Path(path).name
    require(
        not is_ocx(path),
        f"{name} is an OCX model. Cut a section from it first: open it in the window, or run "
        f"midship convert {name} section.csv --x METRES",
    )


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    if declared := re.match(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w-]{1,30})""", start):
        name = declared[1].decode()
        # An editor may have saved the file as UTF-8 and left a declaration of UTF-16.
        with suppress(LookupError, UnicodeError):
            if b"<?xml".decode(name, "replace") == "<?xml":
                return name
    return "utf-8-sig"


def _refuse_doctype(*_: object) -> NoReturn:
    raise InputError("It has a DOCTYPE. OCX needs none, and entities and outside references are not read.")


@lru_cache(maxsize=2048)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@lru_cache(maxsize=2048)
def _tag(name: str) -> str:
    require(_local(name) != "include", "It includes another file. Outside references are not read.")
    return _local(name)


def _element(tag: str, attributes: dict[str, str]) -> Element:
    for key in attributes:
        if ":" in key:
            return Element(tag, {_local(key): value for key, value in attributes.items()})
    return Element(tag, attributes)


class _Collector:
    """Builds the wanted elements and forgets the rest. A wanted element is not kept in its parent.

    Its handlers run millions of times, so each state has its own, which does no more than it must.
    """

    def __init__(self, parser: expat.XMLParserType, wanted: Collection[str], hollow: Collection[str]) -> None:
        self.parser, self.wanted, self.hollow = parser, wanted, hollow
        self.all_children = {name.removesuffix("/*") for name in wanted if name.endswith("/*")}
        self.found: list[Found] = []
        self.open: list[tuple[str, Element | None, bool]] = []  # the tag, and whether it is wanted
        self.held = [0]  # how many elements each open wanted element holds
        self.hidden = 0  # the depth inside an element whose content is of no use
        parser.StartElementHandler = self._start_root

    def _collect(self) -> None:
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text

    def _pass_over(self) -> None:
        self.parser.StartElementHandler = self._start_hidden
        self.parser.EndElementHandler = self._end_hidden
        self.parser.CharacterDataHandler = None

    def _start_root(self, name: str, attributes: dict[str, str]) -> None:
        tag = _tag(name)
        require(tag == ROOT, f"It is not an OCX model: its root is '{tag[:40]}', not '{ROOT}'.")
        self.found.append(Found(_element(ROOT, attributes), "", False))
        self.open.append((tag, None, False))
        self._collect()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, element = _tag(name), None
        parent_tag, parent, _ = self.open[-1]
        is_wanted = tag in self.wanted or parent_tag in self.all_children
        if is_wanted:
            element = _element(tag, attributes)
            self.held.append(0)
        elif parent is not None:
            element = _element(tag, attributes)
            parent.append(element)
            self.held[-1] += 1
        self.open.append((tag, element, is_wanted))
        if len(self.open) > DEEPEST:
            raise InputError(TOO_DEEP)
        if tag in self.hollow:
            self._pass_over()

    def _end(self, name: str) -> None:
        _, element, is_wanted = self.open.pop()
        if is_wanted and element is not None:
            self.held.pop()
            tags = [tag for tag, _, _ in self.open]
            self.found.append(Found(element, tags[-1], "Panel" in tags))

    def _text(self, text: str) -> None:
        if not text.isspace() and (element := self.open[-1][1]) is not None:
            element.text = ((element.text or "") + text)[:LONGEST_TAG]

    def _start_hidden(self, name: str, attributes: dict[str, str]) -> None:
        _tag(name)
        self.hidden += 1
        if self.hidden > DEEPEST:
            raise InputError(TOO_DEEP)

    def _end_hidden(self, name: str) -> None:
        if self.hidden:
            self.hidden -= 1
        else:
            self._collect()
            self._end(name)


def _texts(path: FilePath, progress: Progress) -> Iterator[str]:
    try:
        require(not Path(path).is_dir(), "It is a folder, not a file.")
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            require(size, "It is empty.")
            require(
                size <= SIZE_LIMIT,
                f"It is larger than the limit of {SIZE_LIMIT // MEGABYTE} MB. Export fewer holds.",
            )
            chunk = file.read(CHUNK)
            require(not chunk.startswith(b"PK\3\4"), "It is a zip archive. Unpack it first.")
            decoder = codecs.getincrementaldecoder(_encoding(chunk))("replace")
            yield decoder.decode(chunk).lstrip()
            while chunk := file.read(CHUNK):
                progress(min(file.tell() / size, 1.0))
                yield decoder.decode(chunk)
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror or error}.") from None


def stream(
    path: FilePath, wanted: Collection[str], hollow: Collection[str], progress: Progress
) -> Iterator[Found]:
    """The bare root, then each wanted element as it ends. "Name/*" wants every child of Name.

    What lies inside a `hollow` element is passed over.
    """
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    collector = _Collector(parser, wanted, hollow)
    fed = 0
    try:
        for text in _texts(path, progress):
            content = text.encode(errors="replace")
            parser.Parse(content, False)
            fed += len(content)
            require(fed - parser.CurrentByteIndex < LONGEST_TAG, "One of its tags is megabytes long.")
            require(sum(collector.held) < MOST_ELEMENTS, f"One part has over {MOST_ELEMENTS:,} elements.")
            yield from collector.found
            collector.found.clear()
        parser.Parse(b"", True)
        yield from collector.found
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"Its XML is damaged or cut short at line {error.lineno}: {cause}.") from None
    except UnicodeError:
        raise InputError("Its text is not in the encoding that it declares.") from None
