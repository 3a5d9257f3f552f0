"""Lists of nodes, from the forms in which other packages return them."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np

from umvc import _core
from umvc._nodes import is_null, spell
from umvc.errors import UsageError


def listed_nodes(name: str, nodes: Iterable[Any], seed: int) -> list[Hashable]:
    """`name` is the argument's. Only that of a ranking has an order, and may come as scores."""
    values = _values_by_node(name, nodes)
    if values is None:
        if name == "ranking" and isinstance(nodes, Set):
            raise UsageError("ranking: a set has no order\ngive a list, or a dict of scores")
        return list(nodes)
    if name == "ranking":
        return _by_descending_score(values, seed)
    for node, value in values.items():
        if is_null(value) or value not in (0, 1):
            raise UsageError(
                f"{name}: the node {node!r} has the value {value!r}, and not True or False\n"
                "give a list of the nodes"
            )
    return [node for node, value in values.items() if value]


def _values_by_node(name: str, nodes: Any) -> Mapping[Hashable, Any] | None:
    """A pandas Series holds nodes, or else their scores or truth values under an index of them."""
    if isinstance(nodes, Mapping):
        return nodes
    if not hasattr(nodes, "first_valid_index") or nodes.ndim != 1:
        return None
    kind = nodes.dtype.kind
    if kind == "b" or (kind == "f" and (nodes.dropna() % 1 != 0).any()):
        return dict(nodes.items())
    has_own_index = nodes.index.name is not None or nodes.index.dtype.kind not in "iu"
    if kind in "iuf" and (has_own_index or (name == "ranking" and not nodes.is_unique)):
        raise UsageError(
            f"{name}: the nodes could be the Series' index or its values\n"
            "pass .to_dict() for the first, or .tolist() for the second"
        )
    return None


def _by_descending_score(scores: Mapping[Hashable, Any], seed: int) -> list[Hashable]:
    for node, score in scores.items():
        if not isinstance(score, numbers.Real | np.bool_) or is_null(score):
            raise UsageError(f"ranking: the node {node!r} has the score {score!r}, and no number")

    # The keys' own order often has the core first.
    return sorted(scores, key=lambda node: (-float(scores[node]), _core.tie_of(spell(node), seed)))
