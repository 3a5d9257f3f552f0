"""The graphs that were really recorded around a core."""

from collections import Counter
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import all_real_datasets, core_of, file_of, recovery, show, summary


def by_out_degree(edges: Any, _seed: int) -> Counter[int]:
    return Counter(edges[:, 0].tolist())


def report(data: Path) -> None:
    precisions = {}
    sizes = {}
    for dataset in all_real_datasets(data):
        network, core = umvc.read(file_of(dataset)), core_of(dataset)
        precisions[dataset.name] = {
            **recovery(
                network, core, ["degree", "umvc", "posterior", {"out-degree": by_out_degree}]
            ),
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
