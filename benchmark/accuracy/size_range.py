"""How often the range of the size holds the truth."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas
import rules
import strays
import umvc
from planted import HALVES, plant
from scores import all_real_datasets, core_of, file_of, pairs_of, real_datasets, show, summary

Case = tuple[str, str, Any, set[str], str]  # the kind, the source, the rows, the core, direction


def cases(data: Path) -> Iterator[Case]:
    for dataset in all_real_datasets(data):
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
        yield "no direction", name, pairs, core, "ignore"
        if dataset in real_datasets(data):
            for percent, by_degree in (1, False), (5, False), (5, True), (20, True):
                yield (
                    "strays",
                    name,
                    strays.with_strays(pairs, core, percent, by_degree, 4),
                    core,
                    "auto",
                )
    if not (data / "flights").exists():  # a folder of further real datasets
        return
    routes = pairs_of(data / "flights/routes.csv")
    for _, core in rules.countries(data, 0, 40):
        yield "country", "flights", rules.touching(routes, core), core, "auto"
    for graph in itertools.chain.from_iterable(HALVES.values()):
        for _, pairs, core in plant(data / graph):
            yield "planted", graph, pairs, core, "ignore"
    for size, skew, percent in itertools.product((3, 5, 7, 10), (1, 2), (0, 1, 5)):
        pairs, core = strays.hubs(size, 4, skew)
        yield "strays", "hubs", strays.with_strays(pairs, core, percent, False, 4), core, "auto"


def measure(case: Case) -> dict[str, Any]:
    kind, source, rows, core, direction = case
    found = umvc.diagnose(rows, direction=direction, rule="off")  # type: ignore[call-overload]
    return {"kind": kind, "source": source, **summary(found, core)}


def rates(table: pandas.DataFrame) -> pandas.DataFrame:
    is_core = table["verdict"] == "core"
    is_accurate = table["f1"] >= 0.95
    columns = {
        "cases": 1,
        "holds": table["holds"],
        "core": is_core,
        "holds under core": table["holds"] & is_core,
        "F1 of .95": is_accurate,
        "core among those": is_accurate & is_core,
    }
    widths = (table["high"] / table["low"])[is_core].groupby(table["kind"]).median()
    counts = table.assign(**columns).groupby("kind")[list(columns)].sum()
    return counts.assign(**{"median high over low under core": widths})


def report(data: Path) -> None:
    show("The range of the size", rates(pandas.DataFrame(map(measure, cases(data)))))
