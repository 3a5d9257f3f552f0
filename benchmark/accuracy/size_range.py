"""Fits the weights of the size's range, and tests them by leaving out one source of data at a time.

The weights that it prints belong in src/rank/constants.hpp. A source is one real dataset with all
that is cut from it or planted in it, so no case is judged by weights that have seen its graph.
"""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import rules
import strays
import umvc
from numpy.typing import NDArray
from planted import HALVES, plant
from scipy import optimize, sparse
from scores import core_of, file_of, pairs_of, real_datasets, show
from umvc import _core
from umvc._options import Call

QUANTILE = 0.95
# Each kind's weight in the regression, which its cases share.
KINDS = {"real": 1.5, "slice": 1.0, "country": 1.0, "planted": 1.5, "strays": 0.7}
# These two are messages that were flattened to pairs.
FLATTENED = ("email-Clinton", "coauthors-NTU-allpairs")

Case = tuple[str, str, Any, set[str], str]  # the kind, the source, the rows, the core, direction


def cases(data: Path) -> Iterator[Case]:
    recorded = [x for x in sorted(data.glob("recorded/*/")) if x.name not in FLATTENED]
    for dataset in real_datasets(data) + recorded:
        name, core, pairs = dataset.name, core_of(dataset), pairs_of(file_of(dataset))
        yield "real", name, pairs, core, "auto"
        rows = [line.split() for line in file_of(dataset).read_text().splitlines()]
        if len(rows[0]) == 3:
            rows.sort(key=lambda row: float(row[2]))
            for percent in 3, 10, 30:
                yield (
                    "slice",
                    name,
                    [x[:2] for x in rows[-len(rows) * percent // 100 :]],
                    core,
                    "auto",
                )
        if dataset not in recorded:
            yield "slice", name, pairs, core, "ignore"
            for percent, by_degree in (1, False), (5, False), (5, True), (20, True):
                yield (
                    "strays",
                    name,
                    strays.with_strays(pairs, core, percent, by_degree, 4),
                    core,
                    "auto",
                )
    routes = pairs_of(data / "flights/routes.csv")
    for _, core in rules.countries(data, 0, 20):
        yield "country", "flights", rules.touching(routes, core), core, "auto"
    for graph in itertools.chain.from_iterable(HALVES.values()):
        for _, pairs, core in plant(data / graph):
            yield "planted", graph, pairs, core, "ignore"
    for size, skew, percent in itertools.product((3, 5, 7, 10), (1, 2), (0, 1, 5)):
        pairs, core = strays.hubs(size, 4, skew)
        yield "strays", "hubs", strays.with_strays(pairs, core, percent, False, 4), core, "auto"


def measure(case: Case) -> dict[str, Any]:
    kind, source, rows, core, direction = case
    network = umvc.read(rows)
    found = umvc.diagnose(network, direction=direction, rule="off")  # type: ignore[call-overload]
    signs = _core.range_signs(network._input, Call("diagnose", {"direction": direction}).settings)
    cover = sum(umvc.rank(network, method="frequency").scores)
    return {
        "kind": kind,
        "source": source,
        "truth": len(core.intersection(found.ranking.nodes)),
        "verdict": found.verdict,
        "low": found.core_size_low,
        "high": found.core_size_high,
        "fitted": signs.size,
        "cover": cover if cover <= 2 * signs.size else 0,
        "signs": signs.values,
        "least rise": signs.least_rise,
    }


def fit_weights(table: pandas.DataFrame) -> NDArray[np.float64]:
    """Quantile regression with weights of at least 0, as a linear programme."""
    signs = np.array(table["signs"].tolist())
    errors = np.log(table["truth"] / table["fitted"]) - _core.range_floors[1]
    shares = table["kind"].map(KINDS) / table.groupby("kind")["kind"].transform("size")
    slack = sparse.identity(len(table))
    result = optimize.linprog(
        np.concatenate([np.zeros(signs.shape[1]), QUANTILE * shares, (1 - QUANTILE) * shares]),
        A_eq=sparse.hstack([signs, slack, -slack]),
        b_eq=errors,
    )
    weights: NDArray[np.float64] = result.x[: signs.shape[1]]
    return weights


def rates(table: pandas.DataFrame, high: str) -> pandas.DataFrame:
    holds = table["truth"].between(table["low"], table[high])
    is_core = table["verdict"] == "core"
    columns = {
        "cases": 1,
        "holds": holds,
        "verdict core": is_core,
        "holds under core": holds & is_core,
    }
    widths = (table[high] / table["low"])[is_core].groupby(table["kind"]).median()
    counts = table.assign(**columns).groupby("kind")[list(columns)].sum()
    return counts.assign(**{"median high over low under core": widths})


def report(data: Path) -> None:
    table = pandas.DataFrame(map(measure, cases(data)))
    print("\nThe weights of the range:", fit_weights(table).round(2).tolist())
    for source, own in table.groupby("source"):
        weights = fit_weights(table[table["source"] != source])
        rise = np.maximum(np.array(own["signs"].tolist()) @ weights, own["least rise"])
        reach = _core.range_floors[1] + rise
        table.loc[own.index, "left out"] = np.maximum(
            own["fitted"] * np.exp(reach), own["cover"]
        ).round()
    show("With the weights that are built in", rates(table, "high"))
    show("With each source left out of the fit", rates(table, "left out"))
    shown = ["source", "truth", "verdict", "low", "high", "left out"]
    show("The real datasets", table[table["kind"] == "real"][shown])
