"""Real graphs, and cores of a few hubs, with edges added between fringe nodes."""

import itertools
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import core_of, file_of, pairs_of, real_datasets, show, summary

Pairs = list[tuple[str, str]]

# Constants may be chosen on the first only.
SEEDS = {"tuning": 1, "held-out": 4}


def with_strays(pairs: Pairs, core: set[str], percent: int, by_degree: bool, seed: int) -> Pairs:
    edges = sorted({tuple(sorted(pair)) for pair in pairs})
    ends = [node for edge in edges for node in edge if node not in core]
    pool = ends if by_degree else sorted(set(ends))
    draw = random.Random(f"{seed} {percent} {by_degree}")
    count = round(percent / 100 * len(edges))
    return pairs + [(draw.choice(pool), draw.choice(pool)) for _ in range(count)]


def hubs(size: int, seed: int, skew: int) -> tuple[Pairs, set[str]]:
    """Hubs of unequal degree. With a skew above 1, they have popular contacts in common."""
    draw = random.Random(f"{seed} {size} {skew}")
    nodes = draw.choice([300, 1000, 4000])
    pairs = []
    for hub in range(size):
        for _ in range(int(nodes / size * draw.uniform(0.2, 2))):
            ends = [f"hub{hub}", f"v{int(nodes * draw.random() ** skew)}"]
            source, target = draw.sample(ends, 2)
            pairs.append((source, target))
    return pairs, {f"hub{hub}" for hub in range(size)}


def real_covers(data: Path) -> Iterator[tuple[Pairs, set[str]]]:
    for dataset in real_datasets(data):
        pairs, core = pairs_of(file_of(dataset)), core_of(dataset)
        if all(source in core or target in core for source, target in pairs):
            yield pairs, core


def cases(data: Path, seed: int) -> Iterator[dict[str, Any]]:
    graphs = [("real", *graph) for graph in real_covers(data)]
    graphs += [("hubs", *hubs(size, seed, skew)) for size in (3, 5, 7, 10) for skew in (1, 2)]
    for kind, pairs, core in graphs:
        for percent, by_degree in [(0, False), *itertools.product((1, 5, 20), (False, True))]:
            network = umvc.read(with_strays(pairs, core, percent, by_degree, seed))
            diagnosis = umvc.diagnose(network, rule="off")
            rows = umvc.evaluate(network, core, method="degree,umvc", ranking=diagnosis.ranking)
            precisions = dict(zip(rows["method"], rows["precision_at_core_size"], strict=True))
            yield {"kind": kind, "percent": percent, **precisions, **summary(diagnosis, core)}


def report(data: Path) -> None:
    for half, seed in SEEDS.items():
        table = pandas.DataFrame(cases(data, seed))
        groups = table.groupby(["kind", "percent"])
        means = groups[["degree", "umvc", "ranking", "f1"]].mean()
        show(f"With strays, {half}", means.assign(error=groups["error"].median()))
