"""The recipes, on made-up files in the formats of their sources."""

import gzip
import runpy
import struct
from pathlib import Path

import networkx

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
        path = tmp_path / "raw" / recipe.path
        path.parent.mkdir(parents=True, exist_ok=True)
        if name == "chip-Lee2002":
            path.write_bytes(
                rda(path.stem, "abx", "ab", [1e-5, 0.5, 1e-4, 1e-9, float("nan"), 1e-3])
            )
        elif name == "flights-Brazil":
            graph = networkx.Graph([("a", "x"), ("a", "b")])
            networkx.set_node_attributes(
                graph, {"a": "BRASIL", "b": "BRASIL", "x": "PERU"}, "country"
            )
            networkx.write_graphml(graph, path)
        else:
            path.write_bytes(rda(path.stem, "ab", "abx", [1, 1, 0, 1, 1, 0]))
    assert RECIPES["main"](tmp_path, str(tmp_path / "raw")) == 0
    for name in RECIPES["RECIPES"]:
        inner = "a\tb\na\tx\n" if name == "flights-Brazil" else "a\tx\nb\ta\n"
        assert (tmp_path / f"found/{name}/{name}.txt").read_text() == inner
        assert (tmp_path / f"found/{name}/core-{name}.txt").read_text() == "a\nb\n"
    assert "the docs' figures are for 4348 and 107" in capsys.readouterr().err
    assert RECIPES["main"](tmp_path / "other", str(tmp_path / "absent")) == 1
