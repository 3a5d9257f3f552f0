"""The functions that read, rank and diagnose."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from umvc import _core, _parquet, _sources
from umvc._keywords import DiagnoseOptions, FilePath, RankOptions, ReadOptions
from umvc._network import Network, network_of, paths_or_plan
from umvc._options import Call, lists_options
from umvc._results import Diagnosis, Ranking, Table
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
    return network_of(data, call, kept)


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


def read_with_facts(data: Any, call: Call, times: _core.Times, outputs: _core.Outputs) -> Network:
    """Also sets the known nodes and the node table, and keeps the outputs off all that was read."""
    network = network_of(data, call, times)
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
    call.settings.keep_for(call.settings.method)
    call.settings.rank_options.keep_whole_core = True
    network = read_with_facts(data, call, _core.Times.ignore, _core.Outputs())
    found = call.run(lambda control: _core.rank(network._input, call.settings, control))
    warn(found.ranking.warnings)
    return Ranking(network, found.method, found.ranking, found.rows)


def _diagnose(
    data: Any, report: FilePath | None, options: DiagnoseOptions
) -> tuple[Network, _core.Diagnosis, Diagnosis]:
    call = Call("diagnose", options)
    call.settings.keep_for(_core.diagnosis_methods)
    outputs = _core.Outputs()
    protect(outputs, data._files if isinstance(data, Network) else _sources.paths_in(data) or [])
    page = open_output(outputs, "report", report)
    network = read_with_facts(data, call, _core.Times.keep_if_present, outputs)
    found = call.run(lambda control: _core.diagnose(network._input, call.settings, control))

    def draw() -> str:
        return call.run(lambda control: _core.diagnosis_report(network._input, found, control))

    diagnosis = Diagnosis(network, found, draw)
    if page is not None:
        page.write_all(diagnosis.report)
        outputs.commit()
    warn(found.ranking.warnings)
    return network, found, diagnosis


@lists_options("diagnose")
def diagnose(
    data: Any = None, *, report: FilePath | None = None, **options: Unpack[DiagnoseOptions]
) -> Diagnosis:
    """Says whether the data was recorded around a core, and how large that is.

    `report` is the path of an HTML page to write.
    """
    return _diagnose(data, report, options)[2]


@lists_options("diagnose")
def explain(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Says why each likely member is one, or what speaks for and against a node or a list of them.

    The columns are node, rank, member, reason, records, contacts, own_contacts, first and last,
    and name if a node table has that column.
    """
    network, found, diagnosis = _diagnose(data, report, options)
    wanted: Iterable[Hashable] = node if isinstance(node, list) else [] if node is None else [node]
    labels = [network._nodes.label(each) for each in wanted]
    source = network._input
    rows = _core.explain(source, found, _core.need_nodes(source, labels, network._options))
    warn(_core.warnings_of_verdict(found))
    columns: dict[str, list[Any]] = {"node": network._objects([row.node for row in rows])}
    for name in ("rank", "member", "reason", "records", "contacts", "own_contacts"):
        columns[name] = [getattr(row, name) for row in rows]
    for name in ("first", "last"):
        times = (getattr(row, name) for row in rows)
        columns[name] = [None if x is None else _core.time_as_text(source, x) for x in times]
    if found.has_names:
        columns["name"] = [row.name or None for row in rows]
    return Table(columns, diagnosis.ranking.notes)
