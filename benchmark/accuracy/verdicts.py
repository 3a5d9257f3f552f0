"""The verdict on whole networks, which have no core."""

from pathlib import Path
from typing import Any

import networkx
import umvc
from planted import HALVES
from scores import show


def report(data: Path) -> None:
    whole: dict[str, Any] = {name: data / name for names in HALVES.values() for name in names}
    whole = {name: file for name, file in whole.items() if file.exists()}
    whole |= {file.name: file for file in sorted(data.glob("whole/*"))}
    whole["karate club"] = networkx.karate_club_graph()
    whole["Les Misérables"] = networkx.les_miserables_graph()
    whole["grid"] = networkx.grid_2d_graph(50, 50)
    whole["small world"] = networkx.watts_strogatz_graph(3000, 6, 0.1, seed=1)
    for edges in (1, 2, 5):
        whole[f"random, {edges} a node"] = networkx.gnm_random_graph(3000, 3000 * edges, seed=1)
        whole[f"preferential, {edges} a node"] = networkx.barabasi_albert_graph(3000, edges, seed=1)
    verdicts = {name: umvc.diagnose(graph).verdict for name, graph in whole.items()}
    show("Whole networks", {"verdict": verdicts})
