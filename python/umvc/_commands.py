"""The functions that match the commands, apart from `evaluate`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from umvc import _core, _sources
from umvc._network import Network, NodeList, network_of, worker_for
from umvc._options import FilePath, Options, choice, whole
from umvc._results import Bounds, Diagnosis, Ranking, Table
from umvc._work import warn
from umvc.errors import UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack

Direction = Literal["auto", "use", "ignore"]

_MOST_SEED = 2**64 - 1


def read(data: Any, *, times: bool | None = None, **options: Unpack[Options]) -> Network:
    """Reads data once, for several calls.

    Args:
        data: A path or several; a NetworkX or igraph graph; a SciPy sparse matrix; a NumPy array
            or a list of pairs; a pandas, Polars, DuckDB or Arrow table; a Parquet file or folder;
            an XGI hypergraph; or a Spark DataFrame.
        times: True insists on a time in every row, and False saves their memory. By default they
            are kept if all rows have one, except on Spark.
        options: The input options of the command line, with underscores, such as
            `columns=("from", "to")`, `messages=True`, `since="2024-01-01"` or `aliases={old: new}`.
            `threads` limits the threads, and `quiet=True` hides the progress bar.
    """
    kinds = _core.Times
    kept = kinds.keep_if_present if times is None else kinds.keep if times else kinds.ignore
    return network_of(data, options, kept, directions=True, deliveries=True)


def rank_options(
    covers: int, seed: int, direction: str, core_size: int | None, people: str
) -> _core.RankOptions:
    options = _core.RankOptions()
    options.covers = whole("covers", covers)
    options.seed = whole("seed", seed, 0, _MOST_SEED)
    options.direction = choice("direction", direction, _core.UseDirection)
    if people not in ("auto", "off"):
        raise UsageError(f"people must be one of auto, off, not {people!r}")
    options.join_people = people == "auto"
    if core_size is not None:
        options.core_size = whole("core_size", core_size)
    return options


def add_known(
    options: _core.RankOptions, network: Network, core: NodeList | None, fringe: NodeList | None
) -> None:
    if core is not None:
        options.known_core = network._list("known_core", core, options.seed).nodes
    if fringe is not None:
        options.known_fringe = network._list("known_fringe", fringe, options.seed).nodes


def _warn_of(ranking: Ranking, found: _core.Ranking) -> None:
    warn(found.warnings)
    for second in [x for x in ranking._seconds if not x.is_joined][:1]:
        alias, node = ranking._network._objects([second.alias, second.node])
        warn(
            [
                f"some addresses may be second ones, such as {alias!r} for {node!r}\n"
                "if each pair is one person, pass the ranking's second_addresses as `aliases`"
            ]
        )


def protect(outputs: _core.Outputs, inputs: Sequence[Any]) -> None:
    for path in filter(_sources.is_path, inputs):
        outputs.protect(path)


def rank(
    data: Any,
    *,
    method: str | None = None,
    top: int | Literal["auto"] | None = None,
    covers: int = 300,
    seed: int = 1,
    direction: Direction = "auto",
    known_core: NodeList | None = None,
    known_fringe: NodeList | None = None,
    core_size: int | None = None,
    people: Literal["auto", "off"] = "auto",
    **options: Unpack[Options],
) -> Ranking:
    """Ranks the nodes, likeliest members of the core first.

    Args:
        data: Anything that `read` takes, or its result.
        method: "umvc" (the default for pairs), "posterior" (the most accurate on pairs),
            "attribution" (the default for messages), "frequency", "degree", "betweenness",
            "path-core", "borgatti-everett" or "belief-propagation".
        top: Keep the first so many nodes, or with "auto" those that the method takes for the core.
        covers: How many minimal covers to sample.
        seed: Decides all random choices and ties.
        direction: Whether the posterior uses who sends and who receives.
        known_core: Nodes known to be in the core, or the path of a list of them.
        known_fringe: Nodes known not to be.
        core_size: The known number of core nodes in the data.
        people: Whether attribution joins the addresses of one person.
        options: As for `read`.
    """
    settings = rank_options(covers, seed, direction, core_size, people)
    chosen = None if method is None else _core.find_method(method)
    rows = None if top is None or top == "auto" else whole("top", top, 1, 2**63 - 1)
    if top == "auto" and chosen and not chosen.estimates_core_size:
        raise UsageError(f'top="auto": the method {method} does not estimate the core\'s size')
    directions = chosen is not None and chosen.uses_directions and direction != "ignore"
    network = network_of(
        data, options, directions=directions, deliveries=method in (None, "attribution")
    )
    used = chosen or _core.default_method(network._input)
    add_known(settings, network, known_core, known_fringe)
    if top is not None:
        settings.top = rows or 1
        settings.keep_whole_core = True
    found = worker_for(options).run(
        lambda control: _core.rank_input(network._input, used, settings, control)
    )
    ranking = Ranking(
        network, used.name, found, found.estimated_core_size if top == "auto" else rows
    )
    if found.verdict not in (None, _core.Verdict.core):
        ranking.notes.append("there is little sign of a small core; umvc.diagnose says more")
    _warn_of(ranking, found)
    return ranking


def diagnose(
    data: Any,
    *,
    report: FilePath | None = None,
    covers: int = 300,
    seed: int = 1,
    direction: Direction = "auto",
    known_core: NodeList | None = None,
    known_fringe: NodeList | None = None,
    core_size: int | None = None,
    people: Literal["auto", "off"] = "auto",
    **options: Unpack[Options],
) -> Diagnosis:
    """Says whether the data was recorded around a core, and how large that is.

    `report` is the path of an HTML page to write. The other arguments are those of `rank`.
    """
    settings = rank_options(covers, seed, direction, core_size, people)
    outputs = _core.Outputs()
    page = None if report is None else outputs.open("report", report)
    network = network_of(data, options, _core.Times.keep_if_present, direction != "ignore", True)
    protect(outputs, [*network._files, known_core, known_fringe])
    add_known(settings, network, known_core, known_fringe)
    worker = worker_for(options)
    found = worker.run(lambda control: _core.diagnose(network._input, settings, control))

    def draw() -> str:
        return worker.run(lambda control: _core.diagnosis_report(network._input, found, control))

    diagnosis = Diagnosis(network, found, draw)
    if page is not None:
        page.write_all(diagnosis.report)
        outputs.commit()
    _warn_of(diagnosis.ranking, found.ranking)
    return diagnosis


def _search(time_limit: float, no_exact: bool, seed: int) -> _core.SearchOptions:
    if not 0 <= time_limit <= 1e9:
        raise UsageError(f"time_limit must be from 0 to 1e9 seconds, not {time_limit!r}")
    return _core.SearchOptions(time_limit, not no_exact, whole("seed", seed, 0, _MOST_SEED))


def bounds(
    data: Any,
    *,
    core_size: int | None = None,
    core: NodeList | None = None,
    covers: int = 20,
    time_limit: float = 60,
    no_exact: bool = False,
    seed: int = 1,
    **options: Unpack[Options],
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
    search = _search(time_limit, no_exact, seed)
    size = None if core_size is None else whole("core_size", core_size)
    matchings = whole("covers", covers)
    network = network_of(data, options, _core.Times.span)
    listed = None if core is None else network._list("core", core, seed)
    quantities, warnings = worker_for(options).run(
        lambda control: _core.bounds(network._input, matchings, search, size, listed, control)
    )
    warn(warnings)
    return Bounds({}, quantities)


def cover(
    data: Any,
    *,
    kind: Literal["matching", "minimal", "minimum"] = "minimal",
    time_limit: float = 60,
    seed: int = 1,
    **options: Unpack[Options],
) -> list[Any]:
    """Returns nodes that touch every edge or message.

    The nodes of a "matching" are at most twice a minimum cover, a "minimal" cover has no node to
    spare, and a "minimum" one is as small as any, unless a warning says that time ran out.
    """
    chosen = choice("kind", kind, _core.CoverKind)
    search = _search(time_limit, False, seed)
    network = network_of(data, options)
    nodes, warnings = worker_for(options).run(
        lambda control: _core.cover(network._input, chosen, search, control)
    )
    warn(warnings)
    return network._objects(nodes)


def contain(
    data: Any,
    core_size: int,
    *,
    time_limit: float = 60,
    no_exact: bool = False,
    seed: int = 1,
    **options: Unpack[Options],
) -> Table:
    """Returns a set that must contain any minimal core of at most `core_size` nodes.

    The columns are node, status and degree. A "certain" node is in every cover of that size, a
    "possible" one is in some minimal one, and an "undecided" one was not settled.
    """
    size = whole("core_size", core_size)
    search = _search(time_limit, no_exact, seed)
    network = network_of(data, options)
    found = worker_for(options).run(
        lambda control: _core.contain(network._input, size, search, control)
    )
    warn(found.warnings)
    ids = found.nodes
    columns: dict[str, Any] = {
        "node": network._objects(ids),
        "status": found.statuses,
        "degree": network._input.degrees(ids),
    }
    return Table(columns, [network.description])
