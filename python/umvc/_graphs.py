"""Graphs, matrices, arrays and lists, as tables."""

from __future__ import annotations

import itertools
import operator
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umvc._columns import Cells
from umvc._tables import SAMPLE_ROWS, CellSource, Source
from umvc.errors import InputError


def _edges(
    name: str, ends: Sequence[Cells], is_directed: bool, attributes: Mapping[Hashable, Cells]
) -> Source:
    source = CellSource(name, [*ends, *attributes.values()], ["source", "target", *attributes])
    source.has_own_ends = True
    source.has_directions = is_directed
    return source


def _messages(name: str, senders: Cells, recipients: Cells) -> Source:
    source = _edges(name, [senders, recipients], True, {})
    source.has_messages = True
    return source


def from_networkx(graph: Any, wants_attributes: bool) -> Source:
    ends = list(itertools.chain.from_iterable(graph.edges()))
    first = itertools.islice(graph.edges(data=True), SAMPLE_ROWS if wants_attributes else 0)
    attributes: dict[Hashable, Cells] = {
        key: [data.get(key) for _, _, data in graph.edges(data=True)]
        for key in {key: None for _, _, data in first for key in data}
    }
    return _edges("NetworkX graph", [ends[0::2], ends[1::2]], graph.is_directed(), attributes)


def from_igraph(graph: Any, wants_attributes: bool) -> Source:
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int64)
    if "name" in graph.vs.attributes():
        names = graph.vs["name"]
        for name, count in Counter(names).most_common(1):
            if count > 1:
                raise InputError(
                    f"igraph graph: {count} vertices have the name {name!r}\n"
                    'give each its own, or use their numbers after del graph.vs["name"]'
                )
        ends = np.fromiter(names, object, len(names))[ends]
    attributes = {key: graph.es[key] for key in graph.es.attributes() if wants_attributes}
    return _edges("igraph graph", [ends[0::2], ends[1::2]], graph.is_directed(), attributes)


def from_xgi(hypergraph: Any) -> Source:
    if not hasattr(hypergraph.edges, "dimembers"):
        return from_sets(hypergraph.edges.members(), "XGI hypergraph")
    # A tail of one node is the sender. A larger one has none.
    edges = hypergraph.edges.dimembers()
    senders = [next(iter(tail)) if len(tail) == 1 else None for tail, _ in edges]
    return _messages("XGI hypergraph", senders, [[*tail, *head] for tail, head in edges])


def from_sets(sets: Iterable[Iterable[Hashable]], name: str = "sets") -> Source:
    members = []
    for group in sets:
        if isinstance(group, str) or not isinstance(group, Iterable):
            raise InputError(f"{name}: {group!r} is no collection of nodes")
        members.append(list(group))
    return _messages(name, [None] * len(members), members)


def from_sparse(matrix: Any) -> Source:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"a sparse matrix of shape {matrix.shape} is no adjacency matrix\n"
            "for a bipartite graph, use scipy.sparse.bmat([[None, matrix], [matrix.T, None]])"
        )
    pattern = matrix.tocsr() != 0
    return _edges("sparse matrix", pattern.nonzero(), (pattern != pattern.T).nnz > 0, {})


def is_labelled_matrix(frame: Any) -> bool:
    """As from networkx.to_pandas_adjacency. An edge list's rows and columns may both be 0, 1, 2."""
    is_numbered = list(frame.columns) == list(range(frame.shape[1]))
    return (
        not (is_numbered and frame.shape[1] <= 3)
        and frame.shape[0] == frame.shape[1]
        and frame.columns.is_unique
        and set(frame.index) == set(frame.columns)
        and all(kind.kind in "biuf" for kind in frame.dtypes)
        and not (is_numbered and frame.to_numpy().diagonal().any())
    )


def from_labelled_matrix(frame: Any) -> Source:
    square = frame.reindex(frame.columns)
    pattern = (square.notna() & (square != 0)).to_numpy(bool)
    labels = np.fromiter(frame.columns, object, len(frame))
    ends = [labels[indices] for indices in pattern.nonzero()]
    return _edges("adjacency matrix", ends, bool((pattern != pattern.T).any()), {})


def from_array(array: NDArray[Any], has_columns: bool) -> Source:
    if array.dtype.names and array.ndim == 1:
        return CellSource("array", [array[name] for name in array.dtype.names], array.dtype.names)
    if array.ndim != 2:
        raise InputError(f"an array of shape {array.shape} is no edge list\ngive one edge a row")
    rows, width = array.shape
    if rows <= width and width > 3 and not has_columns:
        remedy = (
            "for an adjacency matrix, pass scipy.sparse.csr_array(array)"
            if rows == width
            else "for a row of sources above a row of targets, pass array.T"
        )
        raise InputError(
            f"an array of shape {array.shape} is unlike an edge list\n"
            f"{remedy}; for edges, name the ends with columns="
        )
    if isinstance(array, np.matrix):
        array = np.asarray(array)
    return CellSource("array", [array[:, column] for column in range(width)])


def from_rows(rows: Sequence[Any]) -> Source:
    """Pairs, or longer rows such as (source, target, time)."""
    for kind in set(map(type, rows)):
        if issubclass(kind, Mapping):
            raise InputError(
                "the rows are dicts\nmake them a table, as pandas.DataFrame(rows) does"
            )
        if (
            issubclass(kind, str | bytes)
            or not hasattr(kind, "__getitem__")
            or np.isscalar(rows[0])
        ):
            raise InputError(
                f"a row is of type {kind.__name__}, and no pair of nodes\n"
                'for groups of nodes with no sender, use format="sets"'
            )
    widths = set(map(len, rows))
    if len(widths) > 1:
        raise InputError(
            f"the rows have from {min(widths)} to {max(widths)} items\n"
            'for groups of nodes with no sender, use format="sets"'
        )
    columns = [list(map(operator.itemgetter(at), rows)) for at in range(max(widths, default=0))]
    return CellSource("list", columns, getattr(rows[0], "_fields", ()) if rows else ())
