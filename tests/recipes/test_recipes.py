"""The recipes, on made-up files in the formats of their sources."""

import gzip
import runpy
import struct
from pathlib import Path

import networkx
import pandas
import rdata

RECIPES = runpy.run_path(str(Path(__file__).resolve().parents[2] / "benchmark/recipes.py"))


def rda(name, rows, columns, values):
    """One matrix with dimnames, in R's XDR serialization."""

    def numbers(*values):
        return struct.pack(f">{len(values)}i", *values)

    def text(word):
        return numbers(0x40009, len(word)) + word.encode()

    def tagged(tag, value):
        return numbers(0x402, 1) + text(tag) + value

    names = b"".join(numbers(16, len(x)) + b"".join(map(text, x)) for x in (rows, columns))
    matrix = numbers(0x20E, len(values)) + struct.pack(f">{len(values)}d", *values)
    matrix += tagged("dim", numbers(13, 2, len(rows), len(columns)))
    matrix += tagged("dimnames", numbers(19, 2) + names) + numbers(254)
    return gzip.compress(
        b"RDX2\nX\n" + numbers(2, 0x30500, 0x20300) + tagged(name, matrix) + numbers(254)
    )


def test_each_source_becomes_edges_and_a_core(tmp_path, capsys):
    for name, recipe in RECIPES["RECIPES"].items():
        path = tmp_path / "raw" / recipe.paths[0]
        path.parent.mkdir(parents=True, exist_ok=True)
        if name == "messages/sets-W3C":
            texts = ["a x b y z " + "c " * 26, "2 3 26", "a b c"]
            for source, text in zip(recipe.paths, texts, strict=True):
                (tmp_path / "raw" / source).write_text(text.replace(" ", "\n"))
        elif name == "found/survey-Korea1973":
            rows = {"village": [1, 2], "id": [1, 1], "net11": [2, 0], "net85": [None, 3.0]}
            rdata.write_rda(path, {"kfamily": pandas.DataFrame(rows).assign(network=9)})
        elif name == "found/chip-Lee2002":
            path.write_bytes(
                rda(path.stem, "abx", "AB", [1e-5, 0.5, 1e-4, 1e-9, float("nan"), 1e-3])
            )
            genes = tmp_path / "raw" / recipe.paths[1]
            genes.parent.mkdir(parents=True)
            genes.write_text("S1\tORF\t\ta\tA\t\nS2\tORF\t\tb\tNEW\tOLD|B\n")
        elif name == "found/flights-Brazil":
            graph = networkx.Graph([("a", "x"), ("a", "b")])
            networkx.set_node_attributes(
                graph, {"a": "BRASIL", "b": "BRASIL", "x": float("nan")}, "country"
            )
            networkx.write_graphml(graph, path)
        else:
            path.write_bytes(rda(path.stem, "ab", "abx", [1, 1, 0, 1, 1, 0]))
    assert RECIPES["main"](tmp_path, str(tmp_path / "raw")) == 0
    expected = {
        "flights-Brazil": ("a\tb\na\tx\n", "a\nb\n"),
        "survey-Korea1973": ("1-1\t1-2\n2-1\t2-3\n", "1-1\n2-1\n"),
        "sets-W3C": ("a\tx\nb\ty\tz\n", "a\nb\n"),
    }
    for folder in map(tmp_path.joinpath, RECIPES["RECIPES"]):
        texts = tuple((folder / f"{x}{folder.name}.txt").read_text() for x in ("", "core-"))
        assert texts == expected.get(folder.name, ("a\tx\nb\ta\n", "a\nb\n"))
    assert "the docs' figures are for 4348 and 107" in capsys.readouterr().err
    assert RECIPES["main"](tmp_path / "other", str(tmp_path / "absent")) == 1
