"""Lays NumPy arrays and sequences of objects out as Arrow does, with no need for pyarrow."""

from __future__ import annotations

import datetime
import itertools
from collections.abc import Callable, Collection, Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umvc import _core
from umvc._nodes import is_null, spell
from umvc.errors import InputError

Cells = NDArray[Any] | Sequence[Any]

LIST_TYPES = (list, set, np.ndarray)


def _bytes_of(array: NDArray[Any]) -> NDArray[np.uint8]:
    return np.ascontiguousarray(array, array.dtype.newbyteorder("=")).view(np.uint8)


def _offsets(items: Sequence[Collection[Any]]) -> NDArray[np.uint8]:
    lengths = np.fromiter(map(len, items), np.int64, len(items))
    return _bytes_of(np.concatenate([np.zeros(1, np.int64), np.cumsum(lengths)]))


def typed_column(cells: Cells) -> _core.Column | None:
    """For an array of numbers or times."""
    if not isinstance(cells, np.ndarray) or cells.dtype.kind not in "iufM":
        return None
    is_valid = ~np.ma.getmask(cells)
    values = np.ma.getdata(cells)
    if values.dtype.kind == "M":
        is_valid = is_valid & ~np.isnat(values)
        is_date = np.datetime_data(values.dtype)[0] == "D"
        code, values = (
            ("tdm", values.astype("M8[ms]")) if is_date else ("tsu:", values.astype("M8[us]"))
        )
    elif values.dtype.kind == "f":
        code, values = ("f", values) if values.itemsize == 4 else ("g", values.astype(float))
    else:
        code = "cCsSiIlL"[2 * (values.itemsize.bit_length() - 1) + (values.dtype.kind == "u")]
    valid = None if np.all(is_valid) else np.packbits(is_valid, bitorder="little")
    return _core.Column(code, [valid, _bytes_of(values)], [])


def text_column(texts: Sequence[str]) -> _core.Column:
    """An empty text is a missing value."""
    encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
    return _core.Column(
        "U", [None, _offsets(encoded), np.frombuffer(b"".join(encoded), np.uint8)], []
    )


def spell_time(cell: Hashable) -> str:
    """Midnight as its date, and a duration as a clock, so that the two can be joined."""
    if isinstance(cell, datetime.timedelta):
        return datetime.timedelta.__str__(cell)
    return spell(cell).removesuffix(" 00:00:00") if isinstance(cell, datetime.date) else spell(cell)


def sample_column(cells: Cells) -> _core.Column:
    """For the few rows from which roles are chosen. Their cells may hold anything."""

    def text(cell: Any) -> str:
        if isinstance(cell, LIST_TYPES):
            return ";".join(map(text, cell))
        if is_null(cell):
            return ""
        return spell_time(
            cell.replace(tzinfo=None) if isinstance(cell, datetime.datetime) else cell
        )

    return typed_column(cells) or text_column([text(cell) for cell in as_objects(cells)])


def as_objects(cells: Cells) -> Sequence[Any]:
    if isinstance(cells, np.ndarray) and cells.dtype == "m8[ns]":
        cells = cells.astype("m8[us]")  # Nanoseconds would become integers.
    objects: Sequence[Any] = cells.tolist() if isinstance(cells, np.ndarray) else cells
    return objects


class ObjectColumn:
    """Cells as codes for their distinct values. The loops over the rows run inside CPython."""

    def __init__(self, cells: Cells, list_types: tuple[type, ...] = ()) -> None:
        items = as_objects(cells)
        self._offsets = None
        if any(issubclass(kind, list_types) for kind in set(map(type, items))):
            lists: list[Any] = [cell if isinstance(cell, list_types) else [cell] for cell in items]
            self._offsets = _offsets(lists)
            items = list(itertools.chain.from_iterable(lists))
        try:
            codes = dict(zip(dict.fromkeys(items), itertools.count()))
        except TypeError as error:
            raise InputError(f"a node must be hashable, as a key of a dict is: {error}") from None
        self._codes = np.fromiter(map(codes.__getitem__, items), np.int64, len(items))
        self.distinct: list[Hashable] = list(codes)

    @property
    def is_list(self) -> bool:
        return self._offsets is not None

    def column(self, label: Callable[[Hashable], str] = spell) -> _core.Column:
        labels = text_column(["" if is_null(value) else label(value) for value in self.distinct])
        items = _core.Column("l", [None, _bytes_of(self._codes)], [labels])
        return _core.Column("+L", [None, self._offsets], [items]) if self.is_list else items
