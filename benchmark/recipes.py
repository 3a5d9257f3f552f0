"""Rebuilds the graphs of found/ from their published sources. scripts/get-datasets runs it.

    recipes.py DIR SOURCE

SOURCE is the address of raw files on GitHub, or a folder of OWNER/REPOSITORY/COMMIT/PATH.
"""

import sys
import tempfile
import urllib.request
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import networkx
import rdata

Graph = tuple[set[tuple[str, str]], set[str]]  # the edges and the core


def _matrix(path: Path) -> Any:
    return rdata.read_rda(path, default_encoding="ascii")[path.stem].to_pandas()


def _screen(hits: Any) -> Graph:
    """The rows are the baits, and a true cell is a hit."""
    rows, columns = hits.to_numpy().nonzero()
    pairs = zip(hits.index[rows], hits.columns[columns], strict=True)
    return {(bait, prey) for bait, prey in pairs if bait != prey}, set(hits.index)


def baits_in_rows(path: Path) -> Graph:
    return _screen(_matrix(path) == 1)


def factors_in_columns(path: Path) -> Graph:
    return _screen(_matrix(path).T < 0.001)


def airports(path: Path) -> Graph:
    graph = networkx.read_graphml(path)
    countries = graph.nodes(data="country", default="")
    return set(graph.edges), {x for x, name in countries if name.lower() in ("brasil", "brazil")}


class Recipe(NamedTuple):
    path: str
    convert: Callable[[Path], Graph]
    edges: int  # as in the copy that the docs' figures are from
    members: int


_SLGI = "bioc/SLGI/eacdf8bc35895ed0bbd7990b015489b82fd35d0d/data/"
_AP_COMPLEX = "bioc/apComplex/83c18f24f409fd6153da7fb633c370bde3bb7fcd/data/"
_FLIGHTS = "alvarofpp/dataset-flights-brazil/1234cf8f447358752962c4eacf05ad69b3cad75c/data/"
RECIPES = {
    "chip-Lee2002": Recipe(_SLGI + "TFmat.rda", factors_in_columns, 4348, 107),
    "genetic-Tong2004": Recipe(_SLGI + "Atong.rda", baits_in_rows, 4532, 132),
    "ppi-Ho2002": Recipe(_AP_COMPLEX + "HMSPCI.rda", baits_in_rows, 3687, 493),
    "ppi-Gavin2006": Recipe(_AP_COMPLEX + "gavinBP2006.rda", baits_in_rows, 19101, 1752),
    "flights-Brazil": Recipe(_FLIGHTS + "air_traffic.graphml", airports, 10338, 520),
}


def rebuild(name: str, target: Path, source: str) -> None:
    recipe = RECIPES[name]
    address = source if "://" in source else Path(source).resolve().as_uri()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, Path(recipe.path).name)
        urllib.request.urlretrieve(f"{address}/{recipe.path}", path)
        edges, core = recipe.convert(path)
    folder = target / "found" / name
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"core-{name}.txt").write_text("".join(f"{node}\n" for node in sorted(core)))
    (folder / f"{name}.txt").write_text("".join(f"{a}\t{b}\n" for a, b in sorted(edges)))
    print(f"got found/{name}", file=sys.stderr)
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
            if not (target / "found" / name / f"{name}.txt").exists():
                rebuild(name, target, source)
        except OSError as error:
            print(f"could not get {name}: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2]))
