"""The functions that read data, and that show how it would be read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from umvc import _core, _parquet
from umvc._keywords import FilePath, ReadOptions
from umvc._network import Keep, Network, network_of, paths_or_plan
from umvc._options import Call, lists_options
from umvc._results import Table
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
