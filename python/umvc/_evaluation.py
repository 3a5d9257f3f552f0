"""Scores methods against a known core."""

from __future__ import annotations

import numbers
import threading
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from umvc import _core, _parquet
from umvc._keywords import EvaluateOptions, FilePath, NodeList, RankFunction
from umvc._network import Keep
from umvc._node_lists import listed_nodes
from umvc._options import lasting, lists_options
from umvc._results import Ranking, Table, table_of
from umvc._run import Run
from umvc._work import warn
from umvc.errors import InputError, UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _take_functions(options: dict[str, Any]) -> dict[str, RankFunction]:
    """Leaves only the names of umvc's own methods in `options`."""
    method = options.get("method")
    if method is None or isinstance(method, str):
        return {}
    parts = [method] if isinstance(method, Mapping) else list(method)
    functions = {name: f for part in parts if isinstance(part, Mapping) for name, f in part.items()}
    if any(map(callable, parts)) or not all(map(callable, functions.values())):
        raise UsageError('method: give functions in a dict, as in ["posterior", {"mine": mine}]')
    names = [part for part in parts if not isinstance(part, Mapping)]
    options["method"] = names or ("none" if functions else None)
    return functions


def _for_the_library(
    function: RankFunction, turn: threading.Lock
) -> Callable[..., list[int] | str]:
    """Snapshots are ranked in parallel, but the user's functions take turns."""

    def rank(
        nodes: NDArray[Any], starts: NDArray[Any], are_messages: bool, seed: int
    ) -> list[int] | str:
        ends = nodes.astype(np.int64)
        records = (
            np.split(ends, starts[1:-1].astype(np.int64)) if are_messages else ends.reshape(-1, 2)
        )
        try:
            with turn:
                ranked: list[Any] = listed_nodes("ranking", function(records, seed), seed)
        except Exception as error:
            return f"{type(error).__name__}: {error}"
        for node in ranked:
            if not isinstance(node, numbers.Integral) or not 0 <= int(node) < 2**32:
                return (
                    f"it gave {node!r}, which is no node\nreturn nodes, or a dict of their scores"
                )
        return list(map(int, ranked))

    return rank


@lists_options("evaluate")
def evaluate(
    data: Any = None,
    core: NodeList | None = None,
    *,
    ranking: Ranking | NodeList | None = None,
    plot: FilePath | None = None,
    report: FilePath | None = None,
    **options: Unpack[EvaluateOptions],
) -> Table:
    """Scores methods on data whose core is known, in the columns of `umvc evaluate`.

    `method` also takes a dict from names to your own functions, alone or in a list with names.
    Each gets a snapshot's renumbered edges as an array of two columns, or a list of an array for
    each message, and the seed. It returns nodes, likeliest first, or a dict of their scores. One
    that fails gets None for its scores, and a warning.

    Args:
        data: Anything that `read` takes, or its result. As for the command, each path is a
            dataset of its own, or a folder of datasets. One that fails gets a warning, unless all
            do.
        core: The true core. Datasets in files may have theirs beside them, as core-NAME.txt.
        ranking: Also score these nodes, best first, as the method "ranking". A dict from nodes
            to scores is put in descending order.
        plot: The path of an SVG figure to write.
        report: The path of an HTML page to write.
    """
    core, ranking = lasting("core", core), lasting("ranking", ranking)
    given: dict[str, Any] = dict(options)
    functions = _take_functions(given)
    if functions and given.get("provenance"):
        raise UsageError("provenance= cannot record a function\ngive a command as external=")
    run = Run("evaluate", data, given)
    call, settings, turn = run.call, run.call.settings, threading.Lock()
    for name, function in functions.items():
        settings.add_function(name, _for_the_library(function, turn))
    settings.keep_for(settings.evaluation.methods)
    for name, value in ("core", core), ("ranking", ranking), ("plot", plot), ("report", report):
        run.add_argument(name, value)
    run.note_files([core, ranking])
    figure, page = run.open("plot", plot), run.open("report", report)
    order = ranking.nodes if isinstance(ranking, Ranking) else ranking
    results: list[_core.DatasetResults] = []

    def score(name: str, source: Any, truth: NodeList) -> None:
        network = run.read(source, Keep.GRAPH, truth, name)
        ranked = [] if order is None else network._list("ranking", order, call.seed).labels
        if settings.core is None or not settings.core.labels:
            raise InputError("core: there is no node")
        arguments = name, network._input, settings.core, settings, ranked
        results.append(call.run(lambda control: _core.evaluate(*arguments, control)))
        warn(results[-1].warnings + results[-1].errors)

    def score_files(dataset: _core.Dataset) -> None:
        if core is None:
            _core.need_core_file(dataset)
        score(dataset.name, dataset.graph, dataset.core if core is None else core)

    failures = []
    if settings.results_paths:
        if any(x is not None for x in (data, core, ranking)):
            raise UsageError("results= takes the place of the data\ngive only one of them")
        results = _core.read_results(settings.results_paths)
    elif run.paths and not _parquet.is_parquet(run.paths[0]):
        datasets = _core.datasets_to_evaluate(run.paths, core is not None, ranking is not None)
        failures = run.for_each(datasets, score_files)
    elif core is None:
        raise UsageError("give the true core as core=")
    else:
        score(run.paths[0].stem if run.paths else "data", data, core)
    if figure is not None:
        figure.write_all(_core.draw_recovery(results))
    if page is not None:
        page.write_all(_core.recovery_report(results, failures))
    run.finish()
    table = _core.evaluation_table(results, settings.wants_summary)
    warn(table.warnings)
    return table_of(call.run(table.collect))
