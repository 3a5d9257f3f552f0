"""The functions that analyse a dataset."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, Literal, overload

from umvc._keywords import (
    AskOptions,
    BoundsOptions,
    ContainOptions,
    CoverOptions,
    DiagnoseOptions,
    FilePath,
    RankOptions,
)
from umvc._network import Keep
from umvc._options import lists_options
from umvc._results import Bounds, Diagnosis, Ranking, Table
from umvc._run import JobRun

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def rank(
    data: Any = None, *, each: Literal[False] = False, **options: Unpack[RankOptions]
) -> Ranking: ...
@overload
def rank(data: Any, *, each: Literal[True], **options: Unpack[RankOptions]) -> Table: ...
@lists_options("rank")
def rank(
    data: Any = None, *, each: bool = False, **options: Unpack[RankOptions]
) -> Ranking | Table:
    """Ranks the nodes, likeliest members of the core first.

    `data` is anything that `read` takes, or its result. On pairs, method="posterior" is the most
    accurate.
    """
    run = JobRun("rank", data, options)
    if each:
        return run.each()
    run.call.settings.rank_options.keep_whole_core = True
    done = run.one()
    found = done.result.ranked
    return Ranking(done.network, found.method, found.ranking, found.rows)


@overload
def diagnose(
    data: Any = None,
    *,
    report: FilePath | None = None,
    each: Literal[False] = False,
    **options: Unpack[DiagnoseOptions],
) -> Diagnosis: ...
@overload
def diagnose(
    data: Any,
    *,
    report: FilePath | None = None,
    each: Literal[True],
    **options: Unpack[DiagnoseOptions],
) -> Table: ...
@lists_options("diagnose")
def diagnose(
    data: Any = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[DiagnoseOptions],
) -> Diagnosis | Table:
    """Says whether the data was recorded around a core, and how large the core is.

    `report` is the path of an HTML page to write, or with `each` of a folder for the pages.
    """
    run = JobRun("diagnose", data, options, Keep.GRAPH if each and not report else Keep.ALL, report)
    if each:
        return run.each()
    done = run.one()
    return Diagnosis(done.network, done.result.diagnosis, lambda: done.report)


@lists_options("ask")
def ask(
    data: Any = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[AskOptions],
) -> Table:
    """Lists the few names that are most worth checking by other means.

    The columns are node, answer and reason, and name if a node table has that column. Give what
    you find to any function as `answers`: a dict from nodes to True, False or None, the table as a
    filled-in frame or file, or a list of those. There are no rows if nothing is in doubt.
    """
    return JobRun("ask", data, options, Keep.ALL if report else Keep.GRAPH, report).table(each)


@lists_options("explain")
def explain(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Says why each likely member is one, or what speaks for and against a node or a list of them.

    The columns are node, rank, member, reason, records, contacts, own_contacts, first, last,
    total_records and members, and name if a node table has that column. For an outsider, members
    is the list of the likely members who share a record with it.
    """
    return JobRun("explain", data, options, Keep.ALL, report, node).table(each)


@lists_options("periods")
def periods(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Says when each likely member was watched, or only a node or a list of them.

    The columns are node, start, end, records, start_basis, end_basis, seen_before and seen_after,
    and name if a node table has that column. The basis of an end is "seen" if the member still
    appears beyond it through others, and "silence" if the records merely stop.
    """
    return JobRun("periods", data, options, Keep.ROWS, report, node).table(each)


@lists_options("contacts")
def contacts(
    data: Any = None,
    node: Hashable | list[Hashable] | None = None,
    *,
    report: FilePath | None = None,
    each: bool = False,
    **options: Unpack[DiagnoseOptions],
) -> Table:
    """Lists whom each likely member dealt with, or only the rows that hold some nodes.

    The columns are member, contact, is_member, sent, received, first, last and records, and
    member_name and contact_name if a node table has names. The counts include repeats. sent and
    received are from the member's side, and None for records with no direction.
    """
    keep = Keep.PAIRS if report is None else Keep.ROWS
    return JobRun("contacts", data, options, keep, report, node).table(each, as_arrays=True)


@lists_options("owners")
def owners(data: Any = None, *, each: bool = False, **options: Unpack[DiagnoseOptions]) -> Table:
    """Says whose log each phone bill, statement or mailbox is.

    The columns are file, owner, basis, records and matches. The basis is "column", "given",
    "matched", "mail" or "unknown". matches counts the records that another log holds from the
    other side.
    """
    return JobRun("owners", data, options, Keep.ALL).table(each)


@overload
def bounds(
    data: Any = None, *, each: Literal[False] = False, **options: Unpack[BoundsOptions]
) -> Bounds: ...
@overload
def bounds(data: Any, *, each: Literal[True], **options: Unpack[BoundsOptions]) -> Table: ...
@lists_options("bounds")
def bounds(
    data: Any = None, *, each: bool = False, **options: Unpack[BoundsOptions]
) -> Bounds | Table:
    """Returns what is proved about the size of the core, or checks a list of it.

    With `each`, the core- file beside each dataset is checked.
    """
    run = JobRun("bounds", data, options)
    return run.each() if each else Bounds(run.one().result.quantities)


@overload
def cover(
    data: Any = None, *, each: Literal[False] = False, **options: Unpack[CoverOptions]
) -> list[Any]: ...
@overload
def cover(data: Any, *, each: Literal[True], **options: Unpack[CoverOptions]) -> Table: ...
@lists_options("cover")
def cover(
    data: Any = None, *, each: bool = False, **options: Unpack[CoverOptions]
) -> list[Any] | Table:
    """Returns nodes that touch every edge or message.

    The nodes of a "matching" are at most twice a minimum cover, a "minimal" cover has no node to
    spare, and a "minimum" one is as small as any, unless a warning says that time ran out.
    """
    table = JobRun("cover", data, options).table(each)
    return table if each else list(table["node"])


@lists_options("contain")
def contain(
    data: Any, core_size: int, *, each: bool = False, **options: Unpack[ContainOptions]
) -> Table:
    """Returns a set that must contain any minimal core of at most `core_size` nodes.

    The columns are node, status and degree. A "certain" node is in every cover of that size, a
    "possible" one is in some minimal one, and an "undecided" one was not settled.
    """
    given = {**options, "core_size": str(core_size)}
    return JobRun("contain", data, given).table(each, as_arrays=True)
