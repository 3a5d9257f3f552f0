"""Every kind of data, from the real packages, ranks as the command ranks the same file."""

import datetime
import decimal
import io
import random
import subprocess
import sys

import duckdb
import igraph
import networkx
import numpy as np
import pandas
import polars
import pyarrow
import pyarrow.parquet
import pytest
import scipy.sparse
import umvc
import xgi

ENDS = ["source", "target"]


def frame(pairs):
    return pandas.DataFrame(pairs, columns=ENDS)


def arrow(pairs):
    return pyarrow.Table.from_pandas(frame(pairs))


def sparse(pairs):
    size = max(map(max, pairs)) + 1
    return scipy.sparse.coo_array((np.ones(len(pairs)), np.array(pairs).T), (size, size))


KINDS = {
    "list": list,
    "generator": iter,
    "set": set,
    "array": np.array,
    "big-endian array": lambda pairs: np.array(pairs, ">u2"),
    "array by columns": lambda pairs: np.asfortranarray(pairs, np.int32),
    "record array": lambda pairs: frame(pairs).to_records(index=False),
    "networkx": networkx.Graph,
    "networkx multigraph": lambda pairs: networkx.MultiDiGraph(pairs + pairs),
    "networkx edge view": lambda pairs: networkx.Graph(pairs).edges,
    "igraph": lambda pairs: igraph.Graph(edges=pairs),
    "igraph with names": igraph.Graph.TupleList,
    "sparse": sparse,
    "symmetric sparse": lambda pairs: scipy.sparse.csr_matrix(sparse(pairs) + sparse(pairs).T),
    "pandas": frame,
    "pandas without names": pandas.DataFrame,
    "pandas objects": lambda pairs: frame(pairs).astype(object),
    "pandas nullable": lambda pairs: frame(pairs).astype("Int32"),
    "pandas categories": lambda pairs: frame(pairs).astype("category"),
    "pandas with a record number": lambda pairs: frame(pairs).reset_index(),
    "polars": lambda pairs: polars.from_arrow(arrow(pairs)),
    "polars lazy": lambda pairs: polars.from_arrow(arrow(pairs)).lazy(),
    "duckdb": lambda pairs: duckdb.from_arrow(arrow(pairs)),
    "arrow": arrow,
    "arrow slice": lambda pairs: arrow([(7000, 7001), *pairs]).slice(1),
    "arrow batches": lambda pairs: arrow(pairs).to_reader(max_chunksize=7),
}


@pytest.mark.parametrize("kind", KINDS)
def test_integer_nodes_rank_as_in_the_command(kind, pairs, ranked):
    nodes = umvc.rank(KINDS[kind](pairs)).nodes
    assert nodes == ranked
    assert {type(node) for node in nodes} == {int}


TEXT_KINDS = {
    **{name: KINDS[name] for name in ("list", "array", "networkx", "igraph with names")},
    **{name: make for name, make in KINDS.items() if name.startswith(("polars", "duckdb"))},
    **{name: KINDS[name] for name in ("pandas", "pandas objects", "pandas categories", "arrow")},
    "polars categories": lambda pairs: polars.from_arrow(arrow(pairs)).cast(polars.Categorical),
}


@pytest.mark.parametrize("kind", TEXT_KINDS)
def test_text_nodes_rank_as_in_the_command(kind, pairs, command, tmp_path):
    # Arrow stores short and long texts in different ways.
    named = [tuple("é" * (node % 9) + f"n{node}" for node in pair) for pair in pairs]
    frame(named).to_csv(tmp_path / "named.csv", index=False)
    expected = [row["node"] for row in command("rank", tmp_path / "named.csv")]
    assert umvc.rank(TEXT_KINDS[kind](named)).nodes == expected


def test_the_nodes_of_a_file_are_strings(example, ranked):
    assert umvc.rank(example).nodes == [str(node) for node in ranked]
    assert umvc.rank([str(example), example]).nodes == [str(node) for node in ranked]


def test_parquet_files_and_partitioned_folders(pairs, ranked, tmp_path):
    table = arrow(pairs).append_column("day", [[row % 3 for row in range(len(pairs))]])
    pyarrow.parquet.write_table(table, tmp_path / "one.parquet")
    pyarrow.parquet.write_to_dataset(table, tmp_path / "many", ["day"])
    (tmp_path / "many/_SUCCESS").touch()
    assert umvc.rank(tmp_path / "one.parquet").nodes == ranked
    assert umvc.rank(tmp_path / "many").nodes == ranked
    assert umvc.rank(sorted((tmp_path / "many").glob("*/*.parquet"))).nodes == ranked


@pytest.mark.parametrize("make", [list, networkx.Graph, frame])
def test_nodes_come_back_as_the_objects_that_went_in(make):
    nodes = [1, "1", "'1", 2.5, (1, 2), "(1, 2)", frozenset([3]), b"1", 2**70, -4, ""]
    if make is frame:
        nodes = [node for node in nodes if node not in ("1", b"1", "(1, 2)")]
    ranking = umvc.rank(make([("hub", node) for node in nodes]))
    assert ranking.nodes[0] == "hub"
    assert {(type(x), x) for x in ranking.nodes[1:]} == {(type(x), x) for x in nodes}
    assert ranking.to_pandas()["node"].tolist() == ranking.nodes


@pytest.mark.parametrize(
    "values",
    [
        pyarrow.array([0, 2**31 - 1, 2**31, 2**32, 2**63, 2**64 - 1], pyarrow.uint64()),
        pyarrow.array([-(2**63), -7, 0, 2**63 - 1]),
        pyarrow.array([-128, -7, 127], pyarrow.int8()),
        pyarrow.array([0.1, -2.5, 3.0, 1e-7]),
        pyarrow.array([decimal.Decimal("1.50"), decimal.Decimal("-0.25"), decimal.Decimal("10")]),
        pyarrow.array([b"\xff\x01", b"12", b"ab"]),
        pyarrow.array(["007", "7", "7.0", "x"]),
    ],
    ids=lambda values: str(values.type),
)
def test_the_values_of_each_arrow_type_come_back(values):
    table = pyarrow.table([values[:-1], values[1:]], ENDS)
    assert set(umvc.rank(table).nodes) == set(values.to_pylist())


def test_a_column_of_numbers_and_one_of_text_keep_their_types_unless_they_overlap():
    ends = {"source": [1, 1], "target": ["2", "x"]}
    assert set(umvc.rank(polars.DataFrame(ends)).nodes) == {1, "2", "x"}
    ends["source"][1] = 2
    assert set(umvc.rank(polars.DataFrame(ends)).nodes) == {"1", "2", "x"}
    with pytest.raises(umvc.InputError, match="load both columns as text"):
        umvc.rank(pyarrow.table(ends).to_reader())


@pytest.mark.parametrize("kind", ["list", "pandas", "pandas nullable", "polars", "arrow"])
def test_nulls_are_skipped_with_a_warning(kind, pairs, ranked):
    with pytest.warns(umvc.UmvcWarning, match="2 rows"):
        assert umvc.rank(KINDS[kind]([*pairs, (None, 5), (5, None)])).nodes == ranked


@pytest.fixture(scope="module")
def mail(command, tmp_path_factory):
    """Messages as (sender, to, cc), and the command's order for them."""
    draw = random.Random(1)
    people = [f"p{number}@x.org" for number in range(90)]
    rows = [
        (draw.choice(people[:5]), draw.sample(people[5:], 2), draw.sample(people[5:], row % 3))
        if row % 2
        else (draw.choice(people[5:]), [draw.choice(people[:5])], [])
        for row in range(300)
    ]
    path = tmp_path_factory.mktemp("mail") / "mail.csv"
    path.write_text(
        "from,to,cc\n" + "".join(f"{a},{';'.join(b)},{';'.join(c)}\n" for a, b, c in rows)
    )
    return rows, [row["node"] for row in command("rank", "--messages", path)]


@pytest.mark.parametrize("convert", [lambda x: x, polars.from_pandas, pyarrow.table])
def test_lists_of_recipients(convert, mail):
    rows, expected = mail
    table = pandas.DataFrame(rows, columns=["from", "to", "cc"])
    assert umvc.rank(convert(table), messages=True).nodes == expected
    joined = table.assign(to=table["to"].str.join("; "), cc=table["cc"].str.join(","))
    assert umvc.rank(convert(joined), messages=True).nodes == expected
    long = table.assign(to=table["to"] + table["cc"]).drop(columns="cc").explode("to")
    assert umvc.rank(convert(long.reset_index(names="n")), group_by="n").nodes == expected


def test_lists_without_messages_are_pairs_with_a_warning():
    with pytest.warns(umvc.UmvcWarning, match="messages=True"):
        assert umvc.read(frame([("a", ["b", "c"])])).edge_count == 2


def test_hypergraphs(mail, command, tmp_path):
    rows, expected = mail
    directed = xgi.DiHypergraph([([sender], to + cc) for sender, to, cc in rows])
    assert umvc.rank(directed).nodes == expected
    sets = [[sender, *to, *cc] for sender, to, cc in rows]
    (tmp_path / "sets").write_text("".join(" ".join(group) + "\n" for group in sets))
    expected = [row["node"] for row in command("rank", "--format", "sets", tmp_path / "sets")]
    assert umvc.rank(xgi.Hypergraph(sets)).nodes == expected
    assert umvc.rank(sets, format="sets").nodes == expected


@pytest.mark.parametrize("convert", [lambda x: x, polars.from_pandas, pyarrow.table])
@pytest.mark.parametrize("zone", [None, "Asia/Tokyo"])
def test_a_time_window(convert, zone):
    times = pandas.date_range("2024-01-01", periods=4, tz="UTC").tz_convert(zone)
    table = convert(pandas.DataFrame({"source": [1, 2, 3, 4], "target": 9, "time": times}))
    ranking = umvc.rank(table, since="2024-01-02", until=datetime.date(2024, 1, 3))
    assert set(ranking.nodes) == {2, 3, 9}


def test_times_on_the_edges_of_a_graph():
    graph = networkx.Graph([(1, 2, {"time": 5}), (2, 3, {"time": 50})])
    assert set(umvc.rank(graph, since=10).nodes) == {2, 3}


def test_columns_by_name_and_by_number():
    table = pandas.DataFrame([(1, 2, 3), (4, 2, 5)], columns=["a", "b", "c"])
    assert set(umvc.rank(table, columns=("b", "c")).nodes) == {2, 3, 5}
    assert set(umvc.rank(table, columns="1,2").nodes) == {1, 2, 4}
    assert set(umvc.rank(table.set_axis([0, 1, 2], axis=1), columns=(1, 2)).nodes) == {2, 3, 5}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "no row"),
        ([(1, 2), (1, 2, 3)], 'format="sets"'),
        ([1, 2, 3], "no pair"),
        ([{"a": 1}], "dicts"),
        (np.eye(5), "adjacency matrix"),
        (np.arange(20).reshape(2, 10), "array.T"),
        (scipy.sparse.csr_array(np.ones((2, 3))), "bipartite"),
        (pandas.DataFrame({"a": [1, 2]}), "an edge needs two"),
        (pyarrow.table([[{"x": 1}], [2]], ENDS), "neither numbers nor text"),
        (igraph.Graph(2, [(0, 1)], vertex_attrs={"name": ["a", "a"]}), "have the name 'a'"),
    ],
)
def test_what_is_no_edge_list_is_refused(data, message):
    with pytest.raises(umvc.InputError, match=message):
        umvc.rank(data)


def test_a_stream_that_fails_is_an_error(pairs):
    def batches():
        yield from arrow(pairs).to_batches()
        raise OSError("the disk is gone")

    reader = pyarrow.RecordBatchReader.from_batches(arrow(pairs).schema, batches())
    with pytest.raises(umvc.InputError, match="the disk is gone"):
        umvc.rank(reader)


@pytest.mark.parametrize(
    ("absent", "data"),
    [
        (["pyarrow", "pandas", "scipy", "networkx"], "[('a', 'b'), ('a', 'c')]"),
        (["pyarrow"], "__import__('pandas').DataFrame({'from': 'a', 'to': ['b', 'c']})"),
    ],
)
def test_only_numpy_is_needed(absent, data):
    script = f"import sys; sys.modules.update(dict.fromkeys({absent})); import umvc\n"
    script += f"print(umvc.rank({data}).core)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "['a']\n"


def test_an_index_with_names_holds_columns(pairs):
    edges = frame(pairs)
    expected = umvc.rank(edges).nodes
    weighted = edges.assign(weight=range(len(edges)))
    counts = edges.groupby(ENDS).size()
    for data in weighted.set_index("source"), counts, counts.to_frame("n").assign(total=1.5):
        assert umvc.rank(data).nodes == expected
    assert umvc.rank(weighted.set_index("weight"), columns=(1, 2)).nodes == expected


@pytest.mark.parametrize("graph", [networkx.les_miserables_graph(), networkx.karate_club_graph()])
def test_a_frame_with_the_same_labels_on_both_axes_is_a_matrix(graph):
    matrix = networkx.to_pandas_adjacency(graph)
    assert umvc.rank(matrix).nodes == umvc.rank(graph).nodes
    assert umvc.rank(matrix.iloc[::-1]).nodes == umvc.rank(graph).nodes


def test_an_open_file_is_not_taken_for_paths():
    with pytest.raises(TypeError, match="open file"):
        umvc.rank(io.StringIO("a b\nb c\n"))
