"""Reads any kind of data into a `Network`."""

from __future__ import annotations

import io
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from umvc import _core, _sources
from umvc._node_lists import listed_nodes
from umvc._nodes import NodeIds, Nodes, TypedNodes
from umvc._options import FilePath, Options, given, read_options, whole
from umvc._tables import Source
from umvc._work import Worker, warn
from umvc.errors import InputError, UsageError

NodeList = FilePath | Iterable[Hashable]
"""Nodes, the path of a file that lists them, or a dict from nodes to scores or truth values."""


@dataclass(frozen=True, repr=False, eq=False)
class Network:
    """Edges or messages that `umvc.read` has read. Every function takes it as its `data`."""

    _input: _core.Input
    _nodes: Nodes
    _options: _core.ReadOptions
    _files: list[Path]

    @property
    def node_count(self) -> int:
        """The nodes that have an edge or a message."""
        return self._input.node_count

    @property
    def edge_count(self) -> int:
        """The distinct edges, or the distinct messages."""
        return self._input.record_count

    @property
    def has_messages(self) -> bool:
        """Whether messages were kept whole."""
        return self._input.has_messages

    @property
    def description(self) -> str:
        """How the data was read, and what became of its rows."""
        return self._input.description

    def __repr__(self) -> str:
        return f"<umvc.Network: {self.description}>"

    def _objects(self, ids: NodeIds | list[int]) -> list[Any]:
        return self._nodes.objects(self._input, np.asarray(ids, np.uint32))

    def _list(self, name: str, nodes: NodeList, seed: int) -> _core.NodeList:
        if isinstance(nodes, Iterable) and not _sources.is_path(nodes):
            wanted = listed_nodes(name, nodes, seed)
            labels = [self._nodes.label(node) for node in wanted]
            found = _core.list_nodes(self._input, labels, self._options)
            if wanted and not found.nodes:
                raise InputError(
                    f"{name}: none of its nodes, such as {wanted[0]!r}, is among the data's, "
                    f"such as {self._objects([0])[0]!r}\ncheck their types and their spelling"
                )
        else:
            found = _core.read_nodes_of(self._input, _sources.existing(nodes), self._options, seed)
        listed, present = len(found.labels), len(found.nodes)
        # A few watched nodes with no edge are usual; many suggest another spelling.
        if 4 * (listed - present) > listed:
            warn([f"{name}: {listed - present} of its {listed} nodes are not in the data"])
        warn(found.warnings)
        return found


def worker_for(options: Options) -> Worker:
    threads = options.get("threads")
    threads = None if threads is None else whole("threads", threads, 1, 1024)
    return Worker(threads, options.get("quiet", False))


def _aliases(value: Any, nodes: Nodes, options: _core.ReadOptions) -> list[_core.Alias]:
    if value is None:
        return []
    if _sources.is_path(value):
        return _core.read_aliases(_sources.existing(value), options)
    pairs = value.items() if hasattr(value, "items") else value
    return [_core.Alias(nodes.label(alias), nodes.label(node)) for alias, node in pairs]


def _read_table(
    source: Source,
    chosen: Mapping[str, Any],
    times: _core.Times,
    directions: bool,
    deliveries: bool,
    worker: Worker,
) -> tuple[_core.Input, Nodes, _core.ReadOptions]:
    for name in chosen.keys() & {
        "format",
        "delimiter",
        "quote",
        "input_header",
        "comments",
        "sheet",
    }:
        if (name, chosen[name]) != ("format", "sets") or not source.has_messages:
            raise UsageError(f"{name}= is for files of text, and this is a {source.name}")
    options = read_options(chosen, () if source.has_own_ends else source.names)
    options.times = times
    options.keep_directions = directions and source.has_directions
    options.keep_deliveries = deliveries
    options.messages = options.messages or source.has_messages
    names = [str(name) for name in source.names]
    try:
        head = source.head()
        plan = worker.run(
            lambda _: _core.plan_frame(head, source.name, names, source.has_own_ends, options)
        )
        rows = source.rows(plan, options)
        options.aliases = _aliases(chosen.get("aliases"), rows.nodes, options)
        marks_text = isinstance(rows.nodes, TypedNodes) and rows.nodes.marks_text
        if marks_text:
            warn(
                [f'{source.name}: the ends hold both numbers and text, so 1 and "1" are two nodes']
            )
        result = worker.run(
            lambda control: _core.read_table(rows.table, rows.plan, marks_text, options, control)
        )
    except BaseException:
        source.cancel()
        raise
    return result, rows.nodes, options


def network_of(
    data: Any,
    options: Options,
    times: _core.Times = _core.Times.ignore,
    directions: bool = False,
    deliveries: bool = False,
) -> Network:
    """Keeps the times and the directions only if asked, since both cost memory."""
    chosen = given(options)
    if isinstance(data, Network):
        for name in chosen:
            raise UsageError(f"the data has been read already, so {name}= belongs in umvc.read")
        return data
    if isinstance(data, io.IOBase):
        raise TypeError("cannot read an open file\ngive its path, or a data frame of its rows")
    if isinstance(data, Iterator) and not hasattr(data, "__arrow_c_stream__"):
        data = list(data)
    # Optional times would keep a cluster from merging the rows of an edge.
    if _sources.is_spark(data) and times != _core.Times.keep:
        times = _core.Times.ignore
    worker = worker_for(options)
    paths = _sources.paths_in(data)
    if paths is None or _sources.is_parquet(paths[0]):
        wants_times = times != _core.Times.ignore or bool({"since", "until"} & chosen.keys())
        source = (
            _sources.from_parquet(paths) if paths else _sources.source_of(data, chosen, wants_times)
        )
        result, nodes, native = _read_table(source, chosen, times, directions, deliveries, worker)
    else:
        nodes, native = Nodes(), read_options(chosen)
        native.times = times
        native.keep_directions = directions
        native.keep_deliveries = deliveries
        native.aliases = _aliases(chosen.get("aliases"), nodes, native)
        result = worker.run(lambda control: _core.read_input(paths, native, control))
    warn(result.warnings)
    aliases: Any = chosen.get("aliases")
    files = (paths or []) + ([Path(aliases)] if _sources.is_path(aliases) else [])
    return Network(result, nodes, native, files)
