"""Cores planted in whole real graphs."""

import itertools
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas
import umvc
from scores import pairs_of, show, summary
from strays import Pairs

# The split was fixed before any tuning. Constants may be chosen on the first half only.
HALVES = {
    "tuning": [
        "graphs/CollegeMsg.txt",
        "formats/snap-as20000102.txt",
        "formats/yeastHighQuality.sif",
        "formats/out.opsahl-powergrid",
        "formats/netrepo-web-google.mtx",
        "formats/out.moreno_crime_crime",
    ],
    "held-out": [
        "graphs/as-caida20071105.txt",
        "graphs/p2p-Gnutella31.txt",
        "formats/metis-polblogs.graph",
        "formats/out.subelj_euroroad_euroroad",
        "formats/netrepo-bio-grid-mouse.edges",
        "formats/netrepo-bio-yeast-protein-inter.edges",
    ],
}


def run(*arguments: object) -> None:
    subprocess.run(["umvc", *map(str, arguments), "-q"], check=True, capture_output=True)


def plant(graph: Path) -> Iterator[tuple[dict[str, Any], Pairs, set[str]]]:
    with tempfile.TemporaryDirectory() as folder:
        whole, edges, core = (Path(folder, name) for name in ("whole", "edges", "core"))
        run("edges", graph, "-o", whole)
        nodes = umvc.read(whole).node_count
        for by, percent in itertools.product(("uniform", "degree", "walk"), (2, 5, 10, 30)):
            choice = ["--by", by, "--core-size", nodes * percent // 100, "--seed", percent]
            run("generate", "plant", whole, *choice, "--core-out", core, "-o", edges)
            case = {"graph": graph.name, "by": by, "percent": percent}
            yield case, pairs_of(edges), set(core.read_text().split())


def measure(graphs: list[Path]) -> tuple[pandas.DataFrame, pandas.DataFrame]:
    """A row for each planted core, and one for each node of each."""
    cases = []
    nodes = []
    for case, pairs, core in itertools.chain.from_iterable(map(plant, graphs)):
        network = umvc.read(pairs)
        diagnosis = umvc.diagnose(network, direction="ignore")
        scores = umvc.evaluate(network, core, method="umvc", ranking=diagnosis.ranking)
        precision = dict(zip(scores["method"], scores["precision_at_core_size"], strict=True))
        case.update(umvc=precision["umvc"], posterior=precision["ranking"])
        cases.append(case | summary(diagnosis, core))
        ranking = diagnosis.ranking.to_pandas()
        nodes.append(ranking[["probability"]].assign(is_core=ranking["node"].isin(core)))
    return pandas.DataFrame(cases), pandas.concat(nodes)


def report(data: Path) -> None:
    for half, names in HALVES.items():
        cases, nodes = measure([data / name for name in names])
        show(f"Planted cores, {half} half", cases.groupby("by")[["umvc", "posterior"]].mean())
        behind = cases[cases["posterior"] < cases["umvc"] - 0.03]
        show("More than 0.03 behind UMVC", behind[["graph", "by", "percent", "umvc", "posterior"]])
        bins = (5 * nodes["probability"]).round().to_numpy()
        show("Calibration", nodes.groupby(bins).mean().T)
