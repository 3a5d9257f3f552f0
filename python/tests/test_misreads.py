"""Data that another package has typed, cut up or stored is read rightly, or refused."""

import datetime
import random
import re
import uuid

import duckdb
import numpy as np
import pandas
import polars
import pyarrow
import pytest
import umvc

CORE = [1, 2, 3, 4, 5]
PACKAGES = [pandas.DataFrame, polars.from_pandas, pyarrow.table]


@pytest.fixture
def calls():
    """Each member of the core is at both ends."""
    draw = random.Random(1)
    pairs = [(draw.choice(CORE), draw.randint(100, 200)) for _ in range(600)]
    rows = [pair if row % 2 else pair[::-1] for row, pair in enumerate(pairs)]
    return pandas.DataFrame(rows, columns=["caller", "callee"])


def core_of(data, **options):
    return sorted(umvc.rank(data, **options).core)


def test_hive_keys_count_however_the_files_are_named(calls, tmp_path):
    calls.assign(tower=calls.index % 7 + 9000).to_parquet(tmp_path, partition_cols=["caller"])
    (tmp_path / "_SUCCESS").touch()
    for data in "*/*.parquet", "*", "**/*.parquet", "**":
        assert core_of(tmp_path / data) == CORE
    assert core_of(list(tmp_path.glob("*/*.parquet"))) == CORE
    calls.to_parquet(tmp_path / "bare", partition_cols=["caller"], index=False)
    assert core_of(tmp_path / "bare/caller=1") == [1]


def test_a_files_own_column_beats_a_key(calls, tmp_path):
    (tmp_path / "caller=7").mkdir()
    calls.to_parquet(tmp_path / "caller=7/all.parquet")
    assert core_of(tmp_path) == CORE


@pytest.mark.parametrize("log", ["_delta_log/0.json", ".hoodie/x", "metadata/v1.metadata.json"])
@pytest.mark.parametrize(
    "part", ["y=1/m=1", "[_y]*", "*/*/*.parquet", "y=1/m=1/0.parquet", "../link"]
)
def test_no_part_of_a_logged_table_is_read(calls, tmp_path, log, part):
    table = tmp_path / "table"
    for file in table / log, table / "y=1/m=1/0.parquet":
        file.parent.mkdir(parents=True)
        calls.to_parquet(file)
    (tmp_path / "link").symlink_to(file)
    with pytest.raises(umvc.InputError, match="rows that were deleted"):
        umvc.read(table / part)


def test_a_pattern_reads_each_file_once(tmp_path):
    (tmp_path / "sub").mkdir()
    for name in "a.csv", "sub/b.csv":
        (tmp_path / name).write_text("source,target\n1,2\n1,3\n")
    for pattern in "**", "**/*", "**/**/*.csv":
        assert ": 4 rows" in umvc.read(tmp_path / pattern).description


def test_inspect_leads_from_parquet_to_read(calls, tmp_path):
    calls.to_parquet(tmp_path / "calls.parquet")
    with pytest.raises(umvc.UsageError, match="description"):
        umvc.inspect(tmp_path / "calls.parquet")


@pytest.mark.parametrize("convert", PACKAGES)
@pytest.mark.parametrize("options", [{}, {"messages": True}, {"split": ";"}])
@pytest.mark.parametrize("number", [int, float])
@pytest.mark.parametrize("prefix", ["0", "+"])
def test_splitting_hides_no_lost_spelling(calls, convert, options, number, prefix):
    calls = calls.astype({"caller": number}).assign(callee=prefix + calls.callee.astype(str))
    with pytest.raises(umvc.InputError, match="dtype=str"):
        umvc.read(convert(calls), **options)


def as_uuid(number):
    return uuid.UUID(int=number * 7**40)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("n{}".format, lambda x: b"n%d" % x),
        (int, lambda x: b"%d" % x),
        (lambda x: str(as_uuid(x)), as_uuid),
        (int, str),
    ],
)
@pytest.mark.parametrize(
    "convert", [lambda x: x, lambda x: x.values, lambda x: x.to_records(index=False)]
)
def test_one_value_in_two_types_is_one_node(calls, one, other, convert):
    mixed = pandas.DataFrame({"caller": calls.caller.map(one), "callee": calls.callee.map(other)})
    assert core_of(convert(mixed)) == sorted(str(one(node)) for node in CORE)


@pytest.mark.parametrize(
    ("one", "other", "convert"),
    [
        ("é{}".format, lambda x: f"é{x}".encode(), pyarrow.table),
        ("é{}".format, lambda x: f"é{x}".encode(), pandas.DataFrame),
        (int, lambda x: b"0%d" % x, pyarrow.table),
        (int, " {}".format, pandas.DataFrame),
        (as_uuid, lambda x: as_uuid(x).hex.upper(), pandas.DataFrame),
    ],
)
def test_one_value_in_two_types_and_spellings_is_refused(calls, one, other, convert):
    mixed = {"caller": list(map(one, calls.caller)), "callee": list(map(other, calls.callee))}
    with pytest.raises(umvc.InputError, match="differ in type"):
        umvc.read(convert(mixed))


@pytest.mark.parametrize(
    "convert", [lambda x: polars.from_pandas(x).lazy(), duckdb.from_df, pyarrow.record_batch]
)
def test_lists_of_other_tables(calls, convert):
    parts = calls[:300], calls[300:].reset_index(drop=True)
    assert umvc.rank([convert(part) for part in parts]).nodes == umvc.rank(calls).nodes


def test_lists_of_frames_with_unlike_types(calls):
    parts = calls.astype(float), calls.astype(str)
    assert core_of(list(parts)) == list(map(str, CORE))
    for convert in polars.from_pandas, pyarrow.table:
        with pytest.raises(umvc.InputError, match="one type in all frames"):
            umvc.read([convert(part) for part in parts])
    with pytest.raises(TypeError, match="one package"):
        umvc.read([calls, polars.from_pandas(calls)])
    large = calls + 10**17
    assert core_of([large, large.astype("uint64")]) == [10**17 + node for node in CORE]
    with pytest.warns(umvc.UmvcWarning, match="too large to be exact"):
        umvc.read([large, large.astype(float)])


DAYS = pandas.Series(pandas.to_datetime(["2024-03-31"] * 2))
CLOCKS = pandas.Series(["08:00:00", "20:00:00"])


@pytest.mark.parametrize("convert", PACKAGES)
@pytest.mark.parametrize(
    ("days", "clocks", "first"),
    [
        # Summer time starts between that midnight and the clock.
        (DAYS.dt.tz_localize("Europe/Berlin"), CLOCKS, "06:00"),
        (DAYS.dt.tz_localize("America/New_York").astype("category"), CLOCKS, "12:00"),
        (DAYS.astype("category"), CLOCKS, "08:00"),
        (DAYS.astype(object), CLOCKS, "08:00"),
        (DAYS, pandas.to_timedelta(CLOCKS), "08:00"),
        (DAYS.astype(str), pandas.to_timedelta(CLOCKS).astype("m8[ns]"), "08:00"),
    ],
)
def test_a_date_keeps_its_clock(convert, days, clocks, first):
    frame = pandas.DataFrame({"source": 1, "target": [3, 4], "date": days, "time": clocks})
    moment = datetime.datetime.fromisoformat(f"2024-03-31T{first}")
    assert umvc.read(convert(frame), since=moment, until=moment).edge_count == 1


def test_times_that_cannot_be_read_matter_only_if_asked_for(calls, tmp_path):
    path = tmp_path / "calls.parquet"
    calls.assign(time=pandas.period_range("2005", periods=len(calls), freq="D")).to_parquet(path)
    assert "time" not in umvc.read(path).description.replace(str(path), "")
    assert umvc.diagnose(path).core_size == umvc.bounds(path).lower_bound == 5
    with pytest.raises(umvc.InputError, match='column "time"'):
        umvc.read(path, times=True)


@pytest.mark.parametrize(
    "aliases",
    [
        pandas.DataFrame({"alias": [1], "node": [2], "why": [3]}).set_index("alias"),
        pandas.DataFrame({"Node": [2], "Alias": [1]}),
        polars.LazyFrame({"old": [1], "new": [2]}),
        duckdb.sql("select 2 as node, 1 as alias"),
    ],
    ids=["index", "capitals", "lazy", "duckdb"],
)
def test_aliases_from_any_table(calls, aliases):
    assert core_of(calls, aliases=aliases) == CORE[1:]


def test_an_alias_needs_one_node(calls):
    for aliases in pandas.DataFrame({"a": [1, 3], "b": [2, None]}), {3: None}, {2: [1, 3]}:
        with pytest.raises(umvc.InputError, match="is not two nodes"):
            umvc.read(calls, aliases=aliases)


def test_an_iterator_outlasts_a_second_reading(calls):
    aliases = zip([1], [2], strict=True)
    assert core_of(calls.astype({"callee": str}), aliases=aliases) == ["2", "3", "4", "5"]
    with pytest.warns(umvc.UmvcWarning, match="iterator is empty"):
        umvc.read(calls, aliases=aliases)


def advice(name, data):
    with pytest.warns(umvc.UmvcWarning) as caught:
        umvc.read(data)
    return {name: eval(re.search(f'{name}=(".*?")', str(caught[0].message))[1])}


def test_advice_can_be_followed(calls):
    mail = [("a@x.org", "b@x.org;c@x.org"), ("b@x.org", "a@x.org;d@x.org"), ("c@x.org", "d@x.org")]
    assert umvc.read(mail, **advice("split", mail)).node_count == 4
    # Here the numbers of the columns are the names of others.
    wide = pandas.concat(
        [calls.caller + 5000, calls.callee + 9000, calls], axis=1, ignore_index=True
    )
    assert core_of(wide, **advice("columns", wide)) == CORE


@pytest.mark.parametrize(("value", "edges"), [(1, 2), (np.True_, 2), (0, 3), (np.False_, 3)])
def test_any_truth_value_says_whether_there_is_a_header(tmp_path, value, edges):
    (tmp_path / "edges.csv").write_text("a,b\na,c\na,d\n")
    assert umvc.read(tmp_path / "edges.csv", input_header=value).edge_count == edges


def test_integer_nodes_stay_integers_in_arrow(calls):
    for data in list(map(tuple, calls.to_numpy())), calls.astype("uint64") + np.uint64(2**63):
        ranking = umvc.rank(data)
        assert pyarrow.table(ranking)["node"].to_pylist() == ranking.nodes
    assert pyarrow.table(umvc.rank([(2**70, -1), (2**70, 2)]))["node"][0].as_py() == str(2**70)


def test_a_table_holds_its_nodes_and_rows(calls):
    for table in umvc.explain(calls), umvc.contain(calls, 5), umvc.rank(calls, top=5):
        assert 2 in table
        assert next(iter(table)) in table
        assert 150 not in table
        assert "node" not in table
