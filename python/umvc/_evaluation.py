"""Scores methods against a known core."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from umvc import _core, _parquet, _sources
from umvc._commands import open_output, protect, read_with_facts
from umvc._keywords import EvaluateOptions, FilePath, NodeList
from umvc._options import Call, lasting, lists_options
from umvc._results import Ranking, Table
from umvc._work import warn, worded
from umvc.errors import InputError, UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _evaluation_table(datasets: Sequence[_core.DatasetResults], has_repeats: bool) -> Table:
    rows = [row for dataset in datasets for row in dataset.rows]
    columns: dict[str, list[Any]] = {"dataset": [x.name for x in datasets for _ in x.rows]}
    scores = ("precision_at_core_size", "auprc")
    for name in ("step", "time", "method", *scores, "nodes", "edges", "core_seen", "seconds"):
        columns[name] = [getattr(row.mean if name in scores else row, name) for row in rows]
    for name in scores if has_repeats else ():
        columns[f"{name}_sd"] = [getattr(row.deviation, name) for row in rows]
    return Table(columns)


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
    call = Call("evaluate", options)
    call.settings.keep_for(call.settings.evaluation.methods)
    outputs = _core.Outputs()
    protect(outputs, [data, core, ranking])
    figure, page = open_output(outputs, "plot", plot), open_output(outputs, "report", report)
    order = ranking.nodes if isinstance(ranking, Ranking) else ranking
    results: list[_core.DatasetResults] = []
    errors: list[InputError] = []

    def score(name: str, source: Any, truth: NodeList) -> None:
        network = read_with_facts(source, call, call.settings.read_options.times, outputs)
        ranked = [] if order is None else network._list("ranking", order, call.seed).labels
        listed = network._list("core", truth, call.seed)
        if not listed.labels:
            raise InputError("core: there is no node")
        arguments = name, network._input, listed, call.settings, ranked
        results.append(call.run(lambda control: _core.evaluate(*arguments, control)))
        warn(results[-1].warnings)

    def attempt(dataset: _core.Dataset) -> str | None:
        try:
            score(dataset.name, dataset.graph, dataset.core if core is None else core)
        except InputError as error:
            errors.append(error)
            return str(error)
        return None

    def spare(dataset: _core.Dataset) -> None:
        protect(outputs, [dataset.graph, dataset.core])

    failures = []
    paths = _sources.paths_in(data)
    if paths and not _parquet.is_parquet(paths[0]):
        has_lists = core is not None, ranking is not None
        failures = worded(_core.for_each_dataset(paths, *has_lists, spare, attempt))
    elif core is None:
        raise UsageError("give the true core as core=")
    else:
        score(paths[0].stem if paths else "data", data, core)
    if not results:
        raise errors[0] if errors else InputError("\n".join(failures))
    warn(f"a dataset failed, and has no rows: {failure}" for failure in failures)
    if figure is not None:
        figure.write_all(_core.draw_recovery(results))
    if page is not None:
        page.write_all(_core.recovery_report(results, failures))
    outputs.commit()
    return _evaluation_table(results, call.settings.evaluation.repeats > 1)
