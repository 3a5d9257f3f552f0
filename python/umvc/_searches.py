"""The functions that prove something about covers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from umvc import _core
from umvc._keywords import NodeList, ReadOptions
from umvc._network import network_of
from umvc._options import Call, lists_options, whole
from umvc._results import Bounds, Table
from umvc._work import warn
from umvc.errors import UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _search(time_limit: float, no_exact: bool, seed: int) -> _core.SearchOptions:
    if not 0 <= time_limit <= 1e9:
        raise UsageError(f"time_limit must be from 0 to 1e9 seconds, not {time_limit!r}")
    return _core.SearchOptions(time_limit, not no_exact, seed)


@lists_options("read")
def bounds(
    data: Any = None,
    *,
    core_size: int | None = None,
    core: NodeList | None = None,
    covers: int = 20,
    time_limit: float = 60,
    no_exact: bool = False,
    **options: Unpack[ReadOptions],
) -> Bounds:
    """Returns what is proved about the size of the core, or checks a list of it.

    Args:
        data: Anything that `read` takes, or its result.
        core_size: Also bound the set that must contain a core of so many nodes.
        core: Also check these nodes as the core, and take their number as its size.
        covers: How many random matchings to sample.
        time_limit: The seconds after which the exact search ends with the best that it has.
        no_exact: Leave the exact search out.
    """
    if core is not None and core_size is not None:
        raise UsageError("give only one of core and core_size")
    call = Call("read", options)
    search = _search(time_limit, no_exact, call.seed)
    size = None if core_size is None else whole("core_size", core_size)
    matchings = whole("covers", covers)
    network = network_of(data, call, _core.Times.span)
    listed = None if core is None else network._list("core", core, call.seed)
    found = call.run(
        lambda control: _core.bounds(network._input, matchings, search, size, listed, control)
    )
    warn(found.warnings)
    return Bounds(_core.values_of(found.quantities))


@lists_options("read")
def cover(
    data: Any = None,
    *,
    kind: Literal["matching", "minimal", "minimum"] = "minimal",
    time_limit: float = 60,
    **options: Unpack[ReadOptions],
) -> list[Any]:
    """Returns nodes that touch every edge or message.

    The nodes of a "matching" are at most twice a minimum cover, a "minimal" cover has no node to
    spare, and a "minimum" one is as small as any, unless a warning says that time ran out.
    """
    if kind not in _core.CoverKind.__members__:
        raise UsageError(f"kind must be one of matching, minimal, minimum, not {kind!r}")
    call = Call("read", options)
    search = _search(time_limit, False, call.seed)
    network = network_of(data, call)
    found = call.run(
        lambda control: _core.cover(network._input, _core.CoverKind[kind], search, control)
    )
    warn(found.warnings)
    return network._objects(found.nodes)


@lists_options("read")
def contain(
    data: Any,
    core_size: int,
    *,
    time_limit: float = 60,
    no_exact: bool = False,
    **options: Unpack[ReadOptions],
) -> Table:
    """Returns a set that must contain any minimal core of at most `core_size` nodes.

    The columns are node, status and degree. A "certain" node is in every cover of that size, a
    "possible" one is in some minimal one, and an "undecided" one was not settled.
    """
    size = whole("core_size", core_size)
    call = Call("read", options)
    search = _search(time_limit, no_exact, call.seed)
    network = network_of(data, call)
    found = call.run(lambda control: _core.contain(network._input, size, search, control))
    warn(found.warnings)
    ids = found.nodes
    columns: dict[str, Any] = {
        "node": network._objects(ids),
        "status": found.statuses,
        "degree": network._input.degrees(ids),
    }
    return Table(columns, [network.description])
