"""Raw mail from 26 Enron mailboxes, smaller dumps cut from it, and two mail hypergraphs."""

import random
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import core_of, file_of, recovery, show, summary

METHODS = "attribution,umvc,frequency,degree"


def measure(network: umvc.Network, core: set[str], methods: str = METHODS) -> dict[str, Any]:
    return recovery(network, core, methods) | summary(umvc.diagnose(network), core)


def report(data: Path) -> None:
    dump = data / "messages/mail-Enron26"
    mail = pandas.read_csv(file_of(dump), dtype=str, keep_default_na=False)
    owners = pandas.read_csv(dump / "owners.tsv", sep="\t", dtype=str)
    aliases = dump / "aliases.tsv"
    main_address = dict(pandas.read_csv(aliases, sep="\t", dtype=str).to_numpy())
    core = core_of(dump)

    def read(rows: pandas.DataFrame, **options: Any) -> umvc.Network:
        return umvc.read(rows.drop(columns="mailbox"), messages=True, **options)

    members = owners.groupby("mailbox")[owners.columns[1]].agg(set)
    is_sent = [
        main_address.get(sender, sender) in members[mailbox]
        for sender, mailbox in zip(mail["from"], mail["mailbox"], strict=True)
    ]
    table = {
        "with aliases": measure(read(mail, aliases=aliases), core),
        "without": measure(read(mail), core),
        "inboxes only": measure(read(mail[~pandas.Series(is_sent)], aliases=aliases), core),
    }
    for sets in sorted(data.glob("messages/sets-*/")):
        table[sets.name] = measure(umvc.read(file_of(sets), format="sets"), core_of(sets))
    show("Messages", pandas.DataFrame(table).T)
    pairs = read(mail, aliases=aliases, pairs=True)
    show("The pairs of that mail", [measure(pairs, core, "umvc,posterior")])

    draw = random.Random(1)
    dumps = []
    for count in [*range(2, 16)] * 5:
        chosen = draw.sample(sorted(members.index), count)
        network = read(mail[mail["mailbox"].isin(chosen)], aliases=aliases)
        watched = set().union(*members[chosen])
        diagnosis = umvc.diagnose(network)
        first = diagnosis.ranking.nodes[: len(watched)]
        found = summary(diagnosis, watched)
        dumps.append(
            {
                "precision": len(watched.intersection(first)) / len(watched),
                "f1": found["f1"],
                "range holds": found["low"] <= found["truth"] <= found["high"],
                "verdict is core": found["verdict"] == "core",
            }
        )
    show(
        f"{len(dumps)} random choices of 2 to 15 mailboxes",
        {"mean": pandas.DataFrame(dumps).mean()},
    )
