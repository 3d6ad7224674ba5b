"""Frozen dataclasses into plain HDF5, and plain values back out of it, guided by a layout.

A record is a group: its single values are attributes, its records subgroups, its lists columns.
Only what HDF5 protects with a checksum is used (no variable-length types), so damage is noticed.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import h5py
import numpy as np

from engine.errors import require
from projects.store.building import StoredRecord, Values
from projects.store.layout import Kind, Layout, layout_of

MAX_VALUES = 25_000_000  # 100 sections of the largest size hold about 15 million
NODE_COST = 100  # in values; links can make a small file describe a huge tree
TEXT_PER_VALUE = 64  # bytes
LONGEST_ATTRIBUTE = 1000  # bytes; HDF5 keeps no checksum of a large attribute, so longer text is a dataset
_NUMPY_TYPES: dict[type, type] = {float: np.float64, int: np.int64, bool: np.int8}
_NUMPY_KINDS: dict[type, str] = {float: "fiu", int: "iu", bool: "iub", str: "S"}


def _text(value: str) -> np.ndarray:
    encoded = value.encode(errors="replace")
    return np.array(encoded, dtype=h5py.string_dtype("utf-8", max(1, len(encoded))))


def write_attribute(node: h5py.HLObject, name: str, value: object) -> None:
    node.attrs[name] = _text(value) if isinstance(value, str) else value


def write_record(group: h5py.Group, record: object, *, browsable: bool = False) -> None:
    """With `browsable`, the record's own lists of records become numbered groups, not columns."""
    for name, kind in layout_of(type(record)).items():
        value = getattr(record, name)
        if value is None:
            group.attrs[name] = h5py.Empty("f8")
        elif kind.of is str and len(value.encode(errors="replace")) > LONGEST_ATTRIBUTE:
            _write_column(group, name, [value], kind)
        elif kind.form == "value":
            write_attribute(group, name, value if kind.of is str else _NUMPY_TYPES[kind.of](value))
            if kind.unit:
                write_attribute(group, f"{name}.unit", kind.unit)
        elif kind.form == "record":
            write_record(group.create_group(name), value)
        elif kind.form == "array":
            _write_dataset(group, name, np.asarray(value, dtype=float), kind.unit)
        elif browsable and kind.of.form == "record":
            items = group.create_group(name)
            items.attrs["count"] = len(value)
            for index, item in enumerate(value):
                write_record(items.create_group(str(index)), item)
        else:
            _write_column(group, name, value, kind.of)


def _write_dataset(group: h5py.Group, name: str, values: np.ndarray, unit: str = "") -> None:
    options = {"chunks": values.shape, "fletcher32": True} if values.size else {}
    if values.nbytes > 4096:
        options["compression"] = "gzip"
    dataset = group.create_dataset(name, data=values, **options)
    if unit:
        write_attribute(dataset, "unit", unit)


def _write_column(group: h5py.Group, name: str, values: Sequence[Any], kind: Kind) -> None:
    if not len(values):
        _write_dataset(group, name, np.empty(0))
    elif kind.optional:
        column = group.create_group(name)
        _write_dataset(column, "given", np.array([value is not None for value in values], dtype=np.int8))
        _write_column(
            column, "values", [value for value in values if value is not None], kind._replace(optional=False)
        )
    elif kind.form == "record":
        column = group.create_group(name)
        for member, member_kind in kind.members.items():
            _write_column(column, member, [getattr(value, member) for value in values], member_kind)
    elif kind.form in ("list", "array"):
        column = group.create_group(name)
        item = kind.of if kind.form == "list" else Kind("value", float, kind.unit)
        _write_dataset(column, "lengths", np.array([len(value) for value in values], dtype=np.int64))
        _write_column(column, "values", [entry for value in values for entry in value], item)
    elif kind.of is str:
        encoded = [value.encode(errors="replace") for value in values]
        _write_dataset(
            group, name, np.array(encoded, dtype=h5py.string_dtype("utf-8", max(1, *map(len, encoded))))
        )
    else:
        _write_dataset(group, name, np.array(values, dtype=_NUMPY_TYPES[kind.of]), kind.unit)


class Reader:
    """Reads plain values back, up to a limit on their number and without following any link."""

    def __init__(self) -> None:
        self._budget = MAX_VALUES

    def charge(self, node: h5py.HLObject) -> None:
        """Saving charges each node as reading does, so that what is saved can be read."""
        self._budget -= NODE_COST
        if isinstance(node, h5py.Dataset) and node.shape:
            count = max(node.size, math.prod(node.chunks or ()))
            self._budget -= count * math.ceil(node.dtype.itemsize / TEXT_PER_VALUE)
        require(self._budget >= 0, f"it holds more than the limit of {MAX_VALUES:,} values.")

    def child(self, group: h5py.Group, name: str) -> h5py.HLObject:
        place = f"{group.name.rstrip('/')}/{name}"
        link = group.get(name, getlink=True) if isinstance(group, h5py.Group) else None
        require(link is not None, f"{place} is missing.")
        require(isinstance(link, h5py.HardLink), f"{place} is a link, and links are not followed.")
        node = group[name]
        self.charge(node)
        return node

    def attribute(self, node: h5py.HLObject, name: str, of: type, optional: bool = False) -> Any:
        require(name in node.attrs, f"{node.name} has no '{name}'.")
        stored = node.attrs.get_id(name)
        if stored.shape is None and optional:
            return None
        is_text = of is str and h5py.check_string_dtype(stored.dtype) is not None
        fits = stored.shape == () and (is_text or stored.dtype.kind in _NUMPY_KINDS[of])
        require(fits, f"'{name}' of {node.name} is of the wrong type.")
        value = node.attrs[name]
        return value.decode(errors="replace") if isinstance(value, bytes) else of(value)

    def record(self, group: h5py.Group, layout: Layout, *, browsable: bool = False) -> StoredRecord:
        """Every field of the layout must be there."""
        values: Values = {}
        for name, kind in layout.items():
            if kind.of is str and name not in group.attrs:
                values[name] = "".join(self._column(self.child(group, name), kind))
            elif kind.form == "value":
                values[name] = self.attribute(group, name, kind.of, kind.optional)
            elif kind.optional and name in group.attrs:
                values[name] = None
            elif kind.form == "record":
                values[name] = self.record(self.child(group, name), kind.members)
            elif kind.form == "array":
                values[name] = self._dataset(self.child(group, name), float).astype(float)
            elif browsable and kind.of.form == "record":
                items = self.child(group, name)
                indices = range(self.attribute(items, "count", int))
                values[name] = [self.record(self.child(items, str(i)), kind.of.members) for i in indices]
            else:
                values[name] = self._column(self.child(group, name), kind.of)
        return StoredRecord(group.name, values)

    def _dataset(self, node: h5py.HLObject, of: type) -> np.ndarray:
        fits = (
            isinstance(node, h5py.Dataset)
            and node.shape
            and (not node.size or node.dtype.kind in _NUMPY_KINDS[of])
        )
        require(fits, f"{node.name} is of the wrong type.")
        require(
            not node.is_virtual and not node.external, f"{node.name} lies in another file, which is not read."
        )
        return node[()]

    def _column(self, node: h5py.HLObject, kind: Kind) -> list[Any]:
        if isinstance(node, h5py.Dataset) and node.shape == (0,):
            return []
        if kind.optional:
            given = self._column(self.child(node, "given"), Kind("value", bool))
            values = self._column(self.child(node, "values"), kind._replace(optional=False))[::-1]
            require(sum(given) == len(values), f"The columns of {node.name} differ in length.")
            return [values.pop() if is_given else None for is_given in given]
        if kind.form == "record":
            columns = {
                name: self._column(self.child(node, name), member) for name, member in kind.members.items()
            }
            require(
                len({len(column) for column in columns.values()}) == 1,
                f"The columns of {node.name} differ in length.",
            )
            rows = enumerate(zip(*columns.values(), strict=True), 1)
            return [
                StoredRecord(f"{node.name}, row {n}", dict(zip(columns, row, strict=True))) for n, row in rows
            ]
        if kind.form in ("list", "array"):
            lengths = self._column(self.child(node, "lengths"), Kind("value", int))
            values = self._column(
                self.child(node, "values"), kind.of if kind.form == "list" else Kind("value", float)
            )
            require(
                min(lengths, default=0) >= 0 and sum(lengths) == len(values),
                f"The columns of {node.name} differ in length.",
            )
            runs = [values[start:stop] for start, stop in pairwise([0, *accumulate(lengths)])]
            return runs if kind.form == "list" else [np.array(run) for run in runs]
        stored = self._dataset(node, kind.of)
        require(stored.ndim == 1, f"{node.name} is not a list.")
        return [
            value.decode(errors="replace") if kind.of is str else kind.of(value) for value in stored.tolist()
        ]
