"""Reads any kind of data into a `Network`."""

from __future__ import annotations

import enum
import io
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from umvc import _core, _parquet, _sources
from umvc._keywords import NodeList
from umvc._node_lists import listed_nodes
from umvc._nodes import NodeIds, Nodes, TypedNodes, is_null, spell
from umvc._options import Call
from umvc._tables import Rows, Source
from umvc._work import warn
from umvc.errors import InputError, UsageError


class Keep(enum.Enum):
    """What a read keeps beside the graph and the times."""

    GRAPH = enum.auto()
    ALL = enum.auto()
    """The counts of the rows and the provenance too, except on Spark, which merges the rows."""
    ROWS = enum.auto()
    """The same, even if every row must come from a cluster."""
    PAIRS = enum.auto()
    """Likewise, but of a large log's times only each pair's first and last."""

    def apply(self, options: _core.ReadOptions, times: _core.Times) -> None:
        options.times = times
        options.keep_counts = options.keep_provenance = self != Keep.GRAPH
        options.thin_times = self == Keep.PAIRS


@dataclass(frozen=True, repr=False, eq=False)
class Network:
    """Edges or messages that `umvc.read` has read. Every function takes it as its `data`."""

    _input: _core.Input
    _nodes: Nodes
    _options: _core.ReadOptions
    _files: list[Any]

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

    def _side_table(self, table: Any) -> _core.SideTable:
        if _sources.is_path(table):
            return _core.read_side_table(_sources.existing(table), self._options)
        names, rows = _sources.node_table_rows(table)
        cells = [
            [self._nodes.label(node), *("" if is_null(x) else str(x) for x in attributes)]
            for node, *attributes in rows
            if not is_null(node)
        ]
        return _core.SideTable.of("node_table", [names, *cells])

    def _sheet(self, sheet: Any) -> _core.SideTable:
        """A file or a table with the columns of `ask`, or a dict from nodes to answers."""
        if _sources.is_path(sheet):
            return _core.read_side_table(_sources.existing(sheet), self._options)
        if isinstance(sheet, Mapping) or (hasattr(sheet, "first_valid_index") and sheet.ndim == 1):
            names, rows = ["node", "answer"], list(sheet.items())
        elif found := _sources.names_and_rows(sheet):
            names, rows = [str(name) for name in found[0]], list(found[1])
        else:
            raise TypeError("answers: give a path, a frame, or a dict from nodes to True or False")

        def text(name: str, value: Any) -> str:
            if name == "node":
                return self._nodes.label(value)
            is_truth = isinstance(value, bool | np.bool_)
            return "" if is_null(value) else str(int(value) if is_truth else value)

        return _core.SideTable.of("answers", [names, *(list(map(text, names, x)) for x in rows)])


def _set_aliases(value: Any, nodes: Nodes, options: _core.ReadOptions) -> None:
    if _sources.is_path(value):
        _core.load_aliases(_sources.existing(value), options)
    elif value is not None:
        options.aliases = [_core.Alias(nodes.label(x), nodes.label(node)) for x, node in value]


def _rows_as_text(
    source: Source, plan: _core.FramePlan, options: _core.ReadOptions, twins: list[tuple[Any, Any]]
) -> Rows:
    """One word in a column of numbers makes a reader take that column alone for text."""
    respelt = [(one, other) for one, other in twins if spell(one) != spell(other)]
    if respelt or not source.can_read_again:
        one, other = (respelt or twins)[0]
        raise InputError(
            f"{source.name}: the ends hold both {one!r} and {other!r}, which differ in type\n"
            "load both columns as text, as pandas.read_csv(path, dtype=str) does, or give the path"
        )
    source.spells_nodes = True
    return source.rows(plan, options)


def _read_table(
    source: Source, call: Call, times: _core.Times, keep: Keep
) -> tuple[_core.Input, Nodes, _core.ReadOptions]:
    chosen = call.for_reading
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
    options = call.read_options(() if source.has_own_ends else source.names)
    if chosen.get("regroup") in ("time", "sender") and not source.has_directions:
        raise InputError(
            "the edges have no direction, so there are no senders to regroup them by\n"
            'if every two participants of an event were joined, use regroup="clique"'
        )
    keep.apply(options, times)
    options.keep_directions = options.keep_directions and source.has_directions
    options.messages = options.messages or source.has_messages
    names = [str(name) for name in source.names]

    def read(rows: Rows) -> _core.Input:
        _set_aliases(chosen.get("aliases"), rows.nodes, options)
        marks = isinstance(rows.nodes, TypedNodes) and rows.nodes.marks_text
        return call.run(
            lambda control: _core.read_table(rows.table, rows.plan, marks, options, control)
        )

    try:
        head = source.head()
        plan = call.run(
            lambda _: _core.plan_frame(head, source.name, names, source.has_own_ends, options)
        )
        rows = source.rows(plan, options)
        result = read(rows)
        if source.is_frame and (twins := rows.nodes.twins(result)):
            rows = _rows_as_text(source, plan, options, twins)
            result = read(rows)
    except BaseException:
        source.cancel()
        raise
    return result, rows.nodes, options


def paths_or_plan(data: Any, call: Call) -> list[Path] | None:
    """The files that the data names, or the plan's own file. None for data in memory."""
    if data is None and "plan" not in call.given:
        raise TypeError("there is no data\ngive a path, a graph or a table, or else plan=")
    if data is not None and "plan" in call.given:
        raise UsageError("give the data or plan=, and not both")
    return [_sources.existing(call.given["plan"])] if data is None else _sources.paths_in(data)


def network_of(
    data: Any, call: Call, times: _core.Times = _core.Times.ignore, keep: Keep = Keep.GRAPH
) -> Network:
    """Keeps the times only if asked, since they cost memory."""
    chosen = call.for_reading
    if isinstance(data, Network):
        for name in chosen:
            raise UsageError(f"the data has been read already, so {name}= belongs in umvc.read")
        return data
    if isinstance(data, io.IOBase):
        raise TypeError("cannot read an open file\ngive its path, or a data frame of its rows")
    if isinstance(data, Iterator) and not hasattr(data, "__arrow_c_stream__"):
        data = list(data)
    if chosen.get("regroup") == "time":
        times = _core.Times.keep
    # Optional times would keep a cluster from merging the rows of an edge.
    if _sources.is_spark(data) and times != _core.Times.keep and keep in (Keep.GRAPH, Keep.ALL):
        times, keep = _core.Times.ignore, Keep.GRAPH
    paths = paths_or_plan(data, call)
    if paths is None or _parquet.is_parquet(paths[0]):
        wants_times = times != _core.Times.ignore or bool({"since", "until"} & chosen.keys())
        source = (
            _parquet.ParquetSource(paths)
            if paths
            else _sources.source_of(data, chosen, wants_times)
        )
        result, nodes, options = _read_table(source, call, times, keep)
    else:
        nodes, options = Nodes(), call.read_options()
        keep.apply(options, times)
        _set_aliases(chosen.get("aliases"), nodes, options)
        result = call.run(
            lambda control: (
                _core.read_planned_input(paths[0], options, control)
                if "plan" in chosen
                else _core.read_input(paths, options, control)
            )
        )
    warn(result.warnings(options))
    files = [*(paths or []), *result.paths, *filter(_sources.is_path, [chosen.get("aliases")])]
    return Network(result, nodes, options, files)
