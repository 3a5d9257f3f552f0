"""Cores that are natural groups, and pairs that were made from messages."""

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import core_of, file_of, pairs_of, show, summary
from strays import Pairs


def countries(data: Path, first: int, last: int) -> Iterator[tuple[str, set[str]]]:
    """The countries at those places by their number of airports, each with its airports."""
    airports = pandas.read_csv(data / "flights/airports.csv", keep_default_na=False)
    for country, _ in Counter(airports["country"]).most_common(last)[first:]:
        yield country, set(airports["node"][airports["country"] == country])


def touching(routes: Pairs, core: set[str]) -> Pairs:
    return [pair for pair in routes if pair[0] in core or pair[1] in core]


def measure(rows: Any, core: set[str], **options: Any) -> dict[str, Any]:
    found = umvc.diagnose(rows, **options)
    row = summary(found, core)
    return {
        "precision": row["precision"],
        "f1": row["f1"],
        "range holds": row["holds"],
        "has a rule": found.rule != "",
        "size": row["size"],
    }


def report_countries(data: Path) -> None:
    routes = pairs_of(data / "flights/routes.csv")
    table = data / "flights/airports.csv"
    settings: dict[str, dict[str, Any]] = {
        "off": {"rule": "off"},
        "auto": {},
        "whole": {"rule": "whole"},
        "whole, with the node table": {"rule": "whole", "node_table": table},
    }
    largest = [core for _, core in countries(data, 0, 20)]
    draw = random.Random(1)
    for title, cores in {
        "The 20 largest countries": largest,
        "The next 20": [core for _, core in countries(data, 20, 40)],
        "A quarter of each of the largest": [
            set(draw.sample(sorted(core), len(core) // 4)) for core in largest
        ],
    }.items():
        means = {
            name: pandas.DataFrame(measure(touching(routes, x), x, **options) for x in cores).mean()
            for name, options in settings.items()
        }
        show(title, pandas.DataFrame(means).T)


def flattened_mail(data: Path) -> pandas.DataFrame:
    dump = data / "messages/mail-Enron26"
    mail = pandas.read_csv(file_of(dump), dtype=str, keep_default_na=False)
    main_address = dict(pandas.read_csv(dump / "aliases.tsv", sep="\t", dtype=str).to_numpy())
    rows = mail.assign(to=(mail["to"] + ";" + mail["cc"]).str.split(";")).explode("to")
    rows = rows[(rows["from"] != "") & (rows["to"] != "")]
    ends = rows[["from", "to"]].map(lambda label: main_address.get(label, label))
    return ends.assign(time=rows["time"].astype(int)).reset_index(drop=True)


def report_regrouping(data: Path) -> None:
    mail, owners = flattened_mail(data), core_of(data / "messages/mail-Enron26")
    pairs = mail[["from", "to"]]
    both_ways = pandas.concat([pairs, pairs.set_axis(["to", "from"], axis=1)])
    cases: dict[str, tuple[Any, set[str], str]] = {
        "Enron26": (mail, owners, "time"),
        "Enron26, no times": (pairs, owners, "sender"),
        "Enron26, no times or direction": (both_ways, owners, "clique"),
    }
    for name, how in ("email-Clinton", "time"), ("coauthors-NTU-allpairs", "clique"):
        cases[name] = file_of(data / "recorded" / name), core_of(data / "recorded" / name), how
    table = {
        f"{name}, regroup={regroup}": measure(rows, core, regroup=regroup)
        for name, (rows, core, how) in cases.items()
        for regroup in (None, how)
    }
    show("Flattened messages", pandas.DataFrame(table).T)


def report(data: Path) -> None:
    report_countries(data)
    named = {
        f"{dataset.name}, direction={direction}, rule={rule}": measure(
            file_of(dataset), core_of(dataset), direction=direction, rule=rule
        )
        for dataset in sorted(data.glob("named/*/"))
        for direction in ("auto", "ignore")
        for rule in ("off", "auto")
    }
    show("Mail with its domains", pandas.DataFrame(named).T)
    report_regrouping(data)
