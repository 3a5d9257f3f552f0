"""What people type, and data whose types mislead."""

import copy
import inspect
import pickle
import subprocess
import sys
import typing
import uuid
from pathlib import Path

import duckdb
import networkx
import pandas
import polars
import pyarrow
import pytest
import umvc
from pyarrow import parquet
from umvc import _keywords, _options

EXAMPLE = Path(__file__).resolve().parents[2] / "data/example.txt"


@pytest.fixture
def frame():
    return pandas.read_csv(EXAMPLE, sep="\t")


def command(*arguments):
    return subprocess.check_output([sys.executable, "-m", "umvc", *map(str, arguments)], text=True)


def test_the_package_carries_the_command():
    assert command("--version") == f"umvc {umvc.__version__}\n"
    script = Path(sys.executable).with_name("umvc")
    assert subprocess.check_output([script, "--version"], text=True) == command("--version")


@pytest.mark.parametrize(
    "job", ["read", "rank", "diagnose", "bounds", "cover", "contain", "evaluate"]
)
def test_help_and_types_follow_the_declarations(job):
    declared = _options.keywords_of(job)
    function = getattr(umvc, job)
    assert declared
    assert declared.keys() <= inspect.signature(function).parameters.keys()
    assert all(f"\n    {name}: " in function.__doc__ for name in declared)
    hints = typing.get_type_hints(getattr(_keywords, job.title() + "Options"))
    expected = {name: eval(f"{x[0]} | None", vars(_keywords)) for name, x in declared.items()}
    assert hints == expected, "run scripts/stubs"


@pytest.mark.filterwarnings("ignore:the verdict is unclear")
def test_explain_and_inspect_match_the_commands():
    for function in umvc.explain, umvc.inspect:
        header, *lines = command(function.__name__, "-q", EXAMPLE).splitlines()
        table = function(EXAMPLE)
        assert table.columns == header.split("\t")
        reasons = [line.split("\t")[table.columns.index("reason")] or None for line in lines]
        assert list(table["reason"]) == reasons
    last = umvc.rank(EXAMPLE).nodes[-1]
    assert [row["member"] for row in umvc.explain(EXAMPLE, ["163", last])] == [True, False]
    with pytest.raises(umvc.InputError, match='no node "nobody"'):
        umvc.explain(EXAMPLE, "nobody")


def test_a_ranking_looks_nodes_up(frame):
    ranking = umvc.rank(frame, top=5)
    assert 163 in ranking
    assert "163" not in ranking
    assert ranking[163]["rank"] == 1
    assert type(ranking[163]["degree"]) is int
    assert list(ranking.to_dict()) == ranking.nodes
    assert {type(score) for score in ranking.to_dict().values()} == {float}
    assert umvc.rank([("rank", "a"), ("rank", "b")]).row("rank")["degree"] == 2
    with pytest.raises(KeyError, match="no ranked node"):
        ranking[0.5]


def test_other_packages_take_a_ranking(frame):
    ranking = umvc.rank(frame)
    assert polars.DataFrame(ranking)["node"].to_list() == ranking.nodes
    assert duckdb.sql("select node from ranking where rank = 1").fetchall() == [(163,)]
    assert pyarrow.table(umvc.rank([(1, "a"), (1, (2, 3))]))["node"][0].as_py() == "1"


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.filterwarnings("ignore:the verdict is unclear")
def test_results_can_be_copied(frame, clone):
    ranking, diagnosis = umvc.rank(frame, top=3), umvc.diagnose(frame)
    again = clone(clone(ranking))
    assert (list(again), again.core, repr(again)) == (list(ranking), ranking.core, repr(ranking))
    assert clone(diagnosis).report == diagnosis.report
    assert clone(diagnosis).ranking.core == diagnosis.ranking.core
    assert clone(umvc.bounds(frame)).to_dict() == umvc.bounds(frame).to_dict()
    assert list(clone(umvc.explain(frame))) == list(umvc.explain(frame))


def test_patterns_lists_of_frames_and_named_ends(frame, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    parts = [frame[:200], frame[200:]]
    for number, part in enumerate(parts):
        part.to_csv(tmp_path / f"part{number}.csv", index=False)
    expected = umvc.rank(frame).nodes
    assert umvc.rank("~/part*.csv").nodes == list(map(str, expected))
    for convert in lambda x: x, polars.from_pandas, pyarrow.table:
        assert umvc.rank([convert(part) for part in parts]).nodes == expected
    renamed = frame.set_axis(["x", "y"], axis=1).assign(source="a", target="b")
    assert umvc.rank(renamed, source="x", target="y").nodes == expected
    with pytest.raises(umvc.InputError, match="only some of the frames"):
        umvc.rank([frame, renamed])
    with pytest.raises(umvc.MissingFileError, match="no such file or folder"):
        umvc.rank("~/none*.csv")


@pytest.mark.parametrize("load", [pandas.read_csv, polars.read_csv])
def test_a_word_among_numbers_splits_no_node(frame, tmp_path, load):
    path = tmp_path / "calls.csv"
    path.write_text(frame.to_csv(index=False).replace("\n", "\n163,voicemail\n119,voicemail\n", 1))
    assert umvc.rank(load(path)).nodes == umvc.rank(path).nodes
    assert umvc.rank(load(path).to_numpy().tolist()).nodes != umvc.rank(path).nodes


def test_numbers_that_lost_their_spelling_are_refused():
    calls = pandas.DataFrame({"source": [15550100, 15550101], "target": ["+15550101", "voicemail"]})
    with pytest.raises(umvc.InputError, match="dtype=str"):
        umvc.rank(calls)


def test_objects_and_extension_types_are_read_by_value():
    hub, *others = (uuid.UUID(int=7**40 + number) for number in range(4))
    ends = {"source": [uuid.UUID(str(hub)) for _ in others], "target": others}
    assert umvc.rank(polars.DataFrame(ends, schema=dict.fromkeys(ends, polars.Object))).core == [
        hub
    ]
    table = {k: pyarrow.array([x.bytes for x in v], pyarrow.uuid()) for k, v in ends.items()}
    assert umvc.rank(pyarrow.table(table)).core == [str(hub)]

    months = pandas.period_range("2024-01", periods=3, freq="M")
    frame = pandas.DataFrame({"source": [1, 2, 3], "target": [4, 5, 6], "time": months})
    assert umvc.read(frame, since="2024-02-01").edge_count == 2
    with pytest.raises(umvc.InputError, match='"time" holds neither numbers nor text'):
        umvc.read(pyarrow.table(frame), since="2024-02-01")


def test_times_of_frames():
    frame = pandas.DataFrame({"source": [1, 2], "target": [3, 4], "time": ["08:00:00", "20:00:00"]})
    frame.insert(2, "date", pandas.to_datetime(["2024-03-01"] * 2))
    assert umvc.read(frame, since="2024-03-01T12:00").edge_count == 1
    with pytest.warns(umvc.UmvcWarning, match="since=2006 was read as seconds"):
        umvc.read(frame, since=2006)


@pytest.mark.parametrize("convert", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_aliases_from_a_frame(convert):
    aliases = convert({"old": ["b", "c"], "new": ["a", "a"]})
    assert umvc.read([("a", "x"), ("b", "y"), ("c", "z")], aliases=aliases).node_count == 4


def write(path, **columns):
    path.parent.mkdir(parents=True, exist_ok=True)
    parquet.write_table(pyarrow.table(columns), path)


def test_parquet_folders_lose_nothing(tmp_path):
    write(tmp_path / "mail/1.parquet", sender=["a"], to=["b"])
    write(tmp_path / "mail/2.parquet", sender=["a"], to=["c"], cc=["d"])
    assert umvc.read(tmp_path / "mail", messages=True).node_count == 4
    write(tmp_path / "mail/3.parquet", von=["a"], an=["e"])
    with pytest.raises(umvc.InputError, match="there is no column"):
        umvc.read(tmp_path / "mail", messages=True)

    write(tmp_path / "calls/source=0123/1.parquet", target=["x", "y"])
    write(tmp_path / "calls/source=123/1.parquet", target=["z"])
    assert umvc.rank(tmp_path / "calls", method="degree").nodes[0] == "0123"
    (tmp_path / "calls/_delta_log").mkdir()
    with pytest.raises(umvc.InputError, match="Delta table"):
        umvc.read(tmp_path / "calls")


def domestic_edges():
    """Twenty hubs, 60 more members who deal only with hubs, and outsiders."""
    return [(node * step % 20, node) for node in range(20, 400) for step in (1, 7)]


def test_a_node_table_gives_the_rule_as_a_frame_a_dict_or_a_file(tmp_path):
    countries = {node: "Norway" if node < 80 else "Peru" for node in range(400)}
    frame = pandas.DataFrame({"country": countries.values(), "node": countries.keys()})
    frame.to_csv(tmp_path / "nodes.csv", index=False)
    rows = {node: {"country": x, "name": f"No. {node}"} for node, x in countries.items()}
    for table in frame, frame.set_index("node")["country"], rows, tmp_path / "nodes.csv":
        found = umvc.diagnose(domestic_edges(), node_table=table, direction="ignore")
        assert (found.rule, found.rule_size, found.rule_coverage) == ("country=Norway", 80, 1)
        assert 'rule="whole"' in found.reason
    whole = umvc.rank(domestic_edges(), method="posterior", node_table=countries, rule="whole")
    assert set(whole.core) == set(range(80))
    assert umvc.explain(domestic_edges(), 77, node_table=rows, rule="whole")["name"] == ["No. 77"]


def test_graphs_and_frames_are_regrouped():
    rows = pandas.DataFrame({"source": [1, 1, 1], "target": [2, 3, 4], "time": [10, 10, 20]})
    assert umvc.read(rows, regroup="time").edge_count == 2
    assert umvc.read(rows, regroup="sender").edge_count == 1
    graph = networkx.from_pandas_edgelist(rows, edge_attr="time", create_using=networkx.DiGraph)
    assert umvc.read(graph, regroup="time", times=False).edge_count == 2
    assert umvc.rank(graph.to_undirected(), regroup="clique").core == [1]
    with pytest.raises(umvc.InputError, match="no direction"):
        umvc.read(graph.to_undirected(), regroup="sender")


def test_a_plan_names_the_files_and_their_options(tmp_path):
    (tmp_path / "d").mkdir()
    (tmp_path / "d/a.csv").write_text("caller,callee\nann,bo\n")
    (tmp_path / "d/b.csv").write_text("from;to\nann;cy\n")
    table = umvc.inspect(tmp_path / "d").to_pandas()
    table.loc[1, "status"] = "skipped"
    plan = tmp_path / "plan.csv"
    table.to_csv(plan, index=False)
    assert sorted(umvc.rank(plan=plan).nodes) == ["ann", "bo"]
    assert umvc.inspect(plan=plan)["status"] == ["read", "skipped"]
    with pytest.raises(umvc.UsageError, match="not both"):
        umvc.read(tmp_path / "d", plan=plan)


def test_time_zone_applies_to_text_and_is_refused_for_typed_times():
    frame = pandas.DataFrame({"from": ["a"], "to": ["b"], "time": ["2024-01-02 00:30"]})
    assert umvc.read(frame, time_zone="Europe/Paris", until="2024-01-01T23:31Z").edge_count == 1
    with pytest.raises(umvc.UsageError, match="tz_localize"):
        umvc.read(frame.astype({"time": "datetime64[ns]"}), time_zone="Europe/Paris")


def test_parquet_files_may_differ_in_a_column_that_is_not_used(tmp_path):
    for name, note in ("a", 1), ("b", "text"), ("c", [1]):
        frame = pandas.DataFrame({"from": ["hub"], "to": [name], "note": [note], "n": [name]})
        frame.to_parquet(tmp_path / f"{name}.parquet")
    assert umvc.read(tmp_path).edge_count == 3
