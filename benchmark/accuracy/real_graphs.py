"""The graphs that were really recorded around a core."""

from collections import Counter
from pathlib import Path

import pandas
import umvc
from scores import all_real_datasets, core_of, file_of, pairs_of, recovery, show, summary


def by_out_degree(dataset: Path, network: umvc.Network) -> str:
    pairs = set(pairs_of(file_of(dataset)))
    counts = Counter(source for source, _ in pairs)
    scores = {node: counts[node] for pair in pairs for node in pair}
    rows = umvc.evaluate(network, core_of(dataset), method="degree", ranking=scores)
    row = next(row for row in rows if row["method"] == "ranking")
    return "{precision_at_core_size:.3f} / {auprc:.3f}".format(**row)


def report(data: Path) -> None:
    precisions = {}
    sizes = {}
    for dataset in all_real_datasets(data):
        network, core = umvc.read(file_of(dataset)), core_of(dataset)
        precisions[dataset.name] = {
            **recovery(network, core, "degree,umvc,posterior"),
            "out-degree": by_out_degree(dataset, network),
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
