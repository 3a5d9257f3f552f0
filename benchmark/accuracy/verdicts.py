"""The verdict and the range, with a core and on whole networks that have none."""

from pathlib import Path
from typing import Any

import networkx
import pandas
import strays
import umvc
from planted import HALVES, plant
from scores import show, summary

# The range was fitted on both halves of the planted cores, so its test needs other graphs.
GRAPHS = {
    "tuning": HALVES["tuning"] + HALVES["held-out"],
    "held-out": [
        "formats/celegans.gexf",
        "formats/galFiltered.sif",
        "formats/pajek-london-tube.net",
        "formats/netrepo-web-polblogs.mtx",
        "formats/pace-vc-exact_033.gr",
        "found/flights-Brazil/flights-Brazil.txt",
        "found/ppi-Gavin2006/ppi-Gavin2006.txt",
        "found/ppi-Ho2002/ppi-Ho2002.txt",
    ],
}


def report_ranges(data: Path, half: str) -> None:
    seed = strays.SEEDS[half]
    rows = [row for row in strays.cases(data, seed) if row["percent"] > 0]
    for dirty, core in strays.cases_with_strangers(data, seed):
        rows.append({"kind": "strangers", **summary(umvc.diagnose(dirty), core)})
    for name in GRAPHS[half]:
        for case, pairs, core in plant(data / name):
            for percent in (0, 3) if case["percent"] in (2, 10) else (0,):
                dirty = strays.with_strays(pairs, core, percent, case["percent"] == 2, seed)
                diagnosis = umvc.diagnose(dirty, direction="ignore")
                rows.append({"kind": "planted", **summary(diagnosis, core)})
    cases = pandas.DataFrame(rows)
    cases["holds"] = cases["truth"].between(cases["low"], cases["high"])
    cases["width"] = cases["high"] / cases["low"]
    table = (
        pandas.concat([cases.assign(kind="all"), cases])
        .groupby(["kind", "verdict"])
        .agg(
            cases=("holds", "size"),
            f1=("f1", "mean"),
            range_holds=("holds", "mean"),
            median_high_over_low=("width", "median"),
            median_size_error=("error", "median"),
        )
    )
    show(f"By verdict, {half}", table)


def report(data: Path) -> None:
    for half in GRAPHS:
        report_ranges(data, half)
    whole: dict[str, Any] = {name: data / name for name in GRAPHS["tuning"]}
    whole["karate club"] = networkx.karate_club_graph()
    whole["Les Misérables"] = networkx.les_miserables_graph()
    whole["grid"] = networkx.grid_2d_graph(50, 50)
    whole["small world"] = networkx.watts_strogatz_graph(3000, 6, 0.1, seed=1)
    for edges in (1, 2, 5):
        whole[f"random, {edges} a node"] = networkx.gnm_random_graph(3000, 3000 * edges, seed=1)
        whole[f"preferential, {edges} a node"] = networkx.barabasi_albert_graph(3000, edges, seed=1)
    verdicts = {name: umvc.diagnose(graph).verdict for name, graph in whole.items()}
    show("Whole networks", {"verdict": verdicts})
