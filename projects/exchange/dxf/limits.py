"""How much a drawing may hold, counted from its tags before it is loaded, which takes far longer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from engine.errors import require

MAX_ENTITIES = 50_000
MAX_NESTING = 20
MAX_POINTS = 2_000_000
TOO_MANY = (
    f"The drawing expands to more than the limit of {MAX_ENTITIES:,} entities. "
    "Save the section alone in a new drawing."
)
TOO_DEEP = f"Blocks are nested more than {MAX_NESTING} deep, or contain themselves."
# What Midship draws for the eye alone.
DRAWN_ONLY = ("MIDSHIP-MIRROR", "MIDSHIP-PROFILES", "MIDSHIP-LABELS", "MIDSHIP-AXES")

# Group codes of DXF
_KIND, _NAME, _LAYER, _IN_PAPER_SPACE, _COLUMNS, _ROWS, _VERTICES = 0, 2, 8, 67, 70, 71, 90
_CODES = {
    str(code).encode(): code for code in (_KIND, _NAME, _LAYER, _IN_PAPER_SPACE, _COLUMNS, _ROWS, _VERTICES)
}
_TEXTS = (b"1", b"3", b"304", b"999")  # free text, and comments
_UNCOUNTED = (
    "ENDSEC",
    "ENDBLK",
    "POLYLINE",
    "SEQEND",
    "ATTRIB",
    "ATTDEF",
)  # a polyline counts by its vertices


@dataclass
class _Contents:
    entities: int = 0
    inserts: list[tuple[str, int]] = field(default_factory=list)  # a block's name, and its copies


def is_binary(content: bytes) -> bool:
    return content.startswith(b"AutoCAD Binary DXF")


def with_texts_joined(content: bytes) -> bytes:
    """Some programs let a line break into a text, which puts all later codes and values out of step."""
    if is_binary(content):
        return content
    joined: list[bytes] = []
    for line in content.split(b"\n"):
        expects_code = joined and len(joined) % 2 == 0
        is_more_text = expects_code and not line.strip().isdigit() and joined[-2].strip() in _TEXTS
        # After a 0 comes the kind of an entity: the lines are out of step already, and it would be lost.
        if is_more_text and joined[-1].strip() != b"0":
            joined[-1] = joined[-1].rstrip(b"\r") + b" " + line
        else:
            joined.append(line)
    return b"\n".join(joined)


def require_within_limits(content: bytes) -> None:
    """Blocks count as often as they are placed, since a few lines of DXF can nest into millions."""
    model, blocks = _Contents(), dict[str, _Contents]()
    current = None
    for record in _records(_tags(content)):
        kind, name = record[_KIND], record.get(_NAME, "")
        if kind == "SECTION":
            current = model if name == "ENTITIES" else None
        elif kind == "BLOCK":
            current = blocks.setdefault(name, _Contents())
        elif current is None or not _is_counted(record, is_in_block=current is not model):
            continue
        elif kind == "INSERT":
            current.inserts.append((name, _whole(record, _COLUMNS, 1) * _whole(record, _ROWS, 1)))
        else:
            current.entities += _whole(record, _VERTICES, 1) if kind == "LWPOLYLINE" else 1
        require(model.entities <= MAX_ENTITIES, TOO_MANY)
    _expanded(model, blocks, {}, 0)


def _tags(content: bytes) -> Iterator[tuple[int, object]]:
    if is_binary(content):
        from ezdxf.lldxf.tagger import binary_tags_loader

        return ((tag.code, tag.value) for tag in binary_tags_loader(content))
    lines = content.split(b"\n")
    return (
        (code, value.decode("latin-1"))
        for text, value in zip(lines[::2], lines[1::2], strict=False)
        if (code := _CODES.get(text.strip())) is not None
    )


def _records(tags: Iterable[tuple[int, object]]) -> Iterator[dict[int, str]]:
    """The first value of each group code, in capitals, for each entity."""
    record: dict[int, str] = {_KIND: ""}
    for code, value in tags:
        if code == _KIND:
            yield record
            record = {}
        if code not in record:
            record[code] = str(value).strip().upper()


def _is_counted(record: dict[int, str], is_in_block: bool) -> bool:
    if record[_KIND] in _UNCOUNTED or record.get(_LAYER) in DRAWN_ONLY:
        return False
    return is_in_block or not _whole(record, _IN_PAPER_SPACE, 0)


def _whole(record: dict[int, str], code: int, least: int) -> int:
    text = record.get(code, "")
    return max(least, int(text)) if text.isdecimal() else least


def _expanded(contents: _Contents, blocks: dict[str, _Contents], known: dict[str, int], depth: int) -> int:
    require(depth <= MAX_NESTING, TOO_DEEP)
    total = contents.entities
    for name, copies in contents.inserts:
        if name not in known:
            known[name] = _expanded(blocks.get(name, _Contents()), blocks, known, depth + 1)
        total += copies * (1 + known[name])
    require(total <= MAX_ENTITIES, TOO_MANY)
    return total
