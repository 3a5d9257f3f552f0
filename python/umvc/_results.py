"""What the functions return. Each prints as a short table, and none needs pandas until asked."""

from __future__ import annotations

import html
import importlib.util
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from umvc import _core
from umvc._network import Network
from umvc._work import worded
from umvc.errors import UsageError

if TYPE_CHECKING:
    import pandas

Column = Sequence[Any] | NDArray[Any]

_ROWS_SHOWN = 10


def _text(value: object) -> str:
    text = "NA" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
    # A label must not reach the terminal as a control code.
    return text if text.isprintable() else ascii(text)


def _plain(values: Column) -> Sequence[Any]:
    plain: Sequence[Any] = values.tolist() if isinstance(values, np.ndarray) else values
    return plain


def _of_one_type(values: Column) -> Column:
    """For Arrow. What fits none of its types becomes text."""
    if isinstance(values, np.ndarray):
        return values
    values = [x.item() if isinstance(x, np.number | np.character) else x for x in values]
    kinds = set(map(type, values)) - {type(None)}
    if kinds == {int} and None not in values:
        for kind in np.int64, np.uint64:
            if np.iinfo(kind).min <= min(values) and max(values) <= np.iinfo(kind).max:
                return np.array(values, kind)
    elif len(kinds) <= 1 and kinds <= {bool, int, float, str, bytes}:
        return values
    return [None if value is None else str(value) for value in values]


def _as_text(rows: list[list[str]], footer: Sequence[str]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join([*lines, *footer])


def _as_html(rows: list[list[str]], footer: Sequence[str]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells)

    body = "".join(f"<tr>{line('td', row)}</tr>" for row in rows[1:])
    # The classes keep Jupyter from typesetting a label such as $x$.
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<table><thead><tr>{line('th', rows[0])}</tr></thead><tbody>{body}</tbody></table>"
        f"{line('p', footer)}</div>"
    )


class Table:
    """Rows with the columns of the command of the same name. `table["node"]` is one column."""

    notes: list[str]
    """What the command would say on standard error, apart from warnings."""

    def __init__(self, columns: Mapping[str, Column], notes: Sequence[str] = ()) -> None:
        self._columns = dict(columns)
        self.notes = list(notes)

    def _first(self, count: int) -> dict[str, Column]:
        return {name: values[:count] for name, values in self._columns.items()}

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return list(self._first(0))

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __getitem__(self, name: str) -> Column:
        if name not in self.columns:
            raise KeyError(f"{name!r} is none of the columns {', '.join(self.columns)}")
        return self._first(len(self))[name]

    def __contains__(self, item: object) -> bool:
        """Whether the table lists this node, or holds this row."""
        return item in iter(self) if isinstance(item, dict) else item in self._rows

    @cached_property
    def _rows(self) -> dict[Any, int]:
        nodes = self["node"] if "node" in self.columns else ()
        return {node: at for at, node in enumerate(nodes)}

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """Each row, as a dict."""
        columns = {name: _plain(values) for name, values in self._first(len(self)).items()}
        return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """Lets Polars, DuckDB and pyarrow take the table. It needs pyarrow or Polars."""
        columns = {name: _of_one_type(values) for name, values in self._first(len(self)).items()}
        for module, make in ("pyarrow", "table"), ("polars", "DataFrame"):
            if importlib.util.find_spec(module):
                table = getattr(importlib.import_module(module), make)(columns)
                return table.__arrow_c_stream__(requested_schema)
        raise UsageError("an Arrow stream needs pyarrow or Polars\npip install pyarrow")

    def to_pandas(self) -> pandas.DataFrame:
        """The table as a data frame."""
        import pandas

        columns = self._first(len(self))
        # Left to itself, pandas would turn the nodes 1 and 2.5 into floats.
        for name in columns.keys() & {"node", "member", "contact"}:
            if len(set(map(type, columns[name]))) > 1:
                columns[name] = pandas.Series(columns[name], dtype=object)
        return pandas.DataFrame(columns)

    def _show(self, render: Callable[[list[list[str]], Sequence[str]], str]) -> str:
        columns = self._first(min(len(self), _ROWS_SHOWN))
        rows = [[_text(value) for value in row] for row in zip(*columns.values(), strict=True)]
        rest = [f"... {len(self):,} rows in all"] if len(self) > _ROWS_SHOWN else []
        return render([list(columns), *rows], [*rest, *self.notes])

    def __repr__(self) -> str:
        return self._show(_as_text)

    def _repr_html_(self) -> str:
        return self._show(_as_html)


def _values_of(column: _core.ResultColumn, network: Network | None, as_arrays: bool) -> Column:
    numbers = column.take_numbers()
    if network is not None and column.kind == "node":
        return network._objects(numbers.astype(np.uint32))
    if network is not None and column.kind == "nodes":
        return [network._objects(nodes) or None for nodes in column.lists]
    if network is not None and column.kind == "time":
        distinct, places = np.unique(numbers, return_inverse=True)
        texts = [None if np.isnan(x) else _core.time_as_text(network._input, x) for x in distinct]
        return [texts[place] for place in places]
    if column.kind == "text":
        return [text or None for text in column.texts]
    is_missing = np.isnan(numbers)
    kind = {"flag": "bool", "count": "int64"}.get(column.kind, "float64")
    values: NDArray[Any] = np.where(is_missing, 0, numbers).astype(kind)
    if is_missing.any():
        return [None if lacks else x for x, lacks in zip(values.tolist(), is_missing, strict=True)]
    return values if as_arrays else _plain(values)


def table_of(
    columns: Sequence[_core.ResultColumn],
    notes: Sequence[str] = (),
    network: Network | None = None,
    as_arrays: bool = False,
) -> Table:
    """`network` is needed for nodes and times. With `as_arrays`, numbers stay in NumPy."""
    return Table({x.name: _values_of(x, network, as_arrays) for x in columns}, notes)


def stacked(tables: Mapping[str, Table]) -> Table:
    """The tables of several datasets as one. A column that a dataset lacks holds None there."""
    columns: dict[str, list[Any]] = {"dataset": []}
    columns |= {name: [] for table in tables.values() for name in table.columns}
    for dataset, table in tables.items():
        own = {"dataset": [dataset] * len(table), **table._columns}
        for name, values in columns.items():
            values += _plain(own.get(name, [None] * len(table)))
    notes = [f"{dataset}: {note}" for dataset, table in tables.items() for note in table.notes[1:]]
    return Table(columns, notes)


class Ranking(Table):
    """Nodes from the likeliest member of the core to the least.

    The columns are node, rank, score and degree, and then the method's own. `node in ranking` and
    `ranking[node]` look a node up.
    """

    method: str
    """The method that made the ranking."""
    scores: NDArray[np.float64]
    """One for each of `nodes`, in descending order."""

    def __init__(self, network: Network, method: str, ranking: _core.Ranking, rows: int):
        super().__init__(dict(ranking.columns), [network.description, *worded(ranking.notes)])
        self.method = method
        self.scores = ranking.scores[:rows]
        self._network: Network | None = network
        self._objects = network._objects
        self._ids = ranking.nodes
        self._persons = ranking.persons
        self._core_size = ranking.estimated_core_size
        self._seconds = dict(network._objects([x.alias, x.node]) for x in ranking.second_addresses)

    def __getstate__(self) -> dict[str, Any]:
        """A copy holds plain values, and not the network."""
        kept = ("notes", "method", "scores", "nodes", "_members", "_seconds")
        state = {name: getattr(self, name) for name in kept}
        return state | {"_columns": self._first(len(self)), "_network": None}

    def __getitem__(self, key: Any) -> Any:
        """A column by its name, or else the row of a node."""
        return super().__getitem__(key) if key in self.columns else self.row(key)

    def row(self, node: Any) -> dict[str, Any]:
        """A node's row, also for a node that is named like a column."""
        if node not in self:
            raise KeyError(
                f"{node!r} is no ranked node, and none of the columns {', '.join(self.columns)}"
            )
        at = self._rows[node]
        return {name: _plain(values[at : at + 1])[0] for name, values in self._whole.items()}

    def to_dict(self) -> dict[Any, float]:
        """Each node's score, best first."""
        return dict(zip(self.nodes, self.scores.tolist(), strict=True))

    @cached_property
    def _whole(self) -> dict[str, Column]:
        return self._first(len(self))

    @cached_property
    def _members(self) -> list[Any] | None:
        return None if self._core_size is None else self._objects(self._ids[: self._core_size])

    def __len__(self) -> int:
        return len(self.scores)

    @cached_property
    def nodes(self) -> list[Any]:
        """The objects that went in, best first. The nodes of a file are strings."""
        return self._objects(self._ids[: len(self)])

    @property
    def core(self) -> list[Any]:
        """The nodes that the method takes for the core, as with `top="auto"`."""
        if self._members is None:
            raise UsageError(
                f"the method {self.method} does not estimate the core's size\n"
                "take as many of nodes as you want"
            )
        return list(self._members)

    @property
    def second_addresses(self) -> dict[Any, Any]:
        """For mail, each joined or suspected address and its main one, as `aliases` takes them."""
        return dict(self._seconds)

    def _first(self, count: int) -> dict[str, Column]:
        if self._network is None:
            return super()._first(count)
        ids = self._ids[:count]
        return {
            "node": self.nodes if count == len(self) else self._objects(ids),
            "rank": np.arange(1, count + 1),
            "score": self.scores[:count],
            "degree": self._network._input.degrees(ids),
            **super()._first(count),
            **({"person": self._objects(self._persons[:count])} if self._persons.size else {}),
        }


def plain_values(values: Sequence[_core.NamedValue]) -> dict[str, Any]:
    plain: dict[str, Any] = {}
    for value in values:
        number = value.number
        whole = int(number) if number is not None and number.is_integer() else number
        text = worded([value.text])[0] if value.is_message and value.text else value.text
        plain[value.name] = whole if text is None else text
    return plain


class _Quantities:
    """A command's quantities, as attributes. One that is not known is None."""

    def __init__(self, values: Sequence[_core.NamedValue]) -> None:
        self._values = plain_values(values)
        vars(self).update(self._values)

    if TYPE_CHECKING:
        # Which quantities there are depends on the data and the options.
        def __getattr__(self, name: str) -> Any: ...

    def to_dict(self) -> dict[str, Any]:
        """The quantities by name."""
        return dict(self._values)

    def to_pandas(self) -> pandas.DataFrame:
        """The command's two columns, quantity and value."""
        import pandas

        values = pandas.Series(list(self._values.values()), dtype=object)
        return pandas.DataFrame({"quantity": list(self._values), "value": values})

    def _rows(self) -> list[list[str]]:
        return [["quantity", "value"], *([name, _text(x)] for name, x in self._values.items())]

    def __repr__(self) -> str:
        return _as_text(self._rows(), [])


class Bounds(_Quantities):
    """What is proved about the core's size. The attributes are the quantities of `umvc bounds`."""

    def _repr_html_(self) -> str:
        return _as_html(self._rows(), [])


class Diagnosis(_Quantities):
    """The quantities of `umvc diagnose`. In Jupyter, it shows its report."""

    verdict: str
    """"core" if the data looks recorded around a small core, "none" if not, or "unclear"."""
    method: str
    """The method that suits the data."""
    core_size: int
    core_size_low: int
    core_size_high: int
    """The size probably lies in this range."""
    lower_bound: int
    """No smaller set touches every edge or message."""
    strays: int
    """The edges or messages that touch no likely member."""
    rule: str
    """What the members' labels have in common, such as "*@w3.org". It is empty if nothing is."""
    rule_size: int
    rule_coverage: float
    """The nodes that fit the rule, and the share of the edges or messages that they touch."""
    reason: str
    """What decided the verdict, and what you can do about it."""
    ranking: Ranking
    """The ranking by that method. Its `core` holds the likely members."""

    def __init__(self, network: Network, diagnosis: _core.Diagnosis, draw: Callable[[], str]):
        super().__init__(_core.values_of_diagnosis(network._input, diagnosis))
        self.ranking = Ranking(network, diagnosis.method, diagnosis.ranking, network.node_count)
        self._draw = draw

    def __getstate__(self) -> dict[str, Any]:
        """A copy holds the finished report, and not the network."""
        return vars(self) | {"report": self.report, "_draw": None}

    @cached_property
    def report(self) -> str:
        """The page that `report=` writes, as HTML."""
        return self._draw()

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        return (
            f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(self.report)}" '
            'title="umvc diagnosis" style="width:100%;height:48rem;border:0"></iframe>'
        )
