"""What ten answers to `umvc ask` are worth, and what a wrong one costs."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas
import umvc
from mail_dumps import cut_dump, found_people, mailboxes_of, random_choices
from rules import countries, touching
from scores import all_real_datasets, core_of, file_of, pairs_of, show


@dataclass
class Case:
    network: umvc.Network
    person_of: Mapping[str, str]
    """The members' labels, each with the person whose it is."""
    options: dict[str, Any] = field(default_factory=dict)

    @staticmethod
    def of(data: Any, core: set[str], **options: Any) -> "Case":
        return Case(umvc.read(data), {node: node for node in core}, options)

    def score(self, **facts: Any) -> dict[str, Any]:
        found = umvc.diagnose(self.network, **self.options, **facts)
        truth = found_people(found.ranking.nodes, self.person_of)
        holds = found.core_size_low <= truth <= found.core_size_high
        named = found_people(found.ranking.core, self.person_of)
        return {
            "f1": 2 * named / (found.likely_members + truth),
            "holds": holds,
            "width": found.core_size_high / found.core_size_low,
            "core": found.verdict == "core",
            "sure and wrong": found.verdict == "core" and not holds,
        }

    def scores(self) -> Iterator[dict[str, Any]]:
        """The baseline is the same answers as lists of known nodes. Each is wrong in turn."""
        asked = umvc.ask(self.network, **self.options)["node"]
        answers = {node: node in self.person_of for node in asked}
        yield {"answers": "none", **self.score()}
        yield {"answers": "true", **self.score(answers=answers)}
        lists = {
            "known_core": [node for node in asked if answers[node]] or None,
            "known_fringe": [node for node in asked if not answers[node]] or None,
        }
        yield {"answers": "true, as lists", **self.score(**lists)}
        if not asked:
            yield {"answers": "one wrong", **self.score()}
        for node in asked:
            wrong = answers | {node: not answers[node]}
            yield {"answers": "one wrong", **self.score(answers=wrong)}


def report_cases(title: str, cases: Mapping[str, Case]) -> None:
    rows = pandas.DataFrame(
        {"case": name, **row} for name, case in cases.items() for row in case.scores()
    )
    means = rows.groupby(["case", "answers"], sort=False).mean()
    each = means[["f1", "holds", "core"]].unstack().swaplevel(axis=1)
    show(f"{title}: each case", each[["none", "true", "one wrong"]])
    totals = dict.fromkeys(["holds", "core", "sure and wrong"], "sum")
    how = {"f1": "mean", "width": "median", **totals}
    show(f"{title}: all {len(cases)}", means.groupby("answers", sort=False).agg(how))


def report(data: Path) -> None:
    routes = pairs_of(data / "flights/routes.csv")
    draw = random.Random(1)
    largest = dict(countries(data, 0, 20))
    for title, cores in {
        "The 20 largest countries": largest,
        "The next 60": dict(countries(data, 20, 80)),
        "A quarter of each of the largest": {
            name: set(draw.sample(sorted(x), len(x) // 4)) for name, x in largest.items()
        },
    }.items():
        report_cases(title, {name: Case.of(touching(routes, x), x) for name, x in cores.items()})

    datasets = all_real_datasets(data) + sorted(data.glob("named/*/"))
    cases = {f"{x.parent.name}/{x.name}": Case.of(file_of(x), core_of(x)) for x in datasets}
    networks = data / "grouped/bgp-Bangladesh"
    table = data / "grouped/countries-bgp-Bangladesh.csv"
    cases["bgp-Bangladesh, with its node table"] = Case.of(
        file_of(networks), core_of(networks), node_table=table
    )
    report_cases("Real datasets", cases)

    dumps = {name: cut_dump(data, name) for name in ("Enron26", "OneOwner", "Lists12")}
    for at, boxes in enumerate(random_choices(mailboxes_of(data, "Enron26"), 2)[:14]):
        dumps[f"Enron26, choice {at + 1}"] = cut_dump(data, "Enron26", boxes)
    report_cases("Mail", {name: Case(umvc.read(x), owners) for name, (x, owners) in dumps.items()})
