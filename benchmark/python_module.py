"""Times the module beside the command, and beside cpnet: python_module.py EDGES DATASETS"""

import random
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import cpnet
import networkx
import pandas
import umvc

# The three fastest of twelve methods in cpnet 0.0.21, on call-Reality.
RIVALS = ["Lip", "LapSgnCore", "MINRES"]


def seconds(work: Callable[[], object], runs: int) -> float:
    work()  # cpnet compiles its loops on first use
    return statistics.median(timeit.repeat(work, number=1, repeat=runs))


def against_command(edges: str) -> None:
    frame = pandas.read_csv(edges, sep="\t", names=["source", "target"])
    print("a data frame of 5 million edges, against the command on its file")
    for top in (None, 100):
        command = ["umvc", "rank", "-q", edges, *([f"--top={top}"] if top else [])]
        run = partial(subprocess.run, command, stdout=subprocess.DEVNULL, check=True)
        rank = partial(rank_with_umvc, frame, "umvc", top)
        # They take turns, since the machine's speed drifts by more than they differ.
        turns = [(seconds(rank, 1), seconds(run, 1)) for _ in range(11)]
        ours, theirs = map(statistics.median, zip(*turns, strict=True))
        print(f"  top={top}: {ours:.3f} s against {theirs:.3f} s, {ours / theirs:.2f} x")


def rank_with_umvc(data: Any, method: str, top: int | None = None) -> list[Any]:
    return umvc.rank(data, method=method, top=top, quiet=True).nodes


def rank_with_cpnet(graph: Any, method: str) -> list[Any]:
    """Its core by degree, and then its periphery."""
    detector = getattr(cpnet, method)()
    detector.detect(graph)
    coreness = detector.get_coreness()
    return sorted(graph, key=lambda node: (-coreness[node], -graph.degree[node]))


def against_cpnet(dataset: Path) -> None:
    rows = [line.split()[:2] for line in (dataset / f"{dataset.name}.txt").read_text().splitlines()]
    random.Random(1).shuffle(rows)  # the files list their core first
    graph = networkx.Graph(row for row in rows if row[0] != row[1])
    core = set((dataset / f"core-{dataset.name}.txt").read_text().split())
    print(f"{dataset.name} in NetworkX: time, and precision at core size")
    rankers = {
        f"umvc {name}": partial(rank_with_umvc, graph, name) for name in ("umvc", "posterior")
    }
    rankers |= {f"cpnet {name}": partial(rank_with_cpnet, graph, name) for name in RIVALS}
    for name, rank in rankers.items():
        precision = len(core.intersection(rank()[: len(core)])) / len(core)
        print(f"  {name:28} {seconds(rank, 3):9.3f} s {precision:8.3f}")


if __name__ == "__main__":
    against_command(sys.argv[1])
    for dataset in sorted(Path(sys.argv[2]).glob("*/")):
        against_cpnet(dataset)
