"""Every kind of data in memory becomes a table: a few rows for the roles, then the columns."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from umvc import _columns, _core
from umvc._columns import Cells
from umvc._nodes import Nodes, ObjectNodes, TypedNodes, spell
from umvc._work import warn

SAMPLE_ROWS = 300


@dataclass
class Rows:
    """All the rows of a source, with the plan for their columns."""

    table: _core.Table
    plan: _core.FramePlan
    nodes: Nodes


def stream(data: Any) -> _core.Table:
    return _core.Table(data.__arrow_c_stream__())


class Source:
    name: str
    names: Sequence[Hashable] = ()
    has_own_ends = False
    """The first two columns are the source and the target, and the others attributes."""
    has_directions = True
    has_messages = False
    is_frame = True
    """Its types may be a reader's guesses. In a graph or a list, 1 and "1" are two nodes."""
    can_read_again = True
    spells_nodes = False
    """The nodes are text, as those of a file are."""

    def head(self) -> _core.Table:
        raise NotImplementedError

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        raise NotImplementedError

    def typed_rows(self, table: _core.Table, plan: _core.FramePlan) -> Rows:
        return Rows(table, plan, Nodes() if self.spells_nodes else TypedNodes(plan))

    def cancel(self) -> None:
        """Ends work that the source has started elsewhere."""


class StreamSource(Source):
    """Anything with Arrow's stream interface. It may be readable only once."""

    can_read_again = False

    def __init__(self, name: str, data: Any) -> None:
        self.name = name
        self._table = stream(data)
        self.names = self._table.names

    def head(self) -> _core.Table:
        return self._table

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        return self.typed_rows(self._table, plan)


class ColumnarSource(Source):
    """A table that can deliver some of its columns, by name, without reading the others."""

    def __init__(self, name: str, head: Any, select: Callable[[list[Any]], Any]) -> None:
        self.name = name
        self._head = stream(head)
        self.names = self._head.names
        self._select = select

    def head(self) -> _core.Table:
        return self._head

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        selected = self._select([self.names[column] for column in plan.used_columns])
        return self.typed_rows(stream(selected), plan.narrowed())


class CellSource(Source):
    """Columns that are NumPy arrays or sequences of objects."""

    def __init__(self, name: str, columns: Sequence[Cells], names: Sequence[Hashable] = ()) -> None:
        self.name = name
        self.names = names
        self.is_frame = name in ("data frame", "array")
        self._columns = columns

    def first_cells(self) -> list[Cells]:
        return [cells[:SAMPLE_ROWS] for cells in self._columns]

    def cells(self, column: int) -> Cells:
        return self._columns[column]

    def head(self) -> _core.Table:
        columns = self.first_cells()
        rows = len(columns[0]) if columns else 0
        return _core.Table([_columns.sample_column(cells) for cells in columns], rows)

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        cells = [self.cells(column) for column in plan.used_columns]
        plan = plan.narrowed()
        columns = [_columns.typed_column(column) for column in cells]
        nodes = Nodes() if self.spells_nodes else TypedNodes(plan)
        ends = [plan.roles.source, *plan.roles.targets]
        if not all(columns[end] for end in ends):
            nodes = _encode_ends(cells, plan.roles, options, columns, self.spells_nodes)
        whole = [
            column or _columns.ObjectColumn(own).column(_columns.spell_time)
            for column, own in zip(columns, cells, strict=True)
        ]
        return Rows(_core.Table(whole, len(cells[0])), plan, nodes)


def _encode_ends(
    cells: Sequence[Cells],
    roles: _core.Roles,
    options: _core.ReadOptions,
    columns: list[_core.Column | None],
    spells_nodes: bool,
) -> Nodes:
    """Puts the source and target columns into `columns`, under labels that they share."""
    has_messages = options.messages or bool(options.group_by)
    # A tuple can be a node, so only among a message's recipients is it a list.
    list_types = _columns.LIST_TYPES + ((tuple, frozenset) if has_messages else ())
    ends = {end: _columns.ObjectColumn(cells[end], list_types) for end in roles.targets}
    is_split = has_messages or options.split is not None
    split = {end for end in ends if is_split and not ends[end].is_list}
    ends[roles.source] = _columns.ObjectColumn(cells[roles.source])

    # Text that is split into recipients spells its nodes, as in a file.
    distinct = {
        value: None
        for end, column in ends.items()
        for value in column.distinct
        if not (end in split and isinstance(value, str))
    }
    nodes = Nodes() if spells_nodes else ObjectNodes(distinct, bool(split))
    if not spells_nodes and any(isinstance(x, float) and abs(x) >= 2**53 for x in distinct):
        warn(
            [
                "some floating-point ids are too large to be exact\n"
                "rounding may have merged nodes; load the column as integers or as text"
            ]
        )

    def spell_list(value: Hashable) -> str:
        return spell(value) if isinstance(value, str) else nodes.label(value)

    for end, column in ends.items():
        columns[end] = column.column(spell_list if end in split else nodes.label)
    return nodes


class PandasSource(CellSource):
    def __init__(self, frame: Any) -> None:
        super().__init__("data frame", [], list(frame.columns))
        self._frame = frame

    def first_cells(self) -> list[Cells]:
        # In its own zone, a date is at midnight.
        return [
            _cells_of(series.astype(object) if hasattr(series.dtype, "tz") else series)
            for _, series in self._frame.head(SAMPLE_ROWS).items()
        ]

    def cells(self, column: int) -> Cells:
        return _cells_of(self._frame.iloc[:, column])

    def rows(self, plan: _core.FramePlan, options: _core.ReadOptions) -> Rows:
        table = _to_arrow([_as_times(self._frame.iloc[:, column]) for column in plan.used_columns])
        if table is None:
            return super().rows(plan, options)
        rows = stream(table)
        return self.typed_rows(rows, _core.with_types(plan.narrowed(), rows, options))


def _as_times(series: Any) -> Any:
    """A period counts from its start."""
    if series.dtype == "category" and str(series.cat.categories.dtype).startswith("period"):
        series = series.astype(series.cat.categories.dtype)
    return series.dt.to_timestamp() if str(series.dtype).startswith("period") else series


def _cells_of(series: Any) -> Cells:
    series = _as_times(series)
    if getattr(series.dtype, "tz", None) is not None:
        series = series.dt.tz_convert(None)
    cells: Cells = series.to_numpy(None if isinstance(series.dtype, np.dtype) else object)
    return cells


def _to_arrow(columns: list[Any]) -> Any:
    """The table for pyarrow, unless that is absent or would turn the objects into others."""
    try:
        pyarrow = importlib.import_module("pyarrow")
    except ImportError:
        return None
    infer_type = importlib.import_module("pandas.api.types").infer_dtype
    for series in columns:
        values = series.cat.categories if series.dtype == "category" else series
        if values.dtype.kind == "b" or (
            values.dtype == object and infer_type(values) != "string" and not _holds_lists(values)
        ):
            return None
    try:
        arrays = [pyarrow.array(series, from_pandas=True) for series in columns]
    except (pyarrow.ArrowException, OverflowError, UnicodeError, TypeError):
        return None
    kinds = pyarrow.types
    for kind in (array.type for array in arrays):
        if kinds.is_list(kind) and not (
            kinds.is_string(kind.value_type) or kinds.is_integer(kind.value_type)
        ):
            return None
    table = pyarrow.table(arrays, names=[str(at) for at in range(len(arrays))])
    return table if hasattr(table, "__arrow_c_stream__") else None


def _holds_lists(values: Any) -> bool:
    return set(map(type, values.dropna())) <= {list, np.ndarray}
