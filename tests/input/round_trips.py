"""round_trips.py UMVC [ROUNDS]: random graphs, saved by the real writers, must read back the same.

The attributes have names that collide with those which umvc looks for, in any case.
"""

import csv
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import igraph
import networkx as nx
import openpyxl
import pandas as pd

RIVALS = ["source", "target", "from", "to", "id", "label", "name", "weight", "edge", "node", "key"]
HEADERS = [("source", "target"), ("From", "To"), ("caller", "callee"), ("SRC_ID", "DST_ID")]
LABELS = [
    lambda n: str(n),
    lambda n: str(2**31 - 8 + n),
    lambda n: f"user{n}@example.org",
    lambda n: f"Zoë, {n}; O'Neil & <co>",
    lambda n: f"00{n}",
]


def random_graph(rng):
    spell = rng.choice(LABELS)
    graph = nx.gnm_random_graph(16, 30, seed=rng.randrange(1 << 30))
    graph.remove_nodes_from(list(nx.isolates(graph)))
    return nx.relabel_nodes(graph, spell)


def rival_names(rng, reserved):
    """Names in random case, but never exactly one that the writer itself uses."""
    names = {rng.choice([str.upper, str.title, str])(name) for name in rng.sample(RIVALS, 4)}
    return sorted(names - set(reserved))


def decorate(graph, rng, reserved=()):
    names = rival_names(rng, reserved)
    for _, _, attributes in graph.edges(data=True):
        attributes.update({name: f"x{rng.randrange(9)}" for name in names})
    return graph


def networkx_files(graph, rng, folder):
    nx.write_graphml(decorate(graph.copy(), rng), folder / "nx.graphml")
    nx.write_gexf(decorate(graph.copy(), rng, ["weight", "key"]), folder / "nx.gexf")
    nx.write_gml(decorate(graph.copy(), rng, ["source", "target"]), folder / "nx.gml")
    nx.write_pajek(graph, folder / "nx.net")
    decorated = decorate(graph.copy(), rng, ["source", "target"])
    for name, export in [("link", nx.node_link_data), ("cytoscape", nx.cytoscape_data)]:
        (folder / f"{name}.json").write_text(
            json.dumps(export(decorated), indent=rng.choice([None, 1]))
        )
    nx.to_pandas_adjacency(graph, dtype=rng.choice([int, float])).to_csv(folder / "matrix.csv")


def igraph_files(graph, rng, folder):
    other = igraph.Graph.TupleList(graph.edges())
    for name in rival_names(rng, ["source", "target", "weight"]):
        other.es[name] = [f"x{rng.randrange(9)}" for _ in other.es]
    other.write_graphml(str(folder / "ig.graphml"))
    other.write_gml(str(folder / "ig.gml"))


def table_files(graph, rng, folder):
    source, target = rng.choice(HEADERS)
    rows = len(graph.edges)
    columns = {
        source: [edge[0] for edge in graph.edges],
        target: [edge[1] for edge in graph.edges],
        "id": range(rows),
        "Weight": [rng.randrange(1, 9) for _ in range(rows)],
        "label": [rng.choice(["a, b", 'say "hi"', "two\nlines"]) for _ in range(rows)],
        "date": pd.date_range("2024-01-13", periods=rows),
    }
    names = [source, target, *rng.sample(list(columns)[2:], rng.randrange(5))]
    rng.shuffle(names)
    frame = pd.DataFrame(columns)[names]
    frame.to_csv(
        folder / "frame.csv",
        sep=rng.choice(",;\t|"),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
        index=rng.random() < 0.5,
        encoding=rng.choice(["utf-8", "utf-8-sig", "utf-16"]),
        lineterminator=rng.choice(["\n", "\r\n"]),
    )
    frame.to_csv(folder / f"frame.csv.{rng.choice(['gz', 'bz2', 'xz', 'zip'])}", index=False)
    frame.to_json(folder / "frame.jsonl", orient="records", lines=True)
    frame.to_json(folder / "frame.json", orient=rng.choice(["records", "table"]))
    frame.to_excel(folder / "frame.xlsx", index=rng.random() < 0.5, startrow=rng.randrange(3))
    book = openpyxl.Workbook(write_only=rng.random() < 0.5)
    sheet = book.create_sheet("calls")
    for row in [names, *frame.itertuples(index=False)]:
        sheet.append(list(row))
    book.save(folder / "book.xlsx")


def fault_in(umvc, path, graph):
    run = subprocess.run([umvc, "edges", "--to", "json", path], capture_output=True, text=True)
    if run.returncode != 0:
        return run.stderr
    found = {frozenset(row.values()) for row in json.loads(run.stdout)}
    wrong = found ^ {frozenset(edge) for edge in graph.edges}
    return f"{run.stderr}wrong edges, such as {min(map(sorted, wrong))}" if wrong else None


def main(umvc, rounds="25"):
    faults = 0
    for seed in range(int(rounds)):
        rng = random.Random(seed)
        graph = random_graph(rng)
        with tempfile.TemporaryDirectory() as folder:
            for write in [networkx_files, igraph_files, table_files]:
                write(graph, rng, Path(folder))
            paths = sorted(Path(folder).iterdir())
            assert paths, "the writers wrote no file"
            for path in paths:
                if fault := fault_in(umvc, path, graph):
                    faults += 1
                    print(f"seed {seed}, {path.name}: {fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
