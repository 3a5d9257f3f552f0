"""Tells the kinds of data apart, without importing a package that the user has not."""

from __future__ import annotations

import glob
import operator
import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from pathlib import Path
from typing import Any

import numpy as np

from umvc import _core, _graphs, _tables
from umvc._nodes import is_null
from umvc._tables import SAMPLE_ROWS, Source
from umvc.errors import InputError, MissingFileError, UsageError

# What Spark writes beside its parts.
_NO_DATA = ("_SUCCESS", "_delta_log")


def _is(data: object, module: str, *kinds: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(data, getattr(loaded, kind, ())) for kind in kinds)


def is_path(data: object) -> bool:
    return isinstance(data, str | os.PathLike)


def expanded(path: Any) -> Path:
    return Path(path if os.path.exists(path) else os.path.expanduser(path))


def existing(path: Any) -> Path:
    if (
        str(path) != "-"
        and not os.path.exists(os.path.expanduser(path))
        and not os.path.exists(path)
    ):
        raise MissingFileError(f"{os.fspath(path)}: there is no such file or folder")
    return expanded(path)


def _matches(pattern: Any) -> list[Path]:
    """A file's own name beats its meaning as a pattern."""
    path = expanded(pattern)
    names = [] if os.path.exists(path) else sorted(glob.glob(str(path), recursive=True))
    found = {x: None for x in map(Path, names) if x.name not in _NO_DATA}
    # ** matches a folder and also what it holds.
    return [x for x in found if found.keys().isdisjoint(x.parents)] or [existing(pattern)]


def paths_in(data: Any) -> list[Path] | None:
    """The paths, if the data is a path or a pattern, or a list of those."""
    if is_path(data):
        return _matches(data)
    if isinstance(data, list | tuple) and len(data) > 0 and all(map(is_path, data)):
        return [path for pattern in data for path in _matches(pattern)]
    return None


def _is_whole(kind: type) -> bool:
    """Whether this is a type of tables or graphs, and not of rows."""
    signs = "columns", "schema", "is_directed"
    return not issubclass(kind, tuple) and any(hasattr(kind, sign) for sign in signs)


def _types_by_column(schemas: Sequence[Mapping[Any, Any]]) -> dict[Any, set[Any]]:
    names = [set(schema) for schema in schemas]
    for odd in sorted(map(str, set.union(*names) - set.intersection(*names))):
        raise InputError(f"only some of the frames have the column {odd!r}\ngive all the same")
    return {name: {schema[name] for schema in schemas} for name in schemas[0]}


def _joined(frames: Sequence[Any]) -> Any:
    """Frames as one. Left to itself, each package would round or respell unlike columns."""
    remedy = "give it one type in all frames, such as text, or drop it"
    if all(_is(frame, "pandas", "DataFrame") for frame in frames):
        frames = [with_index(frame) for frame in frames]
        types = _types_by_column([dict(frame.dtypes.items()) for frame in frames])
        unlike = {name: object for name, kinds in types.items() if len(kinds) > 1}
        return sys.modules["pandas"].concat([frame.astype(unlike) for frame in frames])
    if all(_is(frame, "polars", "DataFrame", "LazyFrame") for frame in frames):
        polars = sys.modules["polars"]
        for name, kinds in _types_by_column([x.collect_schema() for x in frames]).items():
            if len(kinds := kinds - {polars.Null()}) > 1 and not all(x.is_integer() for x in kinds):
                raise InputError(f"the column {name!r} has several types in the frames\n{remedy}")
        return polars.concat([frame.lazy() for frame in frames], how="diagonal_relaxed")
    if len(set(map(type, frames))) > 1 or not hasattr(frames[0], "__arrow_c_stream__"):
        raise TypeError(
            "cannot read this list as one table\n"
            "give frames of one package, or join the parts with their own package first"
        )
    try:
        import pyarrow
    except ImportError:
        raise InputError("a list of such tables needs pyarrow\npip install pyarrow") from None
    try:
        tables = [pyarrow.table(frame) for frame in frames]
        _types_by_column([dict.fromkeys(table.column_names) for table in tables])
        return pyarrow.concat_tables(tables, promote_options="permissive")
    except pyarrow.ArrowException as error:
        raise InputError(
            f"cannot join the tables: {error}\nif a column differs, {remedy}"
        ) from error


def is_spark(data: object) -> bool:
    return _is(data, "pyspark.sql", "DataFrame") or _is(
        data, "pyspark.sql.connect.dataframe", "DataFrame"
    )


def with_index(frame: Any) -> Any:
    """After set_index or groupby, the index of a pandas frame holds columns."""
    holds_columns = frame.index.nlevels > 1 or frame.index.name not in (None, *frame.columns)
    return frame.reset_index(allow_duplicates=True) if holds_columns else frame


def _from_pandas(data: Any, has_columns: bool) -> Source:
    frame = data.to_frame() if data.ndim == 1 else data
    if not has_columns and _graphs.is_labelled_matrix(frame):
        return _graphs.from_labelled_matrix(frame)
    whole = with_index(frame)
    # The index leaves the numbers of the other columns alone.
    if has_columns and (levels := whole.shape[1] - frame.shape[1]):
        whole = whole.iloc[:, [*range(levels, whole.shape[1]), *range(levels)]]
    return _tables.PandasSource(whole)


def names_and_rows(table: Any) -> tuple[list[Any], Iterable[Any]] | None:
    """The names of a frame's columns and its rows, or None for anything else."""
    if _is(table, "pandas", "DataFrame"):
        table = with_index(table)
        return list(table.columns), table.itertuples(index=False, name=None)
    if _is(table, "polars", "DataFrame", "LazyFrame"):
        return table.collect_schema().names(), table.lazy().collect().rows()
    if _is(table, "duckdb", "DuckDBPyRelation"):
        return table.columns, table.fetchall()
    if _is(table, "pyarrow", "Table", "RecordBatch", "RecordBatchReader"):
        table = sys.modules["pyarrow"].table(table)
        return table.column_names, zip(*(x.to_pylist() for x in table), strict=True)
    return None


def node_table_rows(table: Any) -> tuple[list[str], list[list[Any]]]:
    """The names of the columns, and the rows. The nodes come first."""
    if isinstance(table, Mapping):
        rows = {node: x if isinstance(x, Mapping) else {"group": x} for node, x in table.items()}
        keys = list(dict.fromkeys(key for own in rows.values() for key in own))
        return ["node", *map(str, keys)], [[x, *map(own.get, keys)] for x, own in rows.items()]
    if _is(table, "pandas", "Series"):
        return node_table_rows({node: {table.name or "group": x} for node, x in table.items()})
    if (found := names_and_rows(table)) is None:
        raise TypeError("node_table: give a path, a frame in memory, or a dict of nodes")
    names = [str(name) for name in found[0]]
    first = next((at for at, name in enumerate(names) if name.lower() == "node"), 0)
    order = [first, *(at for at in range(len(names)) if at != first)]
    return [names[at] for at in order], [[row[at] for at in order] for row in found[1]]


def alias_pairs(aliases: Any) -> list[Any]:
    """Of a table, the columns alias and node, or else its only two."""
    names: list[Any] | None
    if found := names_and_rows(aliases):
        names, rows = found
    elif isinstance(aliases, Iterable) and not _is_whole(type(aliases)):
        names, rows = None, aliases.items() if hasattr(aliases, "items") else aliases
    else:
        raise TypeError("aliases: give a dict, pairs, a path, or a frame in memory")
    if names is not None:
        names = [str(name).lower() for name in names]
        if {"alias", "node", "status"} <= set(names):
            cells = map(operator.itemgetter(*map(names.index, ("alias", "node", "status"))), rows)
            rows = [
                (alias, node if is_null(x) or _core.is_join_accepted(str(x)) else alias)
                for alias, node, x in cells
            ]
        elif {"alias", "node"} <= set(names):
            rows = map(operator.itemgetter(names.index("alias"), names.index("node")), rows)
        elif len(names) != 2:
            raise UsageError("aliases: a table needs two columns, or the columns alias and node")
    pairs = [tuple(x) if isinstance(x, Iterable) and not is_path(x) else (x,) for x in rows]
    for pair in pairs:
        if len(pair) != 2 or any(not isinstance(x, Hashable) or is_null(x) for x in pair):
            raise InputError(
                f"aliases: {pair!r} is not two nodes\n"
                "give each alias one node that it stands for, and drop the rows with nulls"
            )
    return pairs


def source_of(data: Any, options: Mapping[str, Any], wants_times: bool) -> Source:
    """For all data but paths."""
    if isinstance(data, list | tuple) and any(map(_is_whole, set(map(type, data)))):
        data = _joined(data)
    if options.get("format") == "sets" and not _is(data, "xgi", "Hypergraph"):
        if not isinstance(data, list | tuple | set | np.ndarray):
            raise InputError('format="sets" takes a file, or a list of collections of nodes')
        return _graphs.from_sets(data)
    wants_attributes = wants_times or bool({"columns", "group_by"} & options.keys())
    if _is(data, "networkx", "Graph"):
        return _graphs.from_networkx(data, wants_attributes)
    if _is(data, "igraph", "Graph"):
        return _graphs.from_igraph(data, wants_attributes)
    if _is(data, "xgi", "Hypergraph", "DiHypergraph"):
        return _graphs.from_xgi(data)
    if _is(data, "scipy.sparse", "spmatrix", "sparray"):
        return _graphs.from_sparse(data)
    if isinstance(data, np.ndarray):
        return _graphs.from_array(data, "columns" in options)
    if _is(data, "pandas", "DataFrame", "Series"):
        return _from_pandas(data, "columns" in options)
    if _is(data, "polars", "DataFrame", "LazyFrame"):
        frame = data.lazy()
        if sys.modules["polars"].Object in frame.collect_schema().dtypes():
            # Arrow would get the addresses of the objects.
            cells = frame.collect().to_dict(as_series=False)
            return _tables.CellSource("data frame", list(cells.values()), list(cells))
        column = sys.modules["polars"].nth
        names = frame.collect_schema().names()
        return _tables.ColumnarSource(
            "data frame",
            frame.head(SAMPLE_ROWS).collect(),
            lambda used: frame.select(column([names.index(name) for name in used])).collect(),
        )
    if is_spark(data):
        from umvc._spark import SparkSource

        return SparkSource(data)
    if hasattr(data, "__arrow_c_stream__"):
        if _is(data, "pyarrow", "Table") and len(set(data.column_names)) == data.num_columns:
            return _tables.ColumnarSource("table", data.slice(0, SAMPLE_ROWS), data.select)
        return _tables.StreamSource("table", data)
    # NetworkX's view of the edges is a mapping too.
    if isinstance(data, Set) or (
        isinstance(data, Iterable) and not isinstance(data, Mapping | bytes)
    ):
        return _graphs.from_rows(list(data))
    raise TypeError(
        f"cannot read a {type(data).__name__}\n"
        "give a path, a graph, a sparse matrix, an array, a list of pairs or a table"
    )
