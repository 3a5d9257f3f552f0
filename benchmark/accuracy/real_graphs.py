"""The ten graphs that were really recorded around a core."""

import random
from pathlib import Path

import pandas
import umvc
from scores import core_of, file_of, recovery, show, summary


def report(data: Path) -> None:
    precisions = {}
    sizes = {}
    for dataset in sorted(data.glob("datasets/*/")) + sorted(data.glob("found/*/")):
        network, core = umvc.read(file_of(dataset)), core_of(dataset)
        precisions[dataset.name] = {
            **recovery(network, core, "degree,umvc,posterior"),
            "no direction": recovery(network, core, "posterior", direction="ignore")["posterior"],
        }
        sizes[dataset.name] = summary(umvc.diagnose(network), core)
    show("Precision at core size / AUPRC", pandas.DataFrame(precisions).T)
    show("The size, its range, and the F1 of --top auto", pandas.DataFrame(sizes).T)
    steps = {
        dataset.name: recovery(file_of(dataset), core_of(dataset), "umvc,posterior", steps=10)
        for dataset in sorted(data.glob("datasets/*/"))
    }
    show("The mean of ten steps", steps)


def with_strays(dataset: Path, share: float) -> umvc.Network:
    """Adds that share of edges between random fringe nodes."""
    rows = pandas.read_csv(file_of(dataset), sep=r"\s+", header=None, dtype=str)
    pairs = list(zip(rows[0], rows[1], strict=True))
    fringe = sorted({*rows[0], *rows[1]} - core_of(dataset))
    draw = random.Random(1)
    count = round(share * umvc.read(pairs).edge_count)
    return umvc.read(pairs + [(draw.choice(fringe), draw.choice(fringe)) for _ in range(count)])


def report_strays(data: Path) -> None:
    for share in (0.01, 0.05):
        table = {}
        for dataset in sorted(data.glob("datasets/*/")):
            network, core = with_strays(dataset, share), core_of(dataset)
            table[dataset.name] = {
                **recovery(network, core, "umvc,posterior"),
                **summary(umvc.diagnose(network), core),
            }
        show(f"With {share:.0%} stray edges", pandas.DataFrame(table).T)
