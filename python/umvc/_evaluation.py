"""Scores methods against a known core."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from umvc import _core, _sources
from umvc._commands import Direction, add_known, protect, rank_options
from umvc._network import NodeList, network_of, worker_for
from umvc._options import FilePath, Options, whole
from umvc._results import Ranking, Table
from umvc._work import warn
from umvc.errors import InputError, UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _datasets(data: Any, core: NodeList | None) -> Iterator[tuple[str, Any, NodeList]]:
    paths = _sources.paths_in(data)
    if paths is None or _sources.is_parquet(paths[0]):
        if core is None:
            raise UsageError("give the true core as core=")
        yield paths[0].stem if paths else "data", data, core
        return
    find = _core.find_datasets if core is None else _core.find_datasets_for_core
    for dataset in (dataset for path in paths for dataset in find(path)):
        if core is None and not dataset.core.exists():
            raise InputError(
                f"{dataset.name}: there is no core file {dataset.core}\nput it there, or give core="
            )
        yield dataset.name, dataset.graph, dataset.core if core is None else core


def _evaluation_table(datasets: Sequence[_core.DatasetResults], has_repeats: bool) -> Table:
    rows = [row for dataset in datasets for row in dataset.rows]
    columns: dict[str, list[Any]] = {"dataset": [x.name for x in datasets for _ in x.rows]}
    scores = ("precision_at_core_size", "auprc")
    for name in ("step", "time", "method", *scores, "nodes", "edges", "core_seen", "seconds"):
        columns[name] = [getattr(row.mean if name in scores else row, name) for row in rows]
    for name in scores if has_repeats else ():
        columns[f"{name}_sd"] = [getattr(row.deviation, name) for row in rows]
    return Table(columns)


def evaluate(
    data: Any,
    core: NodeList | None = None,
    *,
    method: str | Sequence[str] = (),
    covers: int | Sequence[int] = 300,
    ranking: Ranking | NodeList | None = None,
    every: str | datetime.timedelta | None = None,
    steps: int | None = None,
    repeats: int = 1,
    plot: FilePath | None = None,
    report: FilePath | None = None,
    seed: int = 1,
    direction: Direction = "auto",
    known_core: NodeList | None = None,
    known_fringe: NodeList | None = None,
    core_size: int | None = None,
    people: Literal["auto", "off"] = "auto",
    **options: Unpack[Options],
) -> Table:
    """Scores methods on data whose core is known, in the columns of `umvc evaluate`.

    Args:
        data: Anything that `read` takes, or its result. As for the command, each path is a
            dataset of its own, or a folder of datasets.
        core: The true core. Datasets in files may have theirs beside them, as core-NAME.txt.
        method: Methods of `rank`, or "all". By default, that function's default and "degree".
        covers: Several counts give rows such as umvc@10.
        ranking: Also score these nodes, best first, as the method "ranking". A dict from nodes
            to scores is put in descending order.
        every: Score the rows of the first such span (such as "10d"), of twice that, and so on.
        steps: Score so many snapshots, each with as many more rows.
        repeats: Give the mean and the standard deviation over so many seeds.
        plot: The path of an SVG figure to write.
        report: The path of an HTML page to write.
    """
    plan = _core.EvaluationPlan()
    names = method.split(",") if isinstance(method, str) else method
    plan.methods = [name if name == "all" else _core.find_method(name).name for name in names]
    counts = covers if isinstance(covers, Sequence) else [covers]
    plan.cover_counts = [whole("covers", count) for count in dict.fromkeys(counts)]
    plan.repeats = whole("repeats", repeats, 1, 10**6)
    plan.steps = 0 if steps is None else whole("steps", steps, 1, 10**6)
    if every is not None:
        span = f"{every.total_seconds()}s" if isinstance(every, datetime.timedelta) else str(every)
        plan.interval = _core.parse_interval(span)
    times = _core.Times.ignore if steps is None and every is None else _core.Times.keep
    outputs = _core.Outputs()
    figure = None if plot is None else outputs.open("plot", plot)
    page = None if report is None else outputs.open("report", report)
    # A generator would be spent by the first dataset.
    core, known_core, known_fringe = (
        list(nodes) if isinstance(nodes, Iterator) else nodes
        for nodes in (core, known_core, known_fringe)
    )
    datasets = list(_datasets(data, core))
    if ranking is not None and len(datasets) > 1:
        raise UsageError("ranking= scores one dataset, and there are several")

    def score(name: str, source: Any, truth: NodeList) -> _core.DatasetResults:
        settings = rank_options(1, seed, direction, core_size, people)
        network = network_of(source, options, times, direction != "ignore", True)
        protect(outputs, [*network._files, truth, ranking, known_core, known_fringe])
        add_known(settings, network, known_core, known_fringe)
        plan.options = settings
        if ranking is not None:
            order = ranking.nodes if isinstance(ranking, Ranking) else ranking
            plan.ranking = network._list("ranking", order, seed).labels
        listed = network._list("core", truth, seed)
        if not listed.labels:
            raise InputError("core: there is no node")
        results = worker_for(options).run(
            lambda control: _core.evaluate(name, network._input, listed, plan, control)
        )
        warn(results.warnings)
        return results

    results = [score(*dataset) for dataset in datasets]
    if figure is not None:
        figure.write_all(_core.draw_recovery(results))
    if page is not None:
        page.write_all(_core.recovery_report(results, []))
    outputs.commit()
    return _evaluation_table(results, repeats > 1)
