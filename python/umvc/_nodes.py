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


class Nodes:
    """A file has no types: its nodes are its labels, and 1 stands for the label 1."""

    mixes_types = False

    def label(self, node: Hashable) -> str:
        return spell(node)

    def objects(self, source: _core.Input, ids: NodeIds) -> list[Any]:
        return source.labels(ids, False)

    def twins(self, source: _core.Input) -> list[tuple[Any, str]]:
        """The nodes that are numbers, each with a node that is a text of that number."""
        if not self.mixes_types:
            return []
        nodes = self.objects(source, np.arange(source.node_count, dtype=np.uint32))
        values: dict[Any, Any] = {node: node for node in nodes if isinstance(node, numbers.Number)}
        texts = [node for node in nodes if isinstance(node, str) and _NUMBER.fullmatch(node)]
        found = [
            (values.get(decimal.Decimal(x), values.get(float(x) if "." in x else None)), x)
            for x in sorted(texts)
        ]
        return [(number, text) for number, text in found if number is not None]


class TypedNodes(Nodes):
    """The values of columns of numbers, text or bytes."""

    def __init__(self, types: Collection[_core.ValueType]) -> None:
        kinds = _core.ValueType
        self._number: Callable[[Any], Any] | None = None
        for kind, number in (kinds.real, float), (kinds.decimal, decimal.Decimal):
            self._number = number if kind in types else self._number
        self._has_integers = kinds.integer in types
        self._has_numbers = self._has_integers or self._number is not None
        self._has_bytes = kinds.bytes in types and kinds.text not in types
        self.marks_text = self.mixes_types = self._has_numbers and kinds.text in types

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
        if self._number is not None and label[0] != "+" and _NUMBER.fullmatch(label):
            return self._number(label)
        return label.encode("latin-1", "backslashreplace") if self._has_bytes else label


class ObjectNodes(Nodes):
    """Any hashable objects. Those that are spelt alike get marks, in an order of their own."""

    def __init__(self, distinct: Collection[Hashable]) -> None:
        nodes = [node for node in distinct if not is_null(node)]
        labels = [spell(node) for node in nodes]
        self._objects = dict(zip(labels, nodes, strict=True))
        if len(self._objects) < len(nodes) or "" in self._objects:
            self._set_apart(labels, nodes)
        self._labels = {node: label for label, node in self._objects.items()}
        kinds = set(map(type, nodes))
        self._has_integers = any(issubclass(kind, numbers.Integral) for kind in kinds)
        self.mixes_types = str in kinds and any(issubclass(kind, numbers.Number) for kind in kinds)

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
