"""The functions that start from a diagnosis: who, why, when and who else."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from umvc import _core, _sources
from umvc._commands import open_output, protect, read_with_facts
from umvc._keywords import DiagnoseOptions, FilePath
from umvc._network import Keep, Network
from umvc._options import Call, lists_options
from umvc._results import Column, Diagnosis, Table, plain_values
from umvc._work import warn
from umvc.errors import InputError, UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FILE_OPTIONS = ("plan", "aliases", "known_core", "known_fringe", "node_table")


class _Diagnosed:
    """Reads the data, diagnoses it, and writes the report if one was asked for."""

    def __init__(
        self,
        data: Any,
        report: FilePath | None,
        call: Call,
        keep: Keep,
        times: _core.Times = _core.Times.keep_if_present,
    ) -> None:
        call.settings.keep_for(_core.diagnosis_methods)
        outputs = _core.Outputs()
        paths = [] if isinstance(data, Network) else _sources.paths_in(data) or []
        protect(outputs, data._files if isinstance(data, Network) else paths)
        page = open_output(outputs, "report", report)
        self.call = call
        self.network = read_with_facts(data, call, times, outputs, keep)
        self.input = source = self.network._input
        self.found = found = call.run(
            lambda control: _core.diagnose(source, call.settings, control)
        )
        given = {name: call.given.get(name) for name in _FILE_OPTIONS}
        files = {name: _sources.expanded(x) for name, x in given.items() if _sources.is_path(x)}

        def draw() -> str:
            return call.run(lambda control: _core.diagnosis_page(source, found, files, control))

        self.diagnosis = Diagnosis(self.network, found, draw)
        if page is not None:
            page.write_all(self.diagnosis.report)
            outputs.commit()
        warn(found.ranking.warnings)

    def ids(self, node: Hashable | list[Hashable] | None) -> list[int]:
        wanted: Iterable[Hashable] = (
            node if isinstance(node, list) else [] if node is None else [node]
        )
        labels = [self.network._nodes.label(each) for each in wanted]
        return _core.need_nodes(self.input, labels, self.network._options)

    def times(self, seconds: ArrayLike) -> list[str | None]:
        """As the command writes them. None and NaN give None."""
        distinct, places = np.unique(np.asarray(seconds, float), return_inverse=True)
        texts = [None if np.isnan(x) else _core.time_as_text(self.input, x) for x in distinct]
        return [texts[place] for place in places]

    def table(self, columns: dict[str, Column], **named: Iterable[int]) -> Table:
        """With a column of display names for each of `named`, if the node table has those."""
        if self.found.has_names:
            names = _core.names_in_table(self.input, self.found)
            columns |= {column: [names.get(x) for x in ids] for column, ids in named.items()}
        warn(_core.warnings_of_verdict(self.found))
        return Table(columns, self.diagnosis.ranking.notes)


def _diagnose_each(data: Any, call: Call) -> Table:
    paths = _sources.paths_in(data)
    if not paths:
        raise UsageError("each=True takes paths: files, datasets, or a folder of datasets")
    rows: list[dict[str, Any]] = []
    errors = []
    warn(_core.warnings_of_left_out_entries(paths))
    for dataset in _core.datasets_for_each(paths):
        try:
            done = _Diagnosed(dataset.graph, None, call, Keep.GRAPH)
        except InputError as error:
            errors.append(error)
            continue
        rows.append(
            {"dataset": dataset.name, **plain_values(_core.values_of_each(done.input, done.found))}
        )
    if not rows:
        raise errors[0]
    warn(f"a dataset failed, and has no row: {error}" for error in errors)
    return Table({name: [row[name] for row in rows] for name in rows[0]})


@overload
def diagnose(
    data: Any = None,
    *,
    report: FilePath | None = None,
    each: Literal[False] = False,
    **options: Unpack[DiagnoseOptions],
) -> Diagnosis: ...
@overload
def diagnose(data: Any, *, each: Literal[True], **options: Unpack[DiagnoseOptions]) -> Table: ...
@lists_options("diagnose")
def diagnose(
    data: Any = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[DiagnoseOptions],
) -> Diagnosis | Table:
    """Says whether the data was recorded around a core, and how large the core is.

    `report` is the path of an HTML page to write. With `each`, every path, or every dataset in a
    folder, is diagnosed on its own, and the result is a table with a row for each.
    """
    call = Call("diagnose", options)
    if each and report is not None:
        raise UsageError("report= is for one dataset\nleave out each=")
    return (
        _diagnose_each(data, call) if each else _Diagnosed(data, report, call, Keep.ALL).diagnosis
    )


@lists_options("diagnose")
def explain(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Says why each likely member is one, or what speaks for and against a node or a list of them.

    The columns are node, rank, member, reason, records, contacts, own_contacts, first, last,
    total_records and members, and name if a node table has that column. For an outsider, members
    is the list of the likely members who share a record with it.
    """
    done = _Diagnosed(data, report, Call("diagnose", options), Keep.ALL)
    rows = _core.explain(done.input, done.found, done.ids(node))
    warn(_core.warnings_of_times(done.input))
    nodes = [row.node for row in rows]
    columns: dict[str, Column] = {"node": done.network._objects(nodes)}
    for name in ("rank", "member", "reason", "records", "contacts", "own_contacts"):
        columns[name] = [getattr(row, name) for row in rows]
    for name in ("first", "last"):
        columns[name] = done.times([getattr(row, name) for row in rows])
    columns["total_records"] = [row.total_records for row in rows]
    columns["members"] = [done.network._objects(row.members) or None for row in rows]
    return done.table(columns, name=nodes)


@lists_options("diagnose")
def periods(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Says when each likely member was watched, or only a node or a list of them.

    The columns are node, start, end, records, start_basis, end_basis, seen_before and seen_after,
    and name if a node table has that column. The basis of an end is "seen" if the member still
    appears beyond it through others, and "silence" if the records merely stop.
    """
    # With skip_bad_lines, a row with no time is left out, and the other times are kept.
    times = _core.Times.keep if options.get("skip_bad_lines") else _core.Times.keep_if_present
    done = _Diagnosed(data, report, Call("diagnose", options), Keep.ROWS, times)
    ids = done.ids(node)
    found = done.call.run(lambda control: _core.periods(done.input, done.found, ids, control))
    warn(found.warnings)
    rows = found.rows
    nodes = [row.node for row in rows]
    columns: dict[str, Column] = {"node": done.network._objects(nodes)}
    for name in ("start", "end"):
        columns[name] = done.times([getattr(row, name) for row in rows])
    for name in ("records", "start_basis", "end_basis", "seen_before", "seen_after"):
        columns[name] = [getattr(row, name) for row in rows]
    return done.table(columns, name=nodes)


@lists_options("diagnose")
def contacts(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Lists whom each likely member dealt with, or only the rows that hold some nodes.

    The columns are member, contact, is_member, sent, received, first, last and records, and
    member_name and contact_name if a node table has names. The counts include repeats. sent and
    received are from the member's side, and None for records with no direction.
    """
    keep = Keep.PAIRS if report is None else Keep.ROWS
    done = _Diagnosed(data, report, Call("diagnose", options), keep)
    if not done.input.has_counts:
        raise UsageError(
            "the cluster merged the rows, so they cannot be counted\ngive the frame itself"
        )
    ids = done.ids(node)
    found = done.call.run(lambda control: _core.contacts(done.input, done.found, ids, control))
    warn(found.warnings)
    members, others = found.member(), found.contact()
    columns: dict[str, Column] = {
        "member": done.network._objects(members),
        "contact": done.network._objects(others),
        "is_member": found.is_member().astype(bool),
    }
    is_directed = found.sent() + found.received() > 0
    for name, counts in ("sent", found.sent()), ("received", found.received()):
        known = zip(counts.tolist(), is_directed, strict=True)
        columns[name] = counts if is_directed.all() else [x if has else None for x, has in known]
    columns |= {
        "first": done.times(found.first()),
        "last": done.times(found.last()),
        "records": found.records(),
    }
    return done.table(columns, member_name=members.tolist(), contact_name=others.tolist())
