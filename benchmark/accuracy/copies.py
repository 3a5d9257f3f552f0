"""Disjoint copies of a graph should get that graph's own answer, at any size."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import umvc
from scores import all_real_datasets, core_of, file_of, pairs_of, show, summary


def measure(pairs: Any, core: Any, copies: int, direction: Any) -> dict[str, Any]:
    offsets = np.arange(copies) * (pairs.max() + 1)
    rows = (pairs + offsets[:, None, None]).reshape(-1, 2)
    found = umvc.diagnose(rows, direction=direction, rule="off")
    row = summary(found, set((core + offsets[:, None]).ravel().tolist()))
    return row | {"size": found.core_size / copies}


def report(data: Path) -> None:
    rows = []
    for dataset in all_real_datasets(data):
        labels, ends = np.unique(pairs_of(file_of(dataset)), return_inverse=True)
        pairs = ends.reshape(-1, 2)
        core = np.flatnonzero(np.isin(labels, list(core_of(dataset))))
        edges = umvc.read(pairs).edge_count
        for direction in "auto", "ignore":
            one = measure(pairs, core, 1, direction)
            for total in 150_000, 1_000_000:
                many = measure(pairs, core, math.ceil(total / edges), direction)
                case = {"dataset": dataset.name, "direction": direction, "edges": total}
                changes = {name: many[name] - one[name] for name in ("precision", "f1")}
                rows.append(case | changes | {"size": many["size"] / one["size"] - 1})
    table = pandas.DataFrame(rows)
    changes = table[["precision", "f1", "size"]].abs()
    show("The change from one copy to many", changes.agg(["mean", "max"]))
    is_off = (changes > [0.02, 0.02, 0.1]).any(axis=1)
    show(f"Of {len(table)} cases, those that change by over .02, or 10% in size", table[is_off])
