"""The library knows nodes by text labels. These classes lead from the user's objects and back."""

from __future__ import annotations

import decimal
import numbers
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umvc import _core

NodeIds = NDArray[np.uint32]

# As in a spreadsheet, this mark keeps "1" apart from 1.
_MARK = "'"
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_UUID = re.compile(r"[0-9a-fA-F]{8}(-?[0-9a-fA-F]{4}){3}-?[0-9a-fA-F]{12}")


def spell(node: Hashable) -> str:
    """As a file would hold the node. Equal numbers have one spelling, whatever their types."""
    if isinstance(node, bytes):
        return node.decode("latin-1")
    if isinstance(node, float | np.floating):
        return str(int(node)) if float(node).is_integer() else repr(float(node))
    if isinstance(node, decimal.Decimal):
        text = f"{node:f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    return str(node)


def is_null(node: object) -> bool:
    try:
        return node is None or bool(node != node)
    except TypeError:  # pandas.NA has no truth value
        return True


def _kind(kind: type) -> type:
    """Within a kind, equal values are one node already."""
    if issubclass(kind, int | float | np.number):
        return float
    return str if issubclass(kind, str) else kind


def _as_text(data: bytes) -> str | None:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return None


def _meaning(node: Hashable) -> Hashable:
    """What remains of a value whichever type a reader gives it."""
    text = spell(node)
    if isinstance(node, bytes):
        text = _as_text(node) or (node.hex() if len(node) == 16 else text)
    if _UUID.fullmatch(text := text.strip()):
        text = text.replace("-", "").lower()
    if not _NUMBER.fullmatch(text):
        return text
    return decimal.Decimal(text) if text.lstrip("+-").isdigit() else float(text)


class Nodes:
    """A file has no types: its nodes are its labels, and 1 stands for the label 1."""

    mixes_types = False

    def label(self, node: Hashable) -> str:
        return spell(node)

    def objects(self, source: _core.Input, ids: NodeIds) -> list[Any]:
        return source.labels(ids, False)

    def twins(self, source: _core.Input) -> list[tuple[Any, Any]]:
        """The pairs of nodes that seem to be one value in two types."""
        if not self.mixes_types:
            return []
        nodes = self.objects(source, np.arange(source.node_count, dtype=np.uint32))
        typed = {_meaning(node): node for node in nodes if not isinstance(node, str)}
        pairs = ((typed.get(_meaning(node), node), node) for node in nodes)
        return [(one, other) for one, other in pairs if _kind(type(one)) != _kind(type(other))]


class TypedNodes(Nodes):
    """The values of columns of numbers, text or bytes."""

    def __init__(self, plan: _core.FramePlan) -> None:
        kinds, types = _core.ValueType, plan.node_types
        self._number: Callable[[Any], Any] | None = None
        for kind, number in (kinds.real, float), (kinds.decimal, decimal.Decimal):
            self._number = number if kind in types else self._number
        self._has_integers = kinds.integer in types
        self._has_numbers = self._has_integers or self._number is not None
        self._has_bytes = kinds.bytes in types
        self._has_text = kinds.text in types or plan.splits_text
        self.marks_text = self._has_numbers and kinds.text in types
        self.mixes_types = self._has_numbers + self._has_bytes + self._has_text > 1

    def label(self, node: Hashable) -> str:
        label = spell(node)
        if isinstance(node, str):
            is_marked = self._has_numbers and (
                _NUMBER.fullmatch(label) or (self.marks_text and label.startswith(_MARK))
            )
            return _MARK + label if is_marked else label
        is_foreign = isinstance(node, numbers.Number) and not self._has_numbers
        return _MARK + label if is_foreign else label

    def objects(self, source: _core.Input, ids: NodeIds) -> list[Any]:
        labels = source.labels(ids, self._has_integers)
        if self._number is None and not self.marks_text and not self._has_bytes:
            return labels
        return [self._object(label) if isinstance(label, str) else label for label in labels]

    def _object(self, label: str) -> Any:
        if self.marks_text and label.startswith(_MARK):
            return label[1:]
        # Only a column's own spelling is a number. That of a decimal has no exponent.
        is_number = _NUMBER.fullmatch(label) and (self._number is float or "e" not in label.lower())
        if self._number and is_number and spell(number := self._number(label)) == label:
            return number
        if not self._has_bytes:
            return label
        # Bytes are spelt as Latin-1. Beside text, only those of UTF-8 can be told from it.
        data = label.encode("latin-1", "backslashreplace")
        is_bytes = data.decode("latin-1") == label and _as_text(data) not in (None, label)
        return data if is_bytes or not self._has_text else label


class ObjectNodes(Nodes):
    """Any hashable objects. Those that are spelt alike get marks, in an order of their own."""

    def __init__(self, distinct: Collection[Hashable], splits_text: bool) -> None:
        nodes = [node for node in distinct if not is_null(node)]
        labels = [spell(node) for node in nodes]
        self._objects = dict(zip(labels, nodes, strict=True))
        if len(self._objects) < len(nodes) or "" in self._objects:
            self._set_apart(labels, nodes)
        self._labels = {node: label for label, node in self._objects.items()}
        kinds = set(map(type, nodes))
        self._has_integers = any(issubclass(kind, numbers.Integral) for kind in kinds)
        self.mixes_types = len({*map(_kind, kinds), *([str] if splits_text else [])}) > 1

    def _set_apart(self, labels: list[str], nodes: list[Hashable]) -> None:
        rivals = defaultdict(list)
        for label, node in zip(labels, nodes, strict=True):
            rivals[label].append(node)
        for label in sorted(label for label in rivals if len(rivals[label]) > 1 or not label):
            ordered = sorted(
                rivals[label], key=lambda x: (isinstance(x, str), repr(type(x)), repr(x))
            )
            del self._objects[label]
            for number, node in enumerate(ordered):
                marked = label + (f"#{number}" if number > 1 else "")
                while not marked or marked in self._objects:
                    marked = _MARK + marked
                self._objects[marked] = node

    def label(self, node: Hashable) -> str:
        if node in self._labels:
            return self._labels[node]
        label = "" if is_null(node) else spell(node)
        while label in self._objects:
            label = _MARK + label
        return label

    def objects(self, source: _core.Input, ids: NodeIds) -> list[Any]:
        # An option such as ignore_case, or a split list, can make a label that no object had.
        labels = source.labels(ids, self._has_integers)
        return [self._objects.get(str(label), label) for label in labels]
