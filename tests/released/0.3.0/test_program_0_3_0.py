"""A program written against the module of release 0.3.0. It must keep passing as it stands."""

import pickle
import subprocess
import sys
from pathlib import Path

import pandas
import pyarrow
import pytest
import umvc

HERE = Path(__file__).parent
MAIL = HERE / "mail.mbox"
PAIRS = [(hub, f"{hub}-{leaf}") for hub in "abc" for leaf in range(10)] + [("a", "b")]
IVO, FINN = "ivo.greenerton@firm.example", "finn.kingsingwell@firm.example"
FINN_AT_HOME = "fkingsingwell@home.example"

# A later release may have more to say about the mail.
may_warn = pytest.mark.filterwarnings("ignore::umvc.UmvcWarning")


def test_explain(tmp_path):
    members = umvc.explain(PAIRS, report=tmp_path / "page.html", covers=20, seed=2)
    columns = "node rank member reason records contacts own_contacts first last"
    assert members.columns[:9] == columns.split()
    assert dict(zip(members["node"], members["contacts"], strict=True)) == dict(a=11, b=11, c=10)
    assert "</html>" in (tmp_path / "page.html").read_text()
    hub, leaf = umvc.explain(PAIRS, ["c", "c-1"])
    assert (hub["member"], hub["records"], hub["own_contacts"], hub["last"]) == (True, 10, 10, None)
    assert (leaf["node"], leaf["member"], leaf["contacts"]) == ("c-1", False, 1)


@may_warn
def test_explain_mail():
    (row,) = umvc.explain(MAIL, node=IVO)
    assert (row["member"], row["records"], row["contacts"]) == (True, 28, 19)
    assert (row["first"], row["last"]) == ("2024-01-07T02:00:00Z", "2024-12-24T22:00:00Z")


def test_inspect():
    (table,) = umvc.inspect(HERE / "edges.csv")
    columns = "file status format source target time reason options"
    assert list(table)[:8] == columns.split()
    assert (table["status"], table["format"], table["time"]) == ("read", "table", None)
    assert (table["source"], table["target"]) == ("source", "target")
    assert "--columns source,target" in table["options"]
    assert umvc.inspect([MAIL])["format"] == ["mail"]
    with pytest.raises(umvc.UsageError, match="inspect"):
        umvc.inspect(PAIRS)


@may_warn
def test_people():
    joined = umvc.rank(MAIL, people="auto")
    assert sorted(joined.core) == [FINN, IVO]
    assert joined.second_addresses == {FINN_AT_HOME: FINN}
    assert joined[FINN_AT_HOME]["person"] == FINN
    assert umvc.rank(MAIL, people="off")[FINN_AT_HOME]["person"] == FINN_AT_HOME


def test_a_ranking_as_a_container():
    ranking = umvc.rank(PAIRS, method="degree", top=3)
    assert "c" in ranking and "c-1" not in ranking
    assert ranking["c"] == ranking.row("c") == {"node": "c", "rank": 3, "score": 10, "degree": 10}
    assert ranking.to_dict() == {"a": 11, "b": 11, "c": 10}
    assert pyarrow.table(ranking)["degree"].to_pylist() == [11, 11, 10]
    with pytest.raises(KeyError, match="c-1"):
        ranking.row("c-1")


def test_results_can_be_pickled():
    copy = pickle.loads(pickle.dumps(umvc.diagnose(PAIRS)))
    assert (copy.verdict, sorted(copy.ranking.core)) == ("core", ["a", "b", "c"])
    assert "</html>" in copy.report


def test_new_kinds_of_input(tmp_path):
    frame = pandas.DataFrame(PAIRS, columns=["x", "y"])
    halves = [frame[:15], frame[15:]]
    assert umvc.read(halves, source="x", target="y").edge_count == 31
    for number, half in enumerate(halves):
        half.to_csv(tmp_path / f"{number}.csv", index=False, header=["source", "target"])
    assert umvc.read(str(tmp_path / "*.csv")).edge_count == 31
    aliases = pandas.DataFrame({"node": ["a-0"], "alias": ["a-1"]})
    assert umvc.read(PAIRS, aliases=aliases).node_count == 32


def test_the_module_as_a_command():
    command = [sys.executable, "-m", "umvc", "rank", "-q", "--top", "auto", "--to", "ids"]
    assert subprocess.check_output(command, input="a b\na c\n", text=True) == "a\n"
