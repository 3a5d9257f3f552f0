"""Rebuilds datasets from their published sources. scripts/get-datasets runs it.

    recipes.py DIR SOURCE

SOURCE is the address of raw files on GitHub, or a folder of OWNER/REPOSITORY/COMMIT/PATH.
"""

import itertools
import sys
import tempfile
import urllib.request
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, NamedTuple

import networkx
import rdata

Graph = tuple[Collection[tuple[str, ...]], set[str]]  # the edges or groups, and the core


def _matrix(path: Path) -> Any:
    return rdata.read_rda(path, default_encoding="ascii")[path.stem].to_pandas()


def _screen(hits: Any) -> Graph:
    """The rows are the baits, and a true cell is a hit."""
    rows, columns = hits.to_numpy().nonzero()
    pairs = zip(hits.index[rows], hits.columns[columns], strict=True)
    return {(bait, prey) for bait, prey in pairs if bait != prey}, set(hits.index)


def baits_in_rows(path: Path) -> Graph:
    return _screen(_matrix(path) == 1)


def factors_in_columns(path: Path, features: Path) -> Graph:
    """The factors have gene names and their targets ORF ids, so SGD's features give each its id."""
    rows = [line.split("\t") for line in features.read_text(errors="replace").splitlines()]
    genes = [row for row in rows if len(row) > 5 and row[1] == "ORF"]
    ids = {alias: row[3] for row in genes for alias in row[5].split("|")}
    ids |= {row[4]: row[3] for row in genes}
    edges, factors = _screen((_matrix(path).T < 0.001).rename(index=ids))
    return edges, factors.intersection(itertools.chain(*edges))


def airports(path: Path) -> Graph:
    graph = networkx.read_graphml(path)
    countries = graph.nodes(data="country", default="")
    return set(graph.edges), {
        x for x, name in countries if str(name).lower() in ("brasil", "brazil")
    }


def nominations(path: Path) -> Graph:
    """Each row is an interview. Its columns net11 to net85 name other villagers, or hold 0."""
    # Some of its factors repeat a level, which pandas refuses, so they are read as their codes.
    as_codes = {**rdata.conversion.DEFAULT_CLASS_MAP, "factor": lambda codes, _: codes}
    rows = rdata.read_rda(path, default_encoding="ascii", constructor_dict=as_codes)[path.stem]
    named = rows.melt(
        ["village", "id"], rows.filter(regex=r"^net\d\d$").columns, value_name="other"
    )
    named = (
        named[["village", "id", "other"]].dropna().astype(int).query("other > 0 and other != id")
    )
    edges = {(f"{village}-{a}", f"{village}-{b}") for village, a, b in named.to_numpy()}
    interviewed = {
        f"{village}-{a}" for village, a in rows[["village", "id"]].astype(int).to_numpy()
    }
    return edges, interviewed.intersection(itertools.chain(*edges))


def groups(nodes: Path, sizes: Path, core: Path) -> Graph:
    """The groups of up to 25 nodes, from the list of all their nodes and that of their sizes."""
    labels = iter(nodes.read_text().split())
    found = [tuple(itertools.islice(labels, int(size))) for size in sizes.read_text().split()]
    kept = [group for group in found if len(group) <= 25]
    return kept, set(core.read_text().split()).intersection(itertools.chain(*kept))


class Recipe(NamedTuple):
    paths: list[str]
    convert: Callable[..., Graph]
    edges: int  # as in the copy that the docs' figures are from
    members: int


_SLGI = "bioc/SLGI/eacdf8bc35895ed0bbd7990b015489b82fd35d0d/data/"
_AP_COMPLEX = "bioc/apComplex/83c18f24f409fd6153da7fb633c370bde3bb7fcd/data/"
_FLIGHTS = "alvarofpp/dataset-flights-brazil/17f906d5c2541fe460e07ffc4a3d011f847317b6/data/"
_GENES = "csbio/barseq_counter/f61313d00ffe25bd3d1ff076e4aabfa98cd4f44b/data/SGD_features.tab"
_SURVEYS = "USCCANA/netdiffuseR/d1a01c563b4a482d7597308e7fc091cdaccb237e/data/"
_W3C = (
    "ilyaamburg/Hypergraph-Planted-Hitting-Set-Recovery/d5169acd1dc0b9a4a4ca39fe6a80a14cec164c10/"
    "Emails/email-W3C-"
)
RECIPES = {
    "found/chip-Lee2002": Recipe([_SLGI + "TFmat.rda", _GENES], factors_in_columns, 4348, 107),
    "found/genetic-Tong2004": Recipe([_SLGI + "Atong.rda"], baits_in_rows, 4532, 132),
    "found/ppi-Ho2002": Recipe([_AP_COMPLEX + "HMSPCI.rda"], baits_in_rows, 3687, 493),
    "found/ppi-Gavin2006": Recipe([_AP_COMPLEX + "gavinBP2006.rda"], baits_in_rows, 19101, 1752),
    "found/flights-Brazil": Recipe([_FLIGHTS + "air_traffic.graphml"], airports, 10338, 520),
    "found/survey-Korea1973": Recipe([_SURVEYS + "kfamily.rdata"], nominations, 6108, 1037),
    "messages/sets-W3C": Recipe(
        [f"{_W3C}{part}.txt" for part in ("hyperedges", "hyperedge-sizes", "core")],
        groups,
        19821,
        1509,
    ),
}


def rebuild(name: str, target: Path, source: str) -> None:
    recipe = RECIPES[name]
    address = source if "://" in source else Path(source).resolve().as_uri()
    with tempfile.TemporaryDirectory() as scratch:
        copies = [Path(scratch, Path(path).name) for path in recipe.paths]
        for path, copy in zip(recipe.paths, copies, strict=True):
            urllib.request.urlretrieve(f"{address}/{path}", copy)
        edges, core = recipe.convert(*copies)
    folder = target / name
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"core-{folder.name}.txt").write_text("".join(f"{node}\n" for node in sorted(core)))
    (folder / f"{folder.name}.txt").write_text("".join("\t".join(x) + "\n" for x in sorted(edges)))
    print(f"got {name}", file=sys.stderr)
    if (len(edges), len(core)) != (recipe.edges, recipe.members):
        print(
            f"warning: it has {len(edges)} edges and {len(core)} members, and the docs' figures "
            f"are for {recipe.edges} and {recipe.members}",
            file=sys.stderr,
        )


def main(target: Path, source: str) -> int:
    status = 0
    for name in RECIPES:
        try:
            if not (target / name / f"{Path(name).name}.txt").exists():
                rebuild(name, target, source)
        except Exception as error:  # one recipe must not stop the others
            print(f"could not get {name}: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
