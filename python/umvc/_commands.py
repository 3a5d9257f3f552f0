"""The functions that read, rank and diagnose."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from umvc import _core, _parquet, _sources
from umvc._keywords import FilePath, RankOptions, ReadOptions
from umvc._network import Keep, Network, network_of, paths_or_plan
from umvc._options import Call, lists_options
from umvc._results import Ranking, Table
from umvc._work import warn
from umvc.errors import UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack


@lists_options("read")
def read(data: Any = None, *, times: bool | None = None, **options: Unpack[ReadOptions]) -> Network:
    """Reads data once, for several calls.

    Args:
        data: A path, a pattern such as "~/logs/*.csv", or several; a NetworkX or igraph graph; a
            SciPy sparse matrix; a NumPy array or a list of pairs; a pandas, Polars, DuckDB or
            Arrow table, or a list of frames; a Parquet file or folder; an XGI hypergraph; or a
            Spark DataFrame. Leave it out if you give `plan`.
        times: True insists on a time in every row, and False saves their memory. By default they
            are kept if all rows have one, except on Spark.
    """
    kinds = _core.Times
    call = Call("read", options)
    call.settings.keep_for(_core.diagnosis_methods)
    kept = kinds.keep_if_present if times is None else kinds.keep if times else kinds.ignore
    return network_of(data, call, kept, Keep.ALL)


@lists_options("read")
def inspect(
    paths: FilePath | Sequence[FilePath] | None = None, **options: Unpack[ReadOptions]
) -> Table:
    """Shows how each file would be read, and how sure that is, from its first rows.

    The columns are file, status, format, source, target, time, reason and options. The status is
    "read", "doubt", "skipped" or "refused", and the options are flags of the command.
    """
    call = Call("read", options)
    files = paths_or_plan(paths, call)
    if files is None or _parquet.is_parquet(files[0]):
        raise UsageError(
            "inspect takes the files that the command reads\n"
            "for Parquet and other data, see umvc.read(data).description"
        )
    rows = call.run(
        lambda control: _core.inspect(files, paths is None, call.read_options(), control)
    )
    names = ("file", "status", "format", "source", "target", "time", "reason", "options")
    return Table({name: [row[at] or None for row in rows] for at, name in enumerate(names)})


def read_with_facts(
    data: Any, call: Call, times: _core.Times, outputs: _core.Outputs, keep: Keep = Keep.GRAPH
) -> Network:
    """Also sets the known nodes and the node table, and keeps the outputs off all that was read."""
    network = network_of(data, call, times, keep)
    protect(outputs, network._files)
    for name in ("known_core", "known_fringe"):
        if name in call.given:
            protect(outputs, [call.given[name]])
            nodes = network._list(name, call.given[name], call.seed).nodes
            setattr(call.settings.rank_options, name, nodes)
    if "node_table" in call.given:
        protect(outputs, [call.given["node_table"]])
        table = network._side_table(call.given["node_table"])
        _core.set_node_table(call.settings.rank_options, network._input, table, network._options)
    return network


def protect(outputs: _core.Outputs, inputs: Sequence[Any]) -> None:
    for path in filter(_sources.is_path, inputs):
        outputs.protect(_sources.expanded(path))


def open_output(outputs: _core.Outputs, name: str, path: Any) -> _core.OutputFile | None:
    return None if path is None else outputs.open(name, _sources.expanded(path))


@lists_options("rank")
def rank(data: Any = None, **options: Unpack[RankOptions]) -> Ranking:
    """Ranks the nodes, likeliest members of the core first.

    `data` is anything that `read` takes, or its result. On pairs, method="posterior" is the most
    accurate.
    """
    call = Call("rank", options)
    call.settings.keep_for_verdict(call.settings.method)
    call.settings.rank_options.keep_whole_core = True
    network = read_with_facts(data, call, call.settings.read_options.times, _core.Outputs())
    found = call.run(lambda control: _core.rank(network._input, call.settings, control))
    warn(found.ranking.warnings)
    return Ranking(network, found.method, found.ranking, found.rows)
