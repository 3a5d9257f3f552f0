"""Raw mail dumps, smaller dumps cut from them, and mail whose labels are numbers."""

import random
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import core_of, file_of, recovery, show, summary


def found_people(nodes: list[Any], person_of: Mapping[str, str]) -> int:
    """A person is found by any address, and each further one wastes a place."""
    return len({person_of[node] for node in nodes if node in person_of})


def measure(data: Any, person_of: Mapping[str, str], **options: Any) -> dict[str, Any]:
    network = umvc.read(data, **options)
    truth = len(set(person_of.values()))
    found = umvc.diagnose(network)
    apart = umvc.rank(network, people="off").core
    by_degree = umvc.rank(network, method="degree", top=truth).nodes
    return {
        "truth": truth,
        "degree": found_people(by_degree, person_of) / truth,
        "precision": found_people(found.ranking.nodes[:truth], person_of) / truth,
        "f1": 2 * found_people(found.ranking.core, person_of) / (found.likely_members + truth),
        "f1, people off": 2 * found_people(apart, person_of) / (len(apart) + truth),
        "size": found.core_size,
        "low": found.core_size_low,
        "high": found.core_size_high,
        "range holds": found.core_size_low <= truth <= found.core_size_high,
        "verdict is core": found.verdict == "core",
    }


def random_choices(boxes: list[str], seed: int) -> list[list[str]]:
    draw = random.Random(seed)
    return [draw.sample(boxes, count) for count in [*range(2, 16)] * 5]


def mailboxes_of(data: Path, name: str) -> list[str]:
    return sorted({file.name[:5] for file in (data / "dumps" / name).iterdir()})


def cut_dump(
    data: Path, name: str, boxes: list[str] | None = None, ending: str = ""
) -> tuple[list[Path], dict[str, str]]:
    """Some files of a dump, and the person behind each address of their owners."""
    files = [
        file
        for file in sorted((data / "dumps" / name).glob(f"*{ending}.mbox*"))
        if boxes is None or file.name[:5] in boxes
    ]
    owners = pandas.read_csv(data / f"dumps/owners-{name}.tsv", sep="\t", quoting=3)
    owners = owners[owners["mailbox"].isin([file.name[:5] for file in files])]
    return files, dict(zip(owners["address"], owners["person"], strict=True))


def report_dumps(data: Path) -> None:
    def cut(name: str, boxes: list[str] | None = None, ending: str = "") -> dict[str, Any]:
        return measure(*cut_dump(data, name, boxes, ending))

    table = {name: cut(name) for name in ("Enron26", "OneOwner", "Lists12")}
    table["Enron26, inboxes"] = cut("Enron26", ending="-inbox")
    boxes = mailboxes_of(data, "Enron26")
    choices = [cut("Enron26", chosen) for chosen in random_choices(boxes, 2)]
    table[f"mean of {len(choices)} choices"] = dict(pandas.DataFrame(choices).mean())
    show("Raw dumps", pandas.DataFrame(table).T)


def as_readpst(mail: pandas.DataFrame, main_address: Mapping[str, str]) -> str:
    """The rows as readpst writes the mail of one Exchange organisation."""

    def names(cell: str) -> str:
        return "; ".join(f"Surname{main_address.get(x, x)}, Given" for x in cell.split(";") if x)

    return "".join(
        'From "MAILER-DAEMON" Mon Jan  1 00:00:00 2024\n'
        f'From: "{names(sender)}" <MAILER-DAEMON>\nTo: {names(to)}\nCc: {names(cc)}\n\n\n'
        for sender, to, cc in zip(mail["from"], mail["to"], mail["cc"], strict=True)
    )


def report_numbered(data: Path) -> None:
    dump = data / "messages/mail-Enron26"
    mail = pandas.read_csv(file_of(dump), dtype=str, keep_default_na=False)
    owners = pandas.read_csv(dump / "owners.tsv", sep="\t", dtype=str)
    aliases = dump / "aliases.tsv"
    main_address = dict(pandas.read_csv(aliases, sep="\t", dtype=str).to_numpy())
    core = core_of(dump)
    members = owners.groupby("mailbox")["owner"].agg(set)
    is_sent = [
        main_address.get(sender, sender) in members[mailbox]
        for sender, mailbox in zip(mail["from"], mail["mailbox"], strict=True)
    ]

    def scores(rows: Any, truth: set[str], **options: Any) -> dict[str, Any]:
        network = umvc.read(rows, **options)
        methods = "attribution,umvc,frequency,degree"
        return recovery(network, truth, methods) | summary(umvc.diagnose(network), truth)

    rows = mail.drop(columns="mailbox")
    table = {
        "with aliases": scores(rows, core, messages=True, aliases=aliases),
        "without": scores(rows, core, messages=True),
        "no sent mail": scores(rows[~pandas.Series(is_sent)], core, messages=True, aliases=aliases),
    }
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "mbox").write_text(as_readpst(mail, main_address))
        table["as readpst"] = scores(Path(folder, "mbox"), {f"Surname{x}, Given" for x in core})
    for sets in sorted(data.glob("messages/sets-*/")):
        table[sets.name] = scores(file_of(sets), core_of(sets), format="sets")
    show("Messages whose labels are numbers", pandas.DataFrame(table).T)

    choices = [
        measure(
            rows[mail["mailbox"].isin(chosen)],
            {owner: owner for owner in set().union(*members[chosen])},
            messages=True,
            aliases=aliases,
        )
        for chosen in random_choices(sorted(members.index), 1)
    ]
    show(f"{len(choices)} choices of those mailboxes", {"mean": pandas.DataFrame(choices).mean()})
    pairs = umvc.read(rows, messages=True, aliases=aliases, pairs=True)
    show("The pairs of that mail", [recovery(pairs, core, "umvc,posterior")])


def report(data: Path) -> None:
    report_dumps(data)
    report_numbered(data)
