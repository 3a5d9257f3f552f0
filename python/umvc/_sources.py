"""Tells the kinds of data apart, without importing a package that the user has not."""

from __future__ import annotations

import glob
import os
import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from pathlib import Path
from typing import Any

import numpy as np

from umvc import _graphs, _tables
from umvc._tables import SAMPLE_ROWS, Source
from umvc.errors import InputError, MissingFileError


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
    found = [] if os.path.exists(path) else sorted(glob.glob(str(path), recursive=True))
    return [Path(each) for each in found] or [existing(pattern)]


def paths_in(data: Any) -> list[Path] | None:
    """The paths, if the data is a path or a pattern, or a list of those."""
    if is_path(data):
        return _matches(data)
    if isinstance(data, list | tuple) and len(data) > 0 and all(map(is_path, data)):
        return [path for pattern in data for path in _matches(pattern)]
    return None


def _joined(frames: Sequence[Any]) -> Any:
    """Frames of one package as one, or None for anything else."""
    for module, kind in ("pandas", "DataFrame"), ("polars", "DataFrame"), ("pyarrow", "Table"):
        if not all(_is(frame, module, kind) for frame in frames):
            continue
        names = [set(x.column_names if module == "pyarrow" else x.columns) for x in frames]
        for odd in sorted(map(str, set.union(*names) - set.intersection(*names))):
            raise InputError(f"only some of the frames have the column {odd!r}\ngive all the same")
        if module == "pyarrow":
            return sys.modules[module].concat_tables(frames, promote_options="permissive")
        if module == "polars":
            return sys.modules[module].concat(frames, how="diagonal_relaxed")
        return sys.modules[module].concat(frames)
    return None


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
    if isinstance(data, list | tuple) and data and (frame := _joined(data)) is not None:
        data = frame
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
