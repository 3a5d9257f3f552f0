"""Scores of rankings, and their printing."""

import subprocess
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import umvc

# These two are messages that were flattened to pairs.
FLATTENED = ("email-Clinton", "coauthors-NTU-allpairs")


def core_of(dataset: Path) -> set[str]:
    return set((dataset / f"core-{dataset.name}.txt").read_text().split())


def file_of(dataset: Path) -> Path:
    return next(dataset.glob(f"{dataset.name}.*"))


def real_datasets(data: Path) -> list[Path]:
    return sorted(data.glob("datasets/*/")) + sorted(data.glob("found/*/"))


def all_real_datasets(data: Path) -> list[Path]:
    """Every graph that was recorded as pairs around a known core."""
    more = sorted(data.glob("recorded/*/")) + sorted(data.glob("grouped/*/"))
    return real_datasets(data) + [dataset for dataset in more if dataset.name not in FLATTENED]


def pairs_of(path: Path) -> list[tuple[str, str]]:
    """Each direction that was seen, once."""
    command = ["umvc", "edges", "-q", "--directed", "--no-header", str(path)]
    lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    return [(source, target) for line in lines for source, target in [line.split("\t")]]


def f1(chosen: Collection[Any], core: set[Any]) -> float:
    return 2 * len(core.intersection(chosen)) / (len(chosen) + len(core))


def best_f1(nodes: Sequence[Any], core: set[Any]) -> float:
    """The F1 of the best cut of a ranking."""
    found = np.cumsum([node in core for node in nodes])
    return float(np.max(2 * found / (np.arange(1, len(nodes) + 1) + len(core))))


def recovery(data: Any, core: set[str], methods: Any, **options: Any) -> dict[str, str]:
    """Each method's precision at core size and AUPRC, as means over the steps."""
    rows = umvc.evaluate(data, core, method=methods, summary=True, **options)
    return {
        row["method"]: "{precision_at_core_size:.3f} / {auprc:.3f}".format(**row) for row in rows
    }


def summary(diagnosis: umvc.Diagnosis, core: set[str]) -> dict[str, Any]:
    """How a diagnosis compares with the members that occur in the data."""
    nodes = diagnosis.ranking.nodes
    seen = core.intersection(nodes)
    return {
        "verdict": diagnosis.verdict,
        "truth": len(seen),
        "size": diagnosis.core_size,
        "low": diagnosis.core_size_low,
        "high": diagnosis.core_size_high,
        "holds": diagnosis.core_size_low <= len(seen) <= diagnosis.core_size_high,
        "error": abs(diagnosis.core_size / len(seen) - 1),
        "precision": len(seen.intersection(nodes[: len(seen)])) / len(seen),
        "f1": f1(diagnosis.ranking.core, seen),
        "best_f1": best_f1(nodes, seen),
    }


def show(title: str, table: Any) -> None:
    print(f"\n{title}\n{pandas.DataFrame(table).to_string(float_format='{:.3f}'.format)}")
