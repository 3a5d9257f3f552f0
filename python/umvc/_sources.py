"""Tells the kinds of data apart, without importing a package that the user has not."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping, Set
from pathlib import Path
from typing import Any

import numpy as np

from umvc import _core, _graphs, _tables
from umvc._tables import SAMPLE_ROWS, Source
from umvc.errors import InputError, MissingFileError


def _is(data: object, module: str, *kinds: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(data, getattr(loaded, kind, ())) for kind in kinds)


def is_path(data: object) -> bool:
    return isinstance(data, str | os.PathLike)


def existing(path: Any) -> Path:
    if str(path) != "-" and not os.path.exists(path):
        raise MissingFileError(f"{os.fspath(path)}: there is no such file or folder")
    return Path(path)


def paths_in(data: Any) -> list[Path] | None:
    """The paths, if the data is one or a list of them."""
    if is_path(data):
        return [existing(data)]
    if isinstance(data, list | tuple) and len(data) > 0 and all(map(is_path, data)):
        return [existing(path) for path in data]
    return None


def is_parquet(path: Path) -> bool:
    """Whether the file, or the first data file in the folder, is Parquet."""
    files = _core.data_files(path) if path.is_dir() else [path]
    if not files or not files[0].is_file() or not os.access(files[0], os.R_OK):
        return False
    with files[0].open("rb") as file:
        if file.read(4) != b"PAR1":
            return False
        file.seek(-4, os.SEEK_END)
        return file.read() == b"PAR1" or files[0].suffix == ".parquet"


def from_parquet(paths: list[Path]) -> Source:
    try:
        import pyarrow
        from pyarrow import dataset
    except ImportError:
        raise InputError(f"{paths[0]}: Parquet needs pyarrow\npip install pyarrow") from None
    name = ", ".join(map(str, paths[:3])) + (" and more" if len(paths) > 3 else "")
    try:
        parts = [
            dataset.dataset(
                [str(file) for file in _core.data_files(path)] if path.is_dir() else str(path),
                partitioning="hive" if path.is_dir() else None,
                partition_base_dir=str(path),
            )
            for path in paths
        ]
        whole = parts[0] if len(parts) == 1 else dataset.dataset(parts)
        head = whole.head(SAMPLE_ROWS)
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"{name}: cannot read it as Parquet: {error}") from error
    # With more read-ahead, memory would follow the rows and not the distinct edges.
    return _tables.ColumnarSource(
        name,
        head,
        lambda names: whole.scanner(names, batch_readahead=2, fragment_readahead=1).to_reader(),
    )


def is_spark(data: object) -> bool:
    return _is(data, "pyspark.sql", "DataFrame") or _is(
        data, "pyspark.sql.connect.dataframe", "DataFrame"
    )


def _from_pandas(data: Any, has_columns: bool) -> Source:
    frame = data.to_frame() if data.ndim == 1 else data
    if not has_columns and _graphs.is_labelled_matrix(frame):
        return _graphs.from_labelled_matrix(frame)
    # After set_index or groupby, the index holds columns. They leave the others' numbers alone.
    if frame.index.nlevels > 1 or frame.index.name not in (None, *frame.columns):
        levels, width = frame.index.nlevels, frame.shape[1]
        frame = frame.reset_index(allow_duplicates=True)
        if has_columns:
            frame = frame.iloc[:, [*range(levels, levels + width), *range(levels)]]
    return _tables.PandasSource(frame)


def source_of(data: Any, options: Mapping[str, Any], wants_times: bool) -> Source:
    """For all data but paths."""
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
