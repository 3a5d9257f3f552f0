"""What each correction earns: the accuracy with that one alone switched off."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

import pandas
import rules
import umvc
from scores import all_real_datasets, core_of, file_of, pairs_of, show, summary
from strays import real_covers, with_strays
from umvc import _core
from umvc._options import Call

Case = tuple[str, umvc.Network, set[str]]  # the kind, the records, the core


def diagnose_without(network: umvc.Network, correction: str) -> umvc.Diagnosis:
    found = _core.diagnose_without(network._input, Call("diagnose", {}).settings, correction)
    return umvc.Diagnosis(network, found, str)


def graphs(data: Path) -> Iterator[Case]:
    for dataset in all_real_datasets(data):
        yield "real", umvc.read(file_of(dataset)), core_of(dataset)
    for pairs, core in real_covers(data):
        for percent in 5, 20:
            for by_degree in False, True:
                rows = with_strays(pairs, core, percent, by_degree, 1)
                yield "strays", umvc.read(rows), core
    routes = pairs_of(data / "flights/routes.csv")
    for _, core in rules.countries(data, 0, 40):
        # As numbers, the airports follow no rule, so the range has only the records to go by.
        rows = rules.touching(routes, core)
        numbers = {node: str(at) for at, node in enumerate(sorted({*chain(*rows)}))}
        network = umvc.read([(numbers[source], numbers[target]) for source, target in rows])
        yield "country", network, {numbers[node] for node in core & numbers.keys()}
    crawl = pairs_of(Path(__file__).parents[2] / "tests/diagnosis/faults/site-with-menu.tsv.gz")
    yield "crawl", umvc.read(crawl), {source for source, _ in crawl}


def written_off(found: umvc.Diagnosis, core: set[str]) -> int:
    """The members whose probability is under one in a million."""
    ranking = found.ranking.to_pandas()
    return int((ranking["node"].isin(core) & (ranking["probability"] < 1e-6)).sum())


def is_right(found: umvc.Diagnosis, people: int, expect: str) -> bool:
    """By the terms of OWNERS.tsv."""
    holds = found.core_size_low <= people <= found.core_size_high
    if expect == "exact":
        return holds and found.likely_members == people
    return holds or found.verdict != "core"


def dump_f1(found: umvc.Diagnosis, person_of: dict[str, str]) -> float:
    people = {person_of[node] for node in found.ranking.core if node in person_of}
    return 2 * len(people) / (len(found.ranking.core) + len(set(person_of.values())))


def report(data: Path) -> None:
    cases = list(graphs(data))
    owners = [
        (umvc.read(data / "owners" / row["file"]), row["people"], row["expect"])
        for table in data.glob("owners/OWNERS.tsv")
        for row in pandas.read_csv(table, sep="\t").to_dict("records")
    ]
    dumps = [
        (umvc.read(dump), dict(zip(table["address"], table["person"], strict=True)))
        for dump in sorted(data.glob("dumps/*/"))
        for table in [pandas.read_csv(data / f"dumps/owners-{dump.name}.tsv", sep="\t", quoting=3)]
    ]

    def measure(off: str) -> dict[str, Any]:
        table = pandas.DataFrame(
            {"kind": kind, **summary(found, core), "written off": written_off(found, core)}
            for kind, network, core in cases
            for found in [diagnose_without(network, off)]
        )
        real, strays = (table[table["kind"] == kind] for kind in ("real", "strays"))
        is_core = table["verdict"] == "core"
        return {
            "precision": real["precision"].mean(),
            "F1": real["f1"].mean(),
            "members written off": real["written off"].sum(),
            "F1 with strays": strays["f1"].mean(),
            "core": is_core.sum(),
            "range misses": (is_core & ~table["holds"]).sum(),
            "F1 of dumps": pandas.Series(
                [dump_f1(diagnose_without(dump, off), people) for dump, people in dumps]
            ).mean(),
            "owners right": sum(is_right(diagnose_without(x, off), *rest) for x, *rest in owners),
        }

    rows = [{"switched off": name, **measure(name)} for name in ["nothing", *_core.corrections]]
    title = (
        f"Each correction switched off, on {len(cases)} graphs and {len(owners)} files of owners"
    )
    show(title, pandas.DataFrame(rows).set_index("switched off"))
